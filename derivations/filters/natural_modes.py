"""Program 2-14: the natural modes of a filter with an equiripple passband and any loss poles."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from mpmath import mp
from sympy import (
    Abs,
    I,
    Max,
    Min,
    Mod,
    Piecewise,
    Product,
    Rational,
    acos,
    asinh,
    atan2,
    conjugate,
    cos,
    cosh,
    exp,
    expand,
    floor,
    im,
    pi,
    prod,
    re,
    sin,
    sinh,
    sqrt,
    tanh,
)

from .. import (
    DEGREE,
    ROUNDOFF,
    Algorithm,
    Eq,
    EquationSet,
    Figure,
    Trial,
    between,
    experiment,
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
from . import cauer, darlington, equiripple, takahasi
from .equiripple import N_0, L, N, N_inf, Z, each_zero, i, parity, places, s, w_A, w_B, zeros
from .takahasi import eps, ripple

page = EquationSet(
    "natural_modes",
    "Natural modes for any loss poles",
    """The natural modes are the poles of the transmission, where Feldtkeller's equation makes the
    loss ratio vanish. The handbook expands that equation as a polynomial in Z. The kernel leaves it
    as a product, and follows each mode from its own frequency of zero loss.""",
    program="2-14",
)

m = page.quantity("m", "order", "1", whole(1, 90), "filter order, the degree of e(s)")
d_q = page.quantity("d_q", "denominator_degree", "1", whole(0, 90), "degree of q(s)")
c = page.quantity("c", "scale", "1", positive(), "product of the squared loss poles")


def at_s(symbol: str, name: str, meaning: str) -> Any:
    return page.quantity(symbol, name, "1", phasor(), meaning)


H, H_m = at_s("H", "ratio", "H(s), input over output"), at_s("H_-", "mirror_ratio", "H(-s)")
K, K_m = at_s("K", "characteristic", "K(s)"), at_s("K_-", "mirror_characteristic", "K(-s)")
e, e_m = at_s("e", "e", "e(s), whose roots are the modes"), at_s("e_-", "mirror_e", "e(-s)")
f, f_m = at_s("f", "f", "f(s), whose roots have no loss"), at_s("f_-", "mirror_f", "f(-s)")
q, q_m = at_s("q", "q", "q(s), whose roots are the loss poles"), at_s("q_-", "mirror_q", "q(-s)")
E, E_m = at_s("E", "mapped_e", "e(s) in terms of Z"), at_s("Estar", "mapped_mirror_e", "e(-s), too")
F, Q = at_s("F", "mapped_f", "f(s) in terms of Z"), at_s("Q_Z", "mapped_q", "q(s) in terms of Z")
A, A_m = at_s("A", "rising", "A(Z)"), at_s("A_-", "falling", "A(-Z)")
Ev = at_s("Ev", "even_part", "even part of A(Z)")
sigma = page.quantity("sigma", "real_part", "1", positive(), "real part of a root")
omega = page.quantity("omega", "imaginary_part", "1", positive(), "imaginary part of a root")
sigma_0 = page.quantity("sigma_0", "real_mode", "1", positive(), "the real mode, negated")
sigmas = page.array("sigma", "real_parts", "1", positive(), "real parts of the modes, negated", N)
omegas = page.array("omega", "imaginary_parts", "1", positive(), "their imaginary parts", N)
p_2 = page.quantity("p", "quad_middle", "1", between(-1, 1), "coefficient of Z^2 in a quad")
p_0 = page.quantity("q_0", "quad_constant", "1", positive(0.5, 10), "its constant term")
w_n = page.quantity("omega_n", "pair_omega", "1", positive(), "natural frequency of a pair")
Q_n = page.quantity("Q", "pair_quality", "1", positive(0.5, 10), "quality factor of a pair")
order = N_inf + 2 * N
pairs = floor(order / 2)
poles = page.array("p", "poles", "1", pole(), darlington.poles.meaning, order)
natural = page.array("omega_n", "omega", "1", positive(), "natural frequency of each pair", pairs)
quality = page.array("Q", "quality", "1", positive(), "Q of each pair, ascending", pairs)

# The polynomials, and their images in Z.

variable = page.define("2-14.24", equiripple.variable.relations)
lowpass_variable = page.derive(
    "2-14.1", Eq(Z**2, 1 + 1 / s**2), by=start(variable).substitute({w_A: 0, w_B: 1})
)
transfer = page.define("2-14.2", (Eq(H, e / q), Eq(H_m, e_m / q_m)))
feldtkeller = page.define("2-14.3", Eq(H * H_m, 1 + K * K_m), "Feldtkeller's equation.")
characteristic = page.define("2-14.4", (Eq(K, f / q), Eq(K_m, f_m / q_m)))
cleared = page.derive(
    "2-14.5",
    Eq(e * e_m, q * q_m + f * f_m),
    by=start(feldtkeller)
    .substitute(transfer, characteristic)
    .apply("Clear the denominators", lambda side: expand(side * q * q_m)),
)
at_infinity = page.define("2-14.9", Eq(N_inf, m - d_q), "The loss poles at infinity.")
finite = page.define("2-14.10", Eq(N, (d_q - N_0) / 2), "The finite ones, each a pair of roots.")
at_dc = page.define("2-14.26", Eq(N_0, 0), "Those at dc, of which a lowpass has none.")
any_order = page.derive(
    "2-14.25",
    Eq(m, N_0 + N_inf + 2 * N),
    by=start(at_infinity, finite).solve(m, d_q),
    transcribed=N_0 + N_inf + N,
)
page.derive("2-14.8", Eq(m, order), by=start(any_order).substitute(at_dc), transcribed=N_inf + N)

WITH_CONSTANTS = "The source's correspondence leaves out the constant, which is written here."
any_f = page.define("2-14.22", Eq(F, f / (c * (s**2 + w_A**2) ** (m / 2))), WITH_CONSTANTS)
any_q = page.define("2-14.23", Eq(Q, q / (c * I**m * (s**2 + w_A**2) ** (m / 2))))
mapped_f, mapped_q = (
    page.derive(label, stated, by=start(general).substitute({w_A: 0}), where=[re(s) > 0])
    for label, stated, general in (
        ("2-14.6", Eq(F, f / (c * s**m)), any_f),
        ("2-14.7", Eq(Q, q / (c * (I * s) ** m)), any_q),
    )
)
page.define("2-14.11a", Eq(E, e / (c * s**m)))
page.define("2-14.11b", Eq(E_m, e_m / (c * (-s) ** m)))
page.derive(
    "2-14.11",
    Eq(E * E_m, Q**2 + F**2),
    "q(s) is even, and f(s) has the parity of the order.",
    by=start(cleared.rhs / (c**2 * (-(s**2)) ** m)).substitute({q_m: q, f_m: (-1) ** m * f}),
    given=[mapped_f, mapped_q],
)


def with_counts(expression: Any, count: int, infinite: int) -> Any:
    scale = Product(zeros[i] ** 2, each_zero)
    known = expression.xreplace({c: scale, m: order}).xreplace({N: count, N_inf: infinite})
    return known.doit()


@proof("Multiply out, with two finite loss poles at most", orders=range(1, 7))
def is_the_denominator(trial: Trial, degree: int) -> Iterator[tuple[Any, Any]]:
    count = min(degree // 2, 2)
    forms = (
        mapped_q.rhs.xreplace({q: denominator.rhs}),
        *map(trial.rhs, (over_s, by_factors, squared_q)),
    )
    true, *stated, square = (with_counts(each, count, degree - 2 * count) for each in forms)
    yield from ((each, true) for each in stated)
    squares = {places[j] ** 2: 1 - zeros[j] ** -2 for j in range(count)}
    yield square.xreplace({**squares, Z**2: lowpass_variable.rhs}), true**2


@proof("Multiply out, for so many pairs", orders=range(4))
def makes_quads(trial: Trial, count: int) -> Iterator[tuple[Any, Any]]:
    forms = (left_half.rhs, trial.rhs(right_half), trial.rhs(both_halves))
    left, right, both = (with_counts(each, count, 0) for each in forms)
    yield right, left.xreplace({s: -s})
    yield both, left * left.xreplace({s: -s})


denominator = page.define("2-14.18", Eq(q, Product(s**2 + zeros[i] ** 2, each_zero)))
over_s = page.derive("2-14.27", Eq(Q, denominator.rhs / (c * (I * s) ** m)), by=is_the_denominator)
by_factors = page.derive(
    "2-14.28",
    Eq(Q, Product((s**2 + zeros[i] ** 2) / s**2, each_zero) / (c * I**m * s**N_inf)),
    by=is_the_denominator,
)
squared_q = page.derive(
    "2-14.12",
    Eq(Q**2, (1 - Z**2) ** N_inf * Product((Z**2 - places[i] ** 2) ** 2, each_zero)),
    by=is_the_denominator,
)
radius = sigmas[i] ** 2 + omegas[i] ** 2
left_half = page.define(
    "2-14.19", Eq(e, (s + sigma_0) * Product(s**2 + 2 * sigmas[i] * s + radius, each_zero))
)
right_half = page.derive(
    "2-14.20",
    Eq(e_m, (sigma_0 - s) * Product(s**2 - 2 * sigmas[i] * s + radius, each_zero)),
    by=makes_quads,
)
quad_in_s = s**4 + 2 * (omegas[i] ** 2 - sigmas[i] ** 2) * s**2 + radius**2
both_halves = page.derive(
    "2-14.21", Eq(e * e_m, (sigma_0**2 - s**2) * Product(quad_in_s, each_zero)), by=makes_quads
)

# The equation for the modes.


@experiment(
    "Compare with the loss function and the generalised Chebyshev function",
    over=(N_inf, Z, eps),
    points=0,
    cases=[(count, 0.5 + 0.25j, 0.5) for count in range(4)],
)
def is_the_numerator(trial: Trial, infinite: int, z: Any, factor: Any) -> Iterator[tuple[Any, Any]]:
    loss_poles = [mp.mpf(5) / 4, mp.mpf(3)]
    at = {**equiripple.point_of(trial, loss_poles, infinite), Z: z, eps: factor}
    at[L], at[Q] = trial.value(equiripple.lowpass_function, at), mp.sqrt(trial.value(squared_q, at))
    at[A], at[A_m] = (trial.value(rising, {**at, Z: each}) for each in (z, -z))
    at[Ev] = trial.value(even_part, at)
    yield trial.value(bracket, at), trial.value(bracket.lhs, at)
    square = equiripple.generalised_chebyshev(loss_poles, infinite, 1 / mp.sqrt(1 - z**2))
    yield trial.value(squared_f, at), (factor * at[Q]) ** 2 * square


rising = page.define("2-14.14", Eq(A, (Z + 1) ** N_inf * Product((Z + places[i]) ** 2, each_zero)))
even_part = page.define("2-14.even", Eq(Ev, (A + A_m) / 2))
squared_f = page.derive("2-14.13", Eq(F**2, eps**2 * Ev**2), by=is_the_numerator)
no_loss_ratio = page.derive(
    "2-14.29",
    Eq(1 + parity * eps**2 / 4 * (L + parity / L) ** 2, 0),
    "The sign is that of (2-13.5).",
    by=start(10 ** (equiripple.A / 10)).substitute(equiripple.loss),
    transcribed=Eq(1 + eps**2 / 4 * (L + parity / L) ** 2, 0),
)
bracket = page.derive(
    "2-14.30",
    Eq((L + parity / L) ** 2, parity * ((A + A_m) / Q) ** 2),
    "Squared, since L and Q are known but for their signs. A(-Z) already holds the sign.",
    by=is_the_numerator,
    transcribed=((A + parity * A_m) / Q) ** 2,
)
in_polynomials = page.derive(
    "2-14.31",
    Eq(1 + eps**2 / 4 * ((A + A_m) / Q) ** 2, 0),
    by=start(no_loss_ratio).substitute(bracket),
    transcribed=Eq(1 + eps**2 / 4 * ((A + parity * A_m) / Q) ** 2, 0),
)
in_even_part = page.derive(
    "2-14.32",
    Eq(1 + eps**2 / 4 * (2 * Ev / Q) ** 2, 0),
    by=start(in_polynomials).residual(),
    given=[even_part],
)
without_fractions = page.derive(
    "2-14.33",
    Eq(Q**2 + eps**2 * Ev**2, 0),
    by=start(in_even_part).apply("Multiply by Q^2", lambda side: expand(side * Q**2)),
)
page.derive(
    "2-14.34", Eq(Q**2 + F**2, 0), by=start(without_fractions).residual(), given=[squared_f]
)

# From a quad of roots in Z to a pair of modes.

four_roots = [
    Z + real + imaginary for real in (sigma, -sigma) for imaginary in (I * omega, -I * omega)
]
quad = Z**4 + p_2 * Z**2 + p_0
quad_coefficients = page.derive(
    "2-14.15",
    (Eq(p_2, 2 * (omega**2 - sigma**2)), Eq(p_0, (sigma**2 + omega**2) ** 2)),
    "The four roots ±σ ± jω are those of Z^4 + p Z^2 + q_0.",
    by=start(Eq(prod(four_roots), quad)).match_coefficients(Z).solve(p_2, p_0),
)
mode_pair = s**2 + w_n / Q_n * s + w_n**2
same_roots = Eq(quad * s**4 * w_n**4, mode_pair * mode_pair.xreplace({s: -s}))
matched = start(same_roots).substitute({Z: sqrt(lowpass_variable.rhs)}).match_coefficients(s)
pair = matched.solve(w_n, Q_n)
pair_omega = page.derive(
    "2-14.16",
    Eq(w_n, (1 + p_2 + p_0) ** Rational(-1, 4)),
    by=pair,
    transcribed=sqrt(1 + p_2 + p_0),
)
pair_quality = page.derive(
    "2-14.17",
    Eq(Q_n, 1 / sqrt(2 * (1 - (1 + p_2 / 2) / sqrt(1 + p_2 + p_0)))),
    by=pair,
    where=[p_2**2 < 4 * p_0],
    transcribed=sqrt(2 * (1 - (1 + p_2 / 2) * (1 + p_2 + p_0))),
)
x_old, x_now, x_new = (
    at_s(f"x_{at}", f"x_{name}", "an estimate")
    for at, name in (("i-1", "old"), ("i", "now"), ("i+1", "new"))
)
y_old, y_now = (
    at_s(f"y_{at}", f"y_{name}", "the function there")
    for at, name in (("i-1", "old"), ("i", "now"))
)
secant = page.derive(
    "2-14.35",
    Eq(x_new, x_now - y_now * (x_now - x_old) / (y_now - y_old)),
    "Where the line through the last two points is zero.",
    by=start(Eq(y_now * (x_new - x_old), y_old * (x_new - x_now))).solve(x_new),
)

mode = page.quantity("p_k", "mode", "1", pole(), "a natural mode in the upper half-plane")
h, j = page.index("h"), page.index("j")
upper = page.array("p_u", "upper_poles", "1", pole(), "the modes in the upper half-plane", pairs)
polar = page.define("2-14.polar", (Eq(w_n, Abs(mode)), Eq(Q_n, -Abs(mode) / (2 * re(mode)))))
outputs = (poles, natural, quality)
is_odd = Eq(Mod(N_inf, 2), 1)


def arrange_modes(steps: Algorithm) -> None:
    """Sort the pairs by Q, and lay them out about the real mode."""
    with steps.loop(h, 0, pairs - 1):
        steps.let(polar.at({mode: upper[h], w_n: natural[h], Q_n: quality[h]}))
        with steps.loop(j, h, 1, -1), steps.when(quality[j] < quality[j - 1]):
            for each in (upper, natural, quality):
                steps.let({each[j]: each[j - 1], each[j - 1]: each[j]})
    with steps.loop(h, 0, pairs - 1):
        steps.let({poles[order - pairs + h]: upper[h], poles[pairs - 1 - h]: conjugate(upper[h])})


# The method as printed: the polynomial in Z^2, a secant search, and division by each quad.

even = page.array("E", "coefficients", "1", signed(), "E E* by powers of Z^2", order + 1)
rise = page.array("A", "rising_coefficients", "1", signed(), "A by powers of Z", order + 1)
left = page.quantity("m_r", "remaining", "1", m.valid, "degree in Z^2 that remains")
correction = at_s("Delta", "correction", "step of a search")


def multiply(steps: Algorithm, polynomial: Any, constant: Any, slope: Any) -> None:
    with steps.loop(j, order, 1, -1):
        steps.let(polynomial[j], constant * polynomial[j] + slope * polynomial[j - 1])
    steps.let(polynomial[0], constant * polynomial[0])


with page.algorithm(
    "natural_modes_as_printed",
    "The modes to the letter, with the corrections.",
    (ripple, zeros, N_inf),
    outputs,
    printed_form_of="equiripple_poles",
) as steps:
    steps.let(equiripple.ripple_factor)
    with steps.loop(j, 0, order):
        steps.let(dict.fromkeys((even[j], rise[j]), Piecewise((0, j > 0), (1, True))))
    with steps.loop(h, 1, N_inf):
        multiply(steps, even, 1, -1)
        multiply(steps, rise, 1, 1)
    with steps.loop(*each_zero):
        steps.let(places[i], equiripple.lowpass_variable.at({equiripple.W: zeros[i]}))
        with steps.loop(h, 1, 2):
            multiply(steps, even, -(places[i] ** 2), 1)
            multiply(steps, rise, places[i], 1)
    with steps.loop(h, 0, pairs), steps.loop(j, 0, pairs):
        steps.let(even[h + j], even[h + j] + eps**2 * rise[2 * h] * rise[2 * j])
    with steps.loop(h, 0, pairs - 1):
        steps.let(left, order - 2 * h)
        steps.let({x_old: 0, y_old: even[0], x_now: exp(I * pi / 3), correction: 1})
        with steps.iterate(i, until=Abs(correction) < Rational(1, 10**9), limit=1000):
            steps.let(y_now, 0)
            with steps.loop(j, left, 0, -1):
                steps.let(y_now, y_now * x_now**2 + even[j])
            steps.let(x_new, x_now)
            with steps.when(Abs(y_now - y_old) > 0):
                steps.let(secant)
            steps.let(correction, (x_new - x_now) / Max(1, 10 * Abs(x_new - x_now)))
            steps.let({x_old: x_now, y_old: y_now, x_now: x_now + correction})
        steps.let(quad_coefficients.at({sigma: re(x_now), omega: im(x_now)}))
        with steps.loop(j, left, 2, -1):
            steps.let(even[j - 1], even[j - 1] - p_2 * even[j])
            steps.let(even[j - 2], even[j - 2] - p_0 * even[j])
        with steps.loop(j, 0, left - 2):
            steps.let(even[j], even[j + 2])
        steps.follow(pair_omega, pair_quality)
        steps.let(upper[h], -w_n * exp(-I * acos(1 / (2 * Q_n))))
    with steps.when(is_odd):
        steps.let(poles[pairs], -1 / sqrt(-even[0] / even[1] - 1))
    arrange_modes(steps)
as_printed = steps


# The method that keeps its digits. With Ω = cosh(x + jy), log L maps the half-strip x > 0,
# 0 < y < π/2 one to one on a region with slits where its imaginary part is a multiple of π. Mode h
# lies midway between two slits, so short Newton steps along that line cannot reach another mode.

x = page.quantity("x", "x", "1", between(0, 30, typical=(0.1, 2)), "real part of acosh Ω")
y = page.quantity("y", "y", "rad", between(0, 1.57), "its imaginary part")
depths = page.array("x", "pole_angles", "1", x.valid, "x at each loss pole", N)
x_i = page.quantity("x_i", "pole_angle", "1", depths.valid, "x at one loss pole")
size = page.quantity("a", "size", "1", signed(), "log |L|")
turn = page.quantity("b", "turn", "rad", signed(), "angle of L, counted from the band edge")
slope = at_s("g", "slope", "derivative of log L with respect to x + jy")
goal = page.quantity("a_0", "goal", "1", positive(), "log |L| at every mode")


@experiment(
    "Take the logarithm of a factor of (2-13.4), and its derivative", over=(x, y, x_i), points=6
)
def is_the_logarithm(
    trial: Trial, real: Any, imaginary: Any, depth: Any
) -> Iterator[tuple[Any, Any]]:
    def logarithm(shift: Any) -> Any:
        at = {Z: mp.tanh(mp.mpc(real + shift, imaginary))}
        return mp.log(-trial.value(equiripple.ratio_at(tanh(x_i)), {**at, x_i: depth}))

    stated = (
        trial.value(each, {x: real, y: imaginary, x_i: depth})
        for each in trial.sides(log_loss).values()
    )
    yield from zip(
        stated, (logarithm(0).real, logarithm(0).imag, mp.diff(logarithm, 0)), strict=True
    )


@experiment(
    "The generalised Chebyshev function must be ±j/ε at every mode",
    over=(ripple, N_inf),
    points=0,
    cases=[(0.1, 1)],
)
def solves_feldtkeller(trial: Trial, ripple_db: Any, infinite: int) -> Iterator[tuple[Any, Any]]:
    inputs = {"ripple_db": ripple_db, "zeros": [1.25], "infinite_zeros": infinite}
    for root in trial.run(equiripple_poles, **inputs).poles:
        square = equiripple.generalised_chebyshev([mp.mpf(1.25)], infinite, root / mp.j)
        yield square * (10 ** (ripple_db / 10) - 1), -1


@experiment(
    "Programs 2-12 and 2-15 give the same zeros, and these give the modes of 2-15",
    over=(darlington.n, ripple, darlington.lam),
    points=0,
    cases=[(3, 0.5, 1.25), (5, 0.1, 1.5)],
)
def agrees_with_darlington(
    trial: Trial, degree: int, ripple_db: Any, ratio: Any
) -> Iterator[tuple[Any, Any]]:
    size = {"order": degree, "transition_ratio": ratio}
    loss_poles = trial.run(cauer.elliptic_zeros, **size).zeros
    modes = trial.run(equiripple_poles, ripple_db=ripple_db, zeros=loss_poles, infinite_zeros=1)
    other = trial.run(darlington.as_printed, ripple_db=ripple_db, **size)
    yield from zip([*loss_poles, *modes.poles], [*other.zeros, *other.poles], strict=True)


pole_angle = page.derive(
    "2-14.pole-angle",
    Eq(x_i, asinh(sqrt((equiripple.W - 1) * (equiripple.W + 1)))),
    by=solves_feldtkeller,
)
log_loss = page.derive(
    "2-14.factor",
    (
        Eq(size, log1p(sinh(2 * x) * sinh(2 * x_i) / (sinh(x - x_i) ** 2 + sin(y) ** 2)) / 2),
        Eq(
            turn,
            atan2(
                sinh(2 * x_i) * Abs(sin(2 * y)) / 2,
                sinh(x_i + x) * sinh(x_i - x) - cosh(2 * x_i) * sin(y) ** 2,
            ),
        ),
        Eq(slope, sinh(2 * x_i) / (sinh(x_i + x + I * y) * sinh(x_i - x - I * y))),
    ),
    "What one finite loss pole adds to log L and its derivative. One at infinity adds x + jy.",
    by=is_the_logarithm,
)
mode_size = page.derive(
    "2-14.goal",
    Eq(goal, asinh(1 / eps)),
    "At mode h from the band edge, b is (h + 1/2) π.",
    by=[solves_feldtkeller, agrees_with_darlington],
)
mode_from_angles = page.derive(
    "2-14.mode",
    Eq(mode, -sinh(x) * sin(y) + I * cosh(x) * cos(y)),
    by=start(I * equiripple.W).substitute({equiripple.W: cosh(x + I * y)}),
)

sum_a = page.quantity("a_sum", "total_size", "1", signed(), "log |L|")
sum_b = page.quantity("b_sum", "total_turn", "rad", signed(), "angle of L")
sum_g = at_s("g_sum", "total_slope", "derivative of log L")
aim = page.quantity("a_aim", "aim", "1", signed(), "log |L| that a search heads for")
error = page.quantity("delta", "error", "1", positive(), "relative miss before the last step")
miss = at_s("r", "miss", "what log L lacks")
y_0 = page.quantity("y_0", "start", "rad", y.valid, "y at a frequency of zero loss")

with page.algorithm(
    "follow_mode",
    "Newton's method, towards log |L| = a_aim on the line of mode h.",
    (x, y, aim, h, depths, N_inf),
    (x, y),
    public=False,
) as steps:
    steps.let(error, 1)
    # A zero of loss is only a starting point, so it need not be exact.
    enough = Piecewise((sqrt(ROUNDOFF), aim > 0), (Rational(1, 4), True))
    with steps.iterate(j, until=error < enough, limit=200):
        steps.let({sum_a: N_inf * x, sum_b: N_inf * y, sum_g: N_inf})
        with steps.loop(*each_zero):
            steps.let(log_loss.at({x_i: depths[i]}))
            steps.let({sum_a: sum_a + size, sum_b: sum_b + turn, sum_g: sum_g + slope})
        # The real mode stays on y = π/2.
        sideways = Piecewise(((h + Rational(1, 2)) * pi - sum_b, h < pairs), (0, True))
        steps.let(miss, Min(aim - sum_a, Rational(1, 2)) + I * sideways)
        steps.let(
            error, Abs(im(miss)) + Piecewise((Abs(re(miss)) / Min(aim, 1), aim > 0), (0, True))
        )
        steps.let({x: x + re(miss / sum_g), y: y + im(miss / sum_g)})
follow_mode = steps

with page.algorithm(
    "equiripple_poles",
    "The natural modes of a lowpass with an equiripple passband up to 1 rad/s and any loss poles. "
    "Its order is infinite_zeros plus twice the number of zeros.",
    (ripple, zeros, N_inf),
    outputs,
) as steps:
    equiripple.require_a_loss_pole(steps)
    steps.follow(takahasi.stable_factor, mode_size)
    with steps.loop(*each_zero):
        steps.let(pole_angle.at({x_i: depths[i], equiripple.W: zeros[i]}))
    steps.let(y_0, 0)
    with steps.loop(h, 0, pairs - 1):
        # On x = 0 the angle is concave in y, so the search rises to the zero of loss from below.
        steps.call(follow_mode, {x: 0, y: y_0, aim: 0}, into={y: y_0})
        steps.call(follow_mode, {x: 0, y: y_0, aim: goal})
        steps.let(upper[h], mode_from_angles)
    with steps.when(is_odd):
        steps.call(follow_mode, {x: 0, y: pi / 2, aim: goal, h: pairs})
        steps.let(poles[pairs], mode_from_angles.at({y: pi / 2}))
    arrange_modes(steps)
equiripple_poles = steps


def moved_zero(zero: Any, highest: Any) -> Any:
    return sqrt(cauer.mobius_on_axis.at({cauer.W: zero, cauer.W_B: 1, cauer.W_C: highest}).rhs)


def angle_of(index: int, text: str) -> Figure:
    figure = rounded(text, 1e-9, DEGREE)
    return replace(figure, of=lambda result: mp.acos(1 / (2 * result.quality[index])))


highest, *lower = equiripple.elliptic_zeros(6, 2)
page.example(
    "2-14.1",
    "Sixth-order elliptic filter of type b, 20 % reflection, transition ratio 2 before the move",
    equiripple_poles,
    {
        "ripple_db": cauer.reflection_ripple("0.2"),
        "zeros": [moved_zero(each, highest) for each in lower],
        "infinite_zeros": 2,
    },
    {
        "omega": [misread("0.50679327"), "0.83278696", "1.03809259"],
        "quality": ["0.62665941", "1.57099957", misread("5.89989183")],
        "quality[-1]": rounded("5.89989189", 1e-8),
        "poles[3].real": "-0.39957373",
        "poles[3].imag": "0.30188530",
        "poles[4].real": "-0.26505003",
        "poles[4].imag": "0.78948249",
        "poles[5].real": "-0.08797556",
        "poles[5].imag": misread("1.03435603"),
        "theta_1": angle_of(1, "71.44174416"),
        "theta_2": angle_of(2, "85.13850531"),
        "theta_3": angle_of(0, "37.07171837"),
    },
)
