"""Jobs made of runs or recordings. Each has its own report page."""
