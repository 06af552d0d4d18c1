"""Program 2-9: unity-gain Sallen-Key lowpass sections, of second and third order."""

import itertools
from collections.abc import Iterator
from typing import Any

from sympy import Abs, Matrix, Max, Ne, Poly, Rational, atan, cancel, cos, oo, pi, sqrt

from .. import (
    ROUNDOFF,
    Algorithm,
    Eq,
    EquationSet,
    Figure,
    Netlist,
    Trial,
    argument,
    between,
    compute,
    is_given,
    misread,
    phasor,
    positive,
    proof,
    signed,
    start,
    whole,
)
from ..networks._solutions import satisfied
from ._cascades import state_cascades
from ._descent import Descent
from ._worked_sections import section_examples

page = EquationSet(
    "sallen_key_lowpass",
    "Sallen-Key lowpass cascades",
    """Each pole pair of an all-pole lowpass gets one section around a voltage follower. In the
    second-order section R_1 and R_2 run from the input to the follower; C_1 joins their junction to
    the output, and C_2 the follower's input to ground. The third-order section also makes the real
    pole of an odd order. Its R_1, R_2 and R_3 are followed by C_1 to ground, C_2 to the output and
    C_3 to ground. A design starts from equal resistors, and ends with the resistors that suit the
    capacitors at hand.""",
    program="2-9",
)

resistances, capacitances = positive(1e3, 1e5), positive(1e-9, 1e-7)
R = page.quantity("R", "resistance", "ohm", resistances, "the value of every resistor")
R_1, R_2, R_3 = (
    page.quantity(f"R_{k}", f"r{k}", "ohm", resistances, f"resistor {k}") for k in (1, 2, 3)
)
C_1, C_2, C_3 = (
    page.quantity(f"C_{k}", f"c{k}", "F", capacitances, f"capacitor {k}") for k in (1, 2, 3)
)
f_n = page.quantity("f_n", "frequency", "Hz", positive(10, 1e5), "natural frequency of the pair")
f_r = page.quantity(
    "f_r", "real_frequency", "Hz", positive(10, 1e5), "corner frequency of the real pole"
)
w_n = page.quantity(
    "omega_n", "omega", "rad/s", positive(1e3, 1e5), "natural frequency of the pair"
)
Q = page.quantity("Q", "quality", "1", positive(0.5, 10), "Q of the pair")
complex_pair = argument(Q, valid=between(0.5, 1e30, typical=(0.5, 3)))
tau = page.quantity(
    "tau", "time_constant", "s", positive(1e-5, 1e-3), "time constant of the real pole"
)
sigma_k = page.quantity("sigma_k", "decay", "1/s", positive(), "minus the real part of a pole")
w_k = page.quantity("omega_k", "ringing", "rad/s", positive(), "its imaginary part")
angle = page.quantity("theta_k", "angle", "rad", between(0, 1.5), "its angle from the real axis")
s = page.quantity("s", "s", "1/s", phasor(1e3, 1e5), "complex frequency")
T = page.quantity("T", "transmission", "1", phasor(), "output over input")
A, B, C = (
    page.quantity(symbol, name, f"s^{k}", positive(), f"coefficient of s^{k} in the denominator")
    for k, (symbol, name) in enumerate(zip("ABC", ("linear", "square", "cubic"), strict=True), 1)
)
ohm = page.constant("R_0", "one_ohm", "ohm", 1, "1 ohm")

ANALYSE = "Solve the netlist by Kirchhoff's laws"
standard = s**2 / w_n**2 + s / (w_n * Q) + 1
in_radians = page.define("2-9.radians", Eq(w_n, 2 * pi * f_n))
real_constant = page.define("2-9.tau", Eq(tau, 1 / (2 * pi * f_r)))


# A pair of poles, in polar form.

radius = page.define("2-9.1", Eq(w_n**2, sigma_k**2 + w_k**2))
natural = page.derive("2-9.radius", Eq(w_n, sqrt(sigma_k**2 + w_k**2)), by=start(radius).solve(w_n))
pole_angle = page.define("2-9.2", Eq(angle, atan(w_k / sigma_k)))
pole_quality = page.derive(
    "2-9.quality",
    Eq(Q, w_n / (2 * sigma_k)),
    by=start(Eq(s**2 + 2 * sigma_k * s + w_n**2, w_n**2 * standard)).solve(Q),
)
page.derive("2-9.3", Eq(Q, 1 / (2 * cos(angle))), given=[pole_quality, pole_angle, natural])
butterworth, chebyshev = state_cascades(page, natural, pole_quality, (sigma_k, w_k))


# The second-order section.


def second_order() -> Any:
    circuit = Netlist(s).voltage_source("in", 0, 1).op_amp("b", "out", "out")
    circuit.resistor("in", "a", R_1).resistor("a", "b", R_2)
    return circuit.capacitor("a", "out", C_1).capacitor("b", 0, C_2).voltage("out")


section = page.derive(
    "2-9.section",
    Eq(T, 1 / (s**2 * R_1 * R_2 * C_1 * C_2 + s * C_2 * (R_1 + R_2) + 1)),
    by=compute(ANALYSE, second_order),
)
matched = start(section).substitute({T: 1 / standard}).match_coefficients(s)
for_capacitors = matched.solve(C_1, C_2)
feedback_capacitor = page.derive(
    "2-9.4", Eq(C_1, Q * (R_1 + R_2) / (w_n * R_1 * R_2)), by=for_capacitors
)
ground_capacitor = page.derive("2-9.5", Eq(C_2, 1 / (w_n * Q * (R_1 + R_2))), by=for_capacitors)
page.derive(
    "2-9.equal",
    (Eq(C_1, 2 * Q / (w_n * R)), Eq(C_2, C_1 / (4 * Q**2))),
    "The second forms of (2-9.4) and (2-9.5), for equal resistors.",
    by=for_capacitors.substitute({R_1: R, R_2: R}),
    given=[feedback_capacitor.at({R_1: R, R_2: R})],
)
second_resistor = page.derive(
    "2-9.7",
    Eq(R_2, 1 / (w_n**2 * C_1 * C_2 * R_1)),
    by=start(Eq(feedback_capacitor.rhs * ground_capacitor.rhs, C_1 * C_2)).solve(R_2),
)
radicand = 1 - 4 * Q**2 * C_2 / C_1
first_resistor = page.derive(
    "2-9.6",
    Eq(R_1, (1 + sqrt(radicand)) / (2 * Q * w_n * C_2)),
    "The two resistors are the two roots, and can change places.",
    by=start(ground_capacitor)
    .substitute(second_resistor)
    .solve(R_1, where=2 * Q * w_n * C_2 * R_1 > 1),
    where=[radicand > 0],
)

with page.algorithm(
    "sallen_key_lowpass_capacitors",
    """Capacitors of a second-order Sallen-Key lowpass section, for given resistors.

    r1 and r2 run from the input to a voltage follower. c1 joins their junction to the output, and
    c2 the follower's input to ground. Without r2 the resistors are equal.""",
    (f_n, Q, R_1, argument(R_2, optional=True)),
    (C_1, C_2),
) as steps:
    with steps.when(~is_given(R_2)):
        steps.let(R_2, R_1)
    steps.follow(in_radians, feedback_capacitor, ground_capacitor)
capacitors = steps

with page.algorithm(
    "sallen_key_lowpass_resistors",
    """Resistors of a second-order Sallen-Key lowpass section, for given capacitors.

    The circuit is that of sallen_key_lowpass_capacitors, and r1 is the larger resistor. c1/c2 must
    be at least 4 Q². A ratio that falls short only by rounding (2 parts in 1e15) gives equal
    resistors.""",
    (f_n, Q, C_1, C_2),
    (R_1, R_2),
) as steps:
    steps.require(
        radicand >= -8 * ROUNDOFF,
        "no resistors give quality = {quality} with these capacitors: "
        "raise c1 to at least {least} F, or lower c2 to at most {most} F",
        quality=Q,
        least=4 * Q**2 * C_2,
        most=C_1 / (4 * Q**2),
    )
    steps.follow(in_radians, first_resistor.at({radicand: Max(radicand, 0)}), second_resistor)
resistors = steps


# The third-order section.


def third_order() -> Any:
    circuit = Netlist(s).voltage_source("in", 0, 1).op_amp("c", "out", "out")
    circuit.resistor("in", "a", R_1).resistor("a", "b", R_2).resistor("b", "c", R_3)
    circuit.capacitor("a", 0, C_1).capacitor("b", "out", C_2).capacitor("c", 0, C_3)
    return circuit.voltage("out")


of_parts = {
    A: C_1 * R_1 + C_3 * (R_1 + R_2 + R_3),
    B: C_3 * (C_1 * R_1 * (R_2 + R_3) + C_2 * R_3 * (R_1 + R_2)),
    C: C_1 * C_2 * C_3 * R_1 * R_2 * R_3,
}
of_poles = {A: tau + 1 / (w_n * Q), B: tau / (w_n * Q) + 1 / w_n**2, C: tau / w_n**2}
cubic = C * s**3 + B * s**2 + A * s + 1
third_section = page.derive(
    "2-9.8", Eq(T, 1 / cubic.xreplace(of_parts)), by=compute(ANALYSE, third_order)
)
wanted = page.define("2-9.9", Eq(cubic, standard * (tau * s + 1)), "Both sides are 1/T.")
targets = page.derive(
    "2-9.coefficients",
    [Eq(*each) for each in of_poles.items()],
    by=start(wanted).match_coefficients(s).solve(A, B, C),
)


def coefficient_of(power: int) -> Any:
    """A step's description and operation, for both sides of an equation."""
    return f"Take the coefficient of s^{power}", lambda side: Poly(side, s).nth(power)


def like_powers(power: int) -> Any:
    """The circuit's coefficient of one power of s, against that of the poles."""
    return compute(
        "Equate the denominators",
        lambda: Eq(1 / third_section.rhs, wanted.rhs),
        third_section,
        wanted,
    ).apply(*coefficient_of(power))


normalised = page.define("2-9.10", [Eq(each, ohm) for each in (R_1, R_2, R_3)])
of_capacitors = {
    A: ohm * (C_1 + 3 * C_3),
    B: 2 * ohm**2 * C_3 * (C_1 + C_2),
    C: ohm**3 * C_1 * C_2 * C_3,
}
for label, power, name in (("2-9.11", 1, A), ("2-9.12", 2, B)):
    page.derive(
        label, Eq(of_capacitors[name], of_poles[name]), by=like_powers(power).substitute(normalised)
    )
page.derive(
    "2-9.13",
    Eq(of_capacitors[C], of_poles[C]),
    "Both sides are C. The transcription calls them C_1.",
    by=like_powers(3).substitute(normalised),
    transcribed=Eq(ohm * C_1, of_poles[C]),
)
third_capacitor = page.derive(
    "2-9.15", Eq(C_3, (A / ohm - C_1) / 3), by=start(Eq(A, of_capacitors[A])).solve(C_3)
)
second_capacitor = page.derive(
    "2-9.16", Eq(C_2, C / (ohm**3 * C_1 * C_3)), by=start(Eq(C, of_capacitors[C])).solve(C_2)
)
x = ohm * C_1
capacitor_cubic = page.derive(
    "2-9.14",
    Eq(x**3 - x**2 * A + x * Rational(3, 2) * B - 3 * C, 0),
    by=start(Eq(B, of_capacitors[B]))
    .substitute(second_capacitor, third_capacitor)
    .residual()
    .apply("Clear the denominator", lambda side: cancel(side * 3 * x / 2)),
)

i = page.index("i")
EIGHT_DIGITS = Rational(1, 10**8)


def newton_as_printed(steps: Algorithm, polynomial: Any, unknown: Any, change: Any) -> None:
    """Newton's method to eight digits, from the value that `unknown` has."""
    steps.let(change, oo)
    with steps.iterate(i, until=Abs(change) <= EIGHT_DIGITS * Abs(unknown), limit=200):
        steps.let(change, polynomial / polynomial.diff(unknown))
        steps.let(unknown, unknown - change)


C_step = page.quantity("Delta_C", "capacitor_step", "F", signed(), "a Newton step in C_1")
with page.algorithm(
    "lowpass3_capacitors_as_printed",
    "Newton's method on the cubic in C_1.",
    (f_n, complex_pair, f_r, R),
    (C_1, C_2, C_3),
    printed_form_of="sallen_key_lowpass3_capacitors",
) as steps:
    steps.follow(in_radians, real_constant, targets)
    steps.let(C_1, 2 / (w_n * ohm))
    newton_as_printed(steps, capacitor_cubic.lhs, C_1, C_step)
    steps.follow(third_capacitor, second_capacitor)
    steps.let({each: each * ohm / R for each in (C_1, C_2, C_3)})


# Esperti's iteration for the resistors.

for label, power, name in (("2-9.17", 1, A), ("2-9.18", 2, B), ("2-9.19", 3, C)):
    page.derive(label, Eq(of_parts[name], of_poles[name]), by=like_powers(power))
middle_resistor = page.derive(
    "2-9.31",
    Eq(R_2, C / (C_1 * C_2 * C_3 * R_1 * R_3)),
    "The transcription numbers it 2-8.31.",
    by=start(Eq(C, of_parts[C])).solve(R_2),
)
last_resistor = page.derive(
    "2-9.20",
    Eq(
        R_3,
        (R_1**3 * C_1 * (C_1 + C_3) - R_1**2 * A * C_1 + R_1 * B - C / C_1) / (R_1**2 * C_2 * C_3),
    ),
    "The transcription has R_1² for R_1³, and lacks both minus signs.",
    by=satisfied(page, "2-9.20", "Put in the circuit's own coefficients", lambda: of_parts),
    transcribed=(R_1**2 * C_1 * (C_1 + C_3) + R_1**2 * A * C_1 + R_1 * B + C / C_1)
    / (R_1**2 * C_2 * C_3),
)
mean = page.quantity("m", "mean_root", "ohm", resistances, "-b/2a of the quadratic in R_1")
product = page.quantity("p", "root_product", "ohm^2", positive(), "c/a of the quadratic in R_1")
monic = (
    start(Eq(of_parts[A], A))
    .substitute(middle_resistor)
    .residual()
    .apply("Make it monic in R_1", lambda side: Poly(cancel(side * R_1), R_1).monic().as_expr())
)
quadratic_terms = page.derive(
    "2-9.22",
    (
        Eq(mean, (A - C_3 * R_3) / (2 * (C_1 + C_3))),
        Eq(product, C / ((C_1 + C_3) * C_1 * C_2 * R_3)),
    ),
    by=monic.apply("Subtract R_1² - 2 m R_1 + p", lambda q: q - R_1**2 + 2 * mean * R_1 - product)
    .match_coefficients(R_1)
    .solve(mean, product),
)
quadratic_root = page.derive(
    "2-9.21",
    Eq(R_1, mean + sqrt(mean**2 - product)),
    by=start(R_1**2 - 2 * mean * R_1 + product).solve(R_1, where=R_1 > mean),
    where=[mean**2 > product],
)

f, g = page.function("f", "ohm"), page.function("g", "ohm")
R_once, R_twice, R_next = (
    page.quantity(symbol, name, "ohm", resistances, meaning)
    for symbol, name, meaning in (
        ("R'_1", "once", "R_1 after one substitution"),
        ("R''_1", "twice", "R_1 after two"),
        ("R_1,n+1", "next_guess", "the next guess for R_1"),
    )
)
R_3_once = page.quantity("R'_3", "r3_once", "ohm", resistances, "f(R'_1)")
delta, delta_next, epsilon = (
    page.quantity(symbol, name, "ohm", signed(), meaning)
    for symbol, name, meaning in (
        ("delta", "first_change", "the change made by one substitution"),
        ("delta'", "second_change", "the change made by the second"),
        ("epsilon", "correction", "the correction to R_1"),
    )
)
change = page.quantity("e", "relative_change", "1", positive(), "the correction over R_1")
iterations = page.quantity(
    "N", "iterations", "1", whole(1, 100), "passes to make at most; None runs to convergence"
)
page.define("2-9.f", Eq(f(R_1), last_resistor.rhs))
page.define(
    "2-9.g",
    Eq(g(R_3), quadratic_root.rhs.xreplace({v: quadratic_terms[v] for v in (mean, product)})),
)


def chord(first: Any, second: Any) -> Any:
    """The line from (first, R_3) to (second, R'_3), at the next guess."""
    return R_3 + (R_3_once - R_3) * (R_next - first) / (second - first)


intersection = page.derive(
    "2-9.23",
    Eq(R_next, R_1 + (R_once - R_1) / (1 - (R_twice - R_once) / (R_once - R_1))),
    "Where the chords of f and g cross. This is Aitken's extrapolation of g(f(R_1)).",
    by=start(Eq(chord(R_1, R_once), chord(R_once, R_twice))).solve(R_next),
)
once = page.define("2-9.24", Eq(R_once, g(f(R_1))))
twice = page.define("2-9.25", Eq(R_twice, g(f(R_once))))
first_change = page.define("2-9.26", Eq(delta, R_once - R_1))
second_change = page.define("2-9.27", Eq(delta_next, R_twice - R_once))
correction = page.define("2-9.28", Eq(epsilon, delta / (1 - delta_next / delta)))
next_guess = page.derive(
    "2-9.29",
    Eq(R_next, R_1 + epsilon),
    given=[intersection, correction, first_change, second_change],
)
stopping = page.define(
    "2-9.30", Eq(change, Abs(epsilon / R_next)), "Stop once this is 1e-8 or less."
)


def substitute_once(steps: Algorithm, source: Any, target: Any) -> None:
    """(2-9.24) or (2-9.25), in the steps that the program takes."""
    steps.follow(last_resistor.at({R_1: source}), quadratic_terms)
    steps.require(
        mean**2 >= product,
        "Esperti's iteration has left the real axis: start nearer the solution, or lower c3",
    )
    steps.let(target, quadratic_root)


with page.algorithm(
    "esperti_as_printed",
    """Esperti's iteration, from the design resistance or else the best equal resistors.

    Given a number of iterations, it returns whatever it has by then.""",
    (
        f_n,
        complex_pair,
        f_r,
        C_1,
        C_2,
        C_3,
        argument(iterations, optional=True),
        argument(R, optional=True, meaning="the first guess for r1"),
    ),
    (R_1, R_2, R_3),
    printed_form_of="sallen_key_lowpass3_resistors",
) as steps:
    steps.follow(in_radians, real_constant, targets)
    with steps.when(~is_given(R)):
        steps.let(R, A * ohm / of_capacitors[A])
    steps.let({R_1: R, change: 1})
    is_cut_short = is_given(iterations) & (i >= iterations)
    with steps.iterate(i, until=(change <= EIGHT_DIGITS) | is_cut_short, limit=100):
        substitute_once(steps, R_1, R_once)
        substitute_once(steps, R_once, R_twice)
        steps.follow(first_change, second_change)
        steps.let(epsilon, delta)  # at the solution the chords have no length
        with steps.when(Ne(delta, 0) & Ne(delta, delta_next)):
            steps.let(correction)
        steps.follow(next_guess, stopping)
        steps.let(R_1, R_next)
    steps.follow(last_resistor, middle_resistor)
    steps.require((R_1 > 0) & (R_3 > 0), "Esperti's iteration has found a negative resistor")


# Forms that keep their digits, with time in units of 1/omega_n. A high Q is lost in the rounding
# of A, B and C, so the poles' own factors are kept. The resistors can have up to six solutions, and
# Esperti's iteration may miss them all, so the one with the largest R_1 is sought directly.

descent = Descent.on(page)
u, w, theta = descent.u, descent.w, descent.theta
d, a, b, y, z = (
    page.quantity(symbol, name, "1", positive(), meaning)
    for symbol, name, meaning in (
        ("d", "damping", "1/Q"),
        ("a", "c3_over_c1", "C_3/C_1"),
        ("b", "c2_over_c3", "C_2/C_3"),
        ("y", "second_constant", "omega_n R_2 C_3"),
        ("z", "third_constant", "omega_n R_3 C_3"),
    )
)
P, F, N, W, Phi = (
    page.quantity(symbol, name, "1", signed(), meaning)
    for symbol, name, meaning in (
        ("P", "pole_cubic", "the cubic whose roots are the poles' time constants"),
        ("F", "capacitor_cubic", "(2-9.14) in u"),
        ("N", "last_cubic", "a b u² z, as a cubic in u"),
        ("W", "middle_cubic", "a b u² y, as a cubic in u"),
        ("Phi", "sextic", "zero where both y and z fit"),
    )
)
scaled_poles = page.define("2-9.scaled", (Eq(theta, f_n / f_r), Eq(d, 1 / Q)))
ratios = page.define("2-9.ratios", (Eq(a, C_3 / C_1), Eq(b, C_2 / C_3)))
from_constants = page.define(
    "2-9.constants",
    (Eq(R_1, u / (w_n * C_1)), Eq(R_2, y / (w_n * C_3)), Eq(R_3, z / (w_n * C_3))),
)
offset = page.define("2-9.offset", Eq(w, u - theta))
in_scaled = {A: (theta + d) / w_n, B: (theta * d + 1) / w_n**2, C: theta / w_n**3}
scaled = page.derive(
    "2-9.scaled-coefficients",
    [Eq(*each) for each in in_scaled.items()],
    by=start(targets).substitute({tau: theta / w_n, Q: 1 / d}),
)
pole_cubic = page.derive(
    "2-9.pole-cubic",
    Eq(P, w * ((u - 1) ** 2 + (2 - d) * u)),
    "The second factor has no negative term when Q is 1/2 or more.",
    by=start(u**3 * cubic).substitute(scaled, {s: -w_n / u}),
    given=[offset],
)
stable_cubic = page.derive(
    "2-9.capacitor-cubic",
    Eq(F, pole_cubic.rhs + (theta * d + 1) * u / 2 - 2 * theta),
    by=compute("Scale (2-9.14)", lambda: w_n**3 * capacitor_cubic.lhs, capacitor_cubic).substitute(
        scaled, {C_1: u / (w_n * ohm)}
    ),
    given=[offset],
)
excess = d * (theta**2 + theta * d + 1)  # AB - C, scaled


@proof("Subtract (2-9.15): what is left is a multiple of the cubic")
def same_at_the_root(trial: Trial) -> Iterator[tuple[Any, Any]]:
    plain = third_capacitor.rhs.xreplace({**in_scaled, C_1: u / (w_n * R), ohm: R})
    left = stable_cubic.rhs.xreplace({w: offset.rhs}) / (w_n * R * last_denominator * 3 / 2)
    yield trial.rhs(stable_third) - plain, left


last_denominator = 2 * u**2 + 3 * (theta * d + 1)
stable_third = page.derive(
    "2-9.third-capacitor",
    Eq(C_3, (excess - theta) / (w_n * R * last_denominator)),
    "Free of the difference A - C_1, which is small when the real pole is slow.",
    by=same_at_the_root,
)


with page.algorithm(
    "sallen_key_lowpass3_capacitors",
    """Capacitors of a third-order Sallen-Key lowpass section with equal resistors.

    Three resistors run from the input to a voltage follower. After them come c1 to ground, c2 to
    the output and c3 to ground.""",
    (f_n, complex_pair, f_r, R),
    (C_1, C_2, C_3),
) as steps:
    steps.follow(in_radians, scaled_poles, scaled)
    steps.require(
        excess > theta,
        "equal resistors cannot give quality = {quality} with the real pole this near the pair: "
        "give this section a pair of lower Q, or make the real pole with an RC section of its own",
        quality=Q,
    )
    descent.start(steps, d, 0)
    descent.run(steps, descent.taylor(stable_cubic.rhs))
    steps.let(C_1, u / (w_n * R))
    steps.follow(stable_third, second_capacitor.at({ohm: R}))
capacitors_3 = steps


def scaled_circuit() -> dict[Any, Any]:
    """Every scaled quantity in terms of a, b, u, y and z, by way of the circuit's coefficients."""
    parts = {r.lhs: r.rhs for r in from_constants.relations}
    linear, square, third = (
        cancel(value.xreplace(parts).xreplace({C_1: C_3 / a, C_2: b * C_3}) * w_n**power)
        for power, value in enumerate(of_parts.values(), 1)
    )
    # theta and d follow from C and A. What B leaves over vanishes when the poles are right.
    return {theta: third, d: linear - third, w: u - third, B: square}


@proof("Put in the scaled circuit: each side differs only by a multiple of the error in B")
def fits_the_circuit(trial: Trial) -> Iterator[tuple[Any, Any]]:
    known = scaled_circuit()
    error = (theta * d + 1 - B).xreplace(known)
    last, middle = (trial.rhs(each).xreplace({N: trial.rhs(last_cubic)}) for each in cubics)
    yield last.xreplace(known), a * b * u**2 * z + u * error
    yield middle.xreplace(known), a * b * u**2 * y - u * error


spare = d - w - a * u  # y + z
last_cubic = page.derive("2-9.N", Eq(N, pole_cubic.rhs + a * u**3), by=fits_the_circuit)
middle_cubic = page.derive("2-9.W", Eq(W, a * b * u**2 * spare - N), by=fits_the_circuit)
cubics = (last_cubic, middle_cubic)
middle_constant = page.derive(
    "2-9.y",
    Eq(y, theta / (b * u * z)),
    by=start(middle_resistor).substitute(from_constants, scaled, {C_2: b * C_3}).solve(y),
)
sextic = page.derive(
    "2-9.sextic",
    Eq(Phi, a**2 * b * theta * u**3 - N * W),
    by=start(middle_constant)
    .residual()
    .apply("Clear the denominators", lambda side: -side * z * (a * b * u**2) ** 2)
    .substitute({y: W / (a * b * u**2), z: N / (a * b * u**2)}),
)

# N can be a small difference, so z is refined on two equations that have none. The second can be
# written in two ways, and the one with the smaller terms is taken.

e_1, e_2, u_step, z_step, jacobian = (
    page.quantity(symbol, name, "1", signed(), meaning)
    for symbol, name, meaning in (
        ("e_1", "first_error", "the error in A"),
        ("e_2", "second_error", "the error in (2-9.N), over u²"),
        ("Delta_u", "u_step", "a Newton step in log u"),
        ("Delta_z", "z_step", "a Newton step in log z"),
        ("J", "jacobian", "determinant of the errors' slopes"),
    )
)
errors = page.define(
    "2-9.errors", (Eq(e_1, spare - y - z), Eq(e_2, last_cubic.rhs / u**2 - a * b * z))
)
far_terms = (d * theta / u, w / u**2, -y, -z, -a * b * z)
far_error = page.derive("2-9.far-error", Eq(e_2, sum(far_terms) - e_1), given=[errors, offset])
slopes = page.array("S", "slopes", "1", signed(), "slopes of the errors in log u and log z", 2, 2)
error_slopes = page.derive(
    "2-9.slopes",
    Eq(
        slopes.matrix(),
        Matrix(
            [
                [y - (1 + a) * u, y - z],
                [(1 + a) * u - (theta * d + 1) / u + 2 * theta / u**2, -a * b * z],
            ]
        ),
    ),
    by=compute("Take the two errors", lambda: [errors[e_1], errors[e_2]], errors)
    .substitute(middle_constant, offset)
    .apply("Differentiate in log u and log z", lambda e: [u * e.diff(u), z * e.diff(z)]),
    given=[middle_constant],
)
N_k, W_k = (
    page.array(
        f"{cubic}_k", f"{cubic.identifier}_terms", "1", signed(), f"{cubic} in powers of h", 4
    )
    for cubic in (N, W)
)
WIDEST_RATIO = 10**6


def descend_the_sextic(steps: Algorithm, floor: Any) -> None:
    last = dict(zip((N_k[k] for k in range(4)), descent.taylor(last_cubic.rhs), strict=True))
    both = descent.taylor(middle_cubic.rhs.xreplace({N: 0}))
    terms = [*descent.taylor(sextic.rhs.xreplace({N: 0})), 0, 0, 0]
    for j, k in itertools.product(range(4), repeat=2):
        terms[j + k] -= N_k[j] * W_k[k]
    descent.run(steps, last, {W_k[k]: both[k] - N_k[k] for k in range(4)}, terms, floor=floor)


def measure_errors(steps: Algorithm) -> None:
    steps.follow(middle_constant, errors)
    with steps.when(a * u > d * theta / u + Abs(w) / u**2):
        steps.let(far_error)


with page.algorithm(
    "sallen_key_lowpass3_resistors",
    """Resistors of a third-order Sallen-Key lowpass section, for given capacitors.

    The circuit is that of sallen_key_lowpass3_capacitors. Of the several solutions this is the one
    with the largest r1. real_frequency must be within a factor of 1e6 of frequency.""",
    (f_n, complex_pair, f_r, C_1, C_2, C_3),
    (R_1, R_2, R_3),
) as steps:
    steps.follow(in_radians, scaled_poles, ratios)
    steps.require(
        (theta <= WIDEST_RATIO) & (theta * WIDEST_RATIO >= 1),
        "real_frequency = {real} is not within a factor of 1e6 of frequency = {pair}: "
        "make the real pole with an RC section of its own",
        real=f_r,
        pair=f_n,
    )
    least = theta / (theta * d + 1)  # C/B, below which y + z would be negative
    descent.start(steps, d, a)
    descend_the_sextic(steps, least)
    steps.require(
        u >= least,
        "no positive resistors give these poles with c1 = {c1}, c2 = {c2} and c3 = {c3}: "
        "lower c3, or raise c1 and c2 together",
        c1=C_1,
        c2=C_2,
        c3=C_3,
    )
    steps.let(last_cubic)
    steps.let(z, N / (a * b * u**2))
    with steps.loop(page.index("j"), 1, 5):
        measure_errors(steps)
        steps.let(error_slopes)
        steps.let(jacobian, slopes.matrix().det())
        with steps.when(Ne(jacobian, 0)):
            newton = -slopes.matrix().adjugate() * Matrix([e_1, e_2]) / jacobian
            steps.let({u_step: newton[0], z_step: newton[1]})
            descent.move(steps, u * u_step)
            steps.let(z, z * (1 + z_step))
    measure_errors(steps)
    steps.require(
        (Abs(e_1) + Abs(e_2) <= sqrt(ROUNDOFF) * (theta + d + a * b * z)) & (u > 0) & (z > 0),
        "the resistors did not converge: these capacitors barely admit a solution, so lower c3",
    )
    steps.let(from_constants)
resistors_3 = steps


CHEBYSHEV = {"order": 7, "ripple_db": 1, "frequency": 1000, "cutoff": "half_power"}
BUTTERWORTH = {"order": 7, "frequency": 1000, "ripple_db": 1}
RADIANS = 1 / (2 * pi)  # the hertz in one printed rad/s
page.example(
    "2-9.1",
    "Seventh-order Chebyshev, 1 dB, half power at 1 kHz",
    chebyshev,
    CHEBYSHEV,
    {
        "ripple_frequency": "983.1",
        "frequencies": [Figure(text, RADIANS) for text in ("6.154e3", "4.993e3", "2.965e3")],
        "qualities": ["10.90", "3.156", "1.297"],
        "real_frequency": Figure("1.269e3", RADIANS),
    },
)
OFF_THE_POLES = (
    "the printed resistors are not a solution: they miss (2-9.17) to (2-9.19) by 10 to 22 %. Read "
    "as 8.800, 6.113 and 12.22 kohm they meet the first and last, and miss (2-9.18) by 9 %"
)
# Two exponents are damaged in the transcription (354.2-05, 85.66-05); the digits are not.
section_examples(
    page,
    "2-9.1",
    chebyshev,
    CHEBYSHEV,
    (1, capacitors, [1e4], ["354.2e-9", "745.5e-12"]),
    (1, resistors, [0.47e-6, 750e-12], ["14.83e3", "5.052e3"]),
    (2, capacitors, [1e4], ["126.4e-9", "3.173e-9"]),
    (2, resistors, [0.22e-6, 3e-9], ["17.72e3", "3.429e3"]),
    (3, capacitors_3, [1e4], ["85.66e-9", "163.9e-9", "6.385e-9"]),
    (
        3,
        resistors_3,
        [0.1e-6, 0.22e-6, 6.2e-9],
        [Figure(text, differs=OFF_THE_POLES) for text in ("9.800e3", "6.113e3", "12.62e3")],
    ),
)
page.example(
    "2-9.2",
    "Seventh-order Butterworth, 1 dB down at 1 kHz",
    butterworth,
    BUTTERWORTH,
    {
        "half_power_frequency": "1.101e3",
        "frequencies": [Figure("6.920e3", RADIANS)] * 3,
        "qualities": ["2.247", misread("801.5e-2"), misread("555.6e-3")],
        "real_frequency": Figure("6.920e3", RADIANS),
    },
)
NO_SOLUTION = (
    "the capacitors, transcribed as 32, 22 and 6.3 nF, are read as 22, 22 and 6.8 nF. With those, "
    "and 13.03 kohm for R_3, the printed resistors meet (2-9.17) and (2-9.19) but miss (2-9.18) by "
    "4.7 %, so they are not a solution"
)
section_examples(
    page,
    "2-9.2",
    butterworth,
    BUTTERWORTH,
    (1, capacitors, [1e4], [misread("64.34e-9"), "3.215e-9"]),
    (1, resistors, [68e-9, 3e-9], ["14.26e3", "7.180e3"]),
    (2, capacitors, [1e4], ["23.18e-9", "9.010e-9"]),
    (2, resistors, [24e-9, 8.2e-9], [misread("14.61e3"), "7.164e3"]),
    (3, capacitors_3, [1e4], ["19.32e-9", "22.14e-9", "7.058e-9"]),
    (
        3,
        resistors_3,
        [22e-9, 22e-9, 6.8e-9],
        [Figure(text, differs=NO_SOLUTION) for text in ("9.172e3", "7.675e3", "13.63e3")],
    ),
)
