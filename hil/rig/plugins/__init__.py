"""Users' own laws, estimators, emulators and drivers. `api`, `flight` and `truth` are public."""
