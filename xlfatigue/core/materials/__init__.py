"""The published properties of metals."""
