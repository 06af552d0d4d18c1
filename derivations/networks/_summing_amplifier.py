"""One summing amplifier: its resistors from its gains, and its gains from its resistors."""

from math import inf
from typing import Any

from sympy import Abs, Ne, oo

from .. import ROUNDOFF, Algorithm, Eq, Netlist, argument, compute, positive, signed, start, whole
from ._summing_theory import (
    G_I,
    G_N,
    K_I,
    K_N,
    R_A,
    R_F,
    R_I,
    R_N,
    R_S,
    S_I,
    S_N,
    adding_resistor,
    b,
    full_gain,
    inverting_gain,
    inverting_sum,
    ohms,
    page,
    simple_gain,
    subtracting_resistor,
)

signed_gains = signed(smallest=1e-30).or_zero()
SIDE = "negative for the inverting input, else the non-inverting"
n = page.quantity("n", "count", "1", whole(1, 1000, typical=(1, 6)), "number of inputs")
gains = page.array("K", "gains", "1", signed_gains, "signed gain from each source to the load", n)
inputs = page.array("R_k", "inputs", "ohm", ohms.or_infinite(), "resistor of each input", n)
polarity = page.array("sigma", "polarity", "1", signed(), SIDE, n)
R_g = page.quantity(
    "R_g", "source_resistance", "ohm", positive(10, 100).or_zero(), "resistance of each source"
)
R_o = page.quantity(
    "R_o", "output_resistance", "ohm", positive(10, 100).or_zero(), "resistor after the op amp"
)
R_L = page.quantity("R_L", "load_resistance", "ohm", positive(50, 1e4).or_infinite(), "the load")
h = page.quantity("h", "output_loss", "1", positive(), "op amp's output over the load's voltage")
R = page.quantity("R", "resistor", "ohm", ohms, "the resistor to fit at an input")
K = page.quantity("K_k", "gain", "1", positive(), "size of that input's gain at the op amp")
j = page.index("j")
TERMINATIONS = (argument(R_g, default=0), argument(R_o, default=0), argument(R_L, default=inf))

output_loss = page.derive(
    "G.termination",
    Eq(h, 1 + R_o / R_L),
    by=compute(
        "Analyse the output divider",
        lambda: (
            1 / Netlist().voltage_source(1, 0, 1).resistor(1, 2, R_o).resistor(2, 0, R_L).voltage(2)
        ),
    ),
)
input_resistor = page.derive(
    "G.input",
    Eq(R, R_F / K - R_g),
    "The source's resistance is part of the input resistor, on either side.",
    by=(
        start(inverting_gain.at({K_I: K, R_I: R + R_g})).solve(R),
        start(simple_gain.at({K_N: K, R_N: R + R_g})).solve(R),
    ),
)

term, partial, taken, kept, lost, size = (
    page.quantity(name, name, "1", signed(), meaning)
    for name, meaning in (
        ("term", "a gain to subtract from b"),
        ("partial", "b after that, rounded"),
        ("taken", "what that subtracted"),
        ("kept", "what it kept of b"),
        ("lost", "rounding error of the sum so far"),
        ("size", "sum of the sizes of the gains"),
    )
)


def follow_balance(steps: Algorithm, gain: Any, count: Any, r_add: Any, r_subtract: Any) -> None:
    """Choose the grounded resistor, for op amp gains `gain` at j = 0 to `count` - 1.

    Which one is needed turns on a difference, so the sum carries its rounding error along. A
    shortfall within the rounding of the gains themselves needs neither.
    """
    steps.let({b: 1, lost: 0, size: 0, r_add: oo, r_subtract: oo})
    with steps.loop(j, 0, count - 1):
        steps.let(term, gain)
        steps.let({partial: b - term, size: size + Abs(term)})
        steps.let(taken, b - partial)
        steps.let(kept, partial + taken)
        steps.let({kept: b - kept, taken: taken - term})
        steps.let({b: partial, lost: lost + kept + taken})
    steps.let(b, b + lost)
    with steps.when(b > 4 * ROUNDOFF * size):
        steps.let(r_add, adding_resistor.at({S_N: 1 + S_I - b}))
    with steps.when(b < -4 * ROUNDOFF * size):
        steps.let(r_subtract, subtracting_resistor.at({S_N: 1 + S_I - b}))


with page.algorithm(
    "summing_amplifier",
    """The resistors of an op amp that adds its inputs with any signed gains.

    A positive gain's resistor goes to the non-inverting input, and a negative one's to the
    inverting input. An absent resistor is inf. If the gains at the op amp add up to 1 but for
    rounding (1 part in 1e15 of their sizes), both grounded resistors are absent.

    A matrix of gains gives one amplifier for each row, as if each had sources of its own.
    summing_bank allows for sources that they share.""",
    (gains, R_F, *TERMINATIONS),
    (inputs, R_A, R_S),
) as steps:
    steps.let(output_loss)
    with steps.loop(j, 0, n - 1):
        steps.let(inputs[j], oo)
        with steps.when(Ne(gains[j], 0)):
            steps.let(R, input_resistor.at({K: h * Abs(gains[j])}))
            steps.require(
                R > 0,
                "a gain of {gain} through source_resistance = {source} needs feedback > {least}",
                gain=gains[j],
                source=R_g,
                least=R_g * h * Abs(gains[j]),
            )
            steps.let(inputs[j], R)
    follow_balance(steps, h * gains[j], n, R_A, R_S)
summing_amplifier = steps


def follow_gains(
    steps: Algorithm, resistor: Any, side: Any, count: Any, gain: Any, parts: dict[Any, Any]
) -> None:
    """Set `gain` at j = 0 to `count` - 1. `parts` stand in for R_F, R_A and R_S."""
    steps.let({G_I: 0, G_N: 0})
    with steps.loop(j, 0, count - 1):
        with steps.when(side < 0):
            steps.let(G_I, G_I + 1 / resistor)
        with steps.otherwise():
            steps.let(G_N, G_N + 1 / resistor)
    steps.require(
        (G_N > 0) | (parts[R_A] < oo),
        "nothing is connected to a non-inverting input; give it an r_add",
    )
    steps.let(inverting_sum.at({R_F: parts[R_F]}))
    with steps.loop(j, 0, count - 1):
        with steps.when(side < 0):
            steps.let(K_I, inverting_gain.at({R_I: resistor, R_F: parts[R_F]}))
            steps.let(gain, -K_I / h)
        with steps.otherwise():
            steps.let(K_N, full_gain.at({R_N: resistor, **parts}))
            steps.let(gain, K_N / h)


with page.algorithm(
    "summing_amplifier_gains",
    """The gains that given resistors achieve, balanced or not, as after rounding to an E series.

    Only the signs of polarity count, so the wanted gains will serve.""",
    (polarity, inputs, R_F, argument(R_A, default=inf), argument(R_S, default=inf), *TERMINATIONS),
    (gains,),
) as steps:
    steps.let(output_loss)
    follow_gains(steps, inputs[j] + R_g, polarity[j], n, gains[j], {x: x for x in (R_F, R_A, R_S)})
summing_amplifier_gains = steps
