"""mpmath's own Bessel function."""

from typing import Any

from mpmath import mp

from . import reference


@reference("mpmath's besselj", cases=[{"order": 0, "x": 20}, {"order": 10_000, "x": 1e4}])
def bessel_j(order: int, x: Any) -> Any:
    if (abs(x) / 2) ** abs(order) / mp.factorial(abs(order)) < mp.mpf("1e-400"):
        return 0  # this bound on J is far below the smallest double
    return mp.besselj(order, x, maxprec=100_000, maxterms=1_000_000)
