"""The ladder recursion as Program 1-4 states it."""

from collections.abc import Iterator
from math import inf
from typing import Any

from sympy import (
    I,
    oo,
    pi,
)

from .. import (
    Algorithm,
    Eq,
    EquationSet,
    Netlist,
    Trial,
    argument,
    compute,
    phasor,
    positive,
    proof,
)
from ._ladder_parts import (
    CAPACITOR,
    INDUCTOR,
    RESISTOR,
    Group,
    connections,
    each_part,
    each_waiting_group,
    k,
    kinds,
    n,
    values,
    when_branch_is_whole,
)

page = EquationSet(
    "ladder",
    "Ladder analysis",
    """Suppose one volt at the output, and work back to the source: a shunt branch adds to the
    current, and a series branch to the voltage. A branch is any series and parallel mix of
    resistors, inductors and capacitors.""",
    program="1-4",
)

page.quantities += [n, kinds, connections, values]
ohm = page.constant("Omega", "ohm", "ohm", 1, "one ohm")
volt = page.constant("V", "volt", "V", 1, "one volt")
henry = page.constant("H", "henry", "H", 1, "one henry")
farad = page.constant("F", "farad", "F", 1, "one farad")

f = page.quantity("f", "frequency", "Hz", positive(0.01, 10).or_zero(), "frequency")
omega = page.quantity("omega", "omega", "rad/s", positive(), "angular frequency")
R_S = page.quantity(
    "R_S", "source_resistance", "ohm", positive().or_zero(), "resistance ahead of the ladder"
)
R_L = page.quantity(
    "R_L", "load_resistance", "ohm", positive().or_infinite(), "resistance across the output"
)
T = page.quantity("T", "transmission", "1", phasor(), "output voltage over source voltage")
Z_in = page.quantity(
    "Z_in", "input_impedance", "ohm", phasor().or_infinite(), "impedance of the loaded ladder"
)
R = page.quantity("R", "resistance", "ohm", positive(), "value of a resistor")
L = page.quantity("L", "inductance", "H", positive(), "value of an inductor")
C = page.quantity("C", "capacitance", "F", positive(), "value of a capacitor")
G = page.quantity("G", "conductance", "S", positive(), "1/R")
Z = page.quantity("Z", "impedance", "ohm", phasor(), "impedance of a group of parts")
Z_2 = page.quantity("Z_2", "other_impedance", "ohm", phasor(), "the same of a second group")
Z_12 = page.quantity("Z_12", "joint_impedance", "ohm", phasor(), "the same of both together")
Y = page.quantity("Y", "admittance", "S", phasor(), "admittance of a shunt branch")
E = page.quantity("E", "voltage", "V", phasor(), "voltage on the load side of a branch")
J = page.quantity("I", "current", "A", phasor(), "current that flows on towards the load")
W = page.quantity("E_out", "output", "V", phasor(), "output voltage")
E_next = page.quantity("E'", "next_voltage", "V", phasor(), "E on the source side of the branch")
J_next = page.quantity("I'", "next_current", "A", phasor(), "I on the source side of the branch")
W_next = page.quantity("E_out'", "next_output", "V", phasor(), "E_out on the same scale as those")
series = page.array("Z_k", "series", "ohm", phasor(), "impedances of the series branches", 3)
shunt = page.array("Y_k", "shunt", "S", phasor(), "admittances of the shunt branches", 3)


@proof("Analyse a ladder of that many nodes by Kirchhoff's laws", orders=range(1, 4))
def on_a_ladder(trial: Trial, order: int) -> Iterator[tuple[Any, Any]]:
    circuit, state = Netlist(), {E: trial.rhs(one_volt), J: trial.rhs(no_current)}
    for node in range(order, 0, -1):
        circuit.impedance(node, node + 1, series[node - 1]).admittance(node + 1, 0, shunt[node - 1])
        state[J] = trial.rhs(shunt_step).xreplace({**state, Y: shunt[node - 1]})
        state[E] = trial.rhs(series_step).xreplace({**state, Z: series[node - 1]})
    yield trial.rhs(impedance).xreplace(state), circuit.input_impedance(1)
    output = circuit.voltage_source(1, 0, 1).voltage(order + 1)
    yield trial.rhs(transmission).xreplace({**state, W: volt}), output


transmission = page.derive("1-4.1", Eq(T, W / E), "At the source.", by=on_a_ladder)
impedance = page.derive("1-4.2", Eq(Z_in, E / J), by=on_a_ladder)
shunt_step = page.derive("1-4.3", Eq(J_next, E * Y + J), by=on_a_ladder)
series_step = page.derive(
    "1-4.4",
    Eq(E_next, J * Z + E),
    "The transcription numbers this 1-4.5, like the next.",
    by=on_a_ladder,
)
no_current = page.derive("1-4.5", Eq(J, 0), "At the output.", by=on_a_ladder)
one_volt = page.define("1-4.6", Eq(E, volt), "Any other voltage would do.")

angular = page.define("1-4.omega", Eq(omega, 2 * pi * f))
conductance = page.define("1-4.conductance", Eq(G, 1 / R))
resistor = page.define("1-4.resistor", Eq(Z, R))
inductor = page.define("1-4.inductor", Eq(Z, I * omega * L))
capacitor = page.define("1-4.capacitor", Eq(Y, I * omega * C))
in_series = page.derive(
    "1-4.series",
    Eq(Z_12, Z + Z_2),
    by=compute(
        "Analyse two impedances in series",
        lambda: Netlist().impedance(1, 2, Z).impedance(2, 0, Z_2).input_impedance(1),
    ),
)
in_parallel = page.derive(
    "1-4.parallel",
    Eq(Z_12, Z * Z_2 / (Z + Z_2)),
    by=compute(
        "Analyse two impedances in parallel",
        lambda: Netlist().impedance(1, 0, Z).impedance(1, 0, Z_2).input_impedance(1),
    ),
)

as_resistor, as_inductor, as_capacitor = (
    {symbol: values[k] * unit} for symbol, unit in ((R, ohm), (L, henry), (C, farad))
)
is_resistor, is_inductor, is_capacitor = (
    Eq(kinds[k], kind) for kind in (RESISTOR, INDUCTOR, CAPACITOR)
)
is_short = (Eq(values[k], 0) & ~is_capacitor) | (Eq(values[k], oo) & is_capacitor)
is_short_or_open = Eq(values[k], 0) | Eq(values[k], oo)
SHORTED = "the ladder shorts a source that has no resistance; give it a source_resistance"
INPUTS = (kinds, connections, values, f, argument(R_S, default=0), argument(R_L, default=inf))


def begin_at_the_load(steps: Algorithm) -> None:
    steps.follow(angular, one_volt, no_current)
    steps.let(W, E)
    with steps.when(R_L < oo):
        steps.follow(conductance.at({R: R_L}), shunt_step.at({J_next: J, Y: G}))


with page.algorithm(
    "ladder_as_printed",
    "The recursion to the letter, on impedances and admittances.",
    INPUTS,
    (T, Z_in),
    printed_form_of="ladder_response",
) as steps:
    plain = Group.of(Z)
    begin_at_the_load(steps)
    with each_part(steps):
        steps.let(resistor.at(as_resistor))
        with steps.when(is_capacitor):
            steps.let(capacitor.at(as_capacitor))
            steps.let(Z, 1 / Y)
        with steps.when(is_inductor):
            steps.let(inductor.at(as_inductor))
        with each_waiting_group(steps) as is_in_series:
            with steps.when(is_in_series):
                steps.let(Z, in_series.at(plain.held(Z_2)))
            with steps.otherwise():
                steps.let(Z, in_parallel.at(plain.held(Z_2)))
        with when_branch_is_whole(steps, plain) as is_series_branch:
            with steps.when(is_series_branch):
                steps.let(E, series_step)
            with steps.otherwise():
                steps.let(J, shunt_step.at({Y: 1 / Z}))
    steps.follow(impedance, series_step.at({E_next: E, Z: R_S}), transmission)
