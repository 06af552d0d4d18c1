"""The E series of preferred values."""

import bisect
import math
from functools import cache

from .inputs import choice

SERIES = ("E3", "E6", "E12", "E24", "E48", "E96", "E192")


def series_name(series: str | None) -> str | None:
    if series is None:
        return None
    name = series.upper() if isinstance(series, str) else series
    choice("series", name, SERIES)
    return name


@cache
def _around(series: str, decade: int) -> list[float]:
    """Three decades, each value read from its digits so that 4.7 nF is the double 4.7e-9."""
    import eseries

    figures = eseries.series(eseries.ESeries[series])
    return [float(f"{x}e{decade + step + 1 - len(str(x))}") for step in (-1, 0, 1) for x in figures]


def neighbours(value: float, series: str) -> tuple[float, float]:
    """The preferred values at or below `value`, and at or above it."""
    values = _around(series, math.floor(math.log10(value)))
    return values[bisect.bisect(values, value) - 1], values[bisect.bisect_left(values, value)]


def nearest(value: float, series: str | None) -> float:
    """By ratio. With no series, or for an absent part, it is the value itself."""
    if series is None or not 0 < value < math.inf:
        return value
    below, above = neighbours(value, series)
    return below if value / below <= above / value else above


def decade_from(start: float, series: str) -> list[float]:
    return [x for x in _around(series, math.floor(math.log10(start))) if start <= x < 10 * start]
