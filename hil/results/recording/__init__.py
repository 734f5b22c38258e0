"""The file `run.mcap`: its layout is in `layout`."""
