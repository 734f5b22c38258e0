"""The ground's estimators, run on a recording."""
