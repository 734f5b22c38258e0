"""The spacecraft's side of the loop: truth, emulated boxes, wires and injected faults."""
