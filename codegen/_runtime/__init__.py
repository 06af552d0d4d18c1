"""Support code, of which each generated module carries the parts that it needs."""
