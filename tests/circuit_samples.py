"""Circuits for tests, and their response from the derivation engine's netlist in mpmath."""

import numpy as np
from mpmath import mp

from tendigit.circuits import Circuit, Part
from tendigit.derivations import Netlist


def circuit(*cards):
    """V1 at node `in`, and a part for each "name node node value"."""
    rows = map(str.split, cards)
    return Circuit([Part("V1", ("in", 0), 1), *(Part(n, at, float(x)) for n, *at, x in rows)])


def every_kind():
    return Circuit(
        [
            *circuit("R1 in a 50", "L1 a 0 1e-3", "L2 b 0 4e-3", "C1 b c 1e-7", "R2 d 0 300").parts,
            Part("K1", (), 0.8, ("L1", "l2")),
            Part("Vsense", ("c", "d"), 0),
            Part("F1", (0, "e"), 3, ["Vsense"]),
            Part("G1", ("e", 0, "a", "b"), 2e-3),
            Part("R3", ("e", 0), 1e3),
            Part("H1", ("f", "e"), 120, ["vsense"]),
            Part("E1", ("g", 0, "f", "a"), -2),
            Part("R4", ("g", "out"), 1e3),
            Part("C2", ("out", "GND"), 1e-8),
            Part("I1", ("b", "out"), 1e-3, phase=0.5),
        ]
    )


def random_network(seed, decades, frequency):
    """A connected RLC network whose impedances at `frequency` spread over that many decades."""
    random = np.random.default_rng(seed)
    nodes = ["0", "in", "out", *(f"n{i}" for i in range(random.integers(1, 7)))]
    pairs = [(node, nodes[random.integers(1, i)]) for i, node in enumerate(nodes) if i > 1]
    pairs += [("out", "0"), *(random.choice(nodes, 2, replace=False) for _ in nodes)]
    cards, omega = [], 2 * np.pi * frequency
    for i, (a, b) in enumerate(pairs):
        kind, ohms = random.choice(list("RLC")), 1e3 * 10 ** (decades * random.uniform(-0.5, 0.5))
        value = {"R": ohms, "L": ohms / omega, "C": 1 / (omega * ohms)}[kind]
        cards.append(f"{kind}{i} {a} {b} {value}")
    return circuit(*cards)


def precisely(network, frequency):
    """The response, group delay and input impedance of an RLC circuit."""

    def netlist(omega):
        built = Netlist(mp.j * omega).voltage_source("in", 0, 1, "source")
        add = {"R": built.resistor, "L": built.inductor, "C": built.capacitor}
        for part in network.parts[1:]:
            add[part.kind](*(0 if n == "0" else n for n in part.nodes), mp.mpf(part.value))
        return built

    with mp.workdps(120):
        omega = 2 * mp.pi * frequency
        step = omega / 10**30
        response = netlist(omega).voltage("out")
        delay = -mp.arg(netlist(omega + step).voltage("out") / response) / step
        return complex(response), float(delay), complex(-1 / netlist(omega).current("source"))
