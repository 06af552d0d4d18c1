"""Claims of Part 3."""
