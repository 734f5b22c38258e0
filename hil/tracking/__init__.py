"""Tracking data for the orbit estimator: from emulated stations, files and streams."""
