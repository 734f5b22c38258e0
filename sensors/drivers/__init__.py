"""Makers' protocols for real sensors. They work on bytes, and open no port."""
