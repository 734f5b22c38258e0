"""What a file can say: spacecraft, boxes, laws, faults, timeline and requirements."""
