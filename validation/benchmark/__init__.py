"""Time and memory of whole processes: `./run benchmark`."""
