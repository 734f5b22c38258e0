"""The search of a scenario's envelope for a run that fails, and the shrinking of that run."""
