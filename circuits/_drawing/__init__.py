"""Schematics as SVG text."""
