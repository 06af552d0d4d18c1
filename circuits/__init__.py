"""Circuits as objects: design from a specification, analysis, files and drawings."""
