"""Stand-ins for makers' boxes, which `hil box` serves so that a rig can be tried without them."""
