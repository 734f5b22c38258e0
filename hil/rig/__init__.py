"""The closed loop: builds truth, boxes, flight software and ground, and steps them on one clock."""
