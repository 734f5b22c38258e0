"""From text to checked settings: finding, reading and layering files, and wording their faults."""
