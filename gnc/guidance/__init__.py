"""Where to turn, and how fast."""
