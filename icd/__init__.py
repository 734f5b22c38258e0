"""The packets. `definitions` is the one description of them; `packets` is its generated codec."""
