"""Kt of a shoulder and of a U groove in a round shaft, by finite elements."""
