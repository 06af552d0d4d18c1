"""A summing amplifier with inputs of both signs."""

from collections.abc import Sequence
from typing import NamedTuple

from .sheet import Point, Sheet, Symbol

_PITCH, _LENGTH = 1.7, 2.8


class Summer(NamedTuple):
    """An input is the name of its terminal, or "" for ground, and its resistor."""

    subtracting: Sequence[tuple[str, Symbol]]
    adding: Sequence[tuple[str, Symbol]]
    feedback: Symbol
    amplifier: str = ""
    output: str = "out"
    output_resistor: Symbol | None = None
    load: Symbol | None = None
    caption: str = ""


def draw_summer(sheet: Sheet, summer: Summer, at: Point = (0, 0)) -> Point:
    """Draw with the top left corner at `at`, and return the bottom right one."""
    left, top = at
    bus = left + _LENGTH
    y = top - 2.6 - _PITCH * max(len(summer.subtracting) - 1, 1.2)
    sheet.caption(summer.caption, (left - 0.8, top - 0.3))
    amplifier = sheet.amplifier(summer.amplifier, (bus + 1.6, y), is_plus_up=False)
    sides = ((summer.subtracting, amplifier.upper, 1), (summer.adding, amplifier.lower, -1))
    for inputs, pin, direction in sides:
        levels = [pin[1] + direction * _PITCH * k for k in range(len(inputs))]
        joint = (bus + 0.8, pin[1])
        sheet.wire(pin, joint, *((bus, level) for level in levels))
        for (name, symbol), level in zip(inputs, sorted(levels, reverse=True), strict=True):
            sheet.part(symbol, (left, level), (bus, level), "above" if direction > 0 else "below")
            if name:
                sheet.terminal(name, (left, level), "left")
            else:
                sheet.ground((left, level))
    if not summer.adding:
        sheet.ground((bus + 0.8, amplifier.lower[1]))
    corner, x = (bus + 0.8, y + 2.1), amplifier.output[0] + 0.6
    sheet.wire((corner[0], amplifier.upper[1]), corner)
    sheet.part(summer.feedback, corner, (x, corner[1]))
    sheet.wire((x, corner[1]), (x, y), amplifier.output)
    if summer.output_resistor:
        sheet.part(summer.output_resistor, (x, y), (x + 2.4, y))
        x += 2.4
    if summer.load:
        sheet.to_ground(summer.load, (x, y), 2)
    sheet.wire((x, y), (x + 1, y))
    sheet.terminal(summer.output, (x + 1, y), "right")
    return x + 2.2, y - max(0.6 + _PITCH * len(summer.adding), 3 if summer.load else 1.6)
