"""Program 2-15: Darlington's algorithms for elliptic filters."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from mpmath import mp
from sympy import (
    Abs,
    I,
    Max,
    Mod,
    Not,
    Piecewise,
    Product,
    Rational,
    asinh,
    conjugate,
    cos,
    exp,
    floor,
    im,
    log,
    pi,
    re,
    sin,
    sinh,
    sqrt,
)

from .. import (
    DEGREE,
    ROUNDOFF,
    Algorithm,
    Eq,
    EquationSet,
    Trial,
    argument,
    between,
    experiment,
    expm1,
    hypot,
    is_given,
    log1p,
    misread,
    phasor,
    pole,
    positive,
    proof,
    rounded,
    signed,
    start,
    whole,
)
from ..mathematics import landen
from ..mathematics.landen import MOST_STEPS, c, d, depth, gaps, k, kc, moduli
from . import takahasi
from .takahasi import eps, ripple

page = EquationSet(
    "darlington",
    "Elliptic filters by Darlington's algorithms",
    """Each Landen step widens the transition band of an elliptic filter, until it is an inverse
    Chebyshev filter whose zeros and poles are elementary. Undoing the steps gives the transmission
    zeros, the poles and the stopband attenuation of an odd-order elliptic lowpass. Taken from
    the attenuation instead, the same steps give the prototype of any order.""",
    program="2-15",
)

n = page.quantity("n", "order", "1", whole(1, 51, parity=1), "filter order")
ratios = between(1, 1e6, typical=(1.01, 5), open_low=True, near_one=True)
lam = page.quantity("lambda", "transition_ratio", "1", ratios, "stopband edge over passband edge")
f_p = page.quantity("f_p", "passband_edge", "Hz", positive(), "passband edge")
f_s = page.quantity("f_s", "stopband_edge", "Hz", positive(), "stopband edge")
f_0 = page.quantity("f_0", "mean_edge", "Hz", positive(), "geometric mean of the edges")
A_s = page.quantity("A_s", "attenuation_db", "dB", positive(20, 100), "least loss in the stopband")
zeros = page.array(
    "Omega",
    "zeros",
    "1",
    positive(),
    "transmission zeros over the passband edge, ascending",
    floor(n / 2),
)
poles = page.array(
    "p",
    "poles",
    "1",
    pole(),
    "poles over the passband edge: lower half first, sharpest outermost",
    n,
)
a_0, a_k, a_next = (
    page.quantity(f"a_{at}", f"edge_{name}", "1", ratios, f"stopband edge over f_0, at step {at}")
    for at, name in (("0", "top"), ("k", "here"), ("k+1", "next"))
)
J_0, J_k, J_next = (
    page.quantity(f"J_{at}", f"height_{name}", "1", ratios, f"F at the stopband edge, at step {at}")
    for at, name in (("0", "top"), ("k", "here"), ("k+1", "next"))
)
Y = page.quantity("Y", "frequency", "1", positive(), "frequency over f_0")
Y_k = page.quantity("Y_kh", "zero_here", "1", positive(), "transmission zero h at step k")
Y_next = page.quantity("Y_k+1,h", "zero_next", "1", positive(), "the same one step on")
Y_0 = page.array(
    "Y_0", "normalised_zeros", "1", positive(), "transmission zeros over f_0", floor(n / 2)
)
s_0 = page.quantity("s_k0", "real_here", "1", positive(), "real variable at step k")
s_next = page.quantity("s_k+1,0", "real_next", "1", positive(), "the same one step on")
s_k = page.quantity("s_kh", "pole_here", "1", phasor(), "pole h at step k")
s_up = page.quantity("s_k+1,h", "pole_next", "1", phasor(), "the same one step on")
rho = page.quantity("rho", "magnitude", "1", positive(), "magnitude of a pole")
beta = page.quantity("beta", "angle", "rad", signed(), "angle of a pole")
h = page.quantity("h", "h", "1", whole(0, 25), "number of a zero or pole")
F_0, T, characteristic = (
    page.function("F_0", real=False),
    page.function("T", real=False),
    page.function("K", real=False),
)
pairs = floor(n / 2)


# The evidence: the filter must ripple equally, and its poles must solve Feldtkeller's equation.


def elliptic_conditions(
    trial: Trial, algorithm: Algorithm, **inputs: Any
) -> Iterator[tuple[Any, Any]]:
    found = trial.run(algorithm, **inputs)
    order, ratio = inputs["order"], found.transition_ratio
    at = {n: order, Y_0: np.array(found.zeros, object) / mp.sqrt(ratio), a_0: mp.sqrt(ratio)}
    at[J_0] = trial.value(height, at)
    squared_ripple = 10 ** (inputs["ripple_db"] / mp.mpf(10)) - 1

    def excess(omega: Any) -> Any:
        return squared_ripple * trial.value(characteristic(Y), {**at, Y: omega / at[a_0]}) ** 2

    for peak in range(1, order + 1, 2):
        yield (
            excess(mp.ellipfun("sn", peak * mp.ellipk(ratio**-2) / order, k=1 / ratio)),
            squared_ripple,
        )
    yield found.attenuation_db, 10 * mp.log10(1 + excess(ratio))
    for root in found.poles:
        yield excess(root / mp.j), -1


@experiment(
    "Run to convergence, and test the ripple peaks, the stopband edge and every pole",
    over=(n, ripple, lam),
    points=4,
    where=[n > 1],
)
def is_elliptic(trial: Trial, order: int, ripple_db: Any, ratio: Any) -> Iterator[tuple[Any, Any]]:
    yield from elliptic_conditions(
        trial, as_printed, order=order, ripple_db=ripple_db, transition_ratio=ratio
    )


@experiment(
    "Test the ripple peaks, the stopband edge and every pole",
    over=(n, ripple, lam),
    points=3,
    cases=[(3, 0.001, 1.01), (5, 1, 2.0)],
)
def stays_elliptic(
    trial: Trial, order: int, ripple_db: Any, ratio: Any
) -> Iterator[tuple[Any, Any]]:
    yield from elliptic_conditions(
        trial, darlington_elliptic, order=order, ripple_db=ripple_db, transition_ratio=ratio
    )


@proof("Multiply out", orders=(1, 3, 5, 7, 9))
def is_reciprocal(trial: Trial, order: int) -> Iterator[tuple[Any, Any]]:
    sides = trial.rhs(reciprocal), trial.expand(reciprocal.lhs)
    stated, correct = (side.xreplace({n: order}).doit() for side in sides)
    yield stated, correct


# The filter.

edges = page.define("2-15.edges", (Eq(f_s, a_0 * f_0), Eq(f_p, f_0 / a_0)))
ratio = page.derive("2-15.1", Eq(lam, a_0**2), by=start(Eq(lam, f_s / f_p)).substitute(edges))
top_edge = page.derive("2-15.2", Eq(a_0, sqrt(lam)), by=start(ratio).solve(a_0))
page.define(
    "2-15.3",
    Eq(Abs(T(I * Y)) ** 2, 1 / (1 + eps**2 * characteristic(Y) ** 2)),
    "Feldtkeller's equation.",
)
page.define(
    "2-15.4",
    Eq(T(s_k) * T(-s_k), 1 / (1 + eps**2 * characteristic(s_k / I) ** 2)),
    "Its continuation off the frequency axis.",
)
page.define("2-15.5", Eq(characteristic(Y), J_0 * F_0(Y)))
page.define(
    "2-15.6",
    Eq(F_0(Y), Y * Product((1 - Y_0[h] ** 2 * Y**2) / (Y**2 - Y_0[h] ** 2), (h, 0, pairs - 1))),
)
ripple_factor = page.derive(
    "2-15.7",
    Eq(eps, sqrt(10 ** (ripple / 10) - 1)),
    by=start(Eq(ripple, 10 * log(1 + eps**2, 10))).solve(eps),
)
height = page.derive("2-15.8", Eq(J_0, Abs(F_0(a_0))), by=is_elliptic)
reciprocal = page.derive("2-15.9", Eq(F_0(1 / Y), 1 / F_0(Y)), by=is_reciprocal)

# The transmission zeros.

widen = page.derive(
    "2-15.10",
    Eq(a_next, a_k**2 + sqrt(a_k**4 - 1)),
    "Landen's transformation of the modulus 1/a^2.",
    by=start(1 / sqrt(landen.k_next)).substitute(
        landen.descent, landen.complementary, {landen.k_m: a_k**-2}
    ),
)
last_zero = page.derive(
    "2-15.11", Eq(Y_k, a_k / cos((2 * h - 1) * pi / (2 * n))), "At the last step.", by=is_elliptic
)
zero_back = page.derive(
    "2-15.12",
    Eq(Y_k, (Y_next + 1 / Y_next) / (2 * a_k)),
    "The listing adds, and divides by the edge of the step that it returns to.",
    by=is_elliptic,
    transcribed=(Y_next - 1 / Y_next) / (2 * a_next),
)
scaled_zero = page.derive("2-15.13", Eq(zeros[h - 1], a_0 * Y_k), by=is_elliptic)

# The stopband attenuation.

attenuation = page.derive(
    "2-15.14",
    Eq(A_s, 10 * log(1 + eps**2 * J_0**4, 10)),
    by=is_elliptic,
    transcribed=10 * log(1 + exp(2 * J_0**4), 10),
)
last_height = page.derive(
    "2-15.15",
    Eq(J_k, (2 * a_k) ** n / 2),
    "At the last step.",
    by=is_elliptic,
    transcribed=2 ** (n - 1),
)
height_back = page.derive(
    "2-15.16",
    Eq(J_k, sqrt((J_next + 1 / J_next) / 2)),
    "The heights follow Landen's transformation as the edges do.",
    by=start(widen.at({a_k: J_k, a_next: J_next})).solve(J_k),
    transcribed=sqrt(J_next - 1 / J_next) / 2,
)

# The poles.

first_real = page.derive("2-15.17", Eq(s_0, 1 / (eps * J_0)), "At step 0.", by=is_elliptic)
real_on = page.derive("2-15.18", Eq(s_next, J_k * s_0 + sqrt((J_k * s_0) ** 2 + 1)), by=is_elliptic)
last_real = page.derive(
    "2-15.19", Eq(s_next, 2 * J_k * s_0), "At the last step, where the 1 is lost.", by=is_elliptic
)
circle = page.derive(
    "2-15.20", Eq(s_next, (J_k / s_0 + sqrt((J_k / s_0) ** 2 + 1)) ** (1 / n)), by=is_elliptic
)
last_pole = page.derive("2-15.21", Eq(s_k, s_0 * exp(I * h * pi / n)), by=is_elliptic)
pole_back = page.derive(
    "2-15.22",
    Eq(s_k, (s_up - 1 / s_up) / (2 * a_k)),
    by=is_elliptic,
    transcribed=s_up**-2 / (2 * a_k),
)
scaled_pole = page.derive(
    "2-15.23",
    Eq(poles[pairs + h], a_0 * (-Abs(re(s_k)) + I * Abs(im(s_k)))),
    "Taken in the upper left quadrant.",
    by=is_elliptic,
)

polar = page.define("2-15.24", Eq(s_k, rho * exp(I * beta)))
page.derive("2-15.25", Eq(s_k, rho * cos(beta) + I * rho * sin(beta)), given=[polar])
page.derive("2-15.26", Eq(1 / s_k, exp(-I * beta) / rho), given=[polar])
page.derive("2-15.27", Eq(1 / s_k, cos(beta) / rho - I * sin(beta) / rho), given=[polar])
page.derive(
    "2-15.28",
    Eq(s_k - 1 / s_k, (rho - 1 / rho) * cos(beta) + I * (rho + 1 / rho) * sin(beta)),
    given=[polar],
    transcribed=(rho + 1 / rho) * cos(beta) + I * (rho - 1 / rho) * sin(beta),
)
page.derive(
    "2-15.29",
    Eq(s_k - 1 / s_k, (1 - rho**-2) * rho * cos(beta) + I * (1 + rho**-2) * rho * sin(beta)),
    given=[polar],
    transcribed=(1 + rho**-2) * rho * cos(beta) + I * (1 - rho**-2) * rho * sin(beta),
)

fixed_steps = page.quantity(
    "M", "steps", "1", whole(1, MOST_STEPS), "Landen steps; the handbook takes 4, None converges"
)
a = page.array("a", "edges", "1", ratios, "the edge at each step", MOST_STEPS + 2)
J = page.array("J", "heights", "1", ratios, "the height at each step", MOST_STEPS + 1)
i = page.index("i")

with page.algorithm(
    "darlington_as_printed",
    "Darlington's algorithms to the letter, with the corrections.",
    (n, ripple, lam, argument(fixed_steps, optional=True)),
    (zeros, poles, A_s, lam),
    public=False,
) as steps:
    steps.follow(ripple_factor, top_edge)
    steps.let(a[0], a_0)
    is_counted = is_given(fixed_steps)
    is_done = is_counted & (i >= fixed_steps) | Not(is_counted) & (a[i] * ROUNDOFF > a_0)
    with steps.iterate(i, until=is_done, limit=MOST_STEPS) as last:
        steps.let(widen.at({a_k: a[i], a_next: a[i + 1]}))
    with steps.loop(h, 1, pairs):
        steps.let(last_zero.at({a_k: a[last]}))
        with steps.loop(i, last - 1, 0, -1):
            steps.let({a_k: a[i], a_next: a[i + 1]})
            steps.let(zero_back.at({Y_next: Y_k}))
        steps.let(scaled_zero)
    steps.let(last_height.at({J_k: J[last], a_k: a[last]}))
    with steps.loop(i, last - 1, 0, -1):
        steps.let(height_back.at({J_k: J[i], J_next: J[i + 1]}))
    steps.follow(attenuation.at({J_0: J[0]}), first_real.at({J_0: J[0]}))
    with steps.loop(i, 0, last - 2):
        steps.let(s_0, real_on.at({J_k: J[i]}))
    steps.let(s_0, last_real.at({J_k: J[last - 1]}))
    steps.let(s_0, circle.at({J_k: J[last]}))
    with steps.loop(h, 0, pairs):
        steps.let(last_pole)
        with steps.loop(i, last, 0, -1):
            steps.let(pole_back.at({s_up: s_k, a_k: a[i]}))
        steps.let(scaled_pole)
        steps.let(poles[pairs - h], conjugate(poles[pairs + h]))
as_printed = steps

page.algorithm(
    "darlington_in_four_steps",
    "The same, stopped where the handbook stops.",
    (n, ripple, lam),
    (zeros, poles, A_s, lam),
    printed_form_of="darlington_elliptic",
).call(as_printed, {fixed_steps: 4})


# Forms that keep their digits. The heights overflow, so their logarithms are carried. The complex
# recursion loses the real part of a pole near the axis, so only the real pole goes through it, and
# the addition theorem, which only multiplies, gives the others.

ell = page.quantity("ell_k", "log_height", "1", positive(), "log J at step k")
ell_next = page.quantity("ell_k+1", "next_log_height", "1", positive(), "the same one step on")
ells = page.array("ell", "log_heights", "1", positive(), "log J at each step", MOST_STEPS + 1)
level = page.quantity(
    "x", "level", "1", signed(), "log of the squared ripple factor in the stopband"
)
sigma = page.quantity("sigma", "real_pole", "1", positive(0.1, 1), "sn/j of an imaginary argument")
sigma_up = page.quantity("sigma_up", "real_pole_above", "1", positive(), "the same one step up")
spread = page.quantity("w", "spread", "1", positive(), "cn dn of that argument")
balance = page.quantity("b", "balance", "1", signed(), "a number with the sign of log(ε J_0)")
s, k_m, k_next = landen.s, landen.k_m, landen.k_next
position = page.index("position")

modulus = page.derive(
    "2-15.modulus",
    (Eq(k, 1 / lam), Eq(kc, sqrt((lam - 1) * (lam + 1)) / lam)),
    by=start(a_0**-2, landen.complementary.rhs).substitute({k_m: a_0**-2}, top_edge),
)
last_log_height = page.derive(
    "2-15.log-height",
    Eq(ell, (n - 1) * log(2) - n * log(k_m) / 2),
    by=start(log(J_k)).substitute(last_height, {a_k: 1 / sqrt(k_m)}),
)
log_height_back = page.derive(
    "2-15.log-height-back",
    Eq(
        ell,
        Piecewise(
            (log1p(2 * sinh(ell_next / 2) ** 2), ell_next < 1),
            (ell_next - log(2) + log1p(exp(-2 * ell_next)), True),
        )
        / 2,
    ),
    by=start(log(J_k)).substitute(height_back, {J_next: exp(ell_next)}),
)
stop_level = page.define("2-15.level", Eq(level, 2 * log(eps) + 4 * ell))
stable_attenuation = page.derive(
    "2-15.attenuation",
    Eq(A_s, 10 / log(10) * (Max(level, 0) + log1p(exp(-Abs(level))))),
    by=start(attenuation).substitute({J_0: exp(ell)}),
    given=[stop_level],
)
sigma_back = page.derive(
    "2-15.imaginary-up",
    Eq(sigma_up, (1 + k_next) * sigma / (1 - k_next * sigma**2)),
    "Landen's step for sn = jσ.",
    by=start(landen.sn_up.rhs / I).substitute({s: I * sigma}),
)
sigma_on = page.derive(
    "2-15.imaginary-down",
    Eq(sigma, 2 * sigma_up / (1 + k_next + sqrt((1 + k_next) ** 2 + 4 * k_next * sigma_up**2))),
    by=start(sigma_back).solve(sigma),
)
chebyshev_pole = page.derive(
    "2-15.foot",
    Eq(sigma, sinh(asinh(sigma_up) / n)),
    "At the foot of the descent the filter is a Chebyshev filter.",
    by=stays_elliptic,
)
mirrored = page.derive(
    "2-15.mirror",
    Eq(sigma, 1 / (k * sigma_up)),
    "If ε J_0 < 1 the poles are nearer the stopband, and the same steps start there, from ε J_0^2.",
    by=stays_elliptic,
)
imaginary_cn_dn = page.derive(
    "2-15.spread", Eq(spread, hypot(1, sigma) * hypot(1, k * sigma)), by=stays_elliptic
)
addition = page.derive(
    "2-15.addition",
    Eq(s_k, (-sigma * c * d + I * s * spread) / (1 + (k * s * sigma) ** 2)),
    "Here s, c and d are sn, cn and dn of (n + 1 - 2h) K/n, where the passband has a zero of loss.",
    by=stays_elliptic,
)
zero_from_sn = page.derive("2-15.zero", Eq(Y_k, 1 / (k * s)), by=stays_elliptic)

with page.algorithm(
    "elliptic_real_pole",
    "σ, from its value at the foot of the descent of the heights.",
    (n, sigma, balance, moduli, depth),
    (sigma, spread),
    public=False,
) as steps:
    steps.let(chebyshev_pole.at({sigma_up: sigma}))
    with steps.loop(i, depth, 1, -1):
        steps.let(sigma, sigma_back.at({k_next: moduli[i]}))
    steps.let(k, moduli[0])
    with steps.when(balance < 0):
        steps.let(mirrored.at({sigma_up: sigma}))
    steps.let(imaginary_cn_dn)
real_pole = steps

with page.algorithm(
    "elliptic_grid",
    "sn, cn and dn of the argument (n - position) K/n.",
    (n, position, moduli, gaps, depth),
    (s, c, d),
    public=False,
) as steps:
    # The cosine is the sine of the complement, which keeps its digits near the band edge.
    steps.call(
        landen.landen_ascent,
        {s: sin((n - position) * pi / (2 * n)), c: sin(position * pi / (2 * n))},
    )
grid_point = steps


def place_roots(steps: Algorithm) -> None:
    steps.call(real_pole)
    with steps.loop(h, 1, pairs):
        steps.call(grid_point, {position: 2 * h - 1})
        steps.let(zeros[h - 1], zero_from_sn)
        steps.let(poles[n - h], addition)
        steps.let(poles[h - 1], conjugate(poles[n - h]))
    with steps.when(Eq(Mod(n, 2), 1)):
        steps.let(poles[pairs], -sigma)


with page.algorithm(
    "elliptic_heights",
    "The moduli and heights at every step, and the attenuation, at any order.",
    (n, eps, k, kc),
    (moduli, gaps, depth, ells, A_s),
    public=False,
) as steps:
    steps.call(landen.landen_descent, {landen.negligible: k * sqrt(ROUNDOFF) / 16})
    steps.let(ells[depth], last_log_height.at({k_m: moduli[depth]}))
    with steps.loop(i, depth, 1, -1):
        steps.let(log_height_back.at({ell: ells[i - 1], ell_next: ells[i]}))
    steps.follow(stop_level.at({ell: ells[0]}), stable_attenuation)
heights = steps

with page.algorithm(
    "darlington_elliptic",
    "Zeros, poles and stopband attenuation of an odd-order elliptic lowpass, with its ripple "
    "edge at 1 rad/s.",
    (n, ripple, lam),
    (zeros, poles, A_s, lam),
) as steps:
    steps.follow(takahasi.stable_factor, modulus)
    steps.call(heights)
    steps.let(balance, log(eps) + ells[0])
    steps.let(sigma, Piecewise((eps * exp(2 * ells[0]), balance < 0), (1 / eps, True)))
    with steps.loop(i, 1, depth):
        steps.let(sigma_on.at({sigma_up: sigma, k_next: exp(-2 * ells[i])}))
    place_roots(steps)
darlington_elliptic = steps


# The same steps taken from the attenuation: the heights descend, and the edges climb back.

eps_s = page.quantity("epsilon_s", "stopband_factor", "1", positive(10, 1e5), "ε J_0^2")
k_1 = page.quantity("k_J", "discrimination", "1", landen.moduli_range, "1/J_0^2")
kc_1 = page.quantity("kprime_J", "discrimination_complement", "1", k_1.valid, "its complement")
discriminations = page.array(
    "k_J", "discriminations", "1", k_1.valid, "1/J^2 at each step", MOST_STEPS + 1
)
height_depth = page.quantity("M_J", "height_depth", "1", depth.valid, "steps that the heights take")
log_quarter = page.quantity("q_l", "log_quarter_modulus", "1", signed(), "log(k/4) at the foot")
gap_up = page.quantity("delta_up", "gap_above", "1", landen.moduli_range, "1 - k one step up")
any_order = argument(n, valid=whole(1, 50))
wanted_attenuation = argument(A_s, valid=between(1e-12, 1000, typical=(20, 120)))
NARROWEST = Rational(1, 10**200)  # of 1 - k; the real parts of the outermost poles scale with it


@experiment(
    "Test the ripple peaks, the stopband edge and every pole",
    over=(ripple, A_s),
    points=1,
    cases=[(0.01, 3)],
)
def meets_attenuation(trial: Trial, ripple_db: Any, loss: Any) -> Iterator[tuple[Any, Any]]:
    yield from elliptic_conditions(
        trial, elliptic_prototype, order=5, ripple_db=ripple_db, attenuation_db=loss
    )


stopband_factor = page.derive(
    "2-15.stopband-factor",
    Eq(eps_s, takahasi.stable_factor.rhs.xreplace({ripple: A_s})),
    by=start(attenuation).substitute({J_0: sqrt(eps_s / eps)}).solve(eps_s),
)
discrimination = page.derive(
    "2-15.discrimination",
    (
        Eq(k_1, eps / eps_s),
        Eq(kc_1, sqrt((1 + eps**2) * expm1((A_s - ripple) * log(10) / 10)) / eps_s),
    ),
    by=start(J_0**-2, landen.complementary.rhs).substitute(
        {k_m: J_0**-2}, {J_0: sqrt(eps_s / eps)}
    ),
    given=[stopband_factor, takahasi.stable_factor],
)
foot_modulus = page.derive(
    "2-15.foot-modulus",
    Eq(log_quarter, log(k_1 / 4) / n),
    "The last height, solved for the modulus. Each further step doubles this logarithm.",
    by=[
        start(last_log_height)
        .substitute({ell: -log(k_1) / 2, k_m: 4 * exp(log_quarter)})
        .solve(log_quarter),
        meets_attenuation,
    ],
)
climb = page.derive(
    "2-15.climb",
    Eq(k_m, 2 * sqrt(k_next) / (1 + k_next)),
    by=start(landen.descent).substitute(landen.complementary).solve(k_m),
)
gap_climb = page.derive(
    "2-15.gap-climb",
    Eq(
        gap_up,
        Piecewise(
            ((1 - sqrt(k_next)) ** 2, k_next < Rational(1, 4)),
            (landen.gap**2 / (1 + k_next + 2 * sqrt(k_next)), True),
        )
        / (1 + k_next),
    ),
    "The second form doubles its error at each step, so it waits until the first would cancel.",
    by=start(1 - k_m).substitute(climb),
    given=[{landen.gap: 1 - k_next}],
)

with page.algorithm(
    "elliptic_discrimination",
    "The modulus 1/J_0^2 that the ripple and the attenuation set, and its complement.",
    (ripple, wanted_attenuation),
    (eps, eps_s, k_1, kc_1),
    public=False,
) as steps:
    steps.require(
        A_s > ripple,
        "attenuation_db = {attenuation} must exceed ripple_db = {ripple}",
        attenuation=A_s,
        ripple=ripple,
    )
    steps.follow(takahasi.stable_factor, stopband_factor, discrimination)
discriminate = steps

with page.algorithm(
    "elliptic_moduli",
    "The moduli at every step, from the discrimination.",
    (any_order, k_1, kc_1),
    (moduli, gaps, depth, discriminations, height_depth),
    public=False,
) as steps:
    steps.call(
        landen.landen_descent,
        {k: k_1, kc: kc_1, landen.negligible: k_1 * sqrt(ROUNDOFF) / 16},
        into={moduli: discriminations, depth: height_depth},
    )
    steps.let(foot_modulus.at({k_1: discriminations[height_depth]}))
    is_foot = log_quarter < 2 * log(ROUNDOFF) / 3
    with steps.iterate(i, until=is_foot, limit=MOST_STEPS - 15) as further:
        steps.let(log_quarter, 2 * log_quarter)
    steps.let(depth, height_depth + further)
    steps.let(moduli[depth], 4 * exp(log_quarter))
    steps.let(gaps[depth], 1 - moduli[depth])
    with steps.loop(i, depth, 1, -1):
        steps.let({k_next: moduli[i], landen.gap: gaps[i]})
        steps.let((moduli[i - 1], gaps[i - 1]), (climb, gap_climb))
    steps.require(
        gaps[0] >= NARROWEST,
        "the transition band would be narrower than 1e-200 of the passband; lower the order, or "
        "move attenuation_db further above ripple_db",
    )
moduli_from_discrimination = steps

with page.algorithm(
    "elliptic_foot",
    "σ at the foot of the descent of the heights, from whichever band is nearer the poles.",
    (eps, eps_s, discriminations, height_depth),
    (sigma, balance),
    public=False,
) as steps:
    steps.let(balance, eps * eps_s - 1)
    steps.let(sigma, Piecewise((eps_s, balance < 0), (1 / eps, True)))
    with steps.loop(i, 1, height_depth):
        steps.let(sigma_on.at({sigma_up: sigma, k_next: discriminations[i]}))
foot = steps

with page.algorithm(
    "elliptic_prototype",
    "Zeros, poles and transition ratio of an elliptic lowpass of any order, with its ripple edge "
    "at 1 rad/s.",
    (any_order, ripple, wanted_attenuation),
    (zeros, poles, A_s, lam),
) as steps:
    steps.call(discriminate)
    steps.call(moduli_from_discrimination)
    steps.call(foot)
    steps.let({k: moduli[0], lam: 1 / moduli[0]})
    place_roots(steps)
elliptic_prototype = steps


page.example(
    "2-15.1",
    "Ninth order, 50 % reflection, modular angle 85 degrees",
    darlington_elliptic,
    {
        "order": 9,
        "ripple_db": 10 * log(Rational(4, 3), 10),
        "transition_ratio": 1 / sin(85 * DEGREE),
    },
    {
        "zeros": [
            rounded("1.004553794", 1e-8),
            misread("1.014264420"),
            rounded("1.071140576", 1e-7),
            rounded("1.449931830", 1e-7),
        ],
        "attenuation_db": rounded("33.62429965", 1e-7),
        "poles[4].real": rounded("-0.3728205714", 1e-7),
        "poles[5].real": rounded("-0.1827207935", 1e-7),
        "poles[5].imag": rounded("0.7393062101", 1e-7),
        "poles[6].real": misread("-0.04173031846"),
        "poles[6].imag": misread("0.3516234634"),
        "poles[7].real": rounded("-0.007869871962", 1e-6),
        "poles[7].imag": rounded("0.9926118076", 1e-8),
        "poles[8].real": misread("-0.01191142421"),
        "poles[8].imag": rounded("0.9999098960", 1e-9),
    },
)
