"""Scenario and spacecraft files: reading, layering, checking, and the settings in them."""
