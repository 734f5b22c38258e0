extends: astro-e/pointing
description: Observe for an orbit while 1% of the frames on every box's link are corrupted
timeline:
  - {at_s: 0, fault: corrupt, device: boxes, probability: 0.01}
