"""Circuits as objects: design from a specification, analysis, files and drawings."""

from ._circuit import Circuit
from ._parts import CircuitError, Part
from ._spice.reading import read_spice
from ._sweep import Sweep
from ._text import FileError, FileWarning
from ._touchstone.data import Touchstone, TouchstoneNoise
from ._touchstone.reading import read_touchstone
from ._touchstone.writing import format_touchstone

__all__ = [
    "Circuit",
    "CircuitError",
    "FileError",
    "FileWarning",
    "Part",
    "Sweep",
    "Touchstone",
    "TouchstoneNoise",
    "format_touchstone",
    "read_spice",
    "read_touchstone",
]
