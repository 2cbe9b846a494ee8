"""The curves and rules of design codes."""
