"""The card of one part."""

import math
from collections.abc import Callable

from .._parts import SHAPES
from .._text import quoted
from .cards import Card

_UNSUPPORTED = {
    **dict.fromkeys("QJMZ", "a transistor"),
    **dict.fromkeys("TOUYP", "a transmission line"),
    **dict.fromkeys("SW", "a switch"),
    **{"D": "a diode", "B": "a behavioural source", "A": "a code model"},
}
_FORMS = {
    **dict.fromkeys("RLC", "node node value"),
    **dict.fromkeys("VI", "node node [DC value] [AC amplitude [degrees]]"),
    **dict.fromkeys("EG", "node node node node gain"),
    **dict.fromkeys("FH", "node node source gain"),
    "K": "inductor inductor coupling",
}
_NOT_AC = ("dc", "sin", "sine", "pulse", "pwl", "exp", "sffm", "am")

Evaluate = Callable[[str, str], float]


def read_element(card: Card, evaluate: Evaluate) -> tuple[list[str], list[str], float, float]:
    """The nodes, controls, value and phase. `evaluate` takes a value's text and the part's kind."""
    name, *fields = card.fields
    kind = name[0].upper()
    if kind not in SHAPES:
        what = _UNSUPPORTED.get(kind, "no kind of part")
        raise ValueError(
            f"{quoted(name)} is {what}; the linear parts {', '.join(SHAPES)} and X are supported"
        )
    settings = dict(card.settings)
    if kind in "RLC" and kind.lower() in settings:
        fields.append(settings.pop(kind.lower()))
    settings.pop("ic", None)  # an initial condition has no bearing on AC analysis
    form = f"the form is: {kind}name {_FORMS[kind]}"
    if settings:
        raise ValueError(f"{quoted(next(iter(settings)) + '=')} is not supported; {form}")
    nodes, count = SHAPES[kind][0], sum(SHAPES[kind])
    values = fields[count:]
    if len(fields) < count or (kind not in "VI" and len(values) != 1):
        fault = f"an unexpected {quoted(values[1])}" if values else "too few fields"
        raise ValueError(f"{quoted(name)} has {fault}; {form}")
    if kind in "VI":
        return fields[:nodes], [], *_amplitude_and_phase(values, kind, evaluate)
    return fields[:nodes], fields[nodes:count], evaluate(values[0], kind), 0


def _amplitude_and_phase(fields: list[str], kind: str, evaluate: Evaluate) -> tuple[float, float]:
    section: list[float] = []
    sections = {"": section}
    for field in fields:
        if field.lower() in ("ac", *_NOT_AC):
            section = sections[field.lower()] = []
        else:
            section.append(evaluate(field, kind))
    if len(sections[""]) > 1 or len(sections.get("dc", ())) > 1 or len(sections.get("ac", ())) > 2:
        raise ValueError(f"there are too many values; the form is: {kind}name {_FORMS[kind]}")
    amplitude, degrees, *_ = *(sections.get("ac", [0.0]) or [1.0]), 0
    return amplitude, math.radians(degrees)
