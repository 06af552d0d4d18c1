"""Part 4 of the handbook: high-frequency circuits."""
