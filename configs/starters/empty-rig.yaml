# What is real, and on which port. Until a box is named here, every one is emulated.
description: No real boxes yet
boxes: {}
