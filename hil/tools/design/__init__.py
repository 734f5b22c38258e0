"""Checks on a spacecraft's design that need no run."""
