"""The ladder at 0 Hz.

At 0 Hz the results are limits: two capacitors still divide a voltage. As s -> 0 an impedance
tends to z s^p with z > 0, so leading terms never cancel, and they alone need be carried.
"""

from collections.abc import Iterator
from functools import cache
from typing import Any

from sympy import (
    Max,
    Min,
    Piecewise,
    S,
    oo,
)

from .. import (
    Algorithm,
    Eq,
    Netlist,
    Trial,
    between,
    positive,
    proof,
)
from ._ladder_parts import (
    Group,
    connections,
    each_part,
    each_waiting_group,
    k,
    kinds,
    values,
    when_branch_is_whole,
)
from ._ladder_recursion import (
    R_L,
    R_S,
    SHORTED,
    Z_2,
    T,
    Z,
    Z_in,
    in_parallel,
    in_series,
    is_capacitor,
    is_inductor,
    is_short,
    is_short_or_open,
    ohm,
    page,
)

SHORT, OPEN = 2, -2  # powers beyond those of an inductor and a capacitor
s = page.quantity("s", "s", "1", positive(), "complex frequency over 1 rad/s")
z, z_2, z_12 = (
    page.quantity(f"z{index}", f"{prefix}leading", "ohm", positive(), f"leading term of Z{index}")
    for index, prefix in (("", ""), ("_2", "other_"), ("_12", "joint_"))
)
p, p_2, p_12 = (
    page.quantity(f"p{index}", f"{prefix}power", "1", between(-2, 2), f"its power of s in Z{index}")
    for index, prefix in (("", ""), ("_2", "other_"), ("_12", "joint_"))
)
t = page.quantity("t", "share", "1", between(0, 1), "share of the voltage that Z leaves to Z_2")


@cache
def towards_dc(power: int, other_power: int) -> list[Any]:
    """The leading terms in series and in parallel, then the divider's limit."""
    pair = {Z: z * s**power, Z_2: z_2 * s**other_power}
    joints = (joint.rhs.xreplace(pair) for joint in (in_series, in_parallel))
    divider = Netlist().voltage_source(1, 0, 1).impedance(1, 2, pair[Z]).impedance(2, 0, pair[Z_2])
    terms = [part for joint in joints for part in joint.cancel().leadterm(s)]
    return [*terms, divider.voltage(2).xreplace({s: 0})]


@proof("Take the leading terms in s, for each of the nine pairs of powers")
def as_s_vanishes(trial: Trial) -> Iterator[tuple[Any, Any]]:
    stated = [x for each in (dc_series, dc_parallel, dc_share) for x in trial.sides(each).values()]
    for power in (-1, 0, 1):
        for other in (-1, 0, 1):
            chosen = (each.xreplace({p: S(power), p_2: S(other)}) for each in stated)
            yield from zip(chosen, towards_dc(power, other), strict=True)


leading = {Z: z, Z_2: z_2}
dc_series = page.derive(
    "1-4.dc-series",
    (
        Eq(z_12, Piecewise((z, p < p_2), (z_2, p > p_2), (in_series.at(leading).rhs, True))),
        Eq(p_12, Min(p, p_2)),
    ),
    by=as_s_vanishes,
)
dc_parallel = page.derive(
    "1-4.dc-parallel",
    (
        Eq(z_12, Piecewise((z, p > p_2), (z_2, p < p_2), (in_parallel.at(leading).rhs, True))),
        Eq(p_12, Max(p, p_2)),
    ),
    by=as_s_vanishes,
)
dc_share = page.derive(
    "1-4.dc-divider",
    Eq(t, Piecewise((0, p < p_2), (1, p > p_2), (z_2 / (z + z_2), True))),
    by=as_s_vanishes,
)
gain = page.quantity("T_0", "dc_gain", "1", between(0, 1), "product of the shares so far")


def cross_series_at_dc(steps: Algorithm) -> None:
    """z_2 and p_2 hold the impedance of all that lies towards the load."""
    with steps.when(p_2 > OPEN):
        steps.let(dc_share)
        steps.let(gain, gain * t)
    steps.let(dc_series.at({z_12: z_2, p_12: p_2}))


with page.algorithm(
    "ladder_at_dc",
    "The limits at 0 Hz.",
    (kinds, connections, values, R_S, R_L),
    (T, Z_in),
    public=False,
) as steps:
    term = Group.of(z, p)
    steps.let({gain: 1, z_2: ohm, p_2: OPEN})
    with steps.when(R_L < oo):
        steps.let({z_2: R_L, p_2: 0})
    with each_part(steps):
        with steps.when(is_short_or_open):
            steps.let({z: ohm, p: Piecewise((SHORT, is_short), (OPEN, True))})
        with steps.otherwise():
            steps.let(z, ohm * Piecewise((1 / values[k], is_capacitor), (values[k], True)))
            steps.let(p, Piecewise((-1, is_capacitor), (1, is_inductor), (0, True)))
        with each_waiting_group(steps) as is_in_series:
            in_place = {z_12: z, p_12: p, **term.held(z_2, p_2)}
            with steps.when(is_in_series):
                steps.let(dc_series.at(in_place))
            with steps.otherwise():
                steps.let(dc_parallel.at(in_place))
        with when_branch_is_whole(steps, term) as is_series_branch:
            with steps.when(is_series_branch):
                cross_series_at_dc(steps)
            with steps.otherwise():
                steps.let(gain, Piecewise((gain, p < SHORT), (0, True)))
                steps.let(dc_parallel.at({z_12: z_2, p_12: p_2}))
    steps.let(Z_in, Piecewise((oo, p_2 < 0), (0, p_2 > 0), (z_2, True)))
    with steps.when(R_S > 0):
        steps.let({z: R_S, p: 0})
        cross_series_at_dc(steps)
    steps.require(p_2 < SHORT, SHORTED)
    steps.let(T, gain)
at_dc = steps
