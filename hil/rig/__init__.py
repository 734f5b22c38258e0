"""One run: truth, boxes, flight computer and ground, stepped on one clock."""
