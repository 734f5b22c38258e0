"""Byte streams to other machines and processes."""
