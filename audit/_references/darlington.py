"""Elliptic filters from the degree equation, in mpmath's elliptic functions of complex argument."""

from typing import Any

from mpmath import mp

from ...derivations import Trial, find_set
from . import reference, study


def elliptic_filter(order: int, ripple_db: Any, modulus: Any) -> tuple[list[Any], list[Any], Any]:
    """Zeros, poles and attenuation at any order."""
    nome, quarter = mp.qfrom(k=modulus), mp.ellipk(modulus**2)
    discrimination = mp.kfrom(q=nome**order)
    epsilon = mp.sqrt(10 ** (ripple_db / 10) - 1)
    # The inverse of sc(v, k1') = 1/epsilon, as a Carlson integral.
    shift = mp.elliprf(epsilon**2, epsilon**2 + discrimination**2, 1 + epsilon**2)
    shift *= quarter / (order * mp.ellipk(discrimination**2))
    positions = [index * quarter / order for index in range(order - 1, -1, -2)]
    zeros = [1 / (modulus * mp.ellipfun("sn", u, q=nome).real) for u in positions if u]
    upper = [mp.j * mp.ellipfun("sn", mp.mpc(u, shift), q=nome) for u in positions]
    poles = [mp.conj(pole) for pole in upper[: order // 2]] + upper[::-1]
    return zeros, poles, 10 * mp.log10(1 + (epsilon / discrimination) ** 2)


@reference(
    "the degree equation by nomes, and mpmath's sn of complex argument",
    cases=[
        {"order": order, "ripple_db": ripple, "transition_ratio": ratio}
        for order, ripple in ((3, 1e-6), (31, 1), (51, 0.1))
        for ratio in (1 + 1e-9, 1e3)
    ],
)
def darlington_elliptic(order: int, ripple_db: Any, transition_ratio: Any) -> Any:
    return *elliptic_filter(order, ripple_db, 1 / transition_ratio), transition_ratio


@study(
    "Method error of a fixed number of Landen steps, in exact arithmetic (order 9, 0.1 dB; "
    "worst pole)",
    "transition ratio",
    *(f"{steps} steps" for steps in (3, 4, 5, 6)),
)
def fixed_steps() -> list[list[str]]:
    as_printed, rows = find_set("darlington").algorithms["darlington_as_printed"], []
    with mp.workdps(60):
        for ratio in ("1.000000001", "1.000001", "1.001", "1.1", "2"):
            inputs = {"order": 9, "ripple_db": mp.mpf("0.1"), "transition_ratio": mp.mpf(ratio)}
            true = darlington_elliptic(**inputs)[1]
            runs = (Trial().run(as_printed, steps=steps, **inputs).poles for steps in (3, 4, 5, 6))
            errors = (
                max(abs(a / b - 1) for a, b in zip(poles, true, strict=True)) for poles in runs
            )
            rows.append(
                [
                    ratio,
                    *("< 1e-50" if error < 1e-50 else f"{float(error):.0e}" for error in errors),
                ]
            )
    return rows
