"""SPICE netlists of linear parts."""
