"""The faults that a timeline can inject. A new one joins `registry`."""
