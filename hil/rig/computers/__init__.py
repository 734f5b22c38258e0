"""The flight computers that the rig can start by itself."""
