"""The S-N curve, its estimate for a part, and Miner's rule."""
