"""The sections of a Butterworth or Chebyshev cascade, which Programs 2-9 and 2-10 share."""

from collections.abc import Iterator
from typing import Any

from mpmath import mp
from sympy import Mod, Piecewise, cosh, floor, oo, pi, sin, sinh

from .. import (
    Algorithm,
    Eq,
    Equation,
    EquationSet,
    Quantity,
    Trial,
    argument,
    experiment,
    is_given,
    one_of,
    positive,
    start,
    whole,
)
from . import takahasi
from .takahasi import alpha, cutoff, eps, n, ripple, w_3

LAYOUT = """

    The pairs come in falling order of Q. At an odd order the last shares a third-order section with
    the real pole. An even order has none: real_frequency is then inf for a lowpass, and 0 for a
    highpass."""


hertz = positive(10, 1e5)
band = Quantity("band", "band", "1", one_of("lowpass", "highpass"), "the kind of filter")
f_c, f_1, f = (
    Quantity(symbol, name, "Hz", hertz, meaning)
    for symbol, name, meaning in (
        ("f_c", "frequency", "edge of the passband"),
        ("f_1", "unit_frequency", "the frequency that stands for 1 rad/s of the prototype"),
        ("f", "mapped", "the frequency that stands for Omega"),
    )
)
f_real = Quantity(
    "f_real", "real_frequency", "Hz", hertz.or_zero().or_infinite(), "corner of the real pole"
)
k = Quantity("k", "pair", "1", whole(0, 99), "which pair, from 0")
minor, major, x, y, omega = (
    Quantity(symbol, name, "1", positive(), meaning)
    for symbol, name, meaning in (
        ("a_p", "minor_axis", "half the width of the poles' ellipse"),
        ("b_p", "major_axis", "half its height"),
        ("x_k", "pole_decay", "minus the real part of a prototype pole"),
        ("y_k", "pole_ringing", "its imaginary part"),
        ("Omega", "prototype_omega", "a frequency of the lowpass prototype"),
    )
)
is_lowpass = band.is_option("lowpass")


def _state_poles(page: EquationSet) -> tuple[Equation, Equation]:
    @experiment("The loss vanishes at each pole", over=(n, ripple), points=4, cases=[(200, 1)])
    def are_poles(trial: Trial, order: int, ripple_db: Any) -> Iterator[tuple[Any, Any]]:
        known = {n: order, k: order // 3, eps: mp.sqrt(10 ** (ripple_db / mp.mpf(10)) - 1)}
        known[alpha] = trial.value(takahasi.angles[alpha], known)

        def pole_over_j(width: Any, height: Any) -> Any:
            at = {**known, minor: width, major: height}
            decay, ringing = (trial.value(each, at) for each in trial.sides(poles).values())
            return mp.mpc(ringing, decay)

        yield pole_over_j(1, 1) ** (2 * order), -1
        on_ellipse = pole_over_j(*(trial.value(each, known) for each in trial.sides(axes).values()))
        yield (known[eps] * mp.cos(order * mp.acos(on_ellipse))) ** 2, -1

    poles = page.derive(
        "2-9.poles",
        {
            x: minor * sin((2 * k + 1) * pi / (2 * n)),
            y: major * sin((n - 2 * k - 1) * pi / (2 * n)),
        },
        "The poles of Program 2-2. Both axes are 1 for Butterworth.",
        by=are_poles,
    )
    axes = page.derive(
        "2-9.axes", {minor: sinh(alpha), major: cosh(alpha)}, "For Chebyshev.", by=are_poles
    )
    return poles, axes


def state_cascades(
    page: EquationSet, natural: Equation, quality: Equation, pole: tuple[Any, Any]
) -> tuple[Algorithm, Algorithm]:
    """Add both families. The two equations put a `pole`, given by its two parts, in polar form."""
    page.quantities += [band, f_c, f_1, f, f_real, k, minor, major, x, y, omega]
    pairs = floor(n / 2)
    frequencies = page.array(
        "f_k", "frequencies", "Hz", hertz, "natural frequency of each pair", pairs
    )
    qualities = page.array("Q_k", "qualities", "1", positive(), "Q of each pair", pairs)
    poles, axes = _state_poles(page)
    mapping = page.define(
        "2-9.mapping",
        Eq(f, Piecewise((f_1 * omega, is_lowpass), (f_1 / omega, True))),
        "A highpass has ω_c/s for s.",
    )
    butterworth_edge = page.derive(
        "2-9.edge",
        Eq(omega, eps ** (1 / n)),
        "Where a Butterworth prototype has the loss 1 + ε².",
        by=start(Eq(1 + omega ** (2 * n), 1 + eps**2)).solve(omega),
    )

    def list_sections(steps: Algorithm) -> None:
        """From the two axes, and the prototype's own frequency at the edge of the passband."""
        steps.let(f_1, mapping.at({f_1: f_c, omega: 1 / omega}))
        with steps.loop(k, 0, pairs - 1):
            steps.let(poles)
            steps.let(omega, natural.at(dict(zip(pole, (x, y), strict=True))))
            steps.let(qualities[k], quality.at({natural.lhs: omega, pole[0]: x}))
            steps.let(frequencies[k], mapping)
        with steps.when(Eq(Mod(n, 2), 1)):
            steps.let(f_real, mapping.at({omega: minor}))
        with steps.otherwise():
            steps.let(f_real, Piecewise((oo, is_lowpass), (0, True)))

    sections = {"frequencies": frequencies, "qualities": qualities, "real_frequency": f_real}
    kind = argument(band, default="lowpass")
    with page.algorithm(
        "butterworth_sections",
        "Natural frequency and Q of each section of a Butterworth cascade." + LAYOUT,
        (
            n,
            f_c,
            argument(ripple, optional=True, meaning="loss at the edge; None is half power"),
            kind,
        ),
        {**sections, "half_power_frequency": f_1},
    ) as butterworth:
        butterworth.let({minor: 1, major: 1, omega: 1})
        with butterworth.when(is_given(ripple)):
            butterworth.follow(takahasi.stable_factor, butterworth_edge)
        list_sections(butterworth)

    with page.algorithm(
        "chebyshev_sections",
        "Natural frequency and Q of each section of a Chebyshev cascade." + LAYOUT,
        (n, ripple, f_c, argument(cutoff, default="ripple", meaning="which edge is given"), kind),
        {**sections, "ripple_frequency": f_1},
    ) as chebyshev:
        chebyshev.let(takahasi.stable_factor)
        chebyshev.let({alpha: takahasi.angles[alpha], omega: 1})
        chebyshev.let(axes)
        with chebyshev.when(cutoff.is_option("half_power")):
            chebyshev.call(takahasi.half_power_frequency, into={w_3: omega})
        list_sections(chebyshev)
    return butterworth, chebyshev
