"""Shapes that enclose a set of points in a few dimensions. Nothing here knows of stress."""
