"""Part 3 of the handbook: electromagnetic components."""
