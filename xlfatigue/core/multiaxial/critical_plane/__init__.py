"""The critical-plane models, and the search for their planes."""
