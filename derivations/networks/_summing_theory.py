"""Gehlbach's equations 1 to 13: the gains of an op amp that sums at both inputs."""

from collections.abc import Iterator
from typing import Any

from sympy import Add, oo

from .. import Eq, EquationSet, Netlist, Trial, compute, positive, proof, signed, start

page = EquationSet(
    "summing",
    "Summing at both inputs of an op amp",
    """Input resistors R_I meet the feedback resistor R_F at the inverting input, and resistors R_N
    meet at the other. R_S grounds the first, and R_A the second. Once these two give both inputs
    the same conductance, every gain is R_F over its own resistor. The transcription has lost the
    paper's formulas; those here follow its prose, under its numbers.""",
    program="G",
    source="S. M. Gehlbach, Maximizing Op Amp Summing Power (2005)",
)

ohms = positive(1e3, 1e5)
R_F = page.quantity("R_F", "feedback", "ohm", ohms, "feedback resistor")
R_I = page.quantity("R_Ik", "inverting", "ohm", ohms, "resistor of one inverting input")
R_N = page.quantity("R_Nk", "non_inverting", "ohm", ohms, "resistor of one non-inverting input")
R_A = page.quantity(
    "R_A", "r_add", "ohm", ohms.or_infinite(), "resistor from the non-inverting input to ground"
)
R_S = page.quantity(
    "R_S", "r_subtract", "ohm", ohms.or_infinite(), "resistor from the inverting input to ground"
)
siemens = positive(1e-5, 1e-3)
G_I = page.quantity("G_I", "inverting_conductance", "S", siemens, "sum of every 1/R_I")
G_N = page.quantity("G_N", "non_inverting_conductance", "S", siemens, "sum of every 1/R_N")
G_O = page.quantity("G_O", "other_conductance", "S", siemens, "the same without input k")
K_I = page.quantity("K_Ik", "inverting_gain", "1", positive(), "size of one inverting gain")
K_N = page.quantity("K_Nk", "non_inverting_gain", "1", positive(), "one non-inverting gain")
S_I = page.quantity("Sigma_I", "inverting_sum", "1", positive(), "sum of every K_I")
S_N = page.quantity("Sigma_N", "non_inverting_sum", "1", positive(), "sum of every K_N")
b = page.quantity("b", "shortfall", "1", signed(), "1 + Sigma_I - Sigma_N")
resistors = page.array("R", "resistors", "ohm", ohms, "the input resistors of a proof", 6)


def amplifier(r_add: Any, r_subtract: Any) -> Netlist:
    circuit = Netlist().op_amp("plus", "minus", "out").resistor("out", "minus", R_F)
    return circuit.admittance("plus", 0, 1 / r_add).admittance("minus", 0, 1 / r_subtract)


def gain_at(node: str, resistor: Any, r_add: Any = R_A, r_subtract: Any = R_S) -> Any:
    """By superposition the other inputs are grounded, so each side's act as one conductance."""
    circuit = amplifier(r_add, r_subtract).admittance("plus", 0, G_N).admittance("minus", 0, G_I)
    circuit.admittance(node, 0, -1 / resistor).resistor("in", node, resistor)
    return circuit.voltage_source("in", 0, 1).voltage("out")


ANALYSE = "Analyse the amplifier with one input driven"
inverting_gain = page.derive(
    "G.1", Eq(K_I, R_F / R_I), by=compute(ANALYSE, lambda: -gain_at("minus", R_I))
)
inverting_sum = page.derive(
    "G.inverting-sum",
    Eq(S_I, R_F * G_I),
    by=start(inverting_gain).apply("Add up the inputs", lambda x: x.subs({K_I: S_I, R_I: 1 / G_I})),
)
bare_gain = page.derive(
    "G.2",
    Eq(K_N, (1 + R_F * G_I) / (R_N * G_N)),
    "Without R_A and R_S.",
    by=compute(ANALYSE, lambda: gain_at("plus", R_N, oo, oo)),
)
by_sums = page.derive(
    "G.3",
    Eq(K_N, (1 + S_I) / (R_N * G_N)),
    by=start(bare_gain).substitute({G_I: S_I / R_F}),
    given=[inverting_sum],
)
page.derive(
    "G.4",
    Eq(R_N, (1 + S_I - K_N) / (K_N * G_O)),
    "Each resistor depends on all the others, and the gains must add up to 1 + Σ_I.",
    by=start(by_sums).substitute({G_N: G_O + 1 / R_N}).solve(R_N),
)
balance = page.define(
    "G.5",
    Eq(1 / R_A + G_N, 1 / R_F + 1 / R_S + G_I),
    "The design rule: both inputs of the op amp see the same conductance.",
)
balancing_resistor = page.derive(
    "G.6", Eq(R_A, 1 / (1 / R_F + 1 / R_S + G_I - G_N)), by=start(balance).solve(R_A)
)
full_gain = page.derive(
    "G.7",
    Eq(K_N, (1 + R_F / R_S + S_I) / (R_N * (1 / R_A + G_N))),
    by=compute(ANALYSE, lambda: gain_at("plus", R_N)),
    given=[inverting_sum],
)
gain_by_conductances = page.derive(
    "G.8",
    Eq(K_N, R_F / R_N * (1 / R_F + 1 / R_S + G_I) / (1 / R_A + G_N)),
    by=start(full_gain).substitute(inverting_sum),
)


@proof("Analyse the balanced amplifier with that many inputs on each side", orders=range(1, 4))
def with_every_resistor(trial: Trial, order: int) -> Iterator[tuple[Any, Any]]:
    plus, minus = ([resistors[2 * k + side] for k in range(order)] for side in (0, 1))
    sums = {total: Add(*(1 / r for r in side)) for total, side in ((G_N, plus), (G_I, minus))}
    circuit = amplifier(balancing_resistor.rhs.xreplace(sums), R_S)
    for k in range(order):
        circuit.resistor(("plus", k), "plus", plus[k]).voltage_source(("plus", k), 0, int(k == 0))
        circuit.resistor("minus", 0, minus[k])
    yield trial.rhs(simple_gain).xreplace({R_N: plus[0]}), circuit.voltage("out")


simple_gain = page.derive(
    "G.9",
    Eq(K_N, R_F / R_N),
    "The same rule as (G.1).",
    by=(start(gain_by_conductances).substitute(balancing_resistor), with_every_resistor),
)
non_inverting_sum = page.derive(
    "G.non-inverting-sum",
    Eq(S_N, R_F * G_N),
    by=start(simple_gain).apply("Add up the inputs", lambda x: x.subs({K_N: S_N, R_N: 1 / G_N})),
)
by_gains = page.derive(
    "G.10",
    Eq(R_A, R_F / (1 + R_F / R_S + S_I - S_N)),
    by=start(balancing_resistor).substitute({G_I: S_I / R_F, G_N: S_N / R_F}),
    given=[inverting_sum, non_inverting_sum],
)
shortfall = page.define("G.shortfall", Eq(b, 1 + S_I - S_N))
page.derive(
    "G.11",
    Eq(b, R_F / R_A - R_F / R_S),
    "So R_A alone serves when 1 + Σ_I > Σ_N, and at equality neither resistor is needed.",
    by=start(by_gains).substitute({S_N: 1 + S_I - b}).solve(b),
)
adding_resistor = page.derive(
    "G.12", Eq(R_A, R_F / (1 + S_I - S_N)), "With R_S open.", by=start(by_gains).limit(R_S, oo)
)
subtracting_resistor = page.derive(
    "G.13",
    Eq(R_S, R_F / (S_N - S_I - 1)),
    "With R_A open.",
    by=start(by_gains).solve(R_S).limit(R_A, oo),
)
