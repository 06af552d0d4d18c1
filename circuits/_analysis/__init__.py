"""Small-signal analysis: the ladder recursion, sparse nodal analysis, and symbolic results."""
