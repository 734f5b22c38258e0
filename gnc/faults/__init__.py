"""Fault detection and its responses: ISAS Report 121, 2.2.7."""
