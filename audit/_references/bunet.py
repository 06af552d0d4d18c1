"""Bunet's formula in inches and microhenries, as printed. The quintic is never formed."""

from typing import Any

from mpmath import mp

from . import reference, require
from ._roots import positive_root
from .wheeler import AS_PRINTED, INVERTED, inches


@reference(AS_PRINTED)
def bunet_inductance(mean_radius: Any, length: Any, thickness: Any, turns: Any) -> Any:
    require(thickness <= 2 * mean_radius)
    return _inductance(mean_radius, length, thickness, turns)


def _inductance(mean_radius: Any, length: Any, thickness: Any, turns: Any) -> Any:
    a, b, c = map(inches, (mean_radius, length, thickness))
    return (
        (a * turns) ** 2 / (9 * a + 10 * b + mp.mpf("8.4") * c + mp.mpf("3.2") * c * b / a) / 10**6
    )


@reference(AS_PRINTED)
def bunet_inductance_from_bobbin(inner_radius: Any, length: Any, thickness: Any, turns: Any) -> Any:
    inductance = _inductance(inner_radius + thickness / 2, length, thickness, turns)
    return inductance, mp.sqrt(thickness * length / turns)


@reference(INVERTED)
def bunet_turns(inner_radius: Any, length: Any, thickness: Any, inductance: Any) -> Any:
    turns = positive_root(
        lambda n: bunet_inductance_from_bobbin(inner_radius, length, thickness, n)[0], inductance
    )
    return turns, bunet_inductance_from_bobbin(inner_radius, length, thickness, turns)[1]


@reference(AS_PRINTED)
def bunet_inductance_from_wire(
    inner_radius: Any, length: Any, wire_diameter: Any, turns: Any
) -> Any:
    require(wire_diameter <= length)
    thickness = wire_diameter * turns / (length / wire_diameter)
    return _inductance(inner_radius + thickness / 2, length, thickness, turns), thickness


@reference(INVERTED)
def bunet_turns_from_wire(
    inner_radius: Any, length: Any, wire_diameter: Any, inductance: Any
) -> Any:
    def wind(turns: Any) -> Any:
        return bunet_inductance_from_wire(inner_radius, length, wire_diameter, turns)

    turns = positive_root(lambda n: wind(n)[0], inductance)
    return turns, wind(turns)[1]
