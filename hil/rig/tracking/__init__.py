"""Emulated tracking stations, and the ground's filters that they feed."""
