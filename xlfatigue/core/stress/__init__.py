"""Stress analysis: load cycles, nominal, principal and equivalent stresses, and Mohr's circle."""
