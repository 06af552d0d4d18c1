"""Sallen-Key and Deliyannis sections, alone and in cascade.

A section's symbols are keyed by their roles, which are the names that its kernel gives them.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from .ladders import ROW_WIDTH
from .sheet import Point, Sheet, Symbol

_STEP, _DROP = 2.4, 2.0


class Stage(NamedTuple):
    band: str
    symbols: Mapping[str, Symbol]
    amplifier: str = ""
    caption: str = ""

    @property
    def order(self) -> int:
        return sum(symbol.kind == "C" for symbol in self.symbols.values())

    @property
    def width(self) -> float:
        return 10.6 if self.band == "bandpass" else _STEP * self.order + 5


def _sallen_key(sheet: Sheet, stage: Stage, start: Point) -> Point:
    (x, y), order = start, stage.order
    along, across = "rc" if stage.band == "lowpass" else "cr"
    back = x + _STEP * order + 1.4
    amplifier = sheet.amplifier(stage.amplifier, (back, y + 0.625), is_plus_up=False)
    joint = (amplifier.output[0] + 0.5, amplifier.output[1])
    top = y + 2.4
    for k in range(1, order + 1):
        node = (x + _STEP * k, y)
        sheet.part(stage.symbols[f"{along}{k}"], (node[0] - _STEP, y), node)
        if k == order - 1:
            sheet.wire(node, (node[0], top))
            sheet.part(stage.symbols[f"{across}{k}"], (node[0], top), (back - 0.6, top))
        else:
            sheet.to_ground(stage.symbols[f"{across}{k}"], node, _DROP, "left")
    sheet.wire((x + _STEP * order, y), amplifier.lower)
    sheet.wire(amplifier.upper, (back - 0.6, amplifier.upper[1]), (back - 0.6, top))
    sheet.wire((back - 0.6, top), (joint[0], top), joint, amplifier.output)
    sheet.wire(joint, (joint[0], y))
    return joint[0], y


def _deliyannis(sheet: Sheet, stage: Stage, start: Point) -> Point:
    (x, y), symbols = start, stage.symbols
    first, minus, back = x + _STEP, x + 2 * _STEP + 0.4, x + 2 * _STEP + 1.8
    amplifier = sheet.amplifier(stage.amplifier, (back, y - 0.625), is_plus_up=False)
    out = amplifier.output[0] + 0.5
    sheet.part(symbols["r1"], start, (first, y))
    if "shunt" in symbols:
        sheet.to_ground(symbols["shunt"], (first, y), _DROP, "left")
    sheet.part(symbols["c2"], (first, y), (minus, y))
    sheet.wire((minus, y + 1.3), (minus, y), amplifier.upper)
    sheet.part(symbols["r2"], (minus, y + 1.3), (out, y + 1.3))
    sheet.wire((first, y), (first, y + 2.6))
    sheet.part(symbols["c1"], (first, y + 2.6), (minus, y + 2.6))
    sheet.wire((minus, y + 2.6), (out, y + 2.6), (out, amplifier.output[1]), amplifier.output)
    plus = (back - 0.6, y - 2.5)
    sheet.wire(amplifier.lower, (plus[0], amplifier.lower[1]), plus)
    if "ra" in symbols:
        sheet.part(symbols["rb"], plus, (out, plus[1]), "below")
        sheet.wire((out, plus[1]), (out, amplifier.output[1]))
        sheet.part(symbols["ra"], (plus[0] - _STEP, plus[1]), plus, "below")
        plus = (plus[0] - _STEP, plus[1])
    sheet.ground(plus)
    return out, y


def draw_cascade(sheet: Sheet, stages: Sequence[Stage], at: Point = (0, 0)) -> Point:
    """Draw with the top left corner at `at`, and return the bottom right one."""
    rows: list[list[Stage]] = [[]]
    for stage in stages:
        if sum(each.width for each in (*rows[-1], stage)) > ROW_WIDTH:
            rows.append([])
        rows[-1].append(stage)
    names = ["in", *(f"({row})" for row in range(1, len(rows))), "out"]
    (left, top), right = at, at[0]
    for number, row in enumerate(rows):
        x, y = left, top - 4.3
        sheet.terminal(names[number], (x, y), "left")
        for stage in row:
            sheet.caption(stage.caption, (x + 0.2, top - 0.3))
            draw = _deliyannis if stage.band == "bandpass" else _sallen_key
            end = draw(sheet, stage, (x, y))
            x += stage.width
            sheet.wire(end, (x, y))
        sheet.terminal(names[number + 1], (x, y), "right")
        right, top = max(right, x + 1), y - (4.2 if row[0].band == "bandpass" else 3.4)
    return right, top + 0.6
