"""Stress concentration, fatigue notch factors, and yielding at the root of a notch."""
