"""Many runs of one scenario, each with its own seed, settings or fault."""
