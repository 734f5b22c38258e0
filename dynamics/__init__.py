"""Truth: the body, its orbit and its environment, and the base class of what is mounted on it."""
