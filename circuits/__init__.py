"""Circuits as objects: design from a specification, analysis, files and drawings."""

from ._text import FileError, FileWarning
from ._touchstone.data import Touchstone, TouchstoneNoise
from ._touchstone.reading import read_touchstone
from ._touchstone.writing import format_touchstone

__all__ = [
    "FileError",
    "FileWarning",
    "Touchstone",
    "TouchstoneNoise",
    "format_touchstone",
    "read_touchstone",
]
