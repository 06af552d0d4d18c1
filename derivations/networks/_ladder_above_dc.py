"""The ladder recursion without division.

An impedance is a pair Z = N/D, so an open circuit is D = 0. Only ratios of E, I
and E_out matter, so each step may multiply all three by its denominator.
"""

from collections.abc import Iterator
from typing import Any

from sympy import (
    Abs,
    Mod,
    Ne,
    Piecewise,
    conjugate,
    floor,
    im,
    log,
    oo,
    re,
)

from .. import (
    Algorithm,
    Eq,
    Trial,
    between,
    phasor,
    positive,
    proof,
    signed,
    start,
    whole,
)
from ._ladder_parts import (
    SERIES,
    SHUNT,
    Group,
    connections,
    each_part,
    each_waiting_group,
    k,
    n,
    nothing_waits,
    values,
    when_branch_is_whole,
)
from ._ladder_recursion import (
    INPUTS,
    R_S,
    SHORTED,
    Z_2,
    E,
    E_next,
    G,
    J,
    J_next,
    T,
    W,
    W_next,
    Y,
    Z,
    Z_in,
    as_capacitor,
    as_inductor,
    as_resistor,
    begin_at_the_load,
    capacitor,
    conductance,
    impedance,
    in_parallel,
    in_series,
    inductor,
    is_capacitor,
    is_inductor,
    is_resistor,
    is_short,
    is_short_or_open,
    ohm,
    page,
    resistor,
    series_step,
    shunt_step,
    transmission,
    volt,
)

N = page.quantity("N", "numerator", "ohm", phasor(), "numerator of Z")
D = page.quantity("D", "denominator", "1", phasor(), "denominator of Z")
N_2 = page.quantity("N_2", "other_numerator", "ohm", phasor(), "numerator of Z_2")
D_2 = page.quantity("D_2", "other_denominator", "1", phasor(), "denominator of Z_2")
N_12 = page.quantity("N_12", "joint_numerator", "ohm", phasor(), "numerator of Z_12")
D_12 = page.quantity("D_12", "joint_denominator", "1", phasor(), "denominator of Z_12")
E_sq = page.quantity("q_E", "voltage_squared", "V^2", positive(), "|E|^2")
J_sq = page.quantity("q_I", "current_squared", "A^2", positive(), "|I|^2")
over_sq = page.quantity("r", "reciprocal", "1/W^2", positive(), "1/|E I|^2")
size = page.quantity("m", "size", "1", positive(), "rough magnitude")
shift = page.quantity("b", "shift", "1", signed(), "binary exponent of that magnitude")
factor = page.quantity("c", "factor", "1", positive(), "a power of two")
exponent = page.quantity("e", "exponent", "1", signed(), "E_out is short of a factor 2^e")

pairs = page.define("1-4.pairs", (Eq(Z, N / D), Eq(Z_2, N_2 / D_2)))


@proof("Divide the numerator by the denominator")
def pairs_join(trial: Trial) -> Iterator[tuple[Any, Any]]:
    for pair, quotient in ((series_pair, in_series), (parallel_pair, in_parallel)):
        joint = trial.sides(pair)
        yield joint[N_12] / joint[D_12], trial.rhs(quotient).xreplace(trial.sides(pairs))


series_pair = page.derive(
    "1-4.series-pair", (Eq(N_12, N * D_2 + N_2 * D), Eq(D_12, D * D_2)), by=pairs_join
)
parallel_pair = page.derive(
    "1-4.parallel-pair",
    (Eq(N_12, N * N_2 / ohm), Eq(D_12, (N * D_2 + N_2 * D) / ohm)),
    by=pairs_join,
)
series_branch = page.derive(
    "1-4.series-branch",
    (Eq(E_next, D * E + N * J), Eq(J_next, D * J), Eq(W_next, D * W)),
    by=start(E_next, J, W).substitute(series_step, pairs).apply("Scale by D", lambda x: D * x),
)
shunt_branch = page.derive(
    "1-4.shunt-branch",
    (Eq(E_next, N * E / ohm), Eq(J_next, (N * J + D * E) / ohm), Eq(W_next, N * W / ohm)),
    by=start(E, J_next, W)
    .substitute(shunt_step, {Y: 1 / Z}, pairs)
    .apply("Scale by N", lambda x: N * x / ohm),
)
squares = page.define(
    "1-4.squares", (Eq(E_sq, re(E) ** 2 + im(E) ** 2), Eq(J_sq, re(J) ** 2 + im(J) ** 2))
)
reciprocal = page.define("1-4.reciprocal", Eq(over_sq, 1 / (E_sq * J_sq)))
V_in = page.quantity("E_in", "input_voltage", "V", phasor(), "voltage across the ladder's input")
quotients = page.derive(
    "1-4.quotients",
    (Eq(T, over_sq * J_sq * W * conjugate(E)), Eq(Z_in, over_sq * E_sq * V_in * conjugate(J))),
    "Both results from one real division.",
    by=start(transmission, impedance.at({E: V_in})).substitute(reciprocal),
    given=[reciprocal, squares],
)

# A part can multiply a magnitude by 1e61, so four parts can follow a check without overflow.
ROOMY = page.constant("M", "roomy", "1", "1e50", "magnitude that prompts a rescaling", single="1e4")
PARTS_PER_CHECK = 4


def rough_size(*numbers: Any) -> Any:
    return sum(Abs(part(number)) for number in numbers for part in (re, im))


is_extreme = (size > ROOMY) | ((size < 1 / ROOMY) & (size > 0))


def keep_in_range(steps: Algorithm, measure: Any, scaled: tuple[Any, ...], sign: int = 0) -> None:
    """Bring `scaled` near 1 if it has strayed far, and add `sign` times the shift to the tally."""
    steps.let(size, measure)
    with steps.when(is_extreme):
        steps.let(shift, floor(log(size) / log(2)))
        steps.let(factor, 2**-shift)
        steps.let({each: factor * each for each in scaled})
        if sign:
            steps.let(exponent, exponent + sign * shift)


state_size = rough_size(E) / volt + rough_size(J) * ohm / volt
is_plain_branch = (
    nothing_waits
    & (values[k] < oo)
    & (
        (Eq(connections[k], SERIES) & ~is_capacitor)
        | (Eq(connections[k], SHUNT) & (is_capacitor | (is_resistor & (values[k] > 0))))
    )
)


cross_coil = series_step.at({E_next: E, Z: inductor.at(as_inductor).rhs})
cross_capacitor = shunt_step.at({J_next: J, Y: capacitor.at(as_capacitor).rhs})
are_squares_in_range = (E_sq > (volt / ROOMY) ** 2) & (J_sq > (volt / ohm / ROOMY) ** 2)


def cross_source(steps: Algorithm) -> None:
    steps.let(V_in, E)
    steps.follow(series_step.at({E_next: E, Z: R_S}), squares)


def cross_plain_branch(steps: Algorithm) -> None:
    """A lone part whose impedance in series, or admittance in shunt, has no denominator."""
    with steps.when(is_inductor):
        steps.let(cross_coil)
    with steps.otherwise():
        with steps.when(is_capacitor):
            steps.let(cross_capacitor)
        with steps.otherwise():
            with steps.when(Eq(connections[k], SERIES)):
                steps.let(E, series_step.at({Z: resistor.at(as_resistor).rhs}))
            with steps.otherwise():
                steps.follow(conductance.at(as_resistor), shunt_step.at({J_next: J, Y: G}))


def read_pair(steps: Algorithm) -> None:
    steps.let({N: ohm, D: 1})
    with steps.when(is_short_or_open):
        steps.let(
            {N: Piecewise((0, is_short), (ohm, True)), D: Piecewise((1, is_short), (0, True))}
        )
    with steps.otherwise():
        with steps.when(is_resistor):
            steps.let(N, resistor.at(as_resistor))
        with steps.when(is_inductor):
            steps.let(N, inductor.at(as_inductor))
        with steps.when(is_capacitor):
            steps.let(D, ohm * capacitor.at(as_capacitor).rhs)


def join_or_cross(steps: Algorithm) -> None:
    """Two opens in series, or two shorts in parallel, would make 0/0, so the second is skipped."""
    pair = Group.of(N, D)
    with each_waiting_group(steps) as is_in_series:
        held = pair.held(N_2, D_2)
        with steps.when(is_in_series), steps.when(Ne(D, 0) | Ne(held[D_2], 0)):
            steps.let(series_pair.at({N_12: N, D_12: D, **held}))
        with steps.otherwise(), steps.when(Ne(N, 0) | Ne(held[N_2], 0)):
            steps.let(parallel_pair.at({N_12: N, D_12: D, **held}))
        keep_in_range(steps, rough_size(N) / ohm + rough_size(D), (N, D))
    with when_branch_is_whole(steps, pair) as is_series_branch:
        in_place = {E_next: E, J_next: J, W_next: W}
        with steps.when(is_series_branch), steps.when(Ne(D, 0) | Ne(J, 0)):
            steps.let(series_branch.at(in_place))
        with steps.otherwise(), steps.when(Ne(N, 0) | Ne(E, 0)):
            steps.let(shunt_branch.at(in_place))
        keep_in_range(steps, state_size, (E, J), -1)
        keep_in_range(steps, rough_size(W) / volt, (W,), 1)


with page.algorithm(
    "ladder_above_dc", "The recursion without division.", INPUTS, (T, Z_in), public=False
) as steps:
    begin_at_the_load(steps)
    steps.let(exponent, 0)
    with each_part(steps):
        with steps.when(is_plain_branch):
            cross_plain_branch(steps)
        with steps.otherwise():
            read_pair(steps)
            join_or_cross(steps)
        with steps.when(Eq(Mod(k, PARTS_PER_CHECK), 0)):
            keep_in_range(steps, state_size, (E, J), -1)
    cross_source(steps)
    with steps.when(are_squares_in_range):
        steps.follow(reciprocal, quotients)
    with steps.otherwise():
        steps.require(Ne(E, 0), SHORTED)
        steps.let(transmission)
        steps.let(Z_in, Piecewise((impedance.at({E: V_in}).rhs, Ne(J, 0)), (oo, True)))
    with steps.when(Ne(exponent, 0)):
        # In two halves, as the whole power may underflow where the result does not.
        steps.let(factor, 2 ** (exponent / 2))
        steps.let(T, factor * T)
        steps.let(T, factor * T)
above_dc = steps

others = page.quantity("n_o", "other_parts", "1", whole(0, 2**31 - 1), "parts of any other kind")
solved = page.quantity("solved", "solved", "1", between(0, 1), "1 if the results are in range")

with page.algorithm(
    "ladder_of_coils_and_capacitors",
    "The commonest ladder, series L and shunt C alone, with no check until the end.",
    INPUTS,
    (T, Z_in, solved),
    public=False,
) as steps:
    steps.let(others, 0)
    with steps.loop(k, 0, n - 1):
        is_lowpass_part = Eq(connections[k], SERIES) & is_inductor
        is_lowpass_part |= Eq(connections[k], SHUNT) & is_capacitor
        steps.let(others, others + Piecewise((0, is_lowpass_part), (1, True)))
    steps.let({T: 0, Z_in: 0, solved: 0})
    with steps.when(Eq(others, 0)):
        begin_at_the_load(steps)
        with steps.loop(k, n - 1, 0, step=-1):
            with steps.when(is_inductor):
                steps.let(cross_coil)
            with steps.otherwise():
                steps.let(cross_capacitor)
        cross_source(steps)
        sizes = (E_sq + J_sq * ohm**2) / volt**2
        with steps.when(are_squares_in_range & (sizes < ROOMY**2)):
            steps.follow(reciprocal, quotients)
            steps.let(solved, 1)
lowpass_attempt = steps
