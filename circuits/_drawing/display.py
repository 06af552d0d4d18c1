"""How a `Circuit` shows itself in a notebook."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from .._arms import Arm, Group, from_connections, in_parallel, in_series, leaves, with_leaves
from .._design.page import Table, html_table
from .._labels import UNITS, with_prefix
from .._parts import CircuitError

if TYPE_CHECKING:
    from .._circuit import Circuit
    from .sheet import Sheet

_MOST_DRAWN, _MOST_LISTED = 300, 200


def ladder_sheet(circuit: "Circuit") -> "Sheet | None":
    if (output := _as_ladder(circuit)) is None:
        return None
    from .ladders import draw_ladder
    from .sheet import Sheet, Symbol

    sheet, ladder = Sheet(), circuit._ladder(output)
    assert ladder
    source, arms = circuit.source, from_connections(ladder.parts, ladder.connections)
    node = source.nodes[0]
    for k, arm in enumerate(arms):
        arms[k] = Arm(arm.is_shunt, _as_wired(arm.branch, node))
        if not arm.is_shunt:
            node = _joint(arm.branch, [later.branch for later in arms[k + 1 :]])
    draw_ladder(
        sheet,
        with_leaves(arms, Symbol.of),
        source=Symbol.of(source),
        ends=(source.nodes[0], output),
    )
    return sheet


def _nodes(branch: Any) -> set[str]:
    return {node for part in leaves(branch) for node in part.nodes}


def _joint(branch: Any, later: Sequence[Any]) -> str:
    return min(_nodes(branch) & set().union(*map(_nodes, later)), default="")


def _as_wired(branch: Any, start: str) -> Any:
    """The analysis lists parts in series in any order; a drawing must follow the netlist."""
    if not isinstance(branch, Group):
        return branch
    if branch.is_parallel:
        return in_parallel(*(_as_wired(member, start) for member in branch.members))
    left, wired = list(branch.members), []
    while left:
        left.sort(key=lambda member: start not in _nodes(member))
        wired.append(_as_wired(left.pop(0), start))
        start = _joint(wired[-1], left)
    return in_series(*wired)


def _as_ladder(circuit: "Circuit") -> str | None:
    """The node at which the circuit ends, if it is a ladder that is small enough to draw."""
    if len(circuit.parts) > _MOST_DRAWN:
        return None
    outputs = sorted(reversed(circuit.nodes), key=lambda node: node != "out")
    try:
        return next((node for node in outputs if circuit._ladder(node)), None)
    except CircuitError:  # there is no source
        return None


def parts_table(circuit: "Circuit") -> str | None:
    """None for a ladder, since a notebook would show the table instead of the drawing."""
    if _as_ladder(circuit):
        return None
    rows = [
        (
            part.name,
            " ".join((*part.nodes, *part.controls)),
            with_prefix(part.value, UNITS[part.kind]) if part.kind in UNITS else f"{part.value:g}",
        )
        for part in circuit.parts[:_MOST_LISTED]
    ]
    if more := len(circuit.parts) - len(rows):
        rows.append((f"and {more} more", "", ""))
    return html_table(Table(circuit.title, ("part", "joins", "value"), rows))
