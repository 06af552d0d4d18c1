"""Program 5-2: Bessel functions, and the spectra of frequency and phase modulation."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from math import inf
from typing import Any

import numpy as np
from mpmath import mp
from sympy import (
    Abs,
    Max,
    Mod,
    Piecewise,
    Rational,
    Sum,
    besselj,
    ceiling,
    factorial,
    floor,
    log,
    oo,
    pi,
)

from .. import (
    DEGREE,
    ROUNDOFF,
    Algorithm,
    Eq,
    EquationSet,
    Figure,
    Trial,
    argument,
    between,
    experiment,
    log1p,
    misread,
    positive,
    rounded,
    signed,
    start,
    whole,
)

page = EquationSet(
    "bessel",
    "Bessel functions and FM or PM spectra",
    """A carrier whose phase swings by m radians has sidebands of amplitude J_n(m). All the orders
    come from one recursion, run backwards from an order at which J is negligible. This is also how
    J is evaluated wherever it stands in an equation.""",
    program="5-2",
)

LARGEST = 10_000  # argument, order or count

orders = whole(-LARGEST, LARGEST, typical=(0, 30))
indices = between(1e-30, LARGEST, typical=(0.1, 30)).or_zero()
x = page.quantity("x", "x", "1", signed(0.1, 30, largest=LARGEST), "argument")
m = page.quantity("m", "modulation_index", "rad", indices, "peak swing of the carrier's phase")
n = page.quantity("n", "order", "1", orders, "order")
i = page.quantity("i", "i", "1", whole(0, 10**6, typical=(1, 30)), "an order")
j = page.index("j")
count = page.quantity("N", "count", "1", whole(1, LARGEST, typical=(1, 32)), "number of orders")
J = page.quantity("J", "value", "1", signed(), "J_n(x)")
values = page.array("J", "values", "1", signed(), "J_0(x) to J_(count-1)(x)", count)
moderate = [Abs(x) < 20]


# The spectrum.

deviation = page.quantity(
    "Delta_f", "deviation", "Hz", positive(1e3, 1e5).or_zero(), "peak deviation of the carrier"
)
f_m = page.quantity("f_m", "frequency", "Hz", positive(100, 2e4), "modulating frequency")
swing = page.quantity("theta", "swing", "1", positive(1, 360), "peak phase shift, in degrees")
P = page.quantity("P_n", "tail", "1", signed(), "power on one side, beyond sideband n")
level = page.quantity("D_n", "level_db", "dB", signed(), "that power, relative to all sidebands")
m_1, m_2 = (
    page.quantity(f"m_{k}", f"modulation_index_{k}", "rad", indices, f"index of tone {k}")
    for k in (1, 2)
)
n_1, n_2 = (
    page.quantity(f"n_{k}", f"order_{k}", "1", orders, f"multiple of the frequency of tone {k}")
    for k in (1, 2)
)
line = page.quantity(
    "A", "amplitude", "1", signed(), "amplitude of the line, relative to the unmodulated carrier"
)


@experiment(
    "Take the Fourier coefficient of the modulated carrier",
    over=(m_1, m_2),
    points=0,
    cases=[(Rational(3, 4), Rational(5, 2)), (2, Rational(1, 3))],
)
def is_a_fourier_coefficient(trial: Trial, first: Any, second: Any) -> Iterator[tuple[Any, Any]]:
    # The carrier is a product of one factor for each tone, and so is its mean over both phases.
    def mean(index: Any, order: int) -> Any:
        phases = mp.linspace(0, 2 * mp.pi, mp.dps, endpoint=False)
        return mp.fsum(mp.cos(index * mp.sin(at) - order * at) for at in phases) / mp.dps

    for a, b in ((0, 1), (2, -1)):
        stated = trial.value(two_tones, {m_1: first, m_2: second, n_1: a, n_2: b})
        yield stated, mean(first, a) * mean(second, b)


fm_index = page.define("5-2.fm", Eq(m, deviation / f_m), "The index of frequency modulation.")
pm_index = page.define("5-2.pm", Eq(m, swing * DEGREE), "The index of phase modulation.")
page.derive(
    "5-2.1",
    Eq(besselj(0, x) ** 2 + 2 * Sum(besselj(i, x) ** 2, (i, 1, oo)), 1),
    "Modulation moves power about, and adds none.",
    where=moderate,
)
by_difference = page.derive(
    "5-2.2",
    Eq(P, (1 - besselj(0, x) ** 2) / 2 - Sum(besselj(i, x) ** 2, (i, 1, n))),
    given=[{P: Sum(besselj(i, x) ** 2, (i, n + 1, oo))}],
    where=[Abs(x) < 10, n >= 0, n < 8],
)
two_tones = page.derive(
    "5-2.two-tones",
    Eq(line, besselj(n_1, m_1) * besselj(n_2, m_2)),
    "Table 5-2.1: the line at f_c + n_1 f_1 + n_2 f_2.",
    by=is_a_fourier_coefficient,
)


# The series and the recursions, as printed.

term = page.quantity("t_i", "term", "1", signed(), "term of the series")
z = page.quantity("z", "z", "1", positive(0.1, 40), "one and a half times the argument")
i_min = page.quantity("i_min", "first_order", "1", whole(0, 10**6), "order at which to start")
k = page.quantity("k", "total", "1", signed(), "ratio of the trial values to J")
T_0, T_1, T_2 = (
    page.quantity(symbol, name, "1", signed(), f"trial value at order {order}")
    for symbol, name, order in (
        ("T_i", "current", "i"),
        ("T_i+1", "upper", "i + 1"),
        ("T_i+2", "uppermost", "i + 2"),
    )
)
series_term = page.define(
    "5-2.term", Eq(term, (-(x**2) / 4) ** i / (factorial(i) * factorial(i + n)))
)
series = page.derive(
    "5-2.3",
    Eq(besselj(n, x), (x / 2) ** n * Sum(series_term.rhs, (i, 0, oo))),
    "The handbook writes m for the argument.",
    where=[*moderate, n >= 0, n < 40],
)
last_term = page.quantity("t_i-1", "last_term", "1", signed(), "the term before")
next_term = page.derive(
    "5-2.next-term",
    Eq(term, -last_term * x**2 / (4 * i * (i + n))),
    given=[series_term, {last_term: series_term.at({i: i - 1}).rhs}],
    where=[i >= 1, i < 50, n >= 0],
)
forwards = page.derive(
    "5-2.4",
    Eq(besselj(n, x), 2 / x * (n - 1) * besselj(n - 1, x) - besselj(n - 2, x)),
    "Run upwards, it loses every digit soon after n passes x.",
    where=[*moderate, Abs(n) < 40],
)
as_trials = {besselj(n - step, x): trial for step, trial in enumerate((T_2, T_1, T_0))}
backwards = page.derive(
    "5-2.5",
    Eq(T_0, 2 / x * (i + 1) * T_1 - T_2),
    by=start(forwards).substitute(as_trials).substitute({n: i + 2}).solve(T_0),
)
first_order = page.empirical(
    "5-2.6", Eq(i_min, 2 * floor((6 + Max(n, z) + 9 * z / (z + 2)) / 2)), "For about ten digits."
)
first_order_for_j0 = page.derive(
    "5-2.7",
    Eq(i_min, 2 * floor((z**2 + 17 * z + 12) / (2 * (z + 2)))),
    by=start(first_order).substitute({n: 0}),
)
stretch = page.define("5-2.8", Eq(z, 3 * x / 2))

T = page.function("T")
trials = page.define(
    "5-2.trial",
    Eq(T(i), k * besselj(i, x)),
    "Run downwards from any start, (5-2.5) settles on a multiple of J.",
)
page.derive(
    "5-2.9",
    Eq(k, T(0) + 2 * Sum(T(2 * j), (j, 1, oo))),
    "In practice the sum ends at order i_min.",
    where=moderate,
)
zeroth = page.derive("5-2.10", Eq(besselj(0, x), T(0) / k), given=[trials])
first = page.derive("5-2.11", Eq(besselj(1, x), T(1) / k), given=[trials])
page.derive("5-2.12", Eq(m, 2 * pi * Rational(60, 360)), by=start(pm_index).substitute({swing: 60}))
hertz = page.constant("Hz", "hertz", "Hz", 1, "1 Hz")
page.derive(
    "5-2.13",
    Eq(m, 5),
    by=start(fm_index).substitute({deviation: 75_000 * hertz, f_m: 15_000 * hertz}),
)


# The recursion as the kernels run it: no division, and no overflow at any x, 0 included.

s = page.quantity("s", "shrink", "1", signed(), "what is taken out of J at each order")
w = page.quantity("w", "gain", "1", signed(), "2 s/x")
U = page.quantity("U_i", "current", "1", signed(), "T_i / s^i")
U_1 = page.quantity("U_i+1", "upper", "1", signed(), "the same, one order up")
U_next = page.quantity("U_i-1", "lower", "1", signed(), "the same, one order down")
turning = page.quantity("i_0", "turning", "1", whole(1, 10**6), "order beyond which J only falls")
top = page.quantity("i_1", "top", "1", whole(1, 10**6), "order at which J is negligible")
factor = page.quantity("c", "factor", "1", signed(), "J_i / U_i")
cuts = page.array("c", "cuts", "1", positive(), "rescaling applied at each order", count)
V = page.quantity("V_i", "squares", "1", positive(), "sum of T^2 beyond order i, over s^(2i+2)")
V_next = page.quantity("V_i-1", "lower_squares", "1", positive(), "the same, one order down")
amplitudes = page.array(
    "J",
    "amplitudes",
    "1",
    signed(),
    "the carrier, then each upper sideband, relative to the unmodulated carrier",
    count,
)
beyond = page.array(
    "P",
    "power_beyond",
    "1",
    between(0, 1),
    "share of the whole power that lies outside each pair of sidebands",
    count,
)
beyond_db = page.array(
    "D",
    "sideband_power_beyond_db",
    "dB",
    signed(largest=inf).or_infinite(),
    "the same power, relative to that of all the sidebands; -inf with no modulation",
    count,
)
previous_level = page.quantity("D_n-1", "previous_db", "dB", signed(), "D one sideband nearer")
rho = page.quantity("rho_n", "odds", "1", positive(), "J_n^2 / P_n")
P_all = page.quantity("P_0", "all_sidebands", "1", positive(), "power of the sidebands on one side")
g = page.quantity("g_i", "weight", "1", signed(), "i w")
TINY = page.constant(
    "tau", "tiny", "1", "1e-90", "a rescaling whose square does not underflow", single="1e-12"
)

scaling = page.define(
    "5-2.scaling",
    (
        Eq(s, Piecewise((x, Abs(x) < 1), (1, True))),
        Eq(w, Piecewise((2, Abs(x) < 1), (2 / x, True))),
    ),
    "With U_i = T_i / s^i, no step grows by more than 2i + 1.",
)
recurrence = page.derive(
    "5-2.recurrence",
    Eq(U_next, g * U - s**2 * U_1),
    by=start(backwards.at({i: i - 1}))
    .substitute({T_0: U_next / s, T_1: U, T_2: s * U_1})
    .solve(U_next),
    given=[{g: i * w, w: 2 * s / x}],
)


@experiment(
    "Add up the squares of mpmath's J", over=(x,), points=3, where=[Abs(x) < 5, Abs(x) > 0.1]
)
def adds_the_squares(trial: Trial, argument: Any) -> Iterator[tuple[Any, Any]]:
    shrink = trial.value(scaling[s], {x: argument})
    squares = np.array([mp.besselj(order, argument) ** 2 for order in range(2, mp.dps)])
    at = {s: shrink, U: mp.besselj(2, argument) / shrink**2, V: squares[1:].sum() / shrink**6}
    yield trial.value(gather, at), squares.sum() / shrink**4


gather = page.derive(
    "5-2.gather",
    Eq(V_next, U**2 + s**2 * V),
    "Summed from the top, the power in (5-2.2) needs no subtraction.",
    by=adds_the_squares,
)
in_decibels = page.define(
    "5-2.level", Eq(level, 10 * log(P / P_all) / log(10)), "The handbook's decibel column."
)
next_level = page.derive(
    "5-2.next-level",
    Eq(level, previous_level - 10 * log1p(rho) / log(10)),
    "It keeps its digits both near 0 dB and where the power itself underflows.",
    given=[in_decibels, {previous_level: in_decibels.at({P: P * (1 + rho)}).rhs}],
    where=[P > 0],
)


def step_down(steps: Algorithm) -> None:
    """From order i to i - 1. The sum (5-2.9) is taken on the way, in Horner's form."""
    steps.let(g, i * w)
    steps.let(recurrence)
    steps.let({k: s * (k + Piecewise((2 * U, Eq(Mod(i, 2), 0)), (0, True))), U_1: U, U: U_next})


def descend_to(steps: Algorithm, order: Any, *alongside: Any) -> None:
    """Start high enough, and come down to `order`. Little growth happens on this stretch."""
    steps.let(scaling)
    steps.let(turning, Max(order, ceiling(Abs(x)), 1))
    # Run upwards, the recurrence grows as fast as J falls.
    steps.let({U: 1, U_1: 0})
    with steps.iterate(j, until=Abs(U) > 4 / ROUNDOFF, limit=10**6) as passes:
        steps.let(g, (turning + j) * w)
        steps.let(recurrence)
        steps.let({U_1: U, U: U_next})
    steps.let({top: turning + passes, U: TINY, U_1: 0, k: 0})
    with steps.loop(i, top, order + 1, -1):
        steps.follow(*alongside)
        step_down(steps)


@contextmanager
def rescaling(steps: Algorithm) -> Iterator[None]:
    with steps.when(Abs(U) > 1):
        steps.let({each: each * TINY for each in (U, U_1, k)})
        yield


@contextmanager
def normalising(steps: Algorithm, results: Any) -> Iterator[None]:
    """Turn the stored trial values into J. None exceeds 1, so no factor underflows early."""
    steps.let(factor, 1 / (k + U))
    with steps.loop(i, 0, count - 1):
        steps.let(results[i], results[i] * factor)
        steps.let(factor, factor * s)
        yield
        steps.let(factor, factor * cuts[i])


def store(steps: Algorithm, results: Any, *squares: Any) -> None:
    """Step down from order i, and keep the value at i - 1, rescaled so as not to exceed 1."""
    step_down(steps)
    steps.let(cuts[i - 1], 1)
    with rescaling(steps):
        steps.let({cuts[i - 1]: TINY, **{each: each * TINY**2 for each in squares}})
    steps.let(results[i - 1], U)


with page.algorithm(
    "bessel_sequence",
    "The Bessel functions J of orders 0 to count - 1, along the last axis.",
    (x, count),
    (values,),
) as steps:
    descend_to(steps, count)
    with steps.loop(i, count, 1, -1):
        store(steps, values)
    with normalising(steps, values):
        pass

with page.algorithm(
    "bessel_j", "The Bessel function J of one integer order.", (n, x), (J,)
) as steps:
    descend_to(steps, Abs(n))
    steps.let(J, Piecewise((-U, (n < 0) & Eq(Mod(n, 2), 1)), (U, True)) / TINY)
    with steps.loop(i, Abs(n), 1, -1):
        step_down(steps)
        steps.let(J, J * s)
        with rescaling(steps):
            steps.let(J, J * TINY)
    steps.let(k, (k + U) / TINY)
    steps.let(J, J / k)
bessel_j = steps

with page.algorithm(
    "fm_spectrum",
    """The lines of a carrier that one sine wave modulates in frequency or in phase.

    Entry n is for the pair of sidebands n times the modulating frequency from the carrier. The
    lower one has the amplitude of the upper, times (-1)^n.""",
    (m, count),
    (amplitudes, beyond, beyond_db),
) as steps:
    steps.let({x: m, V: 0})
    descend_to(steps, count, gather.at({V_next: V}))
    with steps.loop(i, count, 1, -1):
        steps.let(gather.at({V_next: V}))
        store(steps, amplitudes, V)
        steps.let(beyond[i - 1], V)
    steps.let(beyond_db[0], 0)
    with steps.loop(i, 1, count - 1):
        with steps.when(m > 0):
            steps.let(rho, amplitudes[i] ** 2 / beyond[i] / s**2)
            steps.let(beyond_db[i], next_level.at({previous_level: beyond_db[i - 1]}))
        with steps.otherwise():
            steps.let(beyond_db[i], -oo)
    with normalising(steps, amplitudes):
        steps.let(P, 2 * beyond[i] * factor)
        steps.let(beyond[i], P * factor)
fm_spectrum = steps

fm_modulation_index = page.formula(
    "fm_modulation_index",
    "The index of frequency modulation. That of phase modulation is the peak shift in radians.",
    (deviation, f_m),
    fm_index,
)
page.formula(
    "two_tone_sideband",
    """The line at f_c + order_1 f_1 + order_2 f_2 of a carrier that two sine waves modulate.

    For a table of all the lines, take the outer product of bessel_sequence at the two indices.""",
    (n_1, n_2, m_1, m_2),
    two_tones,
)


# The handbook's three methods, to the letter.

printed_x = argument(x, valid=between(1e-6, 100, typical=(0.1, 30)))
printed_order = argument(n, valid=whole(0, 100))
SMALL = Rational(1, 10**9)
terms = page.array("t", "terms", "1", signed(), "terms of the series for J_0", count)

with page.algorithm("bessel_terms", "Table 5-2.2.", (x, count), (terms,), public=False) as steps:
    steps.let(terms[0], 1)
    with steps.loop(i, 1, count - 1):
        steps.let(terms[i], next_term.at({n: 0, last_term: terms[i - 1]}))
bessel_terms = steps

with page.algorithm(
    "bessel_series_as_printed",
    "The power series, summed until a term is below 1e-9 of the first.",
    (printed_order, printed_x),
    (J,),
    printed_form_of="bessel_j",
) as steps:
    steps.let(factor, 1)
    with steps.loop(i, 1, n):
        steps.let(factor, factor * x / (2 * i))
    steps.let({term: 1, k: 1})
    with steps.iterate(j, until=Abs(term) < SMALL, limit=1000):
        steps.let(next_term.at({i: j + 1, last_term: term}))
        steps.let(k, k + term)
    steps.let(J, factor * k)
series_as_printed = steps


@contextmanager
def descending_as_printed(steps: Algorithm, start_rule: Any) -> Iterator[None]:
    steps.follow(stretch, start_rule)
    steps.let({T_0: SMALL, T_1: 0, k: 0})
    with steps.loop(i, i_min, 0, -1):
        steps.let({T_1: T_0, T_2: T_1})
        steps.let(backwards)
        steps.let(k, k + Piecewise((2 * T_0, Eq(Mod(i, 2), 0)), (0, True)))
        yield
    steps.let(k, k - T_0)


with page.algorithm(
    "bessel_backward_as_printed",
    "One order by backward recursion, from the start (5-2.6).",
    (printed_order, printed_x),
    (J,),
    printed_form_of="bessel_j",
) as steps:
    steps.let(J, 0)
    with descending_as_printed(steps, first_order), steps.when(Eq(i, n)):
        steps.let(J, T_0)
    steps.let(J, J / k)
backward_as_printed = steps

with page.algorithm(
    "bessel_forward_as_printed",
    "J_0 and J_1 by backward recursion, and the higher orders by forward recursion from them.",
    (printed_x, argument(count, valid=whole(1, 100))),
    (values,),
    printed_form_of="bessel_sequence",
) as steps:
    with descending_as_printed(steps, first_order_for_j0):
        pass
    steps.let(values[0], zeroth.at({T(0): T_0}))
    with steps.when(count > 1):
        steps.let(values[1], first.at({T(1): T_1}))
    with steps.loop(i, 2, count - 1):
        earlier = {besselj(n - back, x): values[i - back] for back in (1, 2)}
        steps.let(values[i], forwards.at({**earlier, n: i}))
forward_as_printed = steps

with page.algorithm(
    "fm_spectrum_as_printed",
    "The spectrum by forward recursion, and the power beyond each sideband by subtraction.",
    (argument(m, valid=printed_x.valid), argument(count, valid=whole(1, 100))),
    (amplitudes, beyond, beyond_db),
    printed_form_of="fm_spectrum",
) as steps:
    steps.call(forward_as_printed, {x: m}, {values: amplitudes})
    with steps.loop(j, 0, count - 1):
        known = {besselj(order, x): amplitudes[order] for order in (0, i)}
        steps.let(by_difference.at({**known, n: j}))
        steps.require(P > 0, "no power is left beyond sideband {order}", order=j)
        steps.let(beyond[j], 2 * P)
        steps.let(beyond_db[j], in_decibels.at({P_all: beyond[0] / 2}))


def spectrum_figures(lines: list[Any], half_power: Any, decibels: list[Any]) -> dict[str, Any]:
    levels = {f"sideband_power_beyond_db[{at}]": each for at, each in enumerate(decibels, 1)}
    return {"amplitudes": lines, "power_beyond[0]": half_power, **levels}


LAST_DIGIT = "(5-2.2) leaves 8e-10 from terms near 0.2, so ten digits keep only one"
TABLE = """1.000000000 -100.0000000 2500.000000 -27777.77778 173611.1111 -694444.4444 1929012.346
-3936759.889 6151187.327 -7594058.428 7594058.428 -6276081.347 4358389.823 -2578928.890 1315780.046
-584791.1313 228434.0357 -79042.91893 24395.96263 -6757.884387 1689.471097 -383.1000219 79.15289702
-14.96274047 2.597697998 -0.415631680 0.061483976 -0.008434016 0.001075767 -0.000127915 0.000014213
-0.000001479 0.000000144 -0.000000013 0.000000001"""
DOUBTFUL: dict[int, Any] = {22: misread} | dict.fromkeys(
    (11, 15, 19), partial(rounded, within=1e-9)
)
page.example(
    "5-2.text",
    "The terms of the series for J_0(20)",
    bessel_terms,
    {"x": 20, "count": 35},
    {"terms": [DOUBTFUL.get(at, str)(text) for at, text in enumerate(TABLE.split())]},
)
page.example(
    "5-2.text",
    "J_0(20) by the series",
    series_as_printed,
    {"order": 0, "x": 20},
    {
        "value": Figure(
            "0.166021646", differs="the handbook's own example of digits lost to rounding"
        )
    },
)
page.example(
    "5-2.text",
    "J_0(20) by backward recursion",
    backward_as_printed,
    {"order": 0, "x": 20},
    {"value": rounded("0.1670246646", 1e-8)},
)
page.example(
    "5-2.1",
    "Phase modulation of 60 degrees peak",
    fm_spectrum,
    {"modulation_index": 60 * DEGREE, "count": 6},
    spectrum_figures(
        ["0.744072", misread("0.455051"), "0.124972", misread("0.022322"), "0.002964", "0.000313"],
        misread("0.225178", 2),
        ["-11.4", "-26.4", "-44.0", "-63.5", Figure("-84.5", differs=LAST_DIGIT)],
    ),
)
page.example(
    "5-2.2",
    "The index of broadcast FM",
    fm_modulation_index,
    {"deviation": 75_000, "frequency": 15_000},
    {"modulation_index": "5"},
)
page.example(
    "5-2.2",
    "The sidebands of broadcast FM",
    fm_spectrum,
    {"modulation_index": 5, "count": 11},
    spectrum_figures(
        [
            misread("-0.177537"),
            *("-0.327579", "0.046565", "0.364831", "0.391232", "0.261141", "0.131049"),
            *("0.053376", "0.018405", "0.005520", "0.001468"),
        ],
        misread("0.464230", 2),
        ["-1.1", "-1.1", "-3.0", "-7.4", "-13.8", "-21.8", "-31.2", "-41.7", "-53.3", "-65.7"],
    ),
)
