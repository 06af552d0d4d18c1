"""Touchstone files of two-ports, versions 1 and 2."""
