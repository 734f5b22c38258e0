"""Feeds an imported flight's readings to flight software, and compares what it answers."""
