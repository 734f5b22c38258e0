"""Our packets between the rig and a flight computer."""
