"""Part 5 of the handbook: engineering mathematics."""
