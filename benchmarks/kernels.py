"""Each kernel beside its peers, on one thread and the same inputs."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import peers
import skrf
from scipy import signal, special
from timing import Work, against, medians

from tendigit import numeric

ITEMS, DESIGNS = 100_000, 10_000
COLUMNS = ("Work", "Peer", "Times as fast", "Target", "Time over a memory copy")


@dataclass(frozen=True)
class Race:
    """`ours` and `theirs` give the same numbers, once `arrange` has put theirs in our layout."""

    work: str
    peer: str
    target: float | None
    ours: Work
    theirs: Work
    inputs: Any = ()
    arrange: Any = lambda result: result


def races() -> Iterator[Race]:
    rng = np.random.default_rng(0)
    frequency = np.linspace(1e4, 2e7, ITEMS)
    places = np.arange(9) % 2
    values = numeric.chebyshev_ladder(9, 0.1).g * np.where(places, 1 / 50, 50) / (2e7 * np.pi)
    for name, target, peer in (
        ("a NumPy recursion", 12, peers.ladder_in_numpy),
        ("a scikit-rf cascade", 500, peers.ladder_in_scikit_rf),
        ("a Numba loop", 1, peers.ladder_in_numba),
    ):
        yield Race(
            "`ladder_response`, order 9",
            name,
            target,
            lambda: numeric.ladder_response(1 + places, places, values, frequency, 50, 50),
            partial(peer, values, frequency),
            frequency,
        )

    omega, (_, poles, gain) = np.linspace(0, 3, ITEMS), signal.cheb1ap(9, 0.5)
    yield Race(
        "`all_pole_response`, order 9",
        "`scipy.signal.freqs_zpk`",
        3,
        lambda: numeric.all_pole_response(poles, omega),
        lambda: signal.freqs_zpk([], poles, gain, omega)[1],
        omega,
    )

    u, modulus = rng.uniform(-10, 10, ITEMS), rng.uniform(0, 0.999, ITEMS)
    parameter = modulus**2
    yield Race(
        "`jacobi`",
        "`scipy.special.ellipj`",
        5,
        lambda: numeric.jacobi(u, modulus),
        lambda: special.ellipj(u, parameter),
        (u, modulus),
    )
    yield Race(
        "`elliptic_k`",
        "`scipy.special.ellipk`",
        1.5,
        lambda: numeric.elliptic_k(modulus),
        lambda: special.ellipk(parameter),
        modulus,
    )

    x = rng.uniform(0, 50, 2000)
    yield Race(
        "`bessel_sequence`, 32 orders, 2000 arguments",
        "`scipy.special.jv`",
        50,
        lambda: numeric.bessel_sequence(x, 32),
        lambda: special.jv(np.arange(32), x[:, None]),
        x,
    )

    s = rng.uniform(-0.3, 0.3, (ITEMS, 2, 4)).view(complex)
    yield Race(
        "`s_to_y`",
        "`skrf.network.s2y`",
        100,
        lambda: numeric.s_to_y(s),
        lambda: skrf.network.s2y(s),
        s,
    )

    ripple, loss = rng.uniform(0.01, 3, DESIGNS), rng.uniform(40, 100, DESIGNS)
    yield Race(
        "`elliptic_prototype`, order 9, one call",
        "`scipy.signal.ellipap`",
        5,
        lambda: numeric.elliptic_prototype(9, 1.0, 60.0).poles,
        lambda: signal.ellipap(9, 1.0, 60.0)[1],
        arrange=_by_frequency,
    )
    yield Race(
        "`elliptic_prototype`, order 9, 1e4 designs",
        "`scipy.signal.ellipap`",
        50,
        lambda: numeric.elliptic_prototype(9, ripple, loss).poles,
        lambda: [signal.ellipap(9, *design)[1] for design in zip(ripple, loss, strict=True)],
        (ripple, loss),
        _by_frequency,
    )

    for ends, least, ratio in (("equal", 3, None), ("unequal", None, rng.uniform(1, 9, DESIGNS))):
        yield Race(
            f"`chebyshev_ladder`, order 9, 1e4 designs, {ends} ends",
            "the recursion in NumPy",
            least,
            partial(lambda ratio: numeric.chebyshev_ladder(9, ripple, ratio).g, ratio),
            partial(peers.chebyshev_in_numpy, 9, ripple, ratio),
            ripple,
        )


def _by_frequency(poles: Any) -> Any:
    return np.take_along_axis(np.array(poles), np.argsort(np.imag(poles)), -1)


def rows() -> Iterator[tuple[str, ...]]:
    for race in races():
        result = np.array(race.ours())
        np.testing.assert_allclose(result, race.arrange(race.theirs()), 1e-7, 1e-11)
        # A copy reads and writes each byte, so half as many make the same traffic.
        block = np.ones((np.array(race.inputs).nbytes + result.nbytes) // 16)
        ours, theirs, floor = medians(race.ours, race.theirs, block.copy)
        target = against(theirs / ours, race.target) if race.target else ""
        yield race.work, race.peer, _figure(theirs / ours), target, _figure(ours / floor)

    ours, theirs = medians(
        lambda: numeric.wheeler_inductance(0.01, 0.02, 10.0), lambda: special.ellipk(0.5)
    )
    work, peer = "one scalar `wheeler_inductance`", "one scalar `scipy.special.ellipk`"
    yield work, peer, _figure(theirs / ours), against(theirs / ours, 0.2), ""


def _figure(ratio: float) -> str:
    return f"{ratio:.1f}" if ratio < 20 else f"{ratio:.0f}"
