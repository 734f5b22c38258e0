"""The `flight` section of a spacecraft, which tunes our own flight software."""
