"""The manual, installed as tendigit._manual so that a report can be built anywhere."""
