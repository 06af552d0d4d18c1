"""Summing amplifiers that share their sources.

Each source sags under the current of all its resistors. That current depends on the voltage at
each op amp's inputs, and so on the other sources.
"""

from collections.abc import Iterator
from typing import Any

from mpmath import mp
from sympy import Abs, Max, Ne, Piecewise, Rational, Sum, oo, sign, sqrt

from .. import ROUNDOFF, Algorithm, Eq, Netlist, Trial, experiment, positive, signed, whole
from ._summing_amplifier import (
    SIDE,
    TERMINATIONS,
    K,
    R_g,
    follow_balance,
    follow_gains,
    h,
    input_resistor,
    j,
    output_loss,
    signed_gains,
)
from ._summing_theory import G_N, K_I, K_N, R_A, R_F, R_S, S_I, S_N, ohms, page

m = page.quantity("m", "rows", "1", whole(1, 64, typical=(1, 2)), "number of amplifiers")
n = page.quantity("n_s", "columns", "1", whole(1, 64, typical=(2, 3)), "number of sources")
M = page.array("M", "matrix", "1", signed_gains, "gain from each source to each load", m, n)
U = page.array("U", "terminal_gains", "1", signed(), "the same from the sources' terminals", m, n)
polarity = page.array("sigma_ij", "polarity", "1", signed(), SIDE, m, n)
inputs = page.array("R_ij", "inputs", "ohm", ohms.or_infinite(), "resistor of each input", m, n)
feedback = page.array("R_Fi", "feedback", "ohm", ohms, "feedback resistor of each amplifier", m)
r_add = page.array("R_Ai", "r_add", "ohm", R_A.valid, R_A.meaning, m)
r_subtract = page.array("R_Si", "r_subtract", "ohm", R_S.valid, R_S.meaning, m)
G = page.array("G", "conductances", "S", positive(), "1/R_ij", m, n)
w = page.array(
    "w", "weights", "1", positive(), "voltage at each op amp's inputs per terminal volt", m, n
)
A = page.array("A", "emf", "1", signed(), "voltage of each source per volt at each terminal", n, n)
load, change, scale, spare, entry = (
    page.quantity(name, name, "1", signed(), meaning)
    for name, meaning in (
        ("load", "a source's resistance over that of its resistors in parallel"),
        ("change", "by how much a pass has moved any gain, beyond a tolerance"),
        ("scale", "sum of the sizes of a gain's terms"),
        ("spare", "passes still to make"),
        ("entry", "a new value of one gain"),
    )
)
i, k, p = map(page.index, "ikp")
HEAVIEST_DESIGN_LOAD, HEAVIEST_LOAD = Rational(3, 10), 10


@experiment("Design a bank, and analyse it by Kirchhoff's laws", over=(K_N, K_I), points=3)
def realises_its_matrix(trial: Trial, added: Any, subtracted: Any) -> Iterator[tuple[Any, Any]]:
    wanted, source = [[added, -subtracted], [1, 3]], mp.mpf("1e-9")
    bank = trial.run(summing_bank, matrix=wanted, feedback=1, source_resistance=source)
    circuit = Netlist().voltage_source(("emf", 0), 0, 1).voltage_source(("emf", 1), 0, mp.e)
    for row in range(2):
        plus, minus, out = (("plus", row), ("minus", row), ("out", row))
        circuit.resistor(("emf", row), ("terminal", row), source)
        circuit.op_amp(plus, minus, out).resistor(out, minus, 1)
        circuit.admittance(plus, 0, 1 / bank.r_add[row]).admittance(
            minus, 0, 1 / bank.r_subtract[row]
        )
        for column, side in enumerate(bank.polarity[row]):
            circuit.resistor(
                ("terminal", column), minus if side < 0 else plus, bank.inputs[row][column]
            )
    for row, (first, second) in enumerate(wanted):
        yield circuit.voltage(("out", row)), first + second * mp.e


sag = page.derive(
    "G.sag",
    Eq(
        A[j, k],
        Piecewise((1 + R_g * Sum(G[i, j], (i, 0, m - 1)), Eq(j, k)), (0, True))
        - R_g * Sum(G[i, j] * w[i, k], (i, 0, m - 1)),
    ),
    "A source's voltage is that of its terminal, plus the drop across its resistance.",
    by=realises_its_matrix,
)
compensated = page.derive(
    "G.bank",
    Eq(entry, Sum(M[i, k] * A[k, j], (k, 0, n - 1))),
    "U = M A. As A depends on the resistors, the design repeats this until it settles.",
    by=realises_its_matrix,
)


def each_entry(steps: Algorithm, target: Any, value: Any) -> None:
    with steps.loop(i, 0, m - 1), steps.loop(j, 0, n - 1):
        steps.let(target, value)


def follow_sag(steps: Algorithm) -> None:
    with steps.loop(j, 0, n - 1), steps.loop(k, 0, n - 1):
        steps.let(sag)


def limit_the_load(steps: Algorithm, heaviest: Any, remedy: str) -> None:
    with steps.loop(j, 0, n - 1):
        steps.let(load, R_g * Sum(G[i, j], (i, 0, m - 1)))
        steps.require(
            load <= heaviest,
            "source_resistance is {load} times the input resistors of column {column} in parallel, "
            f"and the limit is {float(heaviest):g}; {remedy}",
            load=load,
            column=j,
        )


with page.algorithm(
    "summing_bank",
    """The resistors of a bank of summing amplifiers, one for each row, that share their sources.

    The design is exact: it allows for the sag of each source, and cancels the crosstalk through
    them, so a zero gain may get a large resistor. That goes to the inverting input where polarity
    is -1. In each column, source_resistance times the sum of the op amps' gains, taken without
    sign, may be up to 0.3 of feedback. With no source resistance this is summing_amplifier.""",
    (M, R_F, *TERMINATIONS),
    (polarity, inputs, r_add, r_subtract),
) as steps:
    steps.let(output_loss)
    each_entry(steps, U[i, j], M[i, j])
    each_entry(steps, G[i, j], h * Abs(U[i, j]) / R_F)
    limit_the_load(steps, HEAVIEST_DESIGN_LOAD, "raise feedback")
    steps.let(spare, Piecewise((1, R_g > 0), (0, True)))
    with steps.iterate(p, until=spare <= 0, limit=5000):
        with steps.loop(i, 0, m - 1):
            steps.let(S_N, h * Sum(Max(U[i, j], 0), (j, 0, n - 1)))
            steps.let(S_I, h * Sum(Max(-U[i, j], 0), (j, 0, n - 1)))
            with steps.loop(j, 0, n - 1):
                steps.let(w[i, j], h * Max(U[i, j], 0) / Max(S_N, 1 + S_I))
        follow_sag(steps)
        steps.let(change, 0)
        with steps.loop(i, 0, m - 1), steps.loop(j, 0, n - 1):
            steps.let(compensated)
            steps.let(scale, Sum(Abs(M[i, k] * A[k, j]), (k, 0, n - 1)))
            with steps.when(Abs(entry) <= 16 * ROUNDOFF * scale):
                steps.let(entry, 0)  # nothing but the rounding error of terms that cancel
            steps.let(change, Max(change, Abs(entry - U[i, j]) - sqrt(ROUNDOFF) * scale))
            steps.let({U[i, j]: entry, G[i, j]: h * Abs(entry) / R_F})
        # Rounding can keep the last digits moving, so the passes to half the digits set the count.
        steps.let(spare, spare + Piecewise((Rational(3, 2), change > 0), (-1, True)))
    with steps.loop(i, 0, m - 1):
        with steps.loop(j, 0, n - 1):
            steps.let({polarity[i, j]: sign(U[i, j]), inputs[i, j]: oo})
            with steps.when(Ne(U[i, j], 0)):
                steps.let(inputs[i, j], input_resistor.at({K: h * Abs(U[i, j]), R_g: 0}))
        follow_balance(steps, h * U[i, j], n, r_add[i], r_subtract[i])
summing_bank = steps


def divide_by_sag(steps: Algorithm) -> None:
    """Turn M from U into U/A. A is diagonally dominant, so its columns need no pivoting."""
    with steps.loop(p, 0, n - 1), steps.loop(k, p + 1, n - 1):
        steps.let(entry, A[p, k] / A[p, p])
        with steps.loop(j, p + 1, n - 1):
            steps.let(A[j, k], A[j, k] - entry * A[j, p])
        with steps.loop(i, 0, m - 1):
            steps.let(M[i, k], M[i, k] - entry * M[i, p])
    with steps.loop(i, 0, m - 1), steps.loop(p, n - 1, 0, step=-1):
        steps.let(M[i, p], (M[i, p] - Sum(M[i, j] * A[j, p], (j, p + 1, n - 1))) / A[p, p])


with page.algorithm(
    "summing_bank_gains",
    """The matrix that a bank's resistors achieve, with the sag and crosstalk of shared sources.

    Only the signs of polarity count. source_resistance may be up to ten times the input resistors
    of a column in parallel.""",
    (polarity, inputs, feedback, r_add, r_subtract, *TERMINATIONS),
    (M,),
) as steps:
    steps.let(output_loss)
    each_entry(steps, G[i, j], 1 / inputs[i, j])
    limit_the_load(steps, HEAVIEST_LOAD, "buffer the source")
    with steps.loop(i, 0, m - 1):
        parts = {R_F: feedback[i], R_A: r_add[i], R_S: r_subtract[i]}
        follow_gains(steps, inputs[i, j], polarity[i, j], n, M[i, j], parts)
        with steps.loop(j, 0, n - 1):
            share = G[i, j] / (G_N + 1 / r_add[i])
            steps.let(w[i, j], Piecewise((0, polarity[i, j] < 0), (share, True)))
    follow_sag(steps)
    divide_by_sag(steps)
