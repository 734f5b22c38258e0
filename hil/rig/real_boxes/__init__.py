"""Real boxes, coupled to the emulators that they stand in for: ISAS Report 121, 6.1."""
