"""Curves and their scatter, fitted to the results of fatigue tests."""
