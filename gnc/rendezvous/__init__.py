"""Flying to another spacecraft, as ETS-VII did: Kawano et al. 2003. Start at `chaser`."""
