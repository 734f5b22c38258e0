"""The flight software of a robot arm. It is not compiled."""
