"""Program 1-3: the general second-order active network, with a one-pole amplifier."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from sympy import (
    Abs,
    I,
    Matrix,
    Max,
    Ne,
    Piecewise,
    Rational,
    cancel,
    oo,
    pi,
    quo,
    sign,
    sqrt,
)

from .. import (
    ROUNDOFF,
    Algorithm,
    Eq,
    EquationSet,
    Netlist,
    Trial,
    argument,
    compute,
    phasor,
    pole,
    positive,
    proof,
    signed,
    start,
)
from ._solutions import satisfied

page = EquationSet(
    "active_network",
    "Second-order active networks",
    """Six admittances surround an amplifier. Y_1 joins the input to node 1, Y_2 node 1 to the
    output, and Y_3 node 1 to ground; Y_4 joins nodes 1 and 2, Y_5 node 2 to the output, and Y_6
    node 2 to ground. The output is A times the voltage of node 2: A is large and negative in a
    multiple-feedback filter, and near 1 in a Sallen-Key filter. The amplifier's own pole makes the
    response third order, and moves the wanted pair.""",
    program="1-3",
)

BRANCHES = range(6)
Y = Y_1, Y_2, Y_3, Y_4, Y_5, Y_6 = [
    page.quantity(f"Y_{k + 1}", f"y{k + 1}", "S", phasor(), f"admittance of branch {k + 1}")
    for k in BRANCHES
]
R = page.array(
    "R",
    "resistances",
    "ohm",
    positive(1e3, 1e6).or_infinite(),
    "resistance of branches 1 to 6; inf for none",
    6,
)
C = page.array(
    "C",
    "capacitances",
    "F",
    positive(1e-10, 1e-7).or_zero(),
    "capacitance in parallel with each; 0 for none",
    6,
)
G = page.array("G", "conductances", "S", positive().or_zero(), "conductance of each branch", 6)
A_0 = page.quantity(
    "A_0", "dc_gain", "1", signed(1, 1e5), "gain from node 2 at dc; negative if it inverts"
)
f_0 = page.quantity(
    "f_0", "bandwidth", "Hz", positive(1, 1e7).or_infinite(), "the amplifier's half-power frequency"
)
tau = page.quantity("tau", "lag", "s", positive().or_zero(), "the amplifier's time constant")
A = page.quantity("A", "amplifier_gain", "1", phasor(), "the amplifier's gain")
s = page.quantity("s", "s", "1/s", phasor(), "complex frequency")
E_in, E_1, E_2, E_out = (
    page.quantity(f"E_{node}", f"e_{node}", "V", phasor(), f"voltage of node {node}")
    for node in ("in", "1", "2", "out")
)
T = page.quantity("T", "transmission", "1", phasor(), "output over input")
Delta = page.quantity("Delta", "determinant", "S^2", phasor(), "determinant of the nodal equations")
D = page.quantity("D", "denominator", "S^2", phasor(), "denominator of the transmission")


def coefficient(letter: str, power: int, owner: str) -> Any:
    typical = 1e-5**power
    valid = signed(typical / 30, typical * 30, smallest=1e-90, largest=1e90).or_zero()
    meaning = f"coefficient of s^{power} in the {owner}"
    unit = ("1", "s", "s^2", "s^3")[power]
    return page.quantity(f"{letter}_{power}", f"{letter}{power}", unit, valid, meaning)


a_0, a_1, a_2 = (coefficient("a", power, "numerator") for power in (0, 1, 2))
b_1, b_2, b_3 = (coefficient("b", power, "denominator") for power in (1, 2, 3))
c_1, c_2 = (coefficient("c", power, "quadratic factor") for power in (1, 2))
a = page.quantity(
    "a", "real_pole", "1/s", signed(1e4, 1e6).or_infinite(), "the real pole; -inf if there is none"
)
pair = page.array("p", "pair", "1/s", pole(), "the other two poles", 2)
w_n = page.quantity("omega_n", "omega", "rad/s", positive(), "natural frequency")
f_n = page.quantity("f_n", "frequency", "Hz", positive(), "natural frequency of the pair")
Q = page.quantity("Q", "quality", "1", signed(), "Q of the pair; negative if it is unstable")
K_L, K_B, K_H = (
    page.quantity(f"K_{band[0].upper()}", f"{band}_gain", "1", signed(), f"gain of the {band} term")
    for band in ("lowpass", "bandpass", "highpass")
)
T_L, T_B, T_H = (
    page.quantity(f"T_{band[0].upper()}", band, "1", phasor(), f"a {band} transmission")
    for band in ("lowpass", "bandpass", "highpass")
)


# The transmission.


@cache
def voltages() -> dict[Any, Any]:
    circuit = Netlist(s).voltage_source("in", 0, E_in).op_amp(2, 0, "out", A)
    ends = (("in", 1), (1, "out"), (1, 0), (1, 2), (2, "out"), (2, 0))
    for (one, other), admittance in zip(ends, Y, strict=True):
        circuit.admittance(one, other, admittance)
    return {E_1: circuit.voltage(1), E_2: circuit.voltage(2), E_out: circuit.voltage("out")}


ANALYSE = "Solve the netlist by Kirchhoff's laws"
at_node_1, at_node_2 = Y_1 + Y_2 + Y_3 + Y_4, Y_4 + Y_5 + Y_6
lag = 1 + tau * s

one_pole = page.define("1-3.2", Eq(A, A_0 / lag))
time_constant = page.define("1-3.tau", Eq(tau, 1 / (2 * pi * f_0)))
page.derive(
    "1-3.6",
    Eq(
        Matrix([[at_node_1, -Y_4], [-Y_4, at_node_2]]) * Matrix([E_1, E_2]),
        Matrix([[Y_1, Y_2], [0, Y_5]]) * Matrix([E_in, E_out]),
    ),
    by=satisfied(page, "1-3.6", ANALYSE, voltages),
)


def nodal_matrix(corner: Any) -> Any:
    return Matrix([[at_node_1, corner], [-Y_4, at_node_2 / A - Y_5]])


unknowns = Matrix([E_1, E_out])
reduced = page.derive(
    "1-3.7",
    (
        Eq(Y_1 * E_in, (nodal_matrix(-Y_4 / A - Y_2) * unknowns)[0]),
        Eq(Y_4 * E_1, (at_node_2 / A - Y_5) * E_out),
    ),
    "With E_2 = E_out/A. The transcription lacks the minus sign of Y_4/A in the first row.",
    by=satisfied(page, "1-3.7", ANALYSE, voltages),
    transcribed=Eq(Y_1 * E_in, (nodal_matrix(Y_4 / A - Y_2) * unknowns)[0]),
)
determinant = page.derive(
    "1-3.8",
    Eq(Delta, at_node_1 * (at_node_2 / A - Y_5) - Y_4 * (Y_4 / A + Y_2)),
    by=compute(
        "Take the determinant of (1-3.7)",
        lambda: Matrix([row.rhs - row.lhs for row in reduced.relations]).jacobian(unknowns).det(),
        reduced,
    ),
    transcribed=at_node_1 * (at_node_2 / A - Y_5) - Y_4 * (Y_4 / A - Y_2),
)
cleared = page.derive(
    "1-3.9",
    Eq(
        A * Delta,
        (Y_1 + Y_2 + Y_3) * (Y_4 + Y_6 + Y_5 * (1 - A)) + Y_4 * (Y_5 * (1 - A) - A * Y_2 + Y_6),
    ),
    given=[determinant],
)


def denominator(first: Any, second: Any) -> Any:
    feedback = Y_5 * (1 - A_0 + tau * s)
    return (Y_1 + Y_2 + Y_3) * (first * lag + feedback) + Y_4 * (second + feedback - A_0 * Y_2)


with_lag = page.derive(
    "1-3.10",
    Eq(A_0 * Delta, denominator(Y_4 + Y_6, Y_6 * lag)),
    "The transcription has Y_4 + Y_5 for Y_4 + Y_6.",
    given=[determinant, one_pole],
    transcribed=denominator(Y_4 + Y_5, Y_6 * lag),
)
transmission = page.derive(
    "1-3.11",
    Eq(T, Y_1 * Y_4 / Delta),
    by=compute(ANALYSE, lambda: voltages()[E_out] / E_in),
    given=[determinant],
)
named = page.define("1-3.D", Eq(D, with_lag.rhs))
page.derive(
    "1-3.1",
    Eq(E_out, A_0 * Y_1 * Y_4 * E_in / D),
    "The transcription has Y_6 + (1 + τs) for Y_6 (1 + τs) in D, and leaves E_in out.",
    by=compute(ANALYSE, lambda: voltages()[E_out]),
    given=[named, one_pole],
    transcribed=A_0 * Y_1 * Y_4 * E_in / denominator(Y_4 + Y_6, Y_6 + lag),
)

# Its coefficients. A follower cancels the term in Y_2 Y_4, so that is done before any rounding.

U = page.quantity("U", "grounded", "S^2", phasor(), "the terms of D that have no feedback")
V = page.quantity("V", "fed_back", "S^2", phasor(), "the terms of D that have")
U_k, V_k, D_k = (
    [
        page.quantity(
            f"{whole}_{k}",
            f"{whole.identifier}_{k}",
            f"S^2*s^{k}",
            signed(),
            f"coefficient of s^{k} in {whole}",
        )
        for k in range(count)
    ]
    for whole, count in ((U, 3), (V, 3), (D, 4))
)
parts = page.define(
    "1-3.parts",
    (Eq(U, at_node_1 * Y_6 + (Y_1 + Y_3) * Y_4), Eq(V, at_node_1 * Y_5 + Y_2 * Y_4)),
)
regrouped = page.derive(
    "1-3.regrouped", Eq(D, (1 - A_0) * V + U + tau * s * (U + V)), given=[named, parts]
)
branches = page.define(
    "1-3.branches",
    [Eq(Y[k], G[k] + s * C[k]) for k in BRANCHES],
    "Any branch may hold both a resistor and a capacitor.",
)


def powers_of_s(expression: Any, count: int) -> list[Any]:
    """Taylor coefficients at s = 0, which keep the sums and products of `expression` whole."""
    return [expression.diff(s, k).xreplace({s: 0}) / (1, 1, 2, 6)[k] for k in range(count)]


def product(first: tuple[int, ...], second: int) -> list[Any]:
    """The coefficients of a sum of branches times one branch."""
    g, c = (sum(part[k - 1] for k in first) for part in (G, C))
    return [g * G[second - 1], g * C[second - 1] + c * G[second - 1], c * C[second - 1]]


def stated_powers(label: str, targets: list[Any], values: list[Any], whole: Any) -> Any:
    return page.derive(
        label,
        [Eq(*each) for each in zip(targets, values, strict=True)],
        by=compute("Collect the powers of s", lambda: powers_of_s(whole(), len(targets))),
    )


def in_elements(expression: Any) -> Any:
    return expression.xreplace({each.lhs: each.rhs for each in branches.relations})


def in_powers(coefficients: list[Any]) -> Any:
    return sum(each * s**k for k, each in enumerate(coefficients))


node_1 = (1, 2, 3, 4)
grounded_powers = stated_powers(
    "1-3.U",
    U_k,
    [x + y for x, y in zip(product(node_1, 6), product((1, 3), 4), strict=True)],
    lambda: in_elements(parts[U]),
)
fed_back_powers = stated_powers(
    "1-3.V",
    V_k,
    [x + y for x, y in zip(product(node_1, 5), product((2,), 4), strict=True)],
    lambda: in_elements(parts[V]),
)
direct = [U_k[k] + (1 - A_0) * V_k[k] for k in range(3)]
lagging = [tau * (U_k[k] + V_k[k]) for k in range(3)]
denominator_powers = stated_powers(
    "1-3.powers",
    D_k,
    [x + y for x, y in zip([*direct, 0], [0, *lagging], strict=True)],
    lambda: regrouped.rhs.xreplace({U: in_powers(U_k), V: in_powers(V_k)}),
)
numerator = stated_powers(
    "1-3.numerator",
    [a_0, a_1, a_2],
    [A_0 * each / D_k[0] for each in product((1,), 4)],
    lambda: in_elements(A_0 * Y_1 * Y_4) / D_k[0],
)
normalised = page.define(
    "1-3.normalised", [Eq(b, D_k[k] / D_k[0]) for k, b in enumerate((b_1, b_2, b_3), 1)]
)

k = page.index("k")
with page.algorithm(
    "active_network_coefficients",
    """The transmission (a0 + a1 s + a2 s²)/(1 + b1 s + b2 s² + b3 s³) of an active RC network.

    Branch 1 joins the input to node 1, branch 2 node 1 to the output, and branch 3 node 1 to
    ground. Branch 4 joins nodes 1 and 2, branch 5 node 2 to the output, and branch 6 node 2 to
    ground. The amplifier drives the output from node 2. An inverting op amp has a large negative
    dc_gain and a bandwidth of a few hertz; as a follower it has dc_gain = 1, and its gain-bandwidth
    product for bandwidth.""",
    (R, C, A_0, argument(f_0, default=oo)),
    (a_0, a_1, a_2, b_1, b_2, b_3),
) as steps:
    with steps.loop(k, 0, 5):
        steps.let(G[k], 1 / R[k])
    steps.follow(time_constant, grounded_powers, fed_back_powers, denominator_powers)
    steps.require(
        Ne(D_k[0], 0),
        "the network has a pole at s = 0, or a node with no path for direct current; "
        "add a resistor, or merge capacitors that are in series",
    )
    steps.follow(numerator.at({A_0: 1}), normalised)
    steps.let({each: A_0 * each for each in (a_0, a_1, a_2)})  # last, lest a tiny gain underflow
coefficients = steps


# The poles.

x, x_next = (
    page.quantity(symbol, name, "1/s", signed(), meaning)
    for symbol, name, meaning in (
        ("x_i", "estimate", "an estimate of a zero"),
        ("x_i+1", "next_estimate", "the next estimate"),
    )
)
f = page.quantity("f", "residual", "1", signed(), "the cubic at x_i")
slope = page.quantity("f'", "slope", "s", signed(), "its derivative")
P = page.quantity("P", "cubic", "1", phasor(), "the normalised denominator")
quotient = page.quantity("q", "quotient", "s", phasor(), "the cubic over s - a")
cubic = b_3 * s**3 + b_2 * s**2 + b_1 * s + 1
quadratic = c_2 * s**2 + c_1 * s + 1

tangent = page.define("1-3.12", Eq(slope, f / (x - x_next)), "The tangent meets the axis at x_i+1.")
newton = page.derive("1-3.13", Eq(x_next, x - f / slope), by=start(tangent).solve(x_next))
deflated = page.derive(
    "1-3.14",
    Eq(quotient, b_3 * s**2 + (a * b_3 + b_2) * s + a * (a * b_3 + b_2) + b_1),
    "The remainder is the cubic at s = a, which is zero.",
    by=start(cubic).apply("Divide by s - a", lambda dividend: quo(dividend, s - a, s)),
)
nested = page.derive(
    "1-3.15",
    Eq(P, ((b_3 * s + b_2) * s + b_1) * s + 1),
    by=start(in_powers(D_k) / D_k[0]).apply("Normalise", cancel),
    given=[normalised],
)
nested_slope = page.derive(
    "1-3.slope",
    Eq(slope, (3 * b_3 * x + 2 * b_2) * x + b_1),
    by=start(nested).differentiate(s).substitute({s: x}),
)


def roots_of_quadratic(label: str, **conditions: Any) -> Any:
    @proof("Multiply the two factors out", **conditions)
    def multiplied_out(trial: Trial) -> Iterator[tuple[Any, Any]]:
        first, second = trial.sides(page[label]).values()
        yield c_2 * (s - first) * (s - second), quadratic

    return multiplied_out


centre = -c_1 / (2 * c_2)
discriminant = centre**2 - 1 / c_2
quadratic_roots = page.derive(
    "1-3.16",
    (Eq(pair[0], centre + sqrt(discriminant)), Eq(pair[1], centre - sqrt(discriminant))),
    by=roots_of_quadratic("1-3.16"),
)
complex_roots = page.derive(
    "1-3.complex",
    (
        Eq(pair[0], centre + I * sqrt(4 * c_2 - c_1**2) / (2 * c_2)),
        Eq(pair[1], centre - I * sqrt(4 * c_2 - c_1**2) / (2 * c_2)),
    ),
    "Where the discriminant is negative.",
    by=roots_of_quadratic("1-3.complex"),
)
is_complex = c_1**2 < 4 * c_2

i = page.index("i")
step = page.quantity("delta", "correction", "1/s", signed(), "the last Newton step")
with page.algorithm(
    "active_poles_as_printed",
    "Newton's method to eight digits, long division, and the quadratic formula.",
    (b_1, b_2, argument(b_3, default=0)),
    (pair, a),
    printed_form_of="active_network_poles",
) as steps:
    with steps.when(Eq(b_3, 0)):
        steps.let({a: -oo, c_1: b_1, c_2: b_2})
    with steps.otherwise():
        steps.let({x: -b_2 / b_3, step: oo})
        with steps.iterate(i, until=Abs(step) <= Abs(x) / 10**8, limit=200):
            steps.let(f, nested.at({s: x}))
            steps.follow(nested_slope, newton)
            steps.let({x: x_next, step: x_next - x})
        steps.let(a, x)
        last = deflated.rhs.xreplace({s: 0})
        steps.let({c_1: deflated.rhs.coeff(s, 1) / last, c_2: deflated.rhs.coeff(s, 2) / last})
    with steps.when(is_complex):
        steps.let(complex_roots)
    with steps.otherwise():
        steps.let(quadratic_roots)


# Long division loses the pair when the real pole is far beyond it, as a good amplifier's is. In
# time constants, t = -1/s, the cubic is monic, and it can be divided from either end.

t, t_1, t_2, reach = (
    page.quantity(symbol, name, "s", signed(), meaning)
    for symbol, name, meaning in (
        ("t", "time_constant", "time constant of the real pole"),
        ("t_1", "first", "one time constant of a real pair"),
        ("t_2", "second", "the other"),
        ("r", "reach", "a bound on the distance from the inflection to a real root"),
    )
)
F = page.quantity("F", "reversed_cubic", "s^3", signed(), "the cubic in time constants")
F_slope = page.quantity("F'", "reversed_slope", "s^2", signed(), "its derivative")
reversed_cubic = page.derive(
    "1-3.reversed",
    (Eq(F, ((t - b_1) * t + b_2) * t - b_3), Eq(F_slope, (3 * t - 2 * b_1) * t + b_2)),
    by=start(t**3 * cubic)
    .substitute({s: -1 / t})
    .apply("Take it and its derivative", lambda each: [each, each.diff(t)]),
)
factors = {b_1: c_1 + t, b_2: c_2 + c_1 * t, b_3: c_2 * t}
factored = page.derive(
    "1-3.factors",
    [Eq(*each) for each in factors.items()],
    by=start(Eq(cubic, (1 + t * s) * quadratic)).match_coefficients(s).solve(b_1, b_2, b_3),
)
product_of_pair = page.derive("1-3.c2", Eq(c_2, b_3 / t), given=[factored])
from_the_top = page.derive("1-3.c1-top", Eq(c_1, b_1 - t), given=[factored])
from_the_bottom = page.derive("1-3.c1-bottom", Eq(c_1, (b_2 - c_2) / t), given=[factored])
half_gap = sqrt(c_1**2 - 4 * c_2) / 2
longer = Piecewise((c_1 / 2 + half_gap, c_1 >= 0), (c_1 / 2 - half_gap, True))


@proof("Multiply the two factors out", where=[~is_complex])
def real_factors(trial: Trial) -> Iterator[tuple[Any, Any]]:
    first = trial.rhs(longer_constant)
    for branch, _ in first.as_coeff_Mul()[1].args:
        value = first.as_coeff_Mul()[0] * branch
        second = trial.rhs(shorter_constant).xreplace({t_1: value})
        yield (1 + value * s) * (1 + second * s), quadratic


longer_constant = page.derive("1-3.longer", Eq(t_1, longer), by=real_factors)
shorter_constant = page.derive("1-3.shorter", Eq(t_2, c_2 / t_1), by=real_factors)


def split_real_pair(steps: Algorithm) -> None:
    """Find t_1 and t_2, with the pole of t_2 on the left."""
    steps.follow(longer_constant, shorter_constant)
    with steps.when(1 / t_1 > 1 / t_2):
        steps.let({t_1: t_2, t_2: t_1})


PLASTIC = Rational("1.324718")  # just above the real root of x³ = x + 1
with page.algorithm(
    "factor_denominator",
    """The cubic as (1 + t s)(1 + c_1 s + c_2 s²), with -1/t the leftmost real root.

    Newton's method starts outside a real root, on the side where it cannot overshoot.""",
    (b_1, b_2, b_3),
    (t, c_1, c_2),
    public=False,
) as steps:
    steps.require(Ne(b_2, 0) | Ne(b_3, 0), "b2 and b3 are both 0: the network has no pair of poles")
    with steps.when(Eq(b_3, 0)):
        steps.let({t: 0, c_1: b_1, c_2: b_2})
    with steps.otherwise():
        steps.let(t, b_1 / 3)
        steps.let(reversed_cubic)
        steps.let(reach, PLASTIC * Max(Abs(F) ** Rational(1, 3), sqrt(Max(-F_slope, 0))))
        steps.let(t, t - sign(F) * reach)
        steps.let(reversed_cubic)
        noise = 4 * ROUNDOFF * (((Abs(t) + Abs(b_1)) * Abs(t) + Abs(b_2)) * Abs(t) + Abs(b_3))
        towards_the_root = newton.at({x: t, x_next: t, f: F, slope: F_slope})
        with steps.iterate(i, until=Abs(F) <= noise, limit=2000):
            steps.follow(towards_the_root, reversed_cubic)
        with steps.when(Abs(F) < Abs(t * F_slope) / 4):
            steps.let(towards_the_root)
        steps.let(product_of_pair)
        with steps.when(t**2 < Abs(c_2)):
            steps.let(from_the_top)
        with steps.otherwise():
            steps.let(from_the_bottom)
        with steps.when(~is_complex):
            split_real_pair(steps)
            with steps.when(1 / t_2 > 1 / t):
                steps.let({t: t_2, c_1: t_1 + t, c_2: t_1 * t})
factor_denominator = steps

with page.algorithm(
    "active_network_poles",
    """The roots of 1 + b1 s + b2 s² + b3 s³, in rad/s.

    A complex pair has its upper pole first. Real poles run from right to left: pair[0], pair[1],
    real_pole.""",
    (b_1, b_2, argument(b_3, default=0)),
    (pair, a),
) as steps:
    steps.call(factor_denominator)
    steps.let(a, Piecewise((-oo, Eq(b_3, 0)), (-1 / t, True)))
    with steps.when(is_complex):
        steps.let(complex_roots)
    with steps.otherwise():
        split_real_pair(steps)
        steps.let({pair[0]: -1 / t_1, pair[1]: -1 / t_2})
poles = steps


# Natural frequency, Q and gain.

standard = s**2 / w_n**2 + s / (w_n * Q) + 1
forms = (
    page.define("1-3.3", Eq(T_L, K_L / standard)),
    page.define("1-3.4", Eq(T_B, K_B * s / (w_n * Q) / standard)),
    page.define("1-3.5", Eq(T_H, K_H * s**2 / w_n**2 / standard)),
)
matched = start(Eq(quadratic, standard)).match_coefficients(s).solve(w_n, Q)
in_hertz = page.define("1-3.hertz", Eq(w_n, 2 * pi * f_n))
natural_frequency = page.derive(
    "1-3.17",
    Eq(f_n, 1 / (2 * pi * sqrt(c_2))),
    by=start(Eq(c_2, 1 / w_n**2)).substitute(in_hertz).solve(f_n),
    where=[c_2 > 0],
)
quality = page.derive("1-3.18", Eq(Q, sqrt(c_2) / c_1), by=matched, where=[c_2 > 0])
sigma = page.quantity("sigma", "corner", "1/s", signed(), "the real pole's corner, -a")
page.derive(
    "1-3.19",
    Eq(T, (a_2 * s**2 + a_1 * s + a_0) / ((s / sigma + 1) * quadratic)),
    "The handbook writes a for this corner too, though the zero in (1-3.14) is its negative.",
    by=start(in_powers([a_0, a_1, a_2]) / cubic).substitute(factored, {t: 1 / sigma}),
)
three_terms = (
    start(Eq(in_powers([a_0, a_1, a_2]) / quadratic, T_L + T_B + T_H))
    .substitute(*forms)
    .substitute({Q: 1 / (w_n * c_1), c_2: 1 / w_n**2})
    .apply("Multiply by the quadratic", lambda side: cancel(side * (s**2 / w_n**2 + c_1 * s + 1)))
    .match_coefficients(s)
    .solve(K_L, K_B, K_H)
)
gains = [
    page.derive(label, Eq(gain, value), by=three_terms, given=[{c_2: 1 / w_n**2}])
    for label, gain, value in (
        ("1-3.20", K_L, a_0),
        ("1-3.21", K_B, a_1 / c_1),
        ("1-3.22", K_H, a_2 / c_2),
    )
]

with page.algorithm(
    "active_network_resonance",
    """Natural frequency, Q and gain of the pole pair, from what active_network_coefficients gives.

    The real pole is set aside, and the rest is a sum of a lowpass, a bandpass and a highpass term.
    Their gains hold at dc, at the natural frequency and far above it. A filter has only one.""",
    (a_0, a_1, a_2, b_1, b_2, argument(b_3, default=0)),
    (f_n, Q, K_L, K_B, K_H),
) as steps:
    steps.call(factor_denominator)
    steps.require(
        c_2 > 0,
        "the pair is real, with one pole in the right half-plane: "
        "the network latches up, and has no natural frequency",
    )
    steps.require(Ne(c_1, 0), "the pair is on the imaginary axis: the network oscillates")
    steps.follow(natural_frequency, quality, *gains)
resonance = steps


with page.algorithm(
    "analyse_network",
    "Both cards of the program, one after the other.",
    coefficients.inputs,
    (a_0, a_1, a_2, b_1, b_2, b_3, pair, a, f_n, Q, K_B, K_H),
    public=False,
) as analyse:
    analyse.call(coefficients, {f_0: f_0})
    analyse.call(poles, {b_3: b_3})
    analyse.call(resonance, {b_3: b_3})

MULTIPLE_FEEDBACK = {
    "resistances": [15915, oo, Rational("837.7"), oo, 318310, oo],
    "capacitances": [0, 1e-9, 0, 1e-9, 0, 0],
}
SALLEN_KEY = {
    "resistances": [oo, 11253, oo, oo, oo, 22507],
    "capacitances": [1e-9, 0, 0, 1e-9, 0, 0],
}
page.example(
    "1-3.1",
    "Multiple-feedback bandpass for 10 kHz and Q = 10, with an ideal amplifier",
    analyse,
    {**MULTIPLE_FEEDBACK, "dc_gain": -(10**9)},
    {
        "b2": "253.31e-12",
        "b1": "1.592e-6",
        "a1": "-15.92e-6",
        "pair[0].imag": "62.75e3",
        "pair[0].real": "-3.142e3",
        "frequency": "10.00e3",
        "quality": "10.00",
        "bandpass_gain": "-10.00",
    },
)
page.example(
    "1-3.1",
    "The same with a 741",
    analyse,
    {**MULTIPLE_FEEDBACK, "dc_gain": -(10**5), "bandwidth": 5},
    {
        "b3": "80.63e-18",
        "b2": "355.14e-12",
        "b1": "1.913e-6",
        "a1": "-15.92e-6",
        "real_pole": "-4.3997e6",
        "pair[0].imag": "53.04e3",
        "pair[0].real": "-2.3760e3",
        "frequency": "8.4499e3",
        "quality": "11.17",
        "bandpass_gain": "-9.4414",
    },
)
page.example(
    "1-3.2",
    "Sallen-Key highpass for 10 kHz, with an ideal follower",
    analyse,
    {**SALLEN_KEY, "dc_gain": 1},
    {
        "b2": "253.27e-12",
        "b1": "22.51e-6",
        "a2": "253.27e-12",
        "pair[0].imag": "44.43e3",
        "pair[0].real": "-44.43e3",
        "frequency": "10.00e3",
        "quality": "707.12e-3",
        "highpass_gain": "1.000",
    },
)
page.example(
    "1-3.2",
    "The same with a 741",
    analyse,
    {**SALLEN_KEY, "dc_gain": 1, "bandwidth": 500_000},
    {
        "b3": "80.62e-18",
        "b2": "267.60e-12",
        "b1": "22.82e-6",
        "a2": "253.27e-12",
        "real_pole": "-3.233e6",
        "pair[0].imag": "44.40e3",
        "pair[0].real": "-43.19e3",
        "frequency": "9.858e3",
        "quality": "717.04e-3",
        "highpass_gain": "971.75e-3",
    },
)
