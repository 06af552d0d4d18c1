"""Program 2-6: bandpass ladders of types 8 to 11, and inductors simulated by converters."""

from collections.abc import Iterator, Sequence
from typing import Any

from sympy import Max, Mod, oo, pi, sqrt

from .. import (
    Eq,
    Equation,
    EquationSet,
    Netlist,
    Trial,
    argument,
    between,
    compute,
    experiment,
    is_given,
    misread,
    one_of,
    positive,
    proof,
    rounded,
    signed,
    start,
)
from . import bandpass, norton, takahasi
from ._arms import LAYOUT, R_S, R_T, R, figures, first, pair, starts_in_shunt
from ._three_arms import pi_network, s, t_network
from ._worked_ladders import specification
from .band_scaling import (
    BW,
    L,
    Q,
    a,
    b,
    f,
    f_0,
    k,
    l_n,
    loaded_q,
    responses,
    same_impedance_ratio,
    source,
)
from .bandpass import (
    INPUTS,
    OUTPUTS,
    A,
    A_sum,
    Q_min,
    capacitances,
    couple,
    falling,
    g_1,
    g_i,
    g_j,
    g_n,
    inductances,
    let_arm,
    narrowband_experiment,
    narrowband_proof,
    require_narrow_enough,
    rising,
    scale_arms,
)
from .takahasi import g, n, p

page = EquationSet(
    "bandpass_norton",
    "Bandpass ladders of types 8 to 11",
    """Types 8 and 9 are narrowband, like 6 and 7, with the other kind of coupler. Types 10 and 11
    are exact: two of Norton's transformations, back to back, turn every second resonator of type 2
    or 1 into one like the resonator at the load, between two couplers. Their inductors form Ts or
    pis, which two generalised impedance converters (GICs) can simulate. At 1 ohm and 1 rad/s a
    series arm has the impedance a s + b/s, and a shunt arm that admittance.""",
    program="2-6",
)
page.quantities += [n, g, R_T, R, R_S, first, f_0, BW, f, Q, Q_min, a, b, A, A_sum]
page.quantities += [g_1, g_i, g_j, g_n, l_n, L, s, inductances, capacitances]


# Types 8 and 9.

in_the_limit = narrowband_proof(lambda: (resonator, coupler))
coupler: Equation = page.derive(
    "2-6.coupler",
    {a: 1 / (g_n * A), b: 0},
    "A shunt capacitor in type 8, and a series inductor in type 9.",
    by=in_the_limit,
)
resonator: Equation = page.derive(
    "2-6.resonator",
    {a: g_n * (Q + A_sum), b: Q * g_n},
    "Each resonator grows to tune out its couplers, so no part is ever negative.",
    by=(in_the_limit, narrowband_experiment(page, "types_8_and_9")),
)
page.derive(
    "2-6.scaling",
    Eq(L, l_n * R / (2 * pi * f)),
    "As in (2-4.1). The text, as transcribed, has the factor upside down.",
    by=same_impedance_ratio(Netlist.inductor, L, l_n),
    transcribed=l_n * 2 * pi * f / R,
)

with page.algorithm(
    "types_8_and_9", "Type 8 starts in series, and type 9 in shunt.", INPUTS, OUTPUTS, public=False
) as types_8_and_9:
    couple(types_8_and_9, (resonator, coupler), can_go_negative=False)
    scale_arms(types_8_and_9)

coupling = page.quantity(
    "coupling", "coupling", "1", one_of("capacitor", "inductor"), "the part between two resonators"
)
by_capacitor, by_inductor = map(coupling.is_option, coupling.valid.options)

with page.algorithm(
    "coupled_bandpass_ladder",
    """Henries, farads and terminations of a bandpass of coupled resonators: types 6 to 9.

    Of the 2n - 1 arms, arm 2k is the resonator for g[k], and the odd ones are couplers. With
    first="series" the resonators are series pairs, coupled by a shunt "inductor" (type 6) or
    "capacitor" (type 8). With first="shunt" they are parallel pairs, coupled by a series
    "capacitor" (type 7) or "inductor" (type 9). A coupling inductor has a capacitance of 0 in shunt
    and inf in series; a coupling capacitor has an inductance of inf in shunt and 0 in series.

    The response only approaches the prototype's, with an error that falls as 1/Q. The source is
    that for a termination ratio g[0]/g[n-1] times the prototype's."""
    + LAYOUT,
    (*INPUTS, argument(coupling, default="capacitor")),
    OUTPUTS,
) as steps:
    with steps.when((starts_in_shunt & by_capacitor) | (first.is_option("series") & by_inductor)):
        steps.call(bandpass.types_6_and_7, {first: first})
    with steps.otherwise():
        steps.call(types_8_and_9, {first: first})


# Types 10 and 11. The resonator for g_j is transformed, and that for g_i is next to it.

N = page.quantity("N", "ratio", "1", between(1, 1e30, typical=(1.5, 100)), "Norton's turns ratio")
l_a, l_m, l_b, c_b, c_m, c_a = [
    page.quantity(symbol, name, "1", signed(), meaning)
    for symbol, name, meaning in (
        ("l_a", "outer_inductor", "the negative series inductor, towards the load"),
        ("l_m", "coupling_inductor", "the shunt inductor"),
        ("l_b", "inner_inductor", "inductor of the new resonator"),
        ("c_b", "inner_capacitor", "capacitor of the new resonator"),
        ("c_m", "coupling_capacitor", "the shunt capacitor"),
        ("c_a", "outer_capacitor", "the negative series capacitor, towards the source"),
    )
]
w = page.quantity("w", "remainder", "1", signed(), "a or b of the arm for g_i, beside a section")
u = page.quantity("u", "link", "1", positive(), "the one of a and b that a coupler has")


def back_to_back(position: str, kinds: Sequence[norton.Kind]) -> list[Any]:
    """Norton's networks for the two parts of a resonator, with the transformers cancelled."""

    def arms(kind: norton.Kind, form: int, value: Any) -> list[Any]:
        stated = norton.page[f"2-8.{position}-{kind.lone}{form}"]
        return [stated[arm].xreplace({kind.lone: value, norton.N: N}) for arm in kind.arms]

    near, far = kinds
    # Seen through the first transformer, the second network's impedances are scaled.
    form = 1 if position == "shunt" else 2
    level = N ** (2 if form == 1 else -2)
    beyond = [value * level**far.power for value in arms(far, 3 - form, Q * g_j)]
    return [*arms(near, form, 1 / (Q * g_j)), *beyond]


def through_norton(description: str, position: str, *kinds: norton.Kind) -> Any:
    used = [each for label, each in norton.page.equations.items() if position in label]
    return compute(description, lambda: back_to_back(position, kinds), *used)


@proof("Equate the chain matrices of the section and of the resonator that it replaces")
def same_two_port(trial: Trial) -> Iterator[tuple[Any, Any]]:
    value = trial.sides(section)
    made = Netlist(p).inductor("in", 1, value[l_a]).inductor(1, 0, value[l_m])
    pair(made, (1, 2), (value[l_b], value[c_b]), parallel=False)
    made.capacitor(2, 0, value[c_m]).capacitor(2, "out", value[c_a])
    tank = pair(Netlist(p), ("in", 0), (1 / (Q * g_j), Q * g_j), parallel=True)
    yield made.chain_matrix("in", "out"), tank.chain_matrix("in", "in")


section = page.derive(
    "2-6.section",
    {
        l_a: (1 - N) / (Q * g_j),
        l_m: N / (Q * g_j),
        l_b: N * (N - 1) / (Q * g_j),
        c_b: Q * g_j / (N * (N - 1)),
        c_m: Q * g_j / N,
        c_a: Q * g_j / (1 - N),
    },
    "What replaces a shunt resonator in type 10. Type 11 has the same numbers for the dual parts.",
    by=(
        through_norton(
            "Type 10: apply Norton's second transformation to the inductor, then back to the "
            "capacitor",
            "shunt",
            norton.INDUCTOR,
            norton.CAPACITOR,
        ),
        through_norton(
            "Type 11: apply his first to the capacitor of a series resonator, then back to the "
            "inductor",
            "series",
            norton.CAPACITOR,
            norton.INDUCTOR,
        ),
        same_two_port,
    ),
)
like_the_last = page.derive(
    "2-6.3",
    Eq(1 / (Q * g_n), Q * g_j / (N * (N - 1))),
    "N is chosen to give the new resonator the capacitor of the one at the load. Here j = i - 1.",
    by=start(Eq(1 / (Q * g_n), c_b)).substitute(section),
    transcribed=(Q * g_1 - 1) / (N * (N - 1)),
)
turns = page.derive(
    "2-6.4",
    Eq(N, (1 + sqrt(1 + 4 * Q**2 * g_j * g_n)) / 2),
    "The subscript j is transcribed as 1 - 1, which names no element; Table 2-6.1 has i - 1.",
    by=start(like_the_last).solve(N),
)
remainder = page.derive(
    "2-6.remainder",
    Eq(w, Q * g_i - (N - 1) / (Q * g_j)),
    """Table 2-6.1: the arm for g_i absorbs a negative part on each side, into a from the source's
    side and into b from the load's. With no section on a side, w is Q_L g_i.""",
    by=(
        start(Q * g_i + l_a).substitute(section),
        start(Q * g_i + 1 / c_a).substitute(section),
    ),
    transcribed=Q * g_1 - (N - 1) / (Q * g_j),
)
link = page.derive(
    "2-6.link",
    Eq(u, Q * g_j / N),
    "It is a of the coupler towards the source, and b of the one towards the load.",
    by=(start(c_m).substitute(section), start(1 / l_m).substitute(section)),
)


@experiment(
    "Analyse the finished ladders of orders 3 and 7", over=(R_T, Q), points=1, cases=[(3, 0.5)]
)
def is_exact(trial: Trial, ratio: Any, quality: Any) -> Iterator[tuple[Any, Any]]:
    for order in (3, 7):
        yield from responses(trial, "bandpass", norton_bandpass_ladder, order, ratio, quality)


inner = page.derive(
    "2-6.inner",
    {a: Q * g_n, b: Q * g_n},
    "The new resonator.",
    by=(start(l_b, 1 / c_b).substitute(section, turns), is_exact),
)
stable_remainder = page.derive(
    "2-6.stable-remainder",
    Eq(w, Q * ((g_i - g_n) + g_i * Q**2 * g_j * g_n / N) / N),
    "At a low Q the two terms of (2-6.remainder) cancel wherever g_i = g_n.",
    by=start(remainder).substitute(turns),
    given=[turns],
)


@proof("At this Q the ratio N is g_n/g_i, and w is 0", where=[g_n > g_i])
def nothing_remains(trial: Trial) -> Iterator[tuple[Any, Any]]:
    limit = {Q: trial.rhs(least_q), N: g_n / g_i}
    yield like_the_last.lhs.xreplace(limit), like_the_last.rhs.xreplace(limit)
    yield remainder.rhs.xreplace(limit), 0


least_q = page.derive(
    "2-6.least-q",
    Eq(Q_min, sqrt((g_n - g_i) / g_j) / g_i),
    "An element smaller than g_n has a negative w below this Q. No other has, at any Q.",
    by=nothing_remains,
)

with page.algorithm(
    "norton_bandpass_ladder",
    """Henries, farads and terminations of a bandpass of type 10 or 11, which is exact.

    The order must be odd. Of the 2n - 1 arms, arm 2k is the resonator for g[k], and the odd ones
    are couplers. With first="series" (type 10) the resonators are series pairs, and the couplers
    are in shunt: a capacitor (inductance inf), an inductor (capacitance 0), and so on. With
    first="shunt" (type 11) they are parallel pairs, and the couplers are in series: an inductor
    (capacitance inf), a capacitor (inductance 0), and so on."""
    + LAYOUT,
    INPUTS,
    OUTPUTS,
) as steps:
    steps.require(
        Eq(Mod(n, 2), 1),
        "types 10 and 11 need an odd order, and g has {order} elements; raise the order by one, or "
        "use bandpass_ladder (type 1 or 2) or coupled_bandpass_ladder (types 6 to 9)",
        order=n,
    )
    steps.follow(loaded_q, source)
    steps.let({g_n: g[n - 1], Q_min: 0})
    steps.let({rising[0]: Q * g[0], falling[2 * n - 2]: Q * g_n})
    with steps.loop(k, 1, n - 2), steps.when(Eq(Mod(k, 2), 1)):
        steps.let(g_j, g[k])
        steps.follow(turns, link)
        let_arm(steps, 2 * k, inner, {})
        steps.let({rising[2 * k - 1]: u, falling[2 * k - 1]: 0})
        steps.let({rising[2 * k + 1]: 0, falling[2 * k + 1]: u})
        for part, element in ((falling[2 * k - 2], g[k - 1]), (rising[2 * k + 2], g[k + 1])):
            steps.let(part, stable_remainder.at({g_i: element}))
            with steps.when(element < g_n):
                steps.let(Q_min, Max(Q_min, least_q.at({g_i: element}).rhs))
    scale_arms(steps)
    with steps.loop(k, 0, n - 1):
        require_narrow_enough(steps, (rising[2 * k] > 0) & (falling[2 * k] > 0))
        steps.require(
            (inductances[2 * k] < oo) & (capacitances[2 * k] < oo),
            "a resonator's part is too large for a double; lower the bandwidth",
        )
norton_bandpass_ladder = steps


# Simulated inductors.

ohms = positive(1e3, 1e5)
R_1, R_2, R_3, R_5 = (
    page.quantity(f"R_{number}", f"r{number}", "ohm", ohms, f"the {place} part from the input")
    for number, place in ((1, "first"), (2, "second"), (3, "third"), (5, "last"))
)
C_4 = page.quantity("C_4", "c4", "F", positive(1e-10, 1e-6), "the fourth part from the input")
Z_in = page.quantity("Z_in", "input_impedance", "ohm", s.valid, "impedance of the loaded converter")
L_sim = page.quantity("L", "inductance", "H", positive(1e-2, 100), "the simulated inductance")
arms = [
    page.quantity(
        f"L_{subscript}", f"{arm}_inductance", "H", L_sim.valid, f"{arm} arm of a T or pi"
    )
    for subscript, arm in zip("abc", norton.ARMS, strict=True)
]


def converter(netlist: Netlist, port: str, load: Any, r2: Any = R_2, r3: Any = R_3) -> Netlist:
    """Antoniou's converter, from the node `port` to the node `load`."""
    two, three, four = ((port, number) for number in (2, 3, 4))
    netlist.resistor(port, two, R_1).resistor(two, three, r2).resistor(three, four, r3)
    return netlist.capacitor(four, load, C_4).op_amp(port, three, four).op_amp(load, three, two)


gic_impedance = page.derive(
    "2-6.1",
    Eq(Z_in, R_1 * R_3 * R_5 / R_2 * s * C_4),
    "That of an inductor, s L.",
    by=compute(
        "Analyse Antoniou's converter with ideal op amps, loaded by R_5",
        lambda: converter(Netlist(s), "in", 5).resistor(5, 0, R_5).input_impedance("in"),
    ),
)
any_gic = page.derive(
    "2-6.inductance",
    Eq(L_sim, R_1 * C_4 * R_5 * R_3 / R_2),
    by=start(gic_impedance).substitute({Z_in: s * L_sim}).solve(L_sim),
)
balanced_gic = page.derive(
    "2-6.2", Eq(L_sim, R_1 * C_4 * R_5), "With R_2 = R_3.", by=start(any_gic).substitute({R_2: R_3})
)


@proof("Analyse a T and a pi of such resistors between two converters: each is that of inductors")
def simulates_three_arms(trial: Trial) -> Iterator[tuple[Any, Any]]:
    resistors = [trial.rhs(gic_load.at({L_sim: arm})) for arm in arms]
    for network in (t_network, pi_network):
        made = network(Netlist.resistor, resistors)
        for port, load in (("left", "in"), ("right", "out")):
            converter(made, port, load, r2=R_3)
        coils = network(Netlist.inductor, arms)
        yield made.chain_matrix("left", "right"), coils.chain_matrix("in", "out")


gic_load = page.derive(
    "2-6.load",
    Eq(R_5, L_sim / (R_1 * C_4)),
    "The same rule gives each resistor of a T or a pi between two like converters.",
    by=(start(balanced_gic).solve(R_5), simulates_three_arms),
)

WIRING = """

    From the input, r1, r2, r3 and c4 run in a chain to the load r5. Both op amps have their
    inverting input between r2 and r3. One senses the input and drives the node between r3 and c4;
    the other senses the load and drives the node between r1 and r2. They are taken as ideal."""

with page.algorithm(
    "gic_inductance",
    "The grounded inductance that Antoniou's generalised impedance converter simulates." + WIRING,
    (
        R_1,
        C_4,
        R_5,
        argument(R_2, optional=True, meaning="the second part; None if it equals r3"),
        argument(R_3, optional=True, meaning="the third part; None if it equals r2"),
    ),
    (L_sim,),
) as steps:
    with steps.when(is_given(R_2) & is_given(R_3)):
        steps.let(any_gic)
    with steps.otherwise():
        steps.let(balanced_gic)

page.formula(
    "gic_load_resistance",
    """The load r5 with which Antoniou's converter, with r2 = r3, simulates an inductance.

    A floating inductor, or a T or pi of them, becomes the same network of these resistors between
    the load ends of two like converters. Since r1 and r5 may change places, passing r5 gives r1."""
    + WIRING,
    (L_sim, R_1, C_4),
    gic_load,
)


def type_10(source_ohms: str, *arms: Sequence[Any]) -> dict[str, Any]:
    """A printout, which runs from the load and gives each capacitor before its inductor."""
    printed = {"load_resistance": "1000.00", "source_resistance": source_ohms}
    for position, parts in enumerate(reversed(arms)):
        for name, figure in zip(("capacitances", "inductances"), parts, strict=True):
            if figure:
                printed[f"{name}[{position}]"] = figure
    return printed


narrow = {"resistance": 1000, "center": 1000, "bandwidth": 20, "first": "series"}
doubly = "1.70577 1.22963 2.54083 1.22963 1.70577"
singly = "1.53866 1.64272 1.81407 1.42917 0.852839"
specification(
    page,
    "2-6.1",
    "chebyshev",
    {"order": 5, "ripple_db": "0.5", "attenuation_db": 60, "transition_ratio": 3},
    {
        "exact_order": misread("4.51"),
        "transition_ratio": misread("2.51"),
        "attenuation_db": misread("61.48"),
        "half_power_frequency": "1.05926",
    },
)
page.example(
    "2-6.1",
    "A fifth-order Chebyshev prototype of 0.5 dB",
    takahasi.chebyshev_ladder,
    {"order": 5, "ripple_db": 0.5},
    {"g": doubly.split()},
)
page.example(
    "2-6.1",
    "Its type 10 bandpass, 20 Hz wide at 1 kHz",
    norton_bandpass_ladder,
    {**narrow, "g": figures(doubly), "termination_ratio": 1},
    type_10(
        "1000.00",
        ("1.86608e-9", "13.3879"),
        (None, "188.752e-3"),
        ("1.86608e-9", "13.5741"),
        ("134.199e-9", None),
        ("1.26442e-9", "20.0331"),
        (None, "188.752e-3"),
        ("1.86608e-9", "13.5741"),
        ("134.199e-9", None),
        (misread("1.89203e-5"), "13.5741"),
    ),
)
page.example(
    "2-6.2",
    "The same prototype, singly terminated",
    takahasi.chebyshev_ladder,
    {"order": 5, "ripple_db": 0.5, "termination_ratio": 10**5},
    {"g": [rounded(text, 1e-4) for text in singly.split()]},
)
page.example(
    "2-6.2",
    "Its type 10 bandpass, from the prototype as printed",
    norton_bandpass_ladder,
    {**narrow, "g": figures(singly), "termination_ratio": 10**5},
    type_10(
        "10.0000e-3",
        ("3.73236e-9", "6.66484"),
        (None, "124.064e-3"),
        ("3.73236e-9", "6.78668"),
        ("204.171e-9", None),
        ("1.76961e-9", "14.3222"),
        (None, misread("115.645e-3")),
        ("3.73236e-9", "6.78668"),
        ("219.028e-9", None),
        ("2.08814e-9", "12.2443"),
    ),
)
