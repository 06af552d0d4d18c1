"""Part 1 of the handbook: network analysis."""
