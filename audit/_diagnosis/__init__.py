"""Says where a function loses its digits, and which rewrites would keep them."""
