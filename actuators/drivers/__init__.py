"""Makers' protocols for real actuators. They work on bytes, and open no port."""
