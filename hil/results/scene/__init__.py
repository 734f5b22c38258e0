"""Where everything is, for the 3D view and for MCAP viewers. It draws nothing itself."""
