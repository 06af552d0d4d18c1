"""Program 2-12: the order and the loss poles of an elliptic filter."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from mpmath import mp
from sympy import (
    Abs,
    I,
    Integral,
    Mod,
    Not,
    Piecewise,
    Product,
    Rational,
    Sum,
    ceiling,
    cos,
    exp,
    floor,
    log,
    oo,
    pi,
    re,
    sin,
    solve,
    sqrt,
)

from .. import (
    DEGREE,
    ROUNDOFF,
    Algorithm,
    Eq,
    EquationSet,
    Figure,
    K,
    Trial,
    argument,
    between,
    cn,
    compute,
    dn,
    experiment,
    is_given,
    misread,
    one_of,
    phasor,
    positive,
    rounded,
    signed,
    sn,
    start,
    whole,
)
from ..mathematics import landen
from ..mathematics.landen import MOST_STEPS, k, k_m, k_next, kc, kc_m, m, moduli, quarter
from . import darlington, takahasi
from .darlington import A_s, any_order, h, k_1, kc_1, lam, n, position, wanted_attenuation, zeros
from .takahasi import eps, ripple

page = EquationSet(
    "cauer",
    "Elliptic filter order and loss poles",
    """The loss of an elliptic filter follows Chebyshev's rational function, which is an elliptic
    sine of an inverse elliptic sine. Matching the periods of the two gives the order that a
    specification needs, and the loss poles are the transmission zeros. At an even order, a Möbius
    transformation moves the highest one to infinity, so that a ladder can realise it.""",
    program="2-12",
)

f = page.quantity("f", "frequency", "Hz", positive(), "frequency")
x = page.quantity("x", "omega", "1", positive(), "frequency over the passband edge")
H = page.quantity("H", "loss_ratio", "1", positive(1, 100), "magnitude of input over output")
K_x = page.quantity("K_x", "characteristic", "1", positive(), "magnitude of K(jω)")
T_n = page.quantity("T_n", "chebyshev_polynomial", "1", signed(), "Chebyshev's polynomial at x")
R_n = page.quantity("R_n", "rational_function", "1", signed(), "his rational function at x")
A = page.quantity("A", "loss_db", "dB", positive(), "loss")
L = page.quantity(
    "L", "height", "1", between(1, 1e60, typical=(2, 1e4)), "R_n at the stopband edge"
)
C = page.quantity("C", "multiplier", "1", positive(), "constant between the two arguments")
nu = page.quantity("n_e", "exact_order", "1", positive(1, 20), "order that just meets the limits")
least_order = page.quantity("n_l", "order", "1", whole(1, 10**9), "least order that meets them")
u = page.quantity("u", "u", "1", signed(0.1, 3), "argument of an elliptic function")
phi = page.quantity("phi", "am", "rad", between(-3, 3), "amplitude")
theta = page.quantity("theta", "modular_angle", "rad", between(0, 1.57), "modular angle")
q = page.quantity("q", "nome", "1", between(0, 1), "Jacobi's nome")
total = page.quantity("Sigma", "series", "1", positive(), "the sum in Fourier's series")
v = page.quantity("v", "v", "1", whole(1, 25), "number of a loss pole, from the highest")
x_z = page.quantity("x_zv", "loss_zero", "1", between(0, 1), "frequency v of zero loss")
x_v = page.quantity("x_v", "loss_pole", "1", positive(), "frequency v of infinite loss")
U, K_c = page.function("u"), page.function("Kprime")
f_p, f_s = darlington.f_p, darlington.f_s
is_odd = Eq(Mod(n, 2), 1)

# The loss.

feldtkeller = page.define("2-12.5", Eq(H, sqrt(1 + K_x**2)), "Feldtkeller's equation.")
page.define("2-12.6", Eq(K_x, eps * Abs(T_n)), "For a Chebyshev filter.")
characteristic = page.define("2-12.7", Eq(K_x, eps * Abs(R_n)), "For an elliptic filter.")
loss = page.derive(
    "2-12.8",
    Eq(A, 10 * log(1 + eps**2 * R_n**2, 10)),
    by=start(Eq(A, 20 * log(H, 10))).substitute(feldtkeller, characteristic),
)
normalised = page.define("2-12.9", Eq(x, f / f_p))
page.derive(
    "2-12.2",
    Eq(lam, f_s / f_p),
    "The source writes x_L for λ, f_max for f_p and f_min for f_s.",
    by=start(normalised).substitute({x: lam, f: f_s}),
    transcribed=f_p / f_s,
)
height = page.derive(
    "2-12.10",
    Eq(L, sqrt(10 ** (A_s / 10) - 1) / eps),
    by=start(loss).substitute({A: A_s, R_n: L}).solve(L),
)
ripple_factor = page.derive(
    "2-12.11",
    Eq(eps, sqrt(10 ** (ripple / 10) - 1)),
    by=start(loss).substitute({A: ripple, R_n: 1}).solve(eps),
)
height_from_limits = page.derive(
    "2-12.12",
    Eq(L, sqrt((10 ** (A_s / 10) - 1) / (10 ** (ripple / 10) - 1))),
    by=start(height).substitute(ripple_factor),
)
page.derive(
    "2-12.1",
    Eq(L**2, (10 ** (A_s / 10) - 1) / (10 ** (ripple / 10) - 1)),
    given=[height, ripple_factor],
)

# Elliptic integrals and functions.


@experiment("Compare with mpmath's elliptic integral", over=(k,), points=4)
def gives_quarter_period(trial: Trial, modulus: Any) -> Iterator[tuple[Any, Any]]:
    levels = [trial.value(top, {k: modulus})]
    for _ in range(MOST_STEPS):
        level = {k_m: levels[-1], kc_m: trial.value(level_complement, {k_m: levels[-1]})}
        levels.append(trial.value(descent, level))
    enough = product.at({oo: MOST_STEPS - 1})
    yield trial.value(enough, {moduli: np.array(levels, object)}), mp.ellipk(modulus**2)


@experiment("Compare with mpmath's integral, and invert it", over=(phi, k), points=4)
def inverts_the_integral(trial: Trial, angle: Any, modulus: Any) -> Iterator[tuple[Any, Any]]:
    at = {phi: angle, k: modulus, u: mp.ellipf(angle, modulus**2)}
    for function, value in trial.sides(sine, cosine).items():
        yield trial.value(value, at), trial.value(function, at)


t = landen.x
integral = page.define(
    "2-12.13", Eq(U(phi, k), Integral(1 / sqrt(1 - k**2 * sin(t) ** 2), (t, 0, phi)))
)
modular_angle = page.define("2-12.14", Eq(k, sin(theta)))
page.derive(
    "2-12.15",
    Eq(sqrt(1 - k**2), cos(theta)),
    "The complementary modulus. The transcription repeats the number 13 here.",
    given=[modular_angle],
)
page.define("2-12.16", Eq(K_c(k), K(sqrt(1 - k**2))))
page.define("2-12.17", Eq(u, U(phi, k)), "The argument that belongs to an amplitude.")
sine = page.derive("2-12.18", Eq(sn(u, k), sin(phi)), by=inverts_the_integral)
cosine = page.derive("2-12.19", Eq(cn(u, k), cos(phi)), by=inverts_the_integral)
product = page.derive(
    "2-12.20",
    Eq(quarter, pi / 2 * Product(1 + moduli[m + 1], (m, 0, oo))),
    by=gives_quarter_period,
    transcribed=pi / 2 * Product(1 + moduli[m + 1] ** 2, (m, 0, oo)),
)
descent = page.derive(
    "2-12.21",
    Eq(k_next, (1 - kc_m) / (1 + kc_m)),
    by=gives_quarter_period,
    transcribed=(1 - k_m**2) / (1 + k_m**2),
)
level_complement = page.define("2-12.22", Eq(kc_m, sqrt(1 - k_m**2)))
top = page.define("2-12.23", Eq(moduli[0], k))
nome = page.define("2-12.25", Eq(q, exp(-pi * K_c(k) / K(k))))
weight = q ** (m + Rational(1, 2)) / (1 - q ** (2 * m + 1))
series = Sum(weight * sin((2 * m + 1) * pi * u / (2 * K(k))), (m, 0, oo))


@experiment("Compare with mpmath's sn", over=(u, k), points=3)
def sums_to_sn(trial: Trial, argument: Any, modulus: Any) -> Iterator[tuple[Any, Any]]:
    at = {u: argument, k: modulus, q: trial.value(nome, {k: modulus})}
    yield trial.value(fourier, at), mp.ellipfun("sn", argument, k=modulus)


fourier = page.derive("2-12.24", Eq(sn(u, k), 2 * pi / (K(k) * k) * series), by=sums_to_sn)

# Chebyshev's rational function.


def rational_function(order: int, ratio: Any, poles: list[Any]) -> Callable[[Any], Any]:
    """R_n with these poles, its zeros at λ over each of them, and the value 1 at x = 1."""

    def shape(at: Any) -> Any:
        return at ** (order % 2) * mp.fprod(
            (at**2 - (ratio / p) ** 2) / (at**2 - p**2) for p in poles
        )

    return lambda at: shape(at) / shape(1)


def stated_function(trial: Trial, order: int, ratio: Any) -> Callable[[Any], Any]:
    numbers = range(1, order // 2 + 1)
    nulls = (trial.value(loss_zero, {n: order, lam: ratio, v: each}) for each in numbers)
    poles = [trial.value(loss_pole, {lam: ratio, x_z: each}) for each in nulls]
    return rational_function(order, ratio, poles)


FILTERS = [(3, 1.1), (4, 2.0), (5, 1.5), (6, 1.01)]


@experiment("The ripple peaks must all have the height 1", over=(n, lam), points=0, cases=FILTERS)
def ripples_equally(trial: Trial, order: int, ratio: Any) -> Iterator[tuple[Any, Any]]:
    function, step = stated_function(trial, order, ratio), mp.ellipk(ratio**-2) / order
    for peak in range(1, order // 2 + 1):
        at = mp.ellipfun("cd", 2 * peak * step, k=1 / ratio).real
        yield function(at), (-1) ** peak
        yield 1 + mp.diff(function, at), 1


@experiment(
    "Measure L and C on the rational function, then test the periods and another point",
    over=(n, lam),
    points=0,
    cases=FILTERS,
)
def is_an_elliptic_sine(trial: Trial, order: int, ratio: Any) -> Iterator[tuple[Any, Any]]:
    function, period = stated_function(trial, order, ratio), mp.ellipk(ratio**-2) / ratio
    at = {n: order, nu: order, lam: ratio, L: function(ratio)}

    def value(argument: Any) -> Any:
        return function(trial.value(parameter, {**at, u: argument}))

    inside = period / (2 * order)  # half-way from the edge to the nearest zero
    angle = mp.asin(value(period - inside))
    at[C] = at[L] * inside / (mp.ellipk(at[L] ** -2) - mp.ellipf(angle, at[L] ** -2))
    for left, right in trial.sides(real_periods, imaginary_periods).items():
        yield trial.value(right, at), trial.value(left, at)
    yield trial.value(as_sine, {**at, u: ratio / 7}), value(ratio / 7)


loss_zero = page.derive(
    "2-12.32",
    Eq(x_z, sn(Piecewise((2 * v, is_odd), (2 * v - 1, True)) * K(1 / lam) / n, 1 / lam)),
    "For v up to n/2.",
    by=ripples_equally,
)
loss_pole = page.derive("2-12.31", Eq(x_v, lam / x_z), by=ripples_equally)
pole_from_series = page.derive(
    "2-12.33",
    Eq(x_v, K(1 / lam) / (2 * pi * total)),
    by=start(loss_pole)
    .substitute({x_z: sn(u, k)}, fourier)
    .substitute({series: total})
    .substitute({k: 1 / lam}),
)
parameter = page.derive(
    "2-12.27",
    Eq(x, sn(lam * u, 1 / lam)),
    "The periods in (2-12.28) and (2-12.29) are those of this scale of u.",
    by=is_an_elliptic_sine,
    transcribed=sn(u / lam, 1 / lam),
)
odd_sine, even_sine = (sn(u * L / C + shift, 1 / L) for shift in (0, cos(n * pi / 2) * K(1 / L)))
as_sine = page.derive(
    "2-12.26",
    Eq(R_n, Piecewise((sin(n * pi / 2) * odd_sine, is_odd), (even_sine, True))),
    "Without the sign, R_n(1) is -1 at orders 3, 7, 11 and so on.",
    by=is_an_elliptic_sine,
    transcribed=Piecewise((odd_sine, is_odd), (even_sine, True)),
)
real_periods = page.derive(
    "2-12.28", Eq(K(1 / lam) / lam, nu * C * K(1 / L) / L), by=is_an_elliptic_sine
)
imaginary_periods = page.derive(
    "2-12.29", Eq(K_c(1 / lam) / lam, C * K_c(1 / L) / L), by=is_an_elliptic_sine
)
degree = page.derive(
    "2-12.30",
    Eq(nu, K(1 / lam) * K_c(1 / L) / (K_c(1 / lam) * K(1 / L))),
    by=start(real_periods, imaginary_periods).solve(nu, C),
)

# The Möbius transformation.

s = page.quantity("s", "new_variable", "1", phasor(), "complex frequency after the transformation")
S = page.quantity("S", "old_variable", "1", phasor(), "complex frequency before it")
w = page.quantity("omega", "new_omega", "1", positive(), "frequency after the transformation")
W = page.quantity("Omega", "old_omega", "1", positive(), "frequency before it")
W_0 = page.quantity("Omega_0", "to_dc", "1", between(0, 0.5), "frequency that goes to dc")
W_B = page.quantity("Omega_B", "fixed", "1", between(0.6, 1.5), "frequency that stays")
W_C = page.quantity(
    "Omega_C", "to_infinity", "1", positive(2, 20), "frequency that goes to infinity"
)
gain, offset = (
    page.quantity(name, f"mobius_{name}", "1", signed(), "coefficient of the transformation")
    for name in "ab"
)
bilinear = (gain * S**2 + offset) / (S**2 + W_C**2)
conditions = [Eq(bilinear.xreplace({S: I * old}), -(new**2)) for old, new in ((W_0, 0), (W_B, W_B))]
mobius = page.derive(
    "2-12.3",
    Eq(s**2, (W_C**2 - W_B**2) / (W_B**2 - W_0**2) * W_B**2 * (S**2 + W_0**2) / (S**2 + W_C**2)),
    "The transcription does not tell S from s.",
    by=compute(
        "Solve for the bilinear function of S^2 that moves the three frequencies",
        lambda: bilinear.xreplace(solve(conditions, (gain, offset))),
    ),
)
mobius_on_axis = page.derive(
    "2-12.4",
    Eq(w**2, (W_C**2 - W_B**2) * W**2 / (W_C**2 - W**2)),
    by=start(-mobius.rhs).substitute({S: I * W, W_0: 0}),
)

# The same transformations as products, which keep their digits however narrow the transition.

step = page.quantity("a", "grid_step", "1", positive(0.1, 1), "K/n")
X, X_minus, X_plus = (
    page.quantity(symbol, name, "1", phasor(), f"sn, or a fixed multiple of it, at {where}")
    for symbol, name, where in (
        ("X", "root_here", "u"),
        ("X_-", "root_before", "u - a"),
        ("X_+", "root_after", "u + a"),
    )
)
X_new = page.quantity("X_t", "moved_square", "1", phasor(), "the square of X, transformed")
cd = page.quantity("c_a", "step_cd", "1", between(0, 1), "cn(a)/dn(a)")
on_grid = {X: sn(u, k), X_minus: sn(u - step, k), X_plus: sn(u + step, k)}
on_grid[cd] = cn(step, k) / dn(step, k)
highest_pole = {W_B: 1, W_C: 1 / (k * sn(step, k))}
type_b = page.derive(
    "2-12.type-b",
    Eq(X_new, X * (X_minus + X_plus) / (2 * cd)),
    "The highest loss pole goes to infinity. Loss poles and natural modes are sn of complex u.",
    by=start(mobius_on_axis.rhs).substitute({W: X, **highest_pole}),
    given=[on_grid],
)
type_c = page.derive(
    "2-12.type-c",
    Eq(X_new, X_minus * X_plus / cd**2),
    "The lowest frequency of zero loss goes to dc as well, which allows equal terminations.",
    by=start(-mobius.rhs).substitute({S: I * X, W_0: sn(step, k), **highest_pole}),
    given=[on_grid],
)

# The methods as printed.

iterations = page.quantity(
    "M", "iterations", "1", whole(1, MOST_STEPS), "factors taken; None goes on until k_m < 1e-9"
)
SMALL = Rational(1, 10**9)

with page.algorithm(
    "quarter_period_as_printed",
    "K by the product, to the letter.",
    (argument(k, valid=between(0, 1, open_high=True)), argument(iterations, optional=True)),
    (quarter, iterations),
    printed_form_of="elliptic_k",
) as steps:
    steps.let(top)
    is_counted = is_given(iterations)
    is_done = is_counted & (m >= iterations) | Not(is_counted) & (moduli[m] < SMALL)
    with steps.iterate(m, until=is_done, limit=MOST_STEPS) as passes:
        steps.follow(level_complement.at({k_m: moduli[m]}), descent.at({k_next: moduli[m + 1]}))
    steps.let(product.at({oo: passes - 1}))
    steps.let(iterations, passes)
quarter_period_as_printed = steps

periods = K_here, Kc_here, K_height, Kc_height = [
    page.quantity(symbol, name, "1", positive(), meaning)
    for symbol, name, meaning in (
        ("K_k", "edge_period", "K(1/λ)"),
        ("Kprime_k", "edge_complementary_period", "K'(1/λ)"),
        ("K_L", "height_period", "K(1/L)"),
        ("Kprime_L", "height_complementary_period", "K'(1/L)"),
    )
]
calls = (K(1 / lam), K_c(1 / lam), K(1 / L), K_c(1 / L))
degree_from_periods = degree.at(dict(zip(calls, periods, strict=True)))


def printed_periods(steps: Algorithm, modulus: Any, real: Any, imaginary: Any) -> None:
    steps.let(level_complement.at({k_m: modulus}))
    steps.call(quarter_period_as_printed, {k: modulus}, into={quarter: real})
    steps.call(quarter_period_as_printed, {k: kc_m}, into={quarter: imaginary})


with page.algorithm(
    "elliptic_order_as_printed",
    "The order to the letter.",
    (ripple, wanted_attenuation, lam),
    (least_order, nu),
    printed_form_of="elliptic_order",
) as steps:
    steps.let(height_from_limits)
    printed_periods(steps, 1 / lam, K_here, Kc_here)
    printed_periods(steps, 1 / L, K_height, Kc_height)
    steps.let(degree_from_periods)
    steps.let(least_order, ceiling(nu))

with page.algorithm(
    "elliptic_zeros_as_printed",
    "The loss poles by Fourier's series.",
    (any_order, lam),
    (zeros,),
    printed_form_of="elliptic_zeros",
) as steps:
    printed_periods(steps, 1 / lam, K_here, Kc_here)
    steps.let(nome.at({K(k): K_here, K_c(k): Kc_here}))
    with steps.loop(h, 1, darlington.pairs):
        steps.let({u: (n + 1 - 2 * h) * K_here / n, total: 0})
        with steps.iterate(m, until=weight < SMALL * q, limit=1000):
            steps.let(total, total + series.function.xreplace({K(k): K_here}))
        steps.let(zeros[h - 1], pole_from_series.at({K(1 / lam): K_here}))

# The functions.

TIE_RULE = "An exact order no more than 1e-12 of itself above a whole number counts as that number."
rounded_up = page.define(
    "2-12.tie", Eq(least_order, ceiling(nu * (1 - Rational(1, 10**12)))), TIE_RULE
)

with page.algorithm(
    "elliptic_order",
    "The least order of an elliptic filter that meets a specification. " + TIE_RULE,
    (ripple, wanted_attenuation, lam),
    (least_order, nu),
) as steps:
    steps.call(darlington.discriminate)
    steps.let(darlington.modulus)
    for complement, period in zip((kc, k, kc_1, k_1), periods, strict=True):
        steps.call(landen.k_from_complement, {kc: complement}, into={quarter: period})
    steps.let(degree_from_periods)
    steps.let(rounded_up)
elliptic_order = steps

with page.algorithm(
    "elliptic_attenuation_db",
    "The least stopband loss of an elliptic filter of any order.",
    (any_order, ripple, lam),
    (A_s,),
) as steps:
    steps.follow(takahasi.stable_factor, darlington.modulus)
    steps.call(darlington.heights)
elliptic_attenuation_db = steps


def descend(steps: Algorithm) -> None:
    steps.let(darlington.modulus)
    steps.call(landen.landen_descent, {landen.negligible: sqrt(ROUNDOFF) / 2})


with page.algorithm(
    "elliptic_zeros",
    "The finite loss poles, or transmission zeros, of an elliptic lowpass of any order.",
    (any_order, lam),
    (zeros,),
) as steps:
    descend(steps)
    with steps.loop(h, 1, darlington.pairs):
        steps.call(darlington.grid_point, {position: 2 * h - 1})
        steps.let(zeros[h - 1], darlington.zero_from_sn)
elliptic_zeros = steps

form = page.quantity(
    "form",
    "form",
    "1",
    one_of("b", "c"),
    "Cauer's type at an even order: b has the full ripple at dc, c has no loss there",
)
ladder_zeros = page.array("Omega", "zeros", "1", positive(), zeros.meaning, floor((n - 1) / 2))
moved_ratio = page.quantity(
    "lambda_t", "transition_ratio", "1", lam.valid, "transition ratio after the transformation"
)

with page.algorithm(
    "mobius_square",
    "The square of a transformed root.",
    (form, X, X_minus, X_plus, cd),
    (X_new,),
    public=False,
) as steps:
    with steps.when(form.is_option("b")):
        steps.let(type_b)
    with steps.otherwise():
        steps.let(type_c)
mobius_square = steps

with page.algorithm(
    "mobius_loss_poles",
    "The transformed loss poles and stopband edge of an even order.",
    (any_order, form, moduli, landen.gaps, landen.depth),
    (ladder_zeros, moved_ratio, cd),
    public=False,
) as steps:
    steps.let(k, moduli[0])
    steps.call(darlington.grid_point, {position: 1}, into={landen.s: cd})  # cd(a) = sn(K - a)
    beside_edge = darlington.zero_from_sn.at({landen.s: cd})
    steps.let((X_minus, X_plus), (beside_edge, beside_edge))
    steps.call(mobius_square, {X: 1 / k})
    steps.let(moved_ratio, sqrt(re(X_new)))
    with steps.loop(h, 1, floor(n / 2) - 1):
        for root, shift in ((X_plus, -2), (X, -1), (X_minus, 0)):
            steps.call(darlington.grid_point, {position: 2 * h + shift})
            steps.let(root, darlington.zero_from_sn)
        steps.call(mobius_square)
        steps.let(ladder_zeros[h - 1], sqrt(re(X_new)))
mobius_loss_poles = steps

with page.algorithm(
    "elliptic_mobius_zeros",
    "The finite loss poles and the widened transition ratio of an even-order elliptic lowpass, "
    "once its highest loss pole is moved to infinity. The ripple and attenuation do not change.",
    (
        argument(n, valid=whole(2, 50, parity=0)),
        argument(lam, meaning="transition ratio before the transformation"),
        argument(form, default="b"),
    ),
    (ladder_zeros, moved_ratio),
) as steps:
    descend(steps)
    steps.call(mobius_loss_poles)
elliptic_mobius_zeros = steps


def reflection_ripple(reflection: str) -> Any:
    return -10 * log(1 - Rational(reflection) ** 2, 10)


def order_example(label: str, ripple_db: Any, loss_db: int, ratio: Any, *printed: Any) -> None:
    page.example(
        label,
        f"The order for {loss_db} dB",
        elliptic_order,
        {"ripple_db": ripple_db, "attenuation_db": loss_db, "transition_ratio": ratio},
        dict(zip(("exact_order", "order"), printed, strict=True)),
    )


def zeros_example(label: str, order: int, ratio: Any, *printed: Any) -> None:
    inputs = {"order": order, "transition_ratio": ratio}
    page.example(label, f"Loss poles of order {order}", elliptic_zeros, inputs, {"zeros": printed})


def in_hertz(text: str) -> Figure:
    return rounded(text, 2e-9, KILO)


KILO = Rational(1, 1000)  # the passband edge is at 1 kHz
bandpass_ratio, steep_ratio = Rational("1.419268"), 1 / sin(85 * DEGREE)
ONE_DIGIT = "ten-digit arithmetic makes 8e-10 of 1/L^2 = 6.6e-10 on the way to K'"

order_example("2-12.1", Rational("0.28"), 63, 2, "4.97", "5.00")
zeros_example("2-12.1", 5, 2, in_hertz("2089.246505"), in_hertz("3250.804880"))
order_example("2-12.2", Rational("0.1773"), 78, 2, misread("5.96"), "6.00")
zeros_example(
    "2-12.2", 6, 2, in_hertz("2061.105330"), misread("2732.053511", KILO), in_hertz("7235.802719")
)
page.example(
    "2-12.2",
    "The same loss poles, transformed",
    elliptic_mobius_zeros,
    {"order": 6, "transition_ratio": 2},
    {
        "zeros": [in_hertz("2129.548771"), in_hertz("2922.132266")],
        "transition_ratio": in_hertz("2061.105330"),
    },
)
order_example("2-13.1", Rational("0.0436"), 60, bandpass_ratio, "6.72", "7.00")
zeros_example("2-13.1", 7, bandpass_ratio, "1.444925", misread("1.708915"), "2.869564")
zeros_example(
    "2-13.2",
    11,
    1 / sin(75 * DEGREE),
    *map(misread, ("1.037519314", "1.05117641", "1.126546299", "1.744326902", "2.292241158")),
)
order_example("2-14.1", reflection_ripple("0.2"), 78, 2, Figure("5.90", 1, ONE_DIGIT, 0.01), "6.00")
zeros_example("2-14.1", 6, 2, "2.061105", "2.732051", "7.235803")
order_example(
    "2-15.1", reflection_ripple("0.5"), 30, steep_ratio, rounded("8.352734615", 1e-7), "9.000000000"
)
zeros_example(
    "2-15.1",
    9,
    steep_ratio,
    *(rounded(each, 2e-8) for each in ("1.004553794", "1.014284418", "1.071140568", "1.449931802")),
)
