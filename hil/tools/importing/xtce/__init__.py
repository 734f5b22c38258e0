"""XTCE 1.1 and 1.2 telemetry definitions, read as the schema says or refused by name."""
