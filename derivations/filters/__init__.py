"""Part 2 of the handbook: filter design."""
