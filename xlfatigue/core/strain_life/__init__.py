"""The cyclic stress-strain curve and the strain-life curve."""
