"""Turns truth and telemetry into the rows of a recording."""
