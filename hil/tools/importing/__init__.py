"""Other people's telemetry, from their files to a recording."""
