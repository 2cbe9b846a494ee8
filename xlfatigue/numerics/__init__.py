"""Mathematics with no metal in it: roots, regression and geometry."""
