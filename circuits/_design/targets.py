"""How sharp each order is, and how to spend what an order has to spare."""

import math
from typing import NamedTuple

from ... import numeric
from .search import last_true
from .specification import Specification, Target

MOST_ATTENUATION_DB = 400
_TIE = 1e-12
_MOST_WIDENING = 1.05


class Room(NamedTuple):
    """A kind of response that a circuit can have, with the most ripple that it may."""

    order: int
    most_ripple_db: float
    form: str = ""


def least_order(spec: Specification) -> int:
    """Of the ideal response. A circuit may need more."""
    kernel = getattr(numeric, f"{spec.family}_order")
    return int(kernel(spec.ripple_db, spec.attenuation_db, spec.transition_ratio).order)


def _ratio(family: str, room: Room, ripple_db: float, attenuation_db: float) -> float:
    """The transition ratio that this response needs."""
    if family == "elliptic":
        response = numeric.elliptic_ladder_prototype(
            room.order, ripple_db, attenuation_db, room.form or "c"
        )
        return float(response.transition_ratio)
    kernel = getattr(numeric, f"{family}_transition_ratio")
    return float(kernel(room.order, ripple_db, attenuation_db))


def spare(spec: Specification, room: Room) -> float:
    """The transition ratio allowed over the one needed; 1 if the specification leaves it open."""
    if not (spec.transition_ratio and spec.attenuation_db):
        return 1
    needed = _ratio(spec.family, room, room.most_ripple_db, spec.attenuation_db)
    return spec.transition_ratio / needed


def is_enough(spec: Specification, room: Room) -> bool:
    return spare(spec, room) >= 1 - _TIE


def aim(spec: Specification, room: Room, share: float) -> Target:
    """With a `share` of 0 all that is spare goes to the stopband.

    With 1, a quarter goes to a lower ripple and a third of the rest to a wider passband, within
    limits. An elliptic stopband gets as much wider, and deeper with what is left.
    """
    allowed, wanted = spec.transition_ratio or math.inf, spec.attenuation_db or 0
    ripple, widening = room.most_ripple_db, 1.0
    if share and (extra := spare(spec, room)) > 1:
        budget = allowed / extra ** (1 - share / 4)
        least = min(ripple, spec.ripple_db / 2**share)
        ripple = last_true(lambda x: _ratio(spec.family, room, x, wanted) <= budget, ripple, least)
        left = allowed / _ratio(spec.family, room, ripple, wanted)
        widening = min(left ** (1 / 3), _MOST_WIDENING) ** share
    target = Target(room.order, ripple, spec.widened(widening), spec.center, room.form)
    if spec.family != "elliptic":
        return target
    if spec.stop_edges:
        wanted = last_true(
            lambda x: _ratio(spec.family, room, ripple, x) <= allowed / widening**2,
            ripple * 1.001,
            MOST_ATTENUATION_DB,
        )
    return target._replace(attenuation_db=wanted)
