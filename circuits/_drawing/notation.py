"""Symbols and shapes that the equation sets' schematics share."""

import re

from schemdraw import SegmentPoly

from .sheet import INK, Point, Sheet, Symbol


def maths(text: str) -> str:
    """With whatever follows an underscore as a subscript."""
    return re.sub(r"_([^\W_]+)", r"$_{\1}$", text)


def named(name: str, kind: str = "") -> Symbol:
    """By default the name's first letter is its kind. An admittance is drawn as an impedance."""
    return Symbol(kind or name[0].replace("Y", "Z"), maths(name))


def block(
    sheet: Sheet, corner: Point, opposite: Point, text: str = "", fill: str = "white"
) -> None:
    (x1, y1), (x2, y2) = corner, opposite
    corners = [(x1, y1), (x2, y1), (x2, y2), (x1, y2)]
    sheet.shape(SegmentPoly(corners, fill=fill, color=INK, lw=1, zorder=1))
    sheet.text(text, ((x1 + x2) / 2, (y1 + y2) / 2 - 0.1))


def transformer(sheet: Sheet, at: Point, height: float, ratio: str) -> None:
    """An ideal one with both windings grounded. The secondary's top is 1.2 right of `at`."""
    x, y = at
    sheet.to_ground(Symbol("L", ""), (x, y), height, "right")
    sheet.to_ground(Symbol("L", ""), (x + 1.2, y), height, "left")
    for core in (x + 0.53, x + 0.67):
        sheet.outline((core, y - height / 2 + 0.55), (core, y - height / 2 - 0.55))
    sheet.text(ratio, (x + 0.6, y + 0.3))
