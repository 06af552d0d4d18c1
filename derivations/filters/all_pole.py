"""Program 2-2: the poles, loss, phase and group delay of Butterworth and Chebyshev filters."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from mpmath import mp
from sympy import (
    Abs,
    I,
    Max,
    Min,
    Mod,
    Ne,
    Piecewise,
    Product,
    Rational,
    Sum,
    asin,
    atan,
    atan2,
    cos,
    cosh,
    diff,
    floor,
    im,
    log,
    oo,
    pi,
    re,
    sin,
    sinh,
    sqrt,
)

from .. import (
    DEGREE,
    Algorithm,
    Eq,
    Equation,
    EquationSet,
    Figure,
    Trial,
    argument,
    between,
    experiment,
    log1p,
    misread,
    phasor,
    pole,
    positive,
    proof,
    signed,
    start,
    whole,
)
from . import darlington, equiripple, filter_order, takahasi
from ._prototype import Prototype, edge_loss, k, major, omega, which_edge, x, y
from .cauer import nu
from .equiripple import BW, W_BS, A, band, bottom, f, f_0, is_inverted, top
from .takahasi import alpha, eps, ripple

page = EquationSet(
    "all_pole",
    "Butterworth and Chebyshev response and group delay",
    """The poles of a Butterworth lowpass lie on a circle, and those of a Chebyshev lowpass on an
    ellipse. Each adds its share to the loss, the phase and the group delay, so no polynomial is
    ever multiplied out. A highpass, bandpass or bandstop has the response of the lowpass at a
    mapped frequency, and its delay is scaled by the slope of that map.""",
    program="2-2",
)

n = takahasi.n
order = argument(n, meaning="order of the lowpass prototype")
i = page.index("i")
W = page.quantity("Omega", "omega", "1", signed(), "frequency in the normalised lowpass")
w = page.quantity("omega", "angular_frequency", "1/s", positive(), "angular frequency")
decays = between(-1e30, 0, typical=(-1, -0.1), open_high=True)
sigmas = page.array("sigma", "real_parts", "1", decays, "real part of each pole", n)
omegas = page.array("omega", "imaginary_parts", "1", signed(), "imaginary part of each", n)
K = page.quantity("K", "gain", "1", phasor(), "each pole's share of the gain")
T = page.quantity("T", "response", "1", phasor(), "output over input")
a = page.quantity("a", "attenuation", "1", signed(), "loss in nepers")
b = page.quantity("b", "lag", "rad", signed(), "phase lag")
tau_n = page.quantity("tau_nor", "normalised_delay", "1", positive(), "delay of the lowpass")
tau = page.quantity("tau_g", "group_delay", "s", positive(), "group delay")
slope = page.quantity("Omegaprime", "slope", "s", positive(), "dΩ/dω")
each_pole = (i, 0, n - 1)
is_odd = Eq(Mod(n, 2), 1)

# The evidence: put the poles into the product, and look at its magnitude and its angle.


def placed(trial: Trial, parts: tuple[Equation, Equation], known: dict[Any, Any]) -> dict[Any, Any]:
    real, imaginary = (
        np.array([trial.value(part, {**known, i: each}) for each in range(known[n])], object)
        for part in parts
    )
    return {**known, sigmas: real, omegas: imaginary, K: 1}


def transmitted(trial: Trial, at: dict[Any, Any], frequency: Any) -> Any:
    """The response over that at dc."""
    here, at_dc = (trial.value(transmission, {**at, W: each}) for each in (frequency, 0))
    return here / at_dc


@experiment("The poles must be stable, and give the loss 1 + Ω^2n", over=(n, W), points=4)
def is_butterworth(trial: Trial, count: int, frequency: Any) -> Iterator[tuple[Any, Any]]:
    at = placed(trial, on_circle, {n: count, W: frequency})
    yield mp.sign(max(at[sigmas])), -1
    yield abs(transmitted(trial, at, frequency)) ** -2, 1 + frequency ** (2 * count)


@experiment(
    "The poles must be stable, and give the loss 1 + ε² T_n(Ω)²", over=(n, ripple, W), points=4
)
def is_chebyshev(
    trial: Trial, count: int, ripple_db: Any, frequency: Any
) -> Iterator[tuple[Any, Any]]:
    known = {n: count, eps: trial.value(ripple_factor, {ripple: ripple_db})}
    at = placed(trial, on_ellipse, {**known, alpha: trial.value(ellipse_angle, known)})
    ideal = takahasi.chebyshev_loss(count, ripple_db)
    yield mp.sign(max(at[sigmas])), -1
    yield abs(transmitted(trial, at, frequency)) ** -2, ideal(frequency) / ideal(0)


@experiment("Compare with the loss and the angle of 1/(s² + √2 s + 1)", over=(W,), points=3)
def is_second_order(trial: Trial, frequency: Any) -> Iterator[tuple[Any, Any]]:
    at = placed(trial, on_circle, {n: 2, W: frequency})
    at[T] = 1 / mp.mpc(1 - frequency**2, mp.sqrt(2) * frequency)
    at[a], at[b] = mp.log1p(frequency**4) / 2, trial.value(lag, at)
    yield at[b], -mp.arg(at[T])
    yield trial.value(logarithm, at), mp.mpc(at[a], at[b])


@proof("Differentiate the phase", orders=(1, 2, 3))
def is_its_slope(trial: Trial, count: int) -> Iterator[tuple[Any, Any]]:
    delay, phase = (trial.rhs(each).xreplace({n: count}).doit() for each in (lowpass_delay, lag))
    yield delay, diff(phase, W)


@proof("Differentiate the phase of one pole through the bandpass map")
def is_the_chain_rule(trial: Trial) -> Iterator[tuple[Any, Any]]:
    one_pole = {n: 1, W: bandpass.rhs}
    delay, phase = (each.rhs.xreplace(one_pole).doit() for each in (lowpass_delay, lag))
    stated = trial.rhs(true_delay).xreplace({tau_n: delay, slope: bandpass_slope.rhs})
    yield stated, diff(phase, f) / (2 * pi)


# The response of the lowpass.

transmission = page.define(
    "2-2.1", Eq(T, Product(K / (sigmas[i] + I * (omegas[i] - W)), each_pole)), "Poles count from 0."
)
logarithm = page.derive(
    "2-2.2",
    Eq(a + I * b, -log(T)),
    "With a as the loss, and b as the lag that (2-2.5) gives, the logarithm takes a minus sign.",
    by=is_second_order,
    transcribed=log(T),
)
page.define("2-2.3", Eq(W, page.function("F")(w)), "The map to the normalised lowpass.")
radians = page.define("2-2.4", Eq(w, 2 * pi * f))
lag = page.derive(
    "2-2.5", Eq(b, Sum(atan((omegas[i] - W) / sigmas[i]), each_pole)), by=is_second_order
)
squared_distance = sigmas[i] ** 2 + (omegas[i] - W) ** 2
lowpass_delay = page.derive(
    "2-2.6", Eq(tau_n, Sum(Abs(sigmas[i]) / squared_distance, each_pole)), by=is_its_slope
)
true_delay = page.derive("2-2.7", Eq(tau, tau_n * slope), by=is_the_chain_rule)

# The other bands.

s = page.quantity("s", "s", "1/s", phasor(), "complex frequency")
resonator = (s**2 + (2 * pi * f_0) ** 2) / (2 * pi * BW * s)


def on_the_axis(variable: Any) -> Any:
    """Ω, when the lowpass has `variable` in place of its own jΩ."""
    return start(variable / I).substitute({s: I * w}, radians)


def slope_of(mapping: Equation) -> Any:
    return start(mapping).substitute({f: w / (2 * pi)}).differentiate(w).substitute(radians)


bandpass = page.derive(
    "2-2.8",
    equiripple.bandpass.relations,
    """A lowpass has f_0 = 0. The magnitude alone gives the right loss and delay, but below the
    centre it turns a lead into a lag.""",
    by=on_the_axis(resonator),
    transcribed=Abs(equiripple.bandpass.rhs),
)
bandpass_slope = page.derive(
    "2-2.9", Eq(slope, (1 + f_0**2 / f**2) / (2 * pi * BW)), by=slope_of(bandpass)
)
bandstop = page.derive(
    "2-2.10",
    Eq(W_BS, -1 / bandpass.rhs),
    "A highpass has f_0 = 0. The sign is needed for the phase, and for (2-2.11).",
    by=on_the_axis(1 / resonator),
    transcribed=Abs(1 / bandpass.rhs),
)
bandstop_slope = page.derive(
    "2-2.11",
    Eq(slope, BW / (2 * pi) * (f**2 + f_0**2) / (f**2 - f_0**2) ** 2),
    by=slope_of(bandstop),
)

# The poles.

theta = (2 * i + 1) * pi / (2 * n)
on_circle = (
    page.derive("2-2.12", Eq(sigmas[i], -sin(theta)), "For Butterworth.", by=is_butterworth),
    page.derive("2-2.13", Eq(omegas[i], cos(theta)), by=is_butterworth),
)
butterworth_loss = page.derive(
    "2-2.14",
    Eq(A, 10 * log(1 + omega ** (2 * n), 10)),
    by=start(darlington.A_s)
    .substitute(filter_order.butterworth_loss)
    .substitute({filter_order.a_p: sqrt(2), darlington.lam: omega, nu: n}),
)
ellipse_angle = page.derive("2-2.15", Eq(alpha, takahasi.angles[alpha]), by=is_chebyshev)
ripple_factor = page.derive(
    "2-2.16",
    equiripple.ripple_factor.relations,
    by=start(eps).substitute(takahasi.ripple_factor, takahasi.ripple_ratio),
)
on_ellipse = (
    page.derive(
        "2-2.17", Eq(sigmas[i], -sinh(alpha) * sin(theta)), "For Chebyshev.", by=is_chebyshev
    ),
    page.derive("2-2.18", Eq(omegas[i], cosh(alpha) * cos(theta)), by=is_chebyshev),
)
page.derive(
    "2-2.19",
    takahasi.half_power.relations,
    "chebyshev_half_power_frequency computes it.",
    by=start(darlington.lam)
    .substitute(filter_order.chebyshev_ratio)
    .substitute({filter_order.a_s: sqrt(2), filter_order.a_p: sqrt(1 + eps**2), nu: n}),
    where=[eps < 1],
)

# Forms that keep their digits. The cosines become sines, which are exact on the real axis.

prototype = Prototype(page)
pairs = floor(n / 2)
poles = page.array(
    "p", "poles", "1", pole(), "poles over the edge of the passband, lowest first", n
)


def list_poles(steps: Algorithm) -> None:
    with steps.loop(k, 0, floor((n - 1) / 2)):
        steps.let(prototype.poles)
        steps.let(poles[k], (-x - I * y) / omega)
        steps.let(poles[n - 1 - k], (-x + I * y) / omega)


with page.algorithm(
    "butterworth_poles",
    "The poles of a Butterworth lowpass with its passband edge at 1 rad/s.",
    (order, edge_loss),
    (poles,),
) as steps:
    prototype.butterworth(steps)
    list_poles(steps)

with page.algorithm(
    "chebyshev_poles",
    "The poles of a Chebyshev lowpass with its ripple edge at 1 rad/s. "
    'cutoff="half_power" puts the half-power frequency there instead.',
    (order, ripple, which_edge),
    (poles,),
) as steps:
    prototype.chebyshev(steps)
    list_poles(steps)

# |Ω| is carried as a fraction, since it may be infinite. Conjugate poles are taken together, since
# their angles nearly cancel at a low frequency. The poles crowd towards the band edge, so there
# both they and the frequency are measured from it.

phase = page.quantity("phi", "phase", "rad", signed(), "unwrapped phase of the output")
bulge = page.quantity("e", "bulge", "1", positive(0.01, 1).or_zero(), "major axis less 1")
y_edge = page.quantity("y_e", "pole_from_edge", "1", signed(), "y_k - 1")
top_edge = page.quantity("a_e", "numerator_from_edge", "1", signed(), "numerator less denominator")
detuning = page.quantity("d", "detuning", "1", signed(), "y_k - |Ω|, times the denominator")
share = page.quantity("t", "delay_sum", "1", positive(), "τ_nor over the squared denominator")
b_k = page.quantity("b_k", "pair_lag", "rad", positive(), "lag of one pair of poles")
share_k = page.quantity("t_k", "pair_delay", "1", positive(), "its part of the delay sum")

plain_detuning = page.define("2-2.detuning", Eq(detuning, y * bottom - top))
chebyshev_bulge = page.derive(
    "2-2.bulge",
    Eq(bulge, 2 * sinh(alpha / 2) ** 2),
    by=start(major - 1).substitute(page["2-2.axes"]),
)
from_edge = page.derive(
    "2-2.from-edge",
    {y_edge: bulge * y / major - 2 * sin((2 * k + 1) * pi / (4 * n)) ** 2, top_edge: top - bottom},
    by=start(y - 1, (W - 1) * bottom).substitute({W: top / bottom}),
    given=[prototype.poles, {major: 1 + bulge}],
)
edge_detuning = page.derive(
    "2-2.edge-detuning",
    Eq(detuning, y_edge * bottom - top_edge),
    by=start(plain_detuning).substitute({y: 1 + y_edge, top: bottom + top_edge}),
)


def over_a_pair(total: Equation) -> Any:
    conjugates = {sigmas[0]: -x, sigmas[1]: -x, omegas[0]: y, omegas[1]: -y, W: top / bottom}
    both = start(total.lhs).substitute(total).substitute({n: 2})
    return both.apply("Write out the sum", lambda each: each.doit()).substitute(conjugates)


decay, far = x * bottom, y * bottom + top
pair_lag = page.derive(
    "2-2.pair-lag",
    Eq(b_k, atan2(2 * decay * top, decay**2 + detuning * far)),
    by=over_a_pair(lag),
    given=[plain_detuning],
)
pair_delay = page.derive(
    "2-2.pair-delay",
    Eq(share_k, x / (decay**2 + detuning**2) + x / (decay**2 + far**2)),
    by=over_a_pair(lowpass_delay).apply("Divide by b²", lambda each: each / bottom**2),
    given=[plain_detuning],
)
passband_loss = page.derive(
    "2-2.passband",
    Eq(A, 10 / log(10) * log1p(omega ** (2 * n))),
    "For Butterworth.",
    by=start(A).substitute(butterworth_loss),
)
ripple_angle = page.derive(
    "2-2.angle",
    Eq(equiripple.phi, n * asin(omega)),
    "A Chebyshev passband is that of Program 2-13, with every loss pole at infinity.",
    by=start(equiripple.phi)
    .substitute(equiripple.dc_angle, equiripple.edge_root)
    .substitute({equiripple.N: 0, equiripple.N_inf: n, top: omega, bottom: 1})
    .apply("Drop the empty sum", lambda each: each.doit()),
    where=[omega < 1],
)


def sum_over_poles(steps: Algorithm) -> None:
    """Phase and delay. The numerator then belongs to the prototype's own frequency."""
    equiripple.map_to_lowpass(steps)
    with steps.when(Eq(f_0, 0)):
        steps.let(bandpass_slope.at({f_0: 0}))
    with steps.otherwise():
        with steps.when(f > 0):
            steps.let(bandpass_slope)
        with steps.otherwise():  # the fraction is scaled as that of 1/Ω_BP
            steps.let(bandstop_slope.at({f: 0}))
    steps.let({top: top * omega, slope: slope * omega, b: 0, share: 0})
    with steps.loop(k, 0, floor((n - 1) / 2)):
        steps.let(prototype.poles)
        with steps.when(y > Rational(1, 2)):
            steps.follow(from_edge, edge_detuning)
        with steps.otherwise():
            steps.let(plain_detuning)
        steps.follow(pair_lag, pair_delay)
        weight = Piecewise((1, k < pairs), (Rational(1, 2), True))  # a real pole is half a pair
        steps.let({b: b + weight * b_k, share: share + weight * share_k})
    steps.let(true_delay.at({tau_n: share}))
    is_lagging = (b > 0) & (is_inverted & (f < f_0) | ~is_inverted & (f > f_0))
    steps.let(phase, Piecewise((-b, is_lagging), (b, True)))


def find_loss(steps: Algorithm, in_passband: tuple[Any, ...], level: Equation, factor: Any) -> None:
    with steps.when(bottom > 0):
        steps.let(omega, top / bottom)
        with steps.when(omega <= 1):
            steps.follow(*in_passband)
        with steps.otherwise():
            steps.let(level.at({eps: factor, nu: n, darlington.lam: omega}))
            steps.let(A, darlington.stable_attenuation)
    with steps.otherwise():
        steps.let(A, oo)


CONVENTIONS = """

    A lowpass or highpass has its passband edge at `bandwidth`. The loss is counted from the peaks
    of the passband, and is inf where nothing passes. The phase is 0 in the middle of the passband,
    which is at infinity for a highpass, and falls as the frequency rises. At the centre of a
    bandstop it jumps up by order times π. Where nothing passes, the phase and the delay are their
    limits from above."""
center = argument(f_0, default=0)
results = (A, phase, tau)

with page.algorithm(
    "butterworth_response",
    "The loss, phase and group delay of a Butterworth filter." + CONVENTIONS,
    (
        band,
        f,
        order,
        argument(BW, meaning="distance between the passband edges"),
        center,
        edge_loss,
    ),
    results,
) as steps:
    prototype.butterworth(steps)
    steps.let(bulge, 0)
    sum_over_poles(steps)
    find_loss(steps, (passband_loss,), filter_order.butterworth_level, 1)

with page.algorithm(
    "chebyshev_response",
    "The loss, phase and group delay of a Chebyshev filter." + CONVENTIONS,
    (
        band,
        f,
        order,
        ripple,
        argument(BW, meaning="distance between the passband edges"),
        center,
        which_edge,
    ),
    results,
) as steps:
    prototype.chebyshev(steps)
    steps.let(chebyshev_bulge)
    sum_over_poles(steps)
    rippling = ripple_angle, equiripple.passband_loss.at({equiripple.N_inf: n})
    find_loss(steps, rippling, filter_order.chebyshev_level, eps)
chebyshev_response = steps

# Any poles. The product in (2-2.1) is kept in range by powers of 2, which cost no digits.

count = page.quantity("N", "count", "1", whole(1, 1000), "number of poles")
any_poles = page.array("p", "poles", "1", phasor(smallest=1e-30), "poles, in any one unit", count)
D, D_0 = (
    page.quantity(symbol, name, "1", phasor(), f"product of p - jΩ{where}, scaled")
    for symbol, name, where in (("D", "here", ""), ("D_0", "at_dc", " at dc"))
)
m, m_0 = (
    page.quantity(symbol, name, "1", signed(), f"times that {of} was scaled down")
    for symbol, name, of in (("m", "scalings", "D"), ("m_0", "dc_scalings", "D_0"))
)
STEP = page.constant("M", "step", "1", 2**200, "magnitude that prompts a rescaling", single=2**30)
slowest, farthest, reach = (
    page.quantity(symbol, name, "1", signed(), meaning)
    for symbol, name, meaning in (
        ("p_min", "slowest", "least distance of a pole from the imaginary axis"),
        ("p_max", "farthest", "greatest magnitude of a pole"),
        ("Omega_r", "reach", "frequency below which the product needs no scaling"),
    )
)


@experiment("Compare with (2-2.1), over its value at dc", over=(n, W), points=2)
def is_the_product(trial: Trial, number: int, frequency: Any) -> Iterator[tuple[Any, Any]]:
    at = placed(trial, on_circle, {n: number})
    roots = list(map(mp.mpc, at[sigmas], at[omegas]))
    yield (
        trial.run(all_pole_response, poles=roots, omega=frequency).response,
        transmitted(trial, at, frequency),
    )


D_next = page.quantity("D_+", "next_product", "1", phasor(), "the product with one more factor")
one_more = page.derive(
    "2-2.factor",
    Eq(D_next, D * (any_poles[i] - I * W)),
    by=start(D * K / T)
    .substitute(transmission)
    .substitute({transmission.rhs: transmission.rhs.function}),
    given=[{any_poles[i]: sigmas[i] + I * omegas[i]}],
)
quotient = page.derive("2-2.quotient", Eq(T, D_0 / D), by=is_the_product)


def find_reach(steps: Algorithm) -> None:
    """Every factor lies between p_min and p_max + |Ω|, which bounds the partial products."""
    steps.let({slowest: oo, farthest: 0})
    with steps.loop(i, 0, count - 1):
        steps.let(slowest, Min(slowest, Abs(re(any_poles[i]))))
        steps.let(farthest, Max(farthest, Abs(any_poles[i])))
    bound = STEP ** (3 / count)
    steps.let(reach, Piecewise((bound - farthest, slowest * bound > 1), (0, True)))


def multiply_out(steps: Algorithm, product: Any, scalings: Any, frequency: Any) -> None:
    counter = page.index(f"i_{product.identifier}")
    size = Abs(re(product)) + Abs(im(product))
    steps.let({product: 1, scalings: 0})
    with steps.loop(counter, 0, count - 1):
        steps.let(product, one_more.at({D: product, i: counter, W: frequency}))
        with steps.when(Abs(frequency) >= reach), steps.when((size > STEP) | (size < 1 / STEP)):
            with steps.when(size > 1):
                steps.let({product: product / STEP, scalings: scalings + 1})
            with steps.otherwise():
                steps.let({product: product * STEP, scalings: scalings - 1})


with page.algorithm(
    "all_pole_response",
    """The complex response of a filter with the given poles and no zeros, scaled to 1 at dc.

    No intermediate result overflows, whatever the order and the unit of frequency.""",
    (any_poles, argument(W, meaning="angular frequency, in the unit of the poles")),
    (T,),
) as steps:
    find_reach(steps)
    multiply_out(steps, D_0, m_0, 0)
    multiply_out(steps, D, m, W)
    steps.require(
        Ne(D, 0), "omega = {omega} lies on a pole, where the response is infinite", omega=W
    )
    steps.let(quotient)
    with steps.when(Ne(m, m_0)), steps.loop(i, 1, 2):  # in halves, as the whole may be out of range
        steps.let(T, T * sqrt(STEP) ** (m_0 - m))
all_pole_response = steps

# The methods as printed.


def place_poles(steps: Algorithm, parts: tuple[Equation, Equation]) -> None:
    if parts is on_ellipse:
        steps.follow(ripple_factor, ellipse_angle)
    with steps.loop(*each_pole):
        steps.follow(*parts)


def state_as_printed(family: str, parts: tuple[Equation, Equation], *inputs: Any) -> None:
    def begin(subject: str, given: Any, outputs: Any) -> Algorithm:
        name = f"{family}_{subject}"
        summary = f"The {subject} to the letter, with the corrections."
        steps = page.algorithm(f"{name}_as_printed", summary, given, outputs, printed_form_of=name)
        place_poles(steps, parts)
        return steps

    with begin("poles", inputs, (poles,)) as steps, steps.loop(*each_pole):
        steps.let(poles[n - 1 - i], sigmas[i] + I * omegas[i])

    with begin("response", (band, f, *inputs, BW, center), results) as steps:
        with steps.when(is_inverted):
            steps.let((W, slope), (bandstop, bandstop_slope))
        with steps.otherwise():
            steps.let((W, slope), (bandpass, bandpass_slope))
        steps.let(transmission.at({K: sigmas[i] + I * omegas[i]}))
        steps.follow(lag, lowpass_delay, true_delay)
        # The program counts the loss from dc, which an even Chebyshev order has in a trough.
        at_dc = Piecewise((0, is_odd), (ripple, True)) if ripple in inputs else 0
        steps.let({A: at_dc - 20 * log(Abs(T), 10), phase: -b})


state_as_printed("butterworth", on_circle, order)
state_as_printed("chebyshev", on_ellipse, order, ripple)

# Frequency in hertz, then gain in dB, phase in degrees and delay in seconds.
PRINTED = """
8000 -45.04 -257.1 21.23e-6
8100 -43.48 -256.3 23.69e-6
8200 -41.85 -255.4 26.62e-6
8300 -40.13 -254.4 30.17e-6
8400 -38.31 -253.3 34.53e-6
8500 -36.37 -251.9 39.96e-6
8600 -34.30 -250.4 46.88e-6
8700 -32.07 -246.5 55.92e-6
8800 -29.66 -246.3 68.11e-6
8900 -27.01 -243.6 85.24e-6
9000 -24.06 -240.1 110.6e-6
9100 -20.73 -235.4 151.2e-6
9200 -16.90 -228.8 223.1e-6
9300 -12.35 -218.5 371.0e-6
9400 -6.901 -199.6 731.4e-6
9500 -1.466 -160.9 1.430e-3
9600 -82.00e-3 -109.8 1.189e-3
9700 -865.9e-3 -76.75 726.3e-6
9800 -909.1e-3 -52.79 648.4e-6
9900 -351.4e-3 -28.08 737.1e-6
10000 0.000 0.000 802.3e-6
10100 -345.5e-3 -27.82 723.6e-6
10200 -894.2e-3 -51.87 624.7e-6
10300 -906.8e-3 -74.49 667.2e-6
10400 -195.5e-3 -103.5 1.006e-3
10500 -654.3e-3 -148.3 1.371e-3
10600 -4.904 -189.4 844.2e-6
10700 -9.967 -211.4 432.4e-6
10800 -14.30 -223.3 253.9e-6
10900 -17.94 -230.8 168.4e-6
11000 -21.06 -235.9 121.1e-6
11100 -23.78 -239.7 92.14e-6
11200 -26.20 -242.6 72.90e-6
11300 -28.38 -245.0 59.38e-6
11400 -30.36 -247.0 49.47e-6
11500 -32.17 -248.6 41.94e-6
11600 -33.85 -250.0 36.08e-6
11700 -35.42 -251.2 31.41e-6
11800 -36.87 -252.3 27.62e-6
11900 -38.24 -253.2 24.50e-6
12000 -39.53 -254.0 21.89e-6
"""
LEADS = "the program takes the magnitude of Ω, and so prints a lead as a lag"


def figures(hertz: int, gain: str, angle: str, delay: str) -> dict[str, Figure]:
    printed_lag = misread(angle, DEGREE) if hertz == 8700 else Figure(angle, DEGREE)
    found = {
        "gain_db": Figure(gain, of=lambda result: -result.loss_db),
        "-|phase|": replace(printed_lag, of=lambda result: -abs(result.phase)),
        "group_delay": Figure(delay),
    }
    return found | ({"phase": Figure(angle, DEGREE, LEADS)} if hertz < 10000 else {})


third_order = {"band": "bandpass", "order": 3, "ripple_db": 1, "bandwidth": 1000, "center": 10000}
for hertz, *printed in map(str.split, PRINTED.strip().splitlines()):
    page.example(
        "2-2.1",
        f"Third-order 1 dB Chebyshev bandpass, 1 kHz wide about 10 kHz, at {hertz} Hz",
        chebyshev_response,
        {**third_order, "frequency": int(hertz)},
        figures(int(hertz), *printed),
    )
