"""What the chapters share: quantities, units, cautions, sources and published constants."""
