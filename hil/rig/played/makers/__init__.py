"""Each maker's box: its side of the protocol, and its entry in a rig file."""
