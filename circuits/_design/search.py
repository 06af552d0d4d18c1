"""Bisection."""

from collections.abc import Callable


def last_true(holds: Callable[[float], bool], start: float, end: float) -> float:
    """The point nearest `end` up to which `holds`, which is true at `start`, stays true."""
    if holds(end):
        return end
    for _ in range(60):
        middle = (start * end) ** 0.5
        start, end = (middle, end) if holds(middle) else (start, middle)
    return start
