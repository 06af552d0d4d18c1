"""The equation model and its checker."""
