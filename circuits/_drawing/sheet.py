"""A sheet on which symbols are placed by their coordinates. The junction dots follow by rule."""

import itertools
import re
from collections import Counter
from html import escape
from typing import Any, Literal, NamedTuple

import schemdraw
from schemdraw import elements

from .._labels import MARK, UNITS, with_prefix
from .._parts import Part

Point = tuple[float, float]
Side = Literal["above", "below", "left", "right"]

LINE = 0.4  # the height of a line of text
INK, BLUE, GREY = "#1b1f24", "#0b5cad", "#6b7280"
_FONT_SIZE, _LETTER = 11, 0.2
_SYMBOLS: dict[str, Any] = {
    "R": elements.ResistorIEEE,
    "L": elements.Inductor,
    "C": elements.Capacitor,
    "V": elements.SourceSin,
    "I": elements.SourceI,
    "Z": elements.ResistorIEC,
}
_HALF_WIDTHS = {"V": 0.5, "I": 0.5}


class Symbol(NamedTuple):
    """A part as it is drawn. Kind Z is any impedance, and ``$R_1$`` has a subscript."""

    kind: str
    name: str
    value: str = ""

    @classmethod
    def of(cls, part: Part) -> "Symbol":
        value = with_prefix(part.value, UNITS[part.kind]) if part.kind in UNITS else ""
        return cls(part.kind, part.name, value)

    @property
    def lines(self) -> list[str]:
        return [line for line in (self.name, self.value) if line]

    @property
    def text_width(self) -> float:
        return max(map(text_width, self.lines), default=0)

    @property
    def half_width(self) -> float:
        return _HALF_WIDTHS.get(self.kind, 0.25)


def text_width(text: str) -> float:
    return _LETTER * len(re.sub(r"\$.*?\$", lambda maths: re.sub("[$_{}]", "", maths[0]), text))


class Amplifier(NamedTuple):
    upper: Point
    lower: Point
    output: Point


class Sheet:
    """x runs right and y up, in half inches. A resistor's body is 1 long."""

    def __init__(self) -> None:
        self.wires: list[tuple[Point, Point]] = []
        self.symbols: list[tuple[Symbol, Point, Point]] = []
        self.amplifiers: list[tuple[Point, Point, Point]] = []  # plus, minus, output
        self.grounds: list[Point] = []
        self.terminals: list[tuple[str, Point]] = []
        self._drawing = schemdraw.Drawing(canvas="svg", show=False)
        self._drawing.config(
            fontsize=_FONT_SIZE, font="sans-serif", color=INK, lw=1.3, bgcolor="white", margin=0.4
        )

    def add(self, element: Any) -> Any:
        return self._drawing.add(element)

    def wire(self, *points: Point) -> None:
        for start, end in itertools.pairwise(map(_snapped, points)):
            if start != end:
                self.wires.append((start, end))
                self.outline(start, end)

    def outline(self, *points: Point, **style: Any) -> None:
        """A line that carries no current."""
        self.shape(schemdraw.Segment(points, **style))

    def shape(self, *segments: Any) -> None:
        element = elements.Element()
        element.segments.extend(segments)
        self.add(element.at((0, 0)).theta(0))

    def part(self, symbol: Symbol, start: Point, end: Point, side: Side | None = None) -> None:
        """A level or upright part, with its label above it or to its right unless `side` says."""
        start, end = _snapped(start), _snapped(end)
        self.symbols.append((symbol, start, end))
        element = _SYMBOLS[symbol.kind]().endpoints(start, end)
        self.add(element.flip() if symbol.kind == "L" and side in ("left", "below") else element)
        side = side or ("above" if start[1] == end[1] else "right")
        middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        self.label(symbol.lines, middle, side, symbol.half_width + 0.15)

    def amplifier(self, name: str, at: Point, *, is_plus_up: bool) -> Amplifier:
        """An op amp with the middle of its back at `at`."""
        element = elements.Opamp().right().at(at)
        placed = self.add(element.flip() if is_plus_up else element)
        minus, plus, output = (_snapped(placed.absanchors[x]) for x in ("in1", "in2", "out"))
        self.amplifiers.append((plus, minus, output))
        self.text(name, (at[0] + 1, at[1] - 0.1))
        return Amplifier(*((plus, minus) if is_plus_up else (minus, plus)), output)

    def ground(self, at: Point) -> None:
        self.grounds.append(_snapped(at))
        self.add(elements.Ground().right().at(at))

    def to_ground(self, symbol: Symbol, start: Point, length: float, side: Side = "right") -> None:
        end = (start[0], start[1] - length)
        self.part(symbol, start, end, side)
        self.ground(end)

    def terminal(self, name: str, at: Point, side: Side) -> None:
        """An open circle. Terminals of the same name are joined."""
        self.terminals.append((name, _snapped(at)))
        self.add(elements.Dot(open=True, radius=0.09).at(at))
        self.label([name], at, side, 0.25)

    def label(self, lines: list[str], at: Point, side: Side, gap: float) -> None:
        (x, y), height = at, LINE * (len(lines) - 1)
        first = {"above": y + gap + height, "below": y - gap - 0.27}.get(side, y + height / 2 - 0.1)
        shift, align = {"left": (-gap, "right"), "right": (gap, "left")}.get(side, (0, "center"))
        for row, line in enumerate(lines):
            self.text(line, (x + shift, first - row * LINE), align, BLUE if row else INK)

    def text(self, text: str, at: Point, align: Any = "center", colour: str = INK) -> None:
        if text:
            # schemdraw escapes the angle brackets itself, but not this.
            safe = text.replace("&", "&amp;")
            self.shape(schemdraw.SegmentText(at, safe, (align, "base"), color=colour))
            # Fonts differ, so the margin allows for a wider one than schemdraw expects.
            width = text_width(text)
            left = at[0] - width * {"left": 0, "center": 0.5, "right": 1}[align]
            self.outline((left, at[1]), (left + width, at[1]), visible=False)

    def caption(self, text: str, at: Point, align: str = "left") -> None:
        self.text(text, at, align, GREY)

    def dimension(self, text: str, start: Point, end: Point, side: Side) -> None:
        arrows = {"arrow": "<->", "arrowwidth": 0.11, "arrowlength": 0.16}
        self.outline(start, end, color=BLUE, lw=0.8, **arrows)
        self.label([text], ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), side, 0.2)

    def junctions(self) -> list[Point]:
        """Wherever three conductors meet. Wires that only cross do not."""
        ends = Counter(point for wire in self.wires for point in wire)
        ends.update(point for _, *points in self.symbols for point in points)
        ends.update([*self.grounds, *(point for pins in self.amplifiers for point in pins)])
        open_circles = {point for _, point in self.terminals}
        return [
            point
            for point, count in ends.items()
            if point not in open_circles
            and (count > 2 or any(passes_through(wire, point) for wire in self.wires))
        ]

    def svg(self, title: str) -> str:
        for point in self.junctions():
            self.add(elements.Dot(radius=0.06).at(point))
        text = self._drawing.get_imagedata("svg").decode()
        text = re.sub(
            r">[^<]*<|\d+\.\d{4,}",
            lambda x: x[0] if x[0][0] == ">" else f"{float(x[0]):.3f}",
            text,
        )
        opening, rest = text.split(">", 1)
        name = escape("".join(c if c.isprintable() else " " for c in title))
        return f'{opening} role="img"><!-- {MARK} --><title>{name}</title>{rest}\n'


def passes_through(wire: tuple[Point, Point], point: Point) -> bool:
    ((x1, y1), (x2, y2)), (x, y) = sorted(wire), point
    return (y1 == y == y2 and x1 < x < x2) or (x1 == x == x2 and y1 < y < y2)


def _snapped(point: Any) -> Point:
    # The offset keeps round coordinates away from a tie.
    return round(float(point[0]) + 1.234e-7, 4), round(float(point[1]) + 1.234e-7, 4)
