"""The current sheet as a hypergeometric function, with no elliptic integral and no descent."""

from typing import Any

from mpmath import mp

from . import reference
from .cored_inductor import magnetic_constant

METHOD = "the hypergeometric form of the Bessel-function integral for a cylinder's field"
SHAPES = [{"radius": 1, "length": length} for length in (1e-30, 1e-8, 2, 1e8, 1e30)]


@reference(METHOD, cases=SHAPES)
def nagaoka_coefficient(radius: Any, length: Any) -> Any:
    ratio = 2 * radius / mp.mpf(length)
    with mp.workdps(mp.dps + 2 * max(0, int(mp.log10(ratio)))):
        return mp.hyp2f1(-0.5, 0.5, 2, -(ratio**2)) - 4 * ratio / (3 * mp.pi)


@reference(METHOD, cases=[{**shape, "turns": 1} for shape in SHAPES])
def current_sheet_inductance(radius: Any, length: Any, turns: Any) -> Any:
    return (
        magnetic_constant()
        * mp.pi
        * radius**2
        * turns**2
        / length
        * nagaoka_coefficient(radius, length)
    )
