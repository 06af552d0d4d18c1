"""Program 2-11: the Deliyannis bandpass resonator, predistorted for a one-pole op amp."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from mpmath import mp
from sympy import Abs, Matrix, Rational, cancel, oo, pi, sqrt

from .. import (
    Eq,
    EquationSet,
    Figure,
    Netlist,
    Trial,
    argument,
    between,
    compute,
    phasor,
    positive,
    proof,
    signed,
    start,
)
from ..networks._solutions import satisfied

page = EquationSet(
    "deliyannis",
    "Deliyannis resonators",
    """R_1 joins the input to node 1. From there C_1 goes to the output, and C_2 to node 2, the op
    amp's inverting input, which R_2 joins to the output. A divider, R_B from the output and R_A to
    ground, returns 1/k of the output to the other input. This positive feedback gives any Q, even
    an infinite one, with a small spread of resistors. The design allows for the op amp's finite
    gain and bandwidth exactly.""",
    program="2-11",
)

resistances = positive(1e3, 1e6)
R_1, R_2, R_A, R_B = (
    page.quantity(f"R_{k}", f"r{k.lower()}", "ohm", resistances, f"resistor {k}") for k in "12AB"
)
C_1, C_2 = (
    page.quantity(f"C_{k}", f"c{k}", "F", positive(1e-9, 1e-7), f"capacitor {k}") for k in "12"
)
f_0 = page.quantity("f_0", "frequency", "Hz", positive(10, 2e4), "natural frequency")
Q = page.quantity(
    "Q", "quality", "1", between(0.5, 1e30, typical=(1, 200)).or_infinite(), "Q of the pole pair"
)
p = page.quantity(
    "p",
    "feedback_ratio",
    "1",
    between(1e-30, 1, typical=(1e-3, 0.5), open_high=True, near_one=True).or_zero(),
    "positive feedback, R_A/(R_A + R_B)",
)
k = page.quantity("k", "divider", "1", between(1, 1e30, typical=(2, 100)), "1/p")
mu = page.quantity("mu", "resistor_ratio", "1", positive(1, 1000), "R_2/R_1")
delta = page.quantity("delta", "capacitor_ratio", "1", positive(0.2, 5), "C_2/C_1")
GBP = page.quantity(
    "GBP", "gain_bandwidth", "Hz", positive(5e5, 1e8).or_infinite(), "the op amp's gain-bandwidth"
)
A_0 = page.quantity(
    "A_0", "dc_gain", "1", between(1, 1e30, typical=(1e4, 1e6)).or_infinite(), "its gain at dc"
)
tau = page.quantity("tau", "lag", "s", positive(), "its time constant")
A = page.quantity("A", "amplifier_gain", "1", phasor(), "its gain, A(s)")
s = page.quantity("s", "s", "1/s", phasor(1e3, 1e5), "complex frequency")
E_in, E_1, E_2, E_3, E_out = (
    page.quantity(f"E_{node}", f"e_{node}", "V", phasor(), f"voltage of node {node}")
    for node in ("in", "1", "2", "3", "out")
)
T = page.quantity("T", "transmission", "1", phasor(), "output over input")
K = page.quantity("K", "gain_constant", "1/s", signed(), "coefficient of s in the numerator")
H = page.quantity(
    "H", "gain", "1", signed(1, 1e3).or_infinite(), "gain at resonance, the extra pole aside"
)
w_n = page.quantity("omega_n", "omega", "rad/s", positive(), "natural frequency")
BW = page.quantity("BW", "bandwidth", "rad/s", positive(), "omega_n/Q")
sigma = page.quantity("sigma", "corner", "1/s", positive(), "corner of the extra pole")


# The transmission.


@cache
def voltages() -> dict[Any, Any]:
    circuit = Netlist(s).voltage_source("in", 0, E_in).op_amp(3, 2, "out", A)
    circuit.resistor("in", 1, R_1).capacitor(1, "out", C_1).capacitor(1, 2, C_2)
    circuit.resistor(2, "out", R_2).resistor("out", 3, (k - 1) * R_A).resistor(3, 0, R_A)
    nodes = {E_1: 1, E_2: 2, E_3: 3, E_out: "out"}
    return {voltage: circuit.voltage(node) for voltage, node in nodes.items()}


def in_the_circuit(label: str) -> Any:
    return satisfied(page, label, "Solve the netlist by Kirchhoff's laws", voltages)


amplifier = page.define("2-11.1", Eq(E_out, A * (E_3 - E_2)))
divider = page.define("2-11.k", Eq(k, 1 + R_B / R_A))
at_node_1 = 1 / R_1 + s * (C_1 + C_2)
page.derive(
    "2-11.2",
    Eq(
        Matrix([[at_node_1, -s * C_2], [-s * C_2, 1 / R_2 + s * C_2]]) * Matrix([E_1, E_2]),
        Matrix([[1 / R_1, s * C_1], [0, 1 / R_2]]) * Matrix([E_in, E_out]),
    ),
    by=in_the_circuit("2-11.2"),
)
fed_back = page.derive("2-11.3", Eq(E_3, E_out / k), by=in_the_circuit("2-11.3"))
page.derive(
    "2-11.4", Eq(E_2, E_out * (1 / k - 1 / A)), by=start(amplifier).substitute(fed_back).solve(E_2)
)
share = 1 / k - 1 / A
page.derive(
    "2-11.5",
    (
        Eq(E_in / R_1, at_node_1 * E_1 - s * (C_1 + C_2 * share) * E_out),
        Eq(s * C_2 * E_1, ((share - 1) / R_2 + s * C_2 * share) * E_out),
    ),
    "The transcription has C_1 - C_2 (...) in the first row, and a bare C in the second.",
    by=in_the_circuit("2-11.5"),
    transcribed=Eq(E_in / R_1, at_node_1 * E_1 - s * (C_1 - C_2 * share) * E_out),
)
passive_width, passive_square = 1 / (R_2 * C_1) + 1 / (R_2 * C_2), 1 / (R_1 * R_2 * C_1 * C_2)


def response(inverse_gain: Any) -> Any:
    loop = 1 + inverse_gain - 1 / k
    width = passive_width + (inverse_gain - 1 / k) / (R_1 * C_1 * loop)
    return -s / (R_1 * C_1 * loop) / (s**2 + s * width + passive_square)


general = page.derive(
    "2-11.6",
    Eq(T, response(1 / A)),
    by=compute("Solve the netlist by Kirchhoff's laws", lambda: voltages()[E_out] / E_in),
)
ideal_width = passive_width - 1 / ((k - 1) * R_1 * C_1)
ideal = page.derive(
    "2-11.7",
    Eq(T, -k * s / (R_1 * C_1 * (k - 1)) / (s**2 + s * ideal_width + passive_square)),
    by=start(general).substitute({1 / A: 0}),
)
standard = page.define(
    "2-11.8",
    Eq(T, K * s / (s**2 + w_n * s / Q + w_n**2)),
    "The transcription has k for the gain constant K.",
)


@proof("Put K, ω_n and Q in the standard form (2-11.8), and compare it with (2-11.7)")
def in_standard_form(trial: Trial) -> Iterator[tuple[Any, Any]]:
    yield standard.rhs.xreplace(trial.sides(gain_constant, natural, quality)), ideal.rhs


gain_constant = page.derive("2-11.9", Eq(K, -k / (R_1 * C_1 * (k - 1))), by=in_standard_form)
natural = page.derive("2-11.10", Eq(w_n, 1 / sqrt(R_1 * R_2 * C_1 * C_2)), by=in_standard_form)
spread, root = R_2 / R_1, sqrt(C_2 / C_1)
quality = page.derive(
    "2-11.11",
    Eq(Q, sqrt(spread) / (root + sqrt(C_1 / C_2) - spread * root / (k - 1))),
    "The transcription has a minus sign for the product of the last two factors.",
    by=in_standard_form,
    transcribed=sqrt(spread) / (root + sqrt(C_1 / C_2) - 1 / (k - 1) - spread * root),
)
resistor_ratio = page.define("2-11.26", Eq(mu, R_2 / R_1))
capacitor_ratio = page.define("2-11.27", Eq(delta, C_2 / C_1))
in_ratios = {R_2: mu * R_1, C_2: delta * C_1}
page.derive(
    "2-11.12",
    Eq(Q, sqrt(mu * delta) / (delta + 1 - mu * delta / (k - 1))),
    by=start(quality).substitute(in_ratios),
)


# Sensitivities, by differentiating.

x, y = (page.quantity(name, name, "1", positive(), "any quantity") for name in "xy")
S, dy_dx = (
    page.quantity("S_x^y", "sensitivity", "1", signed(), "sensitivity of y to x"),
    page.quantity("y'", "derivative", "1", signed(), "derivative of y with respect to x"),
)
sensitivity = page.define("2-11.13", Eq(S, x / y * dy_dx))
NAMES = {w_n: "frequency", Q: "quality", K: "gain"}


@cache
def of(result: Any, part: Any) -> Any:
    """The quantity for the sensitivity of `result` to `part`."""
    name = f"{NAMES[result]}_to_{part.identifier}"
    meaning = f"sensitivity of {result} to {part}"
    return page.quantity(f"S_{part.name.replace('_', '')}^{result}", name, "1", signed(), meaning)


def relative_slope(value: Any, part: Any) -> Any:
    return sensitivity.rhs.xreplace({x: part, y: value, dy_dx: value.diff(part)})


def passive(label: str, source: Any, values: dict[Any, Any], **more: Any) -> Any:
    """State the sensitivities of the ideal circuit's `source` to each part in `values`."""
    value = source.rhs.xreplace({k: divider.rhs})
    return page.derive(
        label,
        [Eq(of(source.lhs, part), stated) for part, stated in values.items()],
        by=compute(
            f"Apply (2-11.13) to ({source.label})",
            lambda: [relative_slope(value, part) for part in values],
            source,
        ),
        given=[quality, in_ratios, {R_B: (k - 1) * R_A}],
        **more,
    )


half = Rational(1, 2)
regeneration = Q * sqrt(mu * delta) / (k - 1)
to_c1 = -half + Q * sqrt(mu * delta) * (1 / mu - 1 / (k - 1))
frequency_to_parts = passive("2-11.14", natural, dict.fromkeys((R_1, R_2, C_1, C_2), -half))
to_resistors = passive("2-11.15", quality, {R_1: -half - regeneration, R_2: half + regeneration})
to_capacitors = passive("2-11.16", quality, {C_1: to_c1, C_2: -to_c1})
to_divider = passive(
    "2-11.17",
    quality,
    {R_A: regeneration, R_B: -regeneration},
    note="More R_A is more positive feedback. The transcription exchanges R_A and R_B.",
    transcribed={of(Q, R_A): -regeneration, of(Q, R_B): regeneration},
)


@proof("Apply (2-11.13) to (2-11.9)")
def of_the_gain(trial: Trial) -> Iterator[tuple[Any, Any]]:
    parts = {of(K, part): part for part in (R_1, C_1, C_2)}
    for name, stated in trial.sides(page["2-11.18"]).items():
        yield stated, relative_slope(gain_constant.rhs, parts[name])


page.derive(
    "2-11.18",
    {of(K, R_1): -1, of(K, C_1): -1, of(K, C_2): 0},
    "The transcription has C_2 for C_1.",
    by=of_the_gain,
    transcribed={of(K, R_1): -1, of(K, C_2): -1},
)
gain_to_divider = passive("2-11.19", gain_constant, {R_A: 1 / k, R_B: -1 / k})

# Well above its own pole, the op amp is an integrator.

lag = tau / A_0
integrating = page.derive(
    "2-11.20", Eq(T, response(lag * s)), by=start(general).substitute({A: A_0 / (tau * s)})
)
D = (
    s**3 * k * lag
    + s**2 * (k - 1 + k * lag * (passive_width + 1 / (R_1 * C_1)))
    + s * ((k - 1) * passive_width - 1 / (R_1 * C_1) + k * lag * passive_square)
    + (k - 1) * passive_square
)
page.derive(
    "2-11.21",
    Eq(T, -s * k / (R_1 * C_1) / D),
    by=start(integrating).apply("Clear the fractions", cancel),
)
factored = page.define(
    "2-11.22", Eq(T, H * s / (w_n * Q) / ((s / sigma + 1) * (s**2 / w_n**2 + s / (w_n * Q) + 1)))
)


@proof("Divide D(s) by s² + BW s + ω_n²: nothing is left over, to first order in τ")
def to_first_order(trial: Trial) -> Iterator[tuple[Any, Any]]:
    width, square = trial.rhs(shifted_width), trial.rhs(shifted_frequency) ** 2
    constant, linear, quadratic, cubic = (D.coeff(s, power) for power in range(4))
    rest = quadratic - cubic * width
    for found, wanted in ((rest * square, constant), (rest * width + cubic * square, linear)):
        yield found.xreplace({tau: 0}), wanted.xreplace({tau: 0})
        yield found.diff(tau).xreplace({tau: 0}), wanted.diff(tau).xreplace({tau: 0})


shift = 1 - lag * k**2 / ((k - 1) ** 2 * R_1 * C_1)
shifted_frequency = page.derive(
    "2-11.23",
    Eq(w_n, sqrt(passive_square) * sqrt(shift)),
    "To first order in τ. The transcription lacks the first root, and the square of k - 1.",
    by=to_first_order,
    transcribed=passive_square * sqrt(1 - lag * k**2 / ((k - 1) * R_1 * C_1)),
)
shifted_width = page.derive(
    "2-11.24",
    Eq(BW, ideal_width * shift),
    """To first order in τ. The transcription adds the third term, has R_2 for the last C_1, and
    lacks the square of k - 1.""",
    by=to_first_order,
    transcribed=(passive_width + 1 / ((k - 1) * R_1 * C_1))
    * (1 - lag * k**2 / ((k - 1) * R_1 * R_2)),
)


def active_slopes() -> list[Any]:
    """GBP is proportional to 1/τ. Each sensitivity is kept to first order in τ."""
    results = (shifted_frequency.rhs, shifted_frequency.rhs / shifted_width.rhs)
    return [-tau * (each.diff(tau) / each).xreplace({tau: 0}) for each in results]


active = w_n * lag * (k / (k - 1)) ** 2 * sqrt(mu * delta) / 2
to_amplifier = page.derive(
    "2-11.25",
    {of(w_n, GBP): active, of(Q, GBP): -active},
    "A slower op amp lowers ω_n and raises Q. The transcription lacks τ and the minus sign.",
    by=compute(
        "Apply (2-11.13) to (2-11.23) and (2-11.24)",
        active_slopes,
        shifted_frequency,
        shifted_width,
    ),
    given=[natural, in_ratios],
    transcribed={of(w_n, GBP): active / tau, of(Q, GBP): active / tau},
)

inverse = page.define("2-11.p", Eq(k, 1 / p))
to_gain_bandwidth = page.derive(
    "2-11.active",
    Eq(of(w_n, GBP), f_0 * sqrt(mu * delta) / (2 * GBP * (1 - p) ** 2)),
    by=start(to_amplifier).substitute(inverse, {w_n: 2 * pi * f_0, tau: A_0 / (2 * pi * GBP)}),
)
with page.algorithm(
    "deliyannis_sensitivities",
    """Sensitivities of a Deliyannis resonator: relative change over relative change.

    The frequency has the same sensitivity to r2, c1 and c2 as to r1. Q's sensitivities to r2, c2
    and rb are minus those to r1, c1 and ra, and to gain_bandwidth minus the frequency's. They are
    those of an ideal op amp, and of first order in frequency/gain_bandwidth: they hold while
    frequency_to_gain_bandwidth is small.""",
    (f_0, argument(Q, valid=positive(1, 200)), p, mu, delta, argument(GBP, default=oo)),
    (of(w_n, R_1), of(Q, R_1), of(Q, C_1), of(Q, R_A), of(K, R_A), of(w_n, GBP)),
) as steps:
    steps.follow(
        frequency_to_parts,
        *(
            each.at({1 / (k - 1): p / (1 - p)})
            for each in (to_resistors, to_capacitors, to_divider)
        ),
        gain_to_divider.at({k: 1 / p}),
        to_gain_bandwidth,
    )
sensitivities = steps


# The design, normalised to ω_n = 1 and C_1 = 1, for A(s) = A_0/(1 + τs).

Omega, gamma, d, m, r_1, r_2, c_1, c_2 = (
    page.quantity(symbol, name, "1", positive(), meaning)
    for symbol, name, meaning in (
        ("Omega", "amplifier_pole", "the op amp's pole over f_0"),
        ("gamma", "speed", "its gain-bandwidth over f_0"),
        ("d", "damping", "1/Q"),
        ("m", "m", "gamma + beta"),
        ("r_1", "scaled_r1", "R_1, normalised"),
        ("r_2", "scaled_r2", "R_2, normalised"),
        ("c_1", "scaled_c1", "C_1, normalised"),
        ("c_2", "scaled_c2", "C_2, normalised"),
    )
)
beta, a_2, a_1, a_0 = (
    page.quantity(symbol, symbol.replace("_", ""), "1", signed(), meaning)
    for symbol, meaning in (
        ("beta", "Omega - p gamma"),
        *((f"a_{power}", f"coefficient of r_1^{power}") for power in (2, 1, 0)),
    )
)
corner = page.quantity("sigma_n", "scaled_corner", "1", positive(), "sigma, normalised")
z = page.quantity("s_n", "scaled_s", "1", phasor(), "s, normalised")
f_p = page.quantity(
    "f_p", "real_frequency", "Hz", positive().or_infinite(), "corner frequency of the extra pole"
)
divider_ratio = page.quantity(
    "R_B/R_A", "rb_over_ra", "1", positive().or_infinite(), "ratio of the divider's resistors"
)

amplifier_pole = page.define("2-11.28", Eq(Omega, GBP / (f_0 * A_0)))
speed = page.derive(
    "2-11.29", Eq(gamma, GBP / f_0), by=start(A_0 * Omega).substitute(amplifier_pole)
)
damping = page.define("2-11.30", Eq(d, 1 / Q))
offset = page.define("2-11.beta", Eq(beta, Omega - p * gamma))
in_gain = {gamma: A_0 * Omega, p: 1 / k}
page.derive(
    "2-11.31",
    Eq(beta, Omega * (1 - A_0 / k)),
    "The transcription lacks the factor Ω.",
    by=start(offset).substitute(in_gain),
    transcribed=1 - A_0 / k,
)
total = page.define("2-11.m", Eq(m, gamma + beta))
page.derive(
    "2-11.32", Eq(m, Omega * (1 + A_0 * (1 - 1 / k))), by=start(total).substitute(offset, in_gain)
)
first_capacitor = page.define("2-11.36", Eq(c_1, 1))
second_capacitor = page.define("2-11.37", Eq(c_2, delta), "The second line of (2-11.36).")

# (2-11.6) with 1/A - 1/k = (s + β)/γ.
loop = z + m
numerator = -z * gamma / r_1
denominator = (
    loop * (z**2 + z * (delta + 1) / (delta * r_2) + 1 / (delta * r_1 * r_2)) + z * (z + beta) / r_1
)
normalised = page.derive(
    "2-11.normalised",
    Eq(T, numerator / denominator),
    by=start(general).substitute(
        {s: z, R_1: r_1, R_2: r_2, C_1: c_1, C_2: c_2, A: gamma / (z + Omega), k: 1 / p},
        first_capacitor,
        second_capacitor,
    ),
    given=[total, offset],
)


def unmatched(power: int) -> Any:
    """What one power of s leaves over, against a denominator with the wanted pair."""
    return compute(
        "Subtract the wanted denominator",
        lambda: denominator - (z + corner) * (z**2 + d * z + 1),
        normalised,
    ).coefficient(z, power)


extra_pole = page.derive(
    "2-11.42", Eq(corner, m / (delta * r_1 * r_2)), by=unmatched(0).solve(corner)
)
second_resistor = page.derive(
    "2-11.40",
    Eq(r_2, (m * (delta + 1) * r_1 - (d * m - 1)) / ((r_1 - beta) * delta)),
    by=unmatched(1).substitute(extra_pole).solve(r_2),
)
eliminated = (
    unmatched(2)
    .substitute(extra_pole, second_resistor)
    .apply(
        "Clear the denominators",
        lambda side: cancel(side * r_1 * (m * (delta + 1) * r_1 - d * m + 1)),
    )
)
coefficients = [
    page.derive(label, Eq(name, value), by=eliminated.coefficient(r_1, power))
    for label, name, power, value in (
        ("2-11.33", a_2, 2, (delta + 1) * (m * (m - d) + 1)),
        ("2-11.34", a_1, 1, delta * m - (delta + 1) * beta - (m - d) * (m * d - 1)),
        ("2-11.35", a_0, 0, m * (beta - d) + 1),
    )
]
quadratic = page.derive(
    "2-11.38", Eq(a_2 * r_1**2 + a_1 * r_1 + a_0, 0), by=eliminated, given=coefficients
)
first_resistor = page.derive(
    "2-11.39",
    Eq(r_1, -a_1 / (2 * a_2) + sqrt((a_1 / (2 * a_2)) ** 2 - a_0 / a_2)),
    by=start(quadratic).solve(r_1, where=(a_2 > 0) & (a_0 < 0)),
    where=[a_2 > 0, a_0 < 0],
)
designed = page.derive(
    "2-11.43",
    Eq(T, H * z / Q / ((z**2 + z / Q + 1) * (z / corner + 1))),
    by=start(factored).substitute({s: z, w_n: 1, sigma: corner}),
)
gain = page.derive(
    "2-11.41",
    Eq(H, -r_2 * delta * Q / (1 - p + 1 / A_0)),
    "With p for 1/k.",
    by=compute(
        "Equate the two transmissions",
        lambda: Eq(designed.rhs / z, normalised.rhs / z),
        designed,
        normalised,
    )
    .substitute({z: 0})
    .solve(H),
    given=[extra_pole, total, offset, {gamma: A_0 * Omega}],
)
w_0 = 2 * pi * f_0
in_units = page.define(
    "2-11.units",
    {
        R_2: R_1 * r_2 / r_1,
        C_1: r_1 / (w_0 * R_1),
        C_2: delta * r_1 / (w_0 * R_1),
        f_p: corner * f_0,
    },
)
for_divider = page.derive(
    "2-11.divider",
    Eq(divider_ratio, (1 - p) / p),
    by=start(R_B / R_A).substitute({R_B: (k - 1) * R_A}, inverse),
)

specification = (
    f_0,
    Q,
    p,
    argument(R_1, name="resistance", meaning="the input resistor, r1"),
    argument(delta, default=1),
    argument(GBP, default=oo),
    argument(A_0, default=oo),
)
parts = (R_1, R_2, C_1, C_2, divider_ratio, H, f_p)
with page.algorithm(
    "deliyannis_as_printed",
    "The design equations to the letter, for a finite gain and bandwidth.",
    specification,
    parts,
    printed_form_of="deliyannis_resonator",
) as steps:
    steps.follow(amplifier_pole, speed, damping, offset, total, *coefficients)
    steps.follow(first_resistor, second_resistor, gain, extra_pole, in_units, for_divider)


# Forms that keep their digits. As the op amp and the feedback approach the ideal, (2-11.40) tends
# to 0/0. Dividing through by γ also admits an infinite gain-bandwidth.

epsilon, n, Delta = (
    page.quantity(symbol, name, "1", positive(), meaning)
    for symbol, name, meaning in (
        ("epsilon", "slowness", "1/gamma"),
        ("n", "loop_share", "m/gamma"),
        ("Delta", "detuning", "a_2 over (delta + 1) gamma²"),
    )
)
theta, b_1, b_0 = (
    page.quantity(symbol, name, "1", signed(0.01, 0.9), meaning)
    for symbol, name, meaning in (
        ("theta", "net_feedback", "-beta/gamma"),
        ("b_1", "linear", "a_1/gamma²"),
        ("b_0", "constant", "a_0/gamma²"),
    )
)
per_speed = page.derive(
    "2-11.per-speed",
    {epsilon: f_0 / GBP, n: 1 - p + 1 / A_0, theta: p - 1 / A_0},
    by=compute("Divide by γ", lambda: [1 / gamma, m / gamma, -beta / gamma]),
    given=[total, offset, speed, amplifier_pole],
)
in_epsilon = {m: n / epsilon, beta: -theta / epsilon}
detuning = page.derive(
    "2-11.detuning",
    Eq(Delta, (n - epsilon) ** 2 + (2 - d) * n * epsilon),
    by=start(a_2 * epsilon**2 / (delta + 1)).substitute(*coefficients, in_epsilon),
)
scaled_terms = page.derive(
    "2-11.terms",
    {b_1: (delta + 1) * epsilon - d * Delta, b_0: epsilon * (epsilon - d * n) - n * theta},
    by=start(a_1 * epsilon**2, a_0 * epsilon**2).substitute(*coefficients, in_epsilon),
    given=[detuning, {n: 1 - theta}],
)
discriminant = b_1**2 - 4 * (delta + 1) * Delta * b_0
larger_root = start(first_resistor).substitute({a_2: (delta + 1) * Delta, a_1: b_1, a_0: b_0})
root_as_sum, root_as_quotient = (
    page.derive(label, Eq(r_1, value), by=larger_root, where=[discriminant > 0])
    for label, value in (
        ("2-11.sum", (sqrt(discriminant) - b_1) / (2 * (delta + 1) * Delta)),
        ("2-11.quotient", -2 * b_0 / (sqrt(discriminant) + b_1)),
    )
)


@proof("Subtract (2-11.40): what is left is a multiple of the quadratic (2-11.38)")
def same_at_the_root(trial: Trial) -> Iterator[tuple[Any, Any]]:
    left = quadratic.lhs.xreplace(Trial().sides(*coefficients)) * n * epsilon**2
    left /= delta * (epsilon * r_1 + theta) * (Delta * r_1 + epsilon)
    pair = (second_resistor.rhs - trial.rhs(stable_second), left)
    for values in (in_epsilon, {Delta: detuning.rhs}, {theta: 1 - n}):
        pair = (pair[0].xreplace(values), pair[1].xreplace(values))
    yield pair


stable_second = page.derive(
    "2-11.second", Eq(r_2, Delta / (delta * (Delta * r_1 + epsilon))), by=same_at_the_root
)

with page.algorithm(
    "deliyannis_resonator",
    """Parts of a Deliyannis bandpass resonator whose poles are exact with a one-pole op amp.

    r1 joins the input to c1, which goes to the output, and to c2, which goes to the inverting
    input. r2 joins that input to the output. rb runs from the output to the other input, and ra
    from there to ground. The transmission is gain (s/Q)/((s² + s/Q + 1)(1 + s frequency /
    real_frequency)), with s normalised to the frequency. An infinite Q has a gain of -inf.""",
    specification,
    parts,
) as steps:
    steps.follow(damping, per_speed, detuning, scaled_terms)
    steps.require(
        (Delta > 0) & ((b_0 < 0) | ((b_1 < 0) & (discriminant >= 0))),
        "no resistors give quality = {quality} at {frequency} Hz with this op amp and feedback: "
        "raise gain_bandwidth or dc_gain, or move feedback_ratio towards 0.5",
        quality=Q,
        frequency=f_0,
    )
    with steps.when(b_1 > 0):
        steps.let(root_as_quotient)
    with steps.otherwise():
        steps.let(root_as_sum)
    steps.follow(stable_second, gain)
    steps.let({corner: oo, divider_ratio: oo})
    with steps.when(epsilon > 0):
        steps.let(extra_pole.at({m: n / epsilon}))
    with steps.when(p > 0):
        steps.let(for_divider)
    steps.let(in_units)
resonator = steps


# A divider in place of R_1 sets the gain, and leaves the poles alone.

R_a = page.quantity("R_1a", "series", "ohm", resistances, "from the input to node 1")
R_b = page.quantity("R_1b", "shunt", "ohm", resistances.or_infinite(), "from node 1 to ground")
excess = page.quantity("H'", "excess", "1", between(1, 1e60, typical=(2, 1000)), "gain to be shed")
H_wanted = page.quantity("H_d", "wanted_gain", "1", positive(1, 10), "size of the gain wanted")


def split() -> Any:
    return Netlist().voltage_source("in", 0, 1).resistor("in", 1, R_a).resistor(1, 0, R_b)


shed = page.define("2-11.excess", Eq(excess, Abs(H) / H_wanted))
open_circuit = page.derive(
    "2-11.44",
    Eq(1 / excess, R_b / (R_a + R_b)),
    by=compute("Find the open-circuit voltage", lambda: split().voltage(1)),
)
thevenin = page.derive(
    "2-11.45",
    Eq(R_1, R_a * R_b / (R_a + R_b)),
    by=compute("Find the source resistance", lambda: split().input_impedance(1)),
)
both = start(open_circuit, thevenin).solve(R_a, R_b)
series = page.derive("2-11.46", Eq(R_a, excess * R_1), by=both)
shunt = page.derive("2-11.47", Eq(R_b, R_a / (excess - 1)), by=both, given=[series])

with page.algorithm(
    "deliyannis_input_divider",
    """Two resistors that replace r1 and lower a resonator's gain, with its poles unchanged.

    The sign of the gain is kept. The shunt is inf if the gain is already right.""",
    (specification[3], argument(H, valid=signed(1, 1e3)), H_wanted),
    (R_a, R_b),
) as steps:
    steps.require(
        Abs(H) >= H_wanted,
        "wanted_gain = {wanted} is above the resonator's own, {own}: a divider can only lower it",
        wanted=H_wanted,
        own=Abs(H),
    )
    steps.follow(shed, series)
    steps.let(R_b, oo)
    with steps.when(excess > 1):
        steps.let(shunt)
input_divider = steps


with page.algorithm(
    "whole_program",
    "The design, its divider for a gain of 1, and its sensitivities.",
    specification,
    (*parts, R_a, R_b, *sensitivities.outputs.values()),
    public=False,
) as whole_program:
    whole_program.call(resonator, {delta: delta, GBP: GBP, A_0: A_0})
    whole_program.call(input_divider, {H_wanted: 1})
    whole_program.call(sensitivities, {mu: resistor_ratio.rhs, GBP: GBP})

FIGURES = {
    "r1, normalised": lambda found: 2000 * mp.pi * found.r1 * found.c1,
    "r2, normalised": lambda found: 2000 * mp.pi * found.r2 * found.c1,
    "gain": None,
    "sigma": lambda found: found.real_frequency / 1000,
    "rb_over_ra": None,
    **dict.fromkeys(("r2", "c1", "c2", "series", "shunt", "frequency_to_r1", "quality_to_ra")),
    **dict.fromkeys(("quality_to_r1", "quality_to_c1", "frequency_to_gain_bandwidth")),
}
PRINTOUTS = {
    "0.04": """145.776e-3 6.75947 -704.104 487.151 24.0000 463.707e3 2.32001e-9 2.32001e-9
        7.04104e6 10.0142e3 -500.000e-3 28.3733 -28.8733 -14.1882 7.38889e-3""",
    "1e-9": """3.79141e-3 172.670 -17.2668e3 763.761 1.00000e9 455.423e6 60.3422e-12 60.3422e-12
        172.668e6 10.0006e3 -500.000e-3 21.3406e-6 -500.021e-3 -31.4320e-3 213.406e-3""",
    "0.004": """46.3615e-3 20.6707 -2.07535e3 519.661 249.000 4.45860e6 737.866e-12 737.866e-12
        20.7535e6 10.0048e3 -500.000e-3 8.48008 -8.98008 -4.24420 21.2853e-3""",
    "0.4": """577.077e-3 1.71635 -286.053 302.893 1.50000 29.7421e3 9.18446e-9 9.18446e-9
        2.86053e6 10.0351e3 -500.000e-3 114.973 -115.473 -57.4880 4.79053e-3""",
}
DAMAGED = {
    "145.776e-3": "a digit damaged in transcription: the printed R_2 and C_1 need 145.770e-3"
}
for ratio, printout in PRINTOUTS.items():
    page.example(
        "2-11.1",
        f"1 kHz and Q = 100 with a 741, for p = {ratio}",
        whole_program,
        {
            "frequency": 1000,
            "quality": 100,
            "feedback_ratio": Rational(ratio),
            "resistance": 10_000,
            "gain_bandwidth": 500_000,
            "dc_gain": 100_000,
        },
        {
            name: Figure(text, differs=DAMAGED.get(text, ""), of=FIGURES[name])
            for name, text in zip(FIGURES, printout.split(), strict=True)
        },
    )
