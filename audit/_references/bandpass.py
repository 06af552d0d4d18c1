"""Bandpass ladders sized by their reactances at the band edge."""

from . import reference
from ._ladders import exact_ladder
from .band_scaling import METHOD

bandpass_ladder = reference(METHOD)(lambda **inputs: exact_ladder("bandpass", **inputs))
