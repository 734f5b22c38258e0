"""Attitude determination, and the on-board models of orbit, Sun and field. Start at `estimator`."""
