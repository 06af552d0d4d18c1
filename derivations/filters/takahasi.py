"""Program 2-3: element values of Butterworth and Chebyshev lowpass ladders."""

from collections.abc import Iterator, Sequence
from math import inf
from typing import Any

from mpmath import mp
from sympy import (
    I,
    Max,
    Min,
    Mod,
    Piecewise,
    Rational,
    acosh,
    asinh,
    chebyshevt,
    cos,
    cosh,
    exp,
    expand,
    expand_trig,
    log,
    oo,
    pi,
    sin,
    sinh,
    sqrt,
)

from .. import (
    ROUNDOFF,
    Algorithm,
    Eq,
    Equation,
    EquationSet,
    Figure,
    Netlist,
    Trial,
    argument,
    between,
    experiment,
    expm1,
    is_given,
    log1p,
    misread,
    one_of,
    phasor,
    positive,
    proof,
    start,
    whole,
)

page = EquationSet(
    "takahasi",
    "Butterworth and Chebyshev ladders",
    """Takahasi's recursion gives the element values of an all-pole lowpass ladder, normalised to
    1 ohm and 1 rad/s. From the termination R_T the ladder runs shunt capacitor g_1, series inductor
    g_2, and so on to g_n beside 1 ohm. Its dual starts with a series inductor g_1 beside 1/R_T.""",
    program="2-3",
)

n = page.quantity("n", "order", "1", whole(1, 200), "number of reactive elements")
ratios = between(1, inf, typical=(1, 100), near_one=True).or_infinite()
R = page.quantity("R_T", "termination_ratio", "1", ratios, "termination beside g_1, over the other")
ripple = page.quantity(
    "A_p", "ripple_db", "dB", between(1e-12, 100, typical=(0.01, 3)), "passband ripple"
)
cutoff = page.quantity(
    "cutoff", "cutoff", "1", one_of("ripple", "half_power"), "which edge is at 1 rad/s"
)
g = page.array("g", "g", "1", positive(), "element values, from the R_T end", n)
g_1 = page.quantity("g_1", "first", "1", positive(), "element beside R_T")
g_r = page.quantity("g_r", "element", "1", positive(), "element r")
g_next = page.quantity("g_r+1", "next_element", "1", positive(), "the element after it")
A = page.quantity("A", "scale", "1", positive(), "constant of the family")
xi = page.quantity("xi", "xi", "1", positive(), "size of the poles' circle or ellipse")
eta = page.quantity("eta", "eta", "1", positive(), "the same for the reflection zeros")
focal = page.quantity("b_r", "focal_term", "1", positive(), "the term s_r^2, absent for a circle")
y = page.quantity(
    "y", "ripple_ratio", "1", between(1, 1e5, typical=(1.001, 1.4)), "ripple as a ratio"
)
eps = page.quantity("epsilon", "ripple_factor", "1", positive(0.05, 1), "ripple factor")
v = page.quantity(
    "v", "dc_loss", "1", between(1, 1e10, typical=(1, 2)), "power ratio from a ripple peak to dc"
)
w_3 = page.quantity(
    "omega_3",
    "half_power_frequency",
    "1",
    positive(1, 2),
    "half-power frequency over the ripple edge",
)
R_min = page.quantity("R_min", "minimum_ratio", "1", ratios, "smallest termination ratio")
x = page.quantity("x", "reflection", "1", between(0, 1), "reflected power at a ripple peak")
alpha = page.quantity("alpha", "alpha", "1", positive(), "hyperbolic angle of a pole or frequency")
q = page.quantity("q", "q", "1", positive(), "a whole or half-integer position")
p = page.quantity("p", "p", "1", phasor(), "complex frequency")
r = page.quantity("r", "r", "1", whole(1, 199), "position in the ladder")
s, c, F, u = (page.function(name) for name in "scFu")
half = Rational(1, 2)
is_even = Eq(Mod(n, 2), 0)


# The evidence: build the ladder, and analyse it by Kirchhoff's laws.


def attenuation(values: Sequence[Any], ratio: Any, frequency: Any) -> Any:
    """Output at dc over output at a complex frequency, with a current source across R_T."""
    ladder, node = Netlist(frequency).current_source(0, 1, 1).admittance(1, 0, 1 / ratio), 1
    for position, value in enumerate(values):
        if position % 2:
            ladder.inductor(node, node + 1, value)
            node += 1
        else:
            ladder.capacitor(node, 0, value)
    return 1 / ((1 + 1 / ratio) * ladder.resistor(node, 0, 1).voltage(node))


def exact_loss(trial: Trial, order: int, family: dict[Any, Any], term: Any) -> Any:
    """Squared attenuation of the ladder that the recursion makes, in symbols."""
    known = {**family, n: order}
    step = trial.rhs(recursion).xreplace({focal: term})
    values = [trial.rhs(first).xreplace(known)]
    for position in range(1, order):
        values.append(step.xreplace({**known, r: position, g_r: values[-1]}))
    forward = attenuation(values, family[R], p)
    return forward * forward.xreplace({p: -p})


@proof("Analyse the ladder in symbols: its loss is 1 + ω^2n", orders=range(1, 5))
def exactly_butterworth(trial: Trial, order: int) -> Iterator[tuple[Any, Any]]:
    ratio = (1 + eta**order) / (1 - eta**order)
    family = {**trial.sides(butterworth_scale, butterworth_xi), R: ratio}
    yield exact_loss(trial, order, family, trial.rhs(no_focal_term)), 1 + (p / I) ** (2 * order)


@proof("Analyse the ladder in symbols: its loss follows 1 + ε² T_n(ω)²", orders=range(1, 5))
def exactly_chebyshev(trial: Trial, order: int) -> Iterator[tuple[Any, Any]]:
    poles, zeros = (expand(chebyshevt(order, I * axis / 2) / I**order) for axis in (xi, eta))
    family = {**trial.sides(chebyshev_scale), R: (poles + zeros) / (poles - zeros)}
    excess = expand(chebyshevt(order, p / I) ** 2 - chebyshevt(order, 0) ** 2)
    yield exact_loss(trial, order, family, trial.rhs(focal_term)), 1 + excess / poles**2


def losses(values: Sequence[Any], ratio: Any, ideal: Any) -> Iterator[tuple[Any, Any]]:
    for omega in (mp.mpf(3) / 10, mp.mpf(99) / 100, mp.mpf(11) / 10):
        yield abs(attenuation(values, ratio, mp.j * omega)) ** 2, ideal(omega) / ideal(0)


def chebyshev_loss(order: int, ripple_db: Any) -> Any:
    return lambda omega: 1 + (10 ** (ripple_db / mp.mpf(10)) - 1) * mp.chebyt(order, omega) ** 2


@experiment(
    "Analyse the Butterworth ladder at higher orders",
    over=(n, R),
    points=6,
    cases=[(5, 1), (200, 3)],
)
def is_butterworth(trial: Trial, order: int, ratio: Any) -> Iterator[tuple[Any, Any]]:
    values = trial.run(butterworth_as_printed, order=order, termination_ratio=ratio).g
    yield from losses(values, mp.mpf(ratio), lambda omega: 1 + omega ** (2 * order))


@experiment(
    "Analyse the Chebyshev ladder at higher orders",
    over=(n, ripple, R),
    points=6,
    where=[R > 6, ripple < 3],
    cases=[(4, 0.5, 3), (5, 0.5, 1), (199, 0.1, 2), (200, 1, 10)],
)
def is_chebyshev(trial: Trial, order: int, ripple_db: Any, ratio: Any) -> Iterator[tuple[Any, Any]]:
    inputs = {"order": order, "ripple_db": ripple_db, "termination_ratio": ratio}
    values = trial.run(chebyshev_as_printed, **inputs).g
    yield from losses(values, mp.mpf(ratio), chebyshev_loss(order, ripple_db))


# The recursion.

on_the_ladder = (exactly_butterworth, exactly_chebyshev, is_butterworth, is_chebyshev)
recursion = page.derive(
    "2-3.1",
    Eq(g_next, A * s(r - half) * s(r + half) / (g_r * (xi**2 + eta**2 - xi * eta * c(r) + focal))),
    "Each element from the one before, for r = 1 to n - 1.",
    by=on_the_ladder,
)
first = page.derive("2-3.2", Eq(g_1, sqrt(A) * s(half) / (R * (xi - eta))), by=on_the_ladder)
page.define("2-3.3", Eq(s(q), 2 * sin(pi * q / n)))
page.define("2-3.4", Eq(c(q), 2 * cos(pi * q / n)))

butterworth = (exactly_butterworth, is_butterworth)
butterworth_scale = page.derive("2-3.5", Eq(A, 1), "For Butterworth.", by=butterworth)
butterworth_xi = page.derive("2-3.6", Eq(xi, 1), by=butterworth)
butterworth_eta = page.derive("2-3.7", Eq(eta, ((R - 1) / (R + 1)) ** (1 / n)), by=is_butterworth)
no_focal_term = page.derive("2-3.8", Eq(focal, 0), by=butterworth)

chebyshev = (exactly_chebyshev, is_chebyshev)
chebyshev_scale = page.derive("2-3.9", Eq(A, 4), "For Chebyshev.", by=chebyshev)
focal_term = page.derive("2-3.focal", Eq(focal, s(r) ** 2), by=chebyshev)
chebyshev_xi = page.derive("2-3.10", Eq(xi, F(1)), by=is_chebyshev)
chebyshev_eta = page.derive("2-3.11", Eq(eta, F(1 - 4 * v * R / (1 + R) ** 2)), by=is_chebyshev)
dc_loss = page.derive(
    "2-3.12",
    Eq(v, Piecewise((1 + eps**2, is_even), (1, True))),
    "An even order has a ripple's full loss at dc.",
    by=is_chebyshev,
    transcribed=Piecewise((1 + xi**2, is_even), (1, True)),
)
page.define("2-3.13", Eq(F(x), u(x) - 1 / u(x)))
page.derive(
    "2-3.14", Eq(u(x), (sqrt(x / eps**2) + sqrt(x / eps**2 + 1)) ** (1 / n)), by=is_chebyshev
)
ripple_ratio = page.define("2-3.15", Eq(y, 10 ** (ripple / 20)))
ripple_factor = page.derive(
    "2-3.16", Eq(eps, sqrt(y**2 - 1)), by=start(Eq(y**2, 1 + eps**2)).solve(eps)
)
half_power = page.derive(
    "2-3.17",
    Eq(w_3, cosh(acosh(1 / eps) / n)),
    "Half power is measured from the ripple peaks.",
    by=start(Eq(eps * cosh(n * alpha), 1))
    .solve(alpha)
    .apply("Take ω = cosh α", cosh)
    .substitute({cosh(alpha): w_3}),
    where=[eps < 1],
)
root = sqrt((y + 1) / (y - 1))
minimum = page.derive(
    "2-3.18",
    Eq(R_min, ((root + 1) / (root - 1)) ** 2),
    """At an even order the mismatch at dc must supply the ripple. The transcribed form is the
    reciprocal, which belongs to the dual ladder.""",
    by=start(Eq((1 + R_min) ** 2 / (4 * R_min), y**2)).solve(R_min),
    transcribed=((root - 1) / (root + 1)) ** 2,
)


def follow_recursion(steps: Algorithm, focal_equation: Equation) -> None:
    steps.let(g[0], first)
    with steps.loop(r, 1, n - 1):
        steps.follow(focal_equation, recursion.at({g_next: g[r], g_r: g[r - 1]}))


with page.algorithm(
    "butterworth_as_printed",
    "The recursion to the letter.",
    (n, R),
    (g, R),
    printed_form_of="butterworth_ladder",
) as butterworth_as_printed:
    butterworth_as_printed.follow(butterworth_scale, butterworth_xi, butterworth_eta)
    follow_recursion(butterworth_as_printed, no_focal_term)

with page.algorithm(
    "chebyshev_as_printed",
    "The recursion to the letter.",
    (n, ripple, R),
    (g, R),
    printed_form_of="chebyshev_ladder",
) as chebyshev_as_printed:
    chebyshev_as_printed.follow(
        ripple_ratio, ripple_factor, chebyshev_scale, chebyshev_xi, dc_loss, chebyshev_eta
    )
    follow_recursion(chebyshev_as_printed, focal_term)


# Forms that keep their digits. As R_T grows, xi - eta is a small difference of large numbers. Here
# it is computed directly, together with its product with R_T, which stays finite as R_T -> oo.

gap = page.quantity("Delta", "gap", "1", positive(), "xi - eta")
loaded_gap = page.quantity("W", "loaded_gap", "1", positive(), "R_T (xi - eta)")
decay = page.quantity("t", "decay", "1", positive(), "-log(eta), for Butterworth")
beta = page.quantity("beta", "beta", "1", positive(), "hyperbolic angle of the reflection zeros")
Z = page.quantity("Z", "loaded_sine", "1", positive(), "R_T sinh(n (alpha - beta))")
margin = page.quantity("m", "margin", "1", positive(), "R_min - 1 at an even order")
sines = page.array("sigma", "sines", "1", positive(), "s_q at every half-integer q to n/2", n + 1)
j = page.index("j")

plain_gap = page.define("2-3.gap", (Eq(gap, xi - eta), Eq(loaded_gap, R * (xi - eta))))
stable_first = page.derive(
    "2-3.first",
    Eq(g_1, sqrt(A) * s(half) / loaded_gap),
    by=start(first).substitute({eta: xi - loaded_gap / R}),
)
stable_recursion = page.derive(
    "2-3.recursion",
    Eq(g_next, A * s(r - half) * s(r + half) / (g_r * (gap**2 + xi * eta * s(r / 2) ** 2 + focal))),
    "Every term of the denominator is now positive.",
    by=start(recursion).substitute({eta: xi - gap}),
    given=[{eta: xi - gap}],
)
page.derive("2-3.mirror", Eq(s(n - q), s(q)), "So no sine is taken of an angle near π.")

butterworth_decay = page.define("2-3.decay", Eq(decay, log1p(2 / (R - 1)) / n))
decayed_eta = page.derive(
    "2-3.butterworth-eta", Eq(eta, exp(-decay)), given=[butterworth_eta, butterworth_decay]
)
butterworth_gap = page.derive(
    "2-3.butterworth-gap",
    Eq(gap, -expm1(-decay)),
    by=start(plain_gap).substitute(butterworth_xi, decayed_eta),
)
butterworth_limit = page.derive(
    "2-3.butterworth-limit",
    Eq(loaded_gap, 2 / n),
    "The singly terminated ladder.",
    by=start(R * gap).substitute(butterworth_gap, butterworth_decay).limit(R, oo),
)

stable_factor = page.derive(
    "2-3.ripple",
    Eq(eps, sqrt(expm1(ripple * log(10) / 10))),
    by=start(ripple_factor).substitute(ripple_ratio),
)
even_margin = page.derive(
    "2-3.margin",
    Eq(margin, 2 * eps * (eps + sqrt(1 + eps**2))),
    by=start(R_min - 1).substitute(minimum, {y: sqrt(1 + eps**2)}),
)
mismatch = page.define(
    "2-3.mismatch", Eq(x, 1 - 4 * v * R / (1 + R) ** 2), "The argument of F in (2-3.11)."
)
excess = page.quantity("e", "excess", "1", positive(), "(R_T - 1)/(R_T + 1)")
dc_reflection = page.define("2-3.dc", Eq(excess, (R - 1) / (R + 1)))
odd_reflection = page.derive(
    "2-3.odd", Eq(x, excess**2), by=start(mismatch).substitute({v: 1}), given=[dc_reflection]
)
even_reflection = page.derive(
    "2-3.even",
    Eq(x, (excess - margin / (R + 1)) * (excess + margin / ((1 + margin) * (R + 1)))),
    "Factored, so that it vanishes cleanly at R_min.",
    by=start(mismatch).substitute({v: 1 + eps**2}),
    given=[dc_reflection, even_margin],
)
angles = page.define(
    "2-3.angles", (Eq(alpha, asinh(1 / eps) / n), Eq(beta, asinh(sqrt(x) / eps) / n))
)
axes = page.derive(
    "2-3.axes",
    (Eq(xi, 2 * sinh(alpha)), Eq(eta, 2 * sinh(beta))),
    by=start(chebyshev_xi, chebyshev_eta).substitute({v: (1 - x) * (1 + R) ** 2 / (4 * R)}),
    given=[angles],
)
direct_angle = page.derive(
    "2-3.angle",
    Eq(alpha, log1p(2 / expm1(ripple * log(10) / 20)) / (2 * n)),
    "The same angle with no square root, which is quicker.",
    given=[angles, stable_factor],
)
loaded_sine = page.derive(
    "2-3.difference",
    Eq(Z, 4 * v / ((1 + 1 / R) ** 2 * (sqrt(x + eps**2) + sqrt(x) * sqrt(1 + eps**2)))),
    "The difference of the two angles, with the subtraction rationalised away.",
    by=start(R * sinh(n * alpha - n * beta))
    .apply("Expand the sine", expand_trig)
    .substitute(angles),
    given=[{v: (1 - x) * (1 + R) ** 2 / (4 * R)}],
)
chebyshev_gap = page.derive(
    "2-3.chebyshev-gap",
    Eq(gap, 4 * cosh((alpha + beta) / 2) * sinh(asinh(Z / R) / (2 * n))),
    by=start(plain_gap).substitute(axes),
    given=[{Z: R * sinh(n * (alpha - beta))}],
)
chebyshev_limit = page.derive(
    "2-3.chebyshev-limit",
    Eq(loaded_gap, 2 * Z * cosh((alpha + beta) / 2) / n),
    "The singly terminated ladder.",
    by=start(R * gap).substitute(chebyshev_gap).limit(R, oo),
)


least_ratio = Piecewise((1 + margin, is_even), (1, True))


def from_table(position: Any) -> Any:
    """s_q for a whole or half-integer q, by way of (2-3.mirror)."""
    return sines[Min(2 * position, 2 * n - 2 * position)]


def follow_stable_recursion(steps: Algorithm, focal_equation: Equation) -> None:
    with steps.loop(j, 0, n):
        steps.let(sines[j], s(j / 2))
    steps.let(g_r, stable_first.at({s(half): sines[1]}))
    steps.let(g[0], g_r)
    with steps.loop(r, 1, n - 1):
        tabled = {s(at): from_table(at) for at in (r - half, r + half, r)} | {s(r / 2): sines[r]}
        steps.let(focal_equation.at(tabled))
        steps.let(g_r, stable_recursion.at(tabled))
        steps.let(g[r], g_r)


with page.algorithm(
    "butterworth_ladder",
    """Element values of a Butterworth lowpass ladder, with half power at 1 rad/s.

    g[0] is beside the larger termination, and the other end is 1 ohm. A ratio of inf gives the
    singly terminated ladder.""",
    (n, argument(R, default=1)),
    (g, R),
) as steps:
    steps.follow(butterworth_scale, butterworth_xi)
    with steps.when(R > 1):
        steps.follow(butterworth_decay, decayed_eta, butterworth_gap)
    with steps.otherwise():
        steps.let(butterworth_eta.at({R: 1}))
        steps.let(gap, plain_gap[gap])
    steps.let(loaded_gap, Piecewise((R * gap, R * ROUNDOFF < 1), (butterworth_limit.rhs, True)))
    follow_stable_recursion(steps, no_focal_term)
butterworth_ladder = steps

with page.algorithm(
    "chebyshev_minimum_ratio",
    "The smallest termination ratio of a Chebyshev ladder: 1 at an odd order, more at an even one.",
    (n, ripple),
    (R_min,),
) as steps:
    steps.follow(stable_factor, even_margin)
    steps.let(R_min, least_ratio)
minimum_ratio = steps

with page.algorithm(
    "chebyshev_half_power_frequency",
    "The frequency at which a Chebyshev lowpass passes half its peak power, over its ripple edge.",
    (n, ripple),
    (w_3,),
) as steps:
    steps.let(stable_factor)
    steps.require(
        eps <= 1 + 4 * ROUNDOFF,
        "ripple_db = {ripple} dips below half power inside the passband; "
        "a half-power edge needs ripple_db <= 3.0102999566",
        ripple=ripple,
    )
    steps.let(half_power.at({eps: Min(eps, 1)}))
half_power_frequency = steps

with page.algorithm(
    "chebyshev_ladder",
    """Element values of a Chebyshev lowpass ladder, with the ripple edge at 1 rad/s.

    g[0] is beside the larger termination, and the other end is 1 ohm. A ratio of None is the
    smallest possible, and inf gives the singly terminated ladder. A ratio that is below the
    smallest only by rounding (2 parts in 1e15) is taken to mean the smallest.
    cutoff="half_power" moves the half-power frequency to 1 rad/s instead.""",
    (n, ripple, argument(R, optional=True), argument(cutoff, default="ripple")),
    (g, R),
) as steps:
    steps.follow(direct_angle, chebyshev_scale)
    steps.let({R_min: 1, eps: 0, margin: 0})  # all that a matched odd order needs
    with steps.when(is_given(R) | is_even):
        steps.follow(stable_factor, even_margin)
        steps.let(R_min, least_ratio)
    with steps.when(is_given(R)):
        steps.require(
            R >= R_min * (1 - 8 * ROUNDOFF),
            "termination_ratio = {ratio} is below {least}, the smallest for this ripple at an even "
            "order; raise it, lower ripple_db or use an odd order",
            ratio=R,
            least=R_min,
        )
        steps.let(excess, Piecewise((dc_reflection.rhs, R < oo), (1, True)))
        with steps.when(is_even):
            steps.let(even_reflection)
            steps.let(x, Max(x, 0))
        with steps.otherwise():
            steps.let(odd_reflection)
    with steps.otherwise():
        steps.let({R: R_min, x: 0})
    with steps.when(x > 0):
        steps.let(beta, angles[beta])
        steps.follow(axes, dc_loss, loaded_sine, chebyshev_gap)
        steps.let(loaded_gap, Piecewise((R * gap, Z > R * ROUNDOFF), (chebyshev_limit.rhs, True)))
    with steps.otherwise():  # matched at the ripple peaks: eta is 0, and nothing cancels
        steps.follow(axes.at({beta: 0}), plain_gap)
    follow_stable_recursion(steps, focal_term)
    with steps.when(cutoff.is_option("half_power")):
        steps.call(half_power_frequency)
        with steps.loop(j, 0, n - 1):
            steps.let(g[j], w_3 * g[j])
chebyshev_ladder = steps


page.example(
    "2-3.1",
    "Fourth-order Chebyshev, 0.5 dB, half power at 1 rad/s",
    chebyshev_ladder,
    {"order": 4, "ripple_db": 0.5, "cutoff": "half_power"},
    {"termination_ratio": "1.98406", "g": ["0.920243", "2.58640", misread("1.30355"), "1.82581"]},
)
page.example(
    "2-3.1",
    "The ripple edge of the same filter",
    half_power_frequency,
    {"order": 4, "ripple_db": 0.5},
    {"ripple edge": Figure("0.914828", of=lambda result: 1 / result.half_power_frequency)},
)
page.example(
    "2-3.2",
    "Tenth-order Butterworth, singly terminated",
    butterworth_ladder,
    {"order": 10, "termination_ratio": 10**9},
    {
        "g": [
            "1.56434",
            "1.85516",
            "1.81211",
            misread("1.55665"),
            misread("1.51062"),
            misread("1.5203"),
            misread("1.24962"),
            misread("0.762517"),
            misread("0.465375"),
            "0.156434",
        ]
    },
)
