"""The entries of a timeline: commands, and plans that write commands."""
