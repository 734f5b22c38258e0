"""Actuator emulators, one file for each kind of box."""
