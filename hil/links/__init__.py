"""The ways in which packets reach the flight computer."""
