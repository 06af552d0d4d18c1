"""Limits at 0 Hz, where capacitive dividers and loops of inductors make the equations singular.

Near 0 a response is h s^p (1 - delay s). Two solutions at a tiny s, carried to hundreds of digits,
give p exactly, and h and the delay to far more digits than a double holds.
"""

import math
from decimal import MAX_EMAX, MIN_EMIN, Decimal, localcontext

from .equations import Equations, Probe

_TINY = Decimal("1e-100")  # part values allow time constants up to 1e60 s
_DIGITS = 700


def limits_at_dc(equations: Equations, probe: Probe) -> tuple[complex, float]:
    """The probed value and its group delay."""
    with localcontext(prec=_DIGITS, Emin=MIN_EMIN, Emax=MAX_EMAX):
        (a, b), (c, d) = (_value(equations, probe, s) for s in (_TINY, 2 * _TINY))
        if not (a or b) or not (c or d):
            return 0, math.nan
        growth = (a * c + b * d) / (a * a + b * b)  # the real part of H(2s)/H(s)
        power = round(abs(growth).log10() / Decimal(2).log10())
        delay = float((1 - growth / Decimal(2) ** power) / _TINY)
    if power:
        return (0 if power > 0 else math.inf), delay
    return probe.scale * complex(float(a), float(b)), delay


def _value(equations: Equations, probe: Probe, s: Decimal) -> list[Decimal]:
    """The real and imaginary parts. At a real s, only the sources' phases are complex."""
    factors = equations.precise_factors(s, _DIGITS)
    drive = [equations.drive.get(row, 0j) for row in range(equations.size)]
    sides = [Decimal(x.real) for x in drive], [Decimal(x.imag) for x in drive]
    solutions = ([*factors.solve(side), Decimal(0)] for side in sides)
    return [factors.less(x[probe.plus], x[probe.minus]) for x in solutions]
