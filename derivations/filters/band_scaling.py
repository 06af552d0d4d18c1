"""Program 2-4: from a normalised lowpass ladder to a lowpass, highpass or bandstop."""

from collections.abc import Iterator, Sequence
from types import SimpleNamespace
from typing import Any

from mpmath import mp
from sympy import And, I, Max, Piecewise, Rational, oo, pi, sqrt

from .. import (
    Algorithm,
    Eq,
    Equation,
    EquationSet,
    Figure,
    Netlist,
    Quantity,
    Trial,
    argument,
    codes,
    compute,
    experiment,
    misread,
    one_of,
    positive,
    proof,
    start,
    whole,
)
from . import filter_order, takahasi
from ._arms import (
    FARADS,
    FORMS,
    HENRIES,
    LAYOUT,
    R_S,
    R_T,
    R,
    arms_of,
    attenuation,
    figures,
    first,
    is_shunt,
    ladder_outputs,
    pair,
    starts_in_shunt,
    uneven_prototype,
)
from ._three_arms import s
from ._worked_ladders import specification
from .takahasi import g, n, p

page = EquationSet(
    "band_scaling",
    "Lowpass, highpass and bandstop ladders",
    """A change of the frequency variable turns each element of a lowpass prototype into an
    inductor, a capacitor or a resonant pair, and scaling gives them henries and farads. Every
    ladder has a dual with the same response: form 1 starts with a shunt arm, and form 2 with a
    series arm.""",
    program="2-4",
)
page.quantities += [n, g, R_T, R, R_S, first, s, p]

f_0 = page.quantity("f_0", "center", "Hz", positive(1e4, 1e8), "geometric mean of the band edges")
BW = page.quantity(
    "BW", "bandwidth", "Hz", positive(1e2, 1e5), "distance between the edges of the passband"
)
f = page.quantity("f", "frequency", "Hz", positive(10, 1e8), "what the prototype's 1 rad/s becomes")
Q = page.quantity("Q_L", "loaded_q", "1", positive(1, 100), "loaded Q")
omega = page.quantity("omega", "omega", "1", positive(), "frequency over the cutoff")
A_LP = page.quantity("A_LP", "lowpass_gain", "1", positive(), "gain of a Butterworth lowpass")
A_HP = page.quantity("A_HP", "highpass_gain", "1", positive(), "gain of a Butterworth highpass")
g_k = page.quantity("g_k", "g", "1", positive().or_zero(), "an element of the prototype")
l_n = page.quantity("l", "normalised_inductance", "1", positive(), "inductance at 1 ohm, 1 rad/s")
c_n = page.quantity("c", "normalised_capacitance", "1", positive(), "capacitance at 1 ohm, 1 rad/s")
L = page.quantity("L", "inductance", "H", HENRIES, "the inductor")
C = page.quantity("C", "capacitance", "F", FARADS, "the capacitor")
a = page.quantity("a", "rising", "1", positive(), "l of a series pair, or c of a parallel one")
b = page.quantity("b", "falling", "1", positive(), "1/c of a series pair, or 1/l of a parallel one")
parallel = page.quantity("parallel", "parallel", "1", whole(0, 1), "1 for a pair in parallel")
inductances, capacitances = arms_of(page, n)
k = page.index("k")
s_n = s / (2 * pi * f_0)


# Scaling.


def same_impedance_ratio(part: Any, scaled: Quantity, normalised: Quantity) -> Any:
    def impedance(value: Any, frequency: Any) -> Any:
        return part(Netlist(frequency), 1, 0, value).input_impedance(1)

    return compute(
        "The part's impedance over R at f is the prototype's at 1 rad/s",
        lambda: Eq(impedance(scaled, 2 * pi * I * f) / R, impedance(normalised, I)),
    ).solve(scaled)


scaled_inductor = page.derive(
    "2-4.1",
    Eq(L, l_n * R / (2 * pi * f)),
    "The handbook writes BW for the cutoff f. In a bandpass or bandstop, f is the centre.",
    by=same_impedance_ratio(Netlist.inductor, L, l_n),
)
scaled_capacitor = page.derive(
    "2-4.2", Eq(C, c_n / (2 * pi * f * R)), by=same_impedance_ratio(Netlist.capacitor, C, c_n)
)

with page.algorithm(
    "scaled_pair",
    "The pair whose normalised impedance, or admittance if in parallel, is a s + b/s.",
    (parallel, a, b, R, f),
    (L, C),
    public=False,
) as scaled_pair:
    scaled_pair.let({L: oo, C: oo})
    with scaled_pair.when(Eq(parallel, 1)):
        scaled_pair.let(scaled_capacitor.at({c_n: a}))
        with scaled_pair.when(b > 0):
            scaled_pair.let(scaled_inductor.at({l_n: 1 / b}))
    with scaled_pair.otherwise():
        scaled_pair.let(scaled_inductor.at({l_n: a}))
        with scaled_pair.when(b > 0):
            scaled_pair.let(scaled_capacitor.at({c_n: 1 / b}))


# The changes of variable.


@experiment("Analyse the Butterworth ladder of Program 2-3", over=(n, omega), points=4)
def is_butterworth(trial: Trial, order: int, at: Any) -> Iterator[tuple[Any, Any]]:
    values = trial.run(takahasi.butterworth_ladder, order=order).g
    gain = 1 / abs(takahasi.attenuation(values, mp.one, mp.j * at))
    yield trial.value(lowpass_gain, {n: order, omega: at}), gain


lowpass_gain = page.derive("2-4.3", Eq(A_LP, 1 / sqrt(1 + omega ** (2 * n))), by=is_butterworth)
page.derive(
    "2-4.4",
    Eq(A_HP, omega**n / sqrt(1 + omega ** (2 * n))),
    "A highpass has 1/s for s.",
    by=start(lowpass_gain).substitute({omega: 1 / omega, A_LP: A_HP}),
)


def band_edges(trial: Trial, mapping: Equation) -> list[Any]:
    """The prototype's frequency at two edges that lie BW apart, with f_0 their geometric mean."""
    upper = f_0 * (1 + omega)
    lower = f_0**2 / upper
    variable = trial.rhs(mapping).xreplace({Q: trial.rhs(loaded_q)}).xreplace({BW: upper - lower})
    return [variable.xreplace({s: 2 * pi * I * edge}) for edge in (lower, upper)]


@proof("The band edges go to the prototype's edges, -j and j")
def maps_passband(trial: Trial) -> Iterator[tuple[Any, Any]]:
    yield from zip(band_edges(trial, to_bandpass), (-I, I), strict=True)


@proof("The band edges go to the prototype's edges, j and -j")
def maps_stopband(trial: Trial) -> Iterator[tuple[Any, Any]]:
    yield from zip(band_edges(trial, to_bandstop), (I, -I), strict=True)


to_bandpass = page.derive(
    "2-4.5",
    Eq(p, Q * (s_n + 1 / s_n)),
    "For a bandpass; p is the prototype's variable.",
    by=maps_passband,
)
loaded_q = page.define("2-4.6", Eq(Q, f_0 / BW))
to_bandstop = page.derive(
    "2-4.7", Eq(p, 1 / (Q * (s_n + 1 / s_n))), "For a bandstop.", by=maps_stopband
)


# What becomes of one element.

VARIABLES = {
    "lowpass": s_n,
    "highpass": 1 / s_n,
    "bandpass": to_bandpass.rhs,
    "bandstop": to_bandstop.rhs,
}


def state_element(name: str, values: Sequence[Any], note: str) -> Equation:
    @proof("Analyse the pair: it has the impedance of the inductor, or the capacitor, at p")
    def same_impedance(trial: Trial) -> Iterator[tuple[Any, Any]]:
        rising, falling = trial.sides(equation).values()
        for is_capacitor, part in enumerate((Netlist.inductor, Netlist.capacitor)):
            is_parallel = bool(is_capacitor) != (name == "bandstop")
            parts = (rising, 1 / falling if falling else mp.inf)
            made = pair(Netlist(s_n), (1, 0), parts[::-1] if is_parallel else parts, is_parallel)
            lone = part(Netlist(VARIABLES[name]), 1, 0, g_k)
            yield made.input_impedance(1), lone.input_impedance(1)

    equation = page.derive(
        f"2-4.{name}", dict(zip((a, b), values, strict=True)), note, by=same_impedance
    )
    return equation


ELEMENTS = {
    name: state_element(name, *facts)
    for name, facts in {
        "lowpass": (
            (g_k, 0),
            "An inductor becomes the impedance a s + b/s, and a capacitor that admittance.",
        ),
        "highpass": ((0, g_k), "An inductor becomes a capacitor, and the reverse."),
        "bandpass": (
            (Q * g_k, Q * g_k),
            "An inductor becomes a series resonator, and a capacitor a parallel one.",
        ),
        "bandstop": (
            (Q / g_k, Q / g_k),
            "Here an inductor becomes the parallel resonator, and a capacitor the series one.",
        ),
    }.items()
}
band = page.quantity("band", "band", "1", one_of(*ELEMENTS), "kind of filter")


def transformation(part: str, summary: str) -> Algorithm:
    is_capacitor = int(part == "capacitor")
    steps = page.algorithm(
        f"transform_prototype_{part}",
        f"""What one {part} of a lowpass prototype becomes in a filter of any band.

        {summary} A lowpass or highpass has its edge at `bandwidth`, and no center.""",
        (
            band,
            argument(g_k, meaning=f"the {part}, at 1 ohm and 1 rad/s"),
            R,
            argument(BW, meaning="distance between the edges of the passband, or its one edge"),
            argument(f_0, valid=f_0.valid.or_zero(), default=0),
        ),
        (L, C),
    )
    steps.let(parallel, is_capacitor)
    with steps.when(band.is_option("lowpass", "highpass")):
        steps.require(
            Eq(f_0, 0), "a lowpass or highpass has no center, yet it is {given}", given=f_0
        )
        steps.let(f, BW)
        with steps.when(band.is_option("lowpass")):
            steps.let(ELEMENTS["lowpass"])
        with steps.otherwise():
            steps.let(ELEMENTS["highpass"])
    with steps.otherwise():
        steps.require(f_0 > 0, "a bandpass or bandstop needs a center above 0")
        steps.let(loaded_q)
        steps.let(f, f_0)
        with steps.when(band.is_option("bandstop") & (g_k > 0)):
            steps.let(ELEMENTS["bandstop"])
            steps.let(parallel, 1 - is_capacitor)
        with steps.otherwise():  # an element of 0 is the same short or open circuit in both
            steps.let(ELEMENTS["bandpass"])
    steps.call(scaled_pair)
    return steps


transformation(
    "inductor",
    "The two parts are in series, but in parallel for a bandstop. A lowpass has no capacitor (inf) "
    "and a highpass no inductor (0). g = 0 gives a short circuit: 0 H and inf F.",
)
transformation(
    "capacitor",
    "The two parts are in parallel, but in series for a bandstop. A lowpass has no inductor (inf) "
    "and a highpass no capacitor (0). g = 0 gives an open circuit: inf H and 0 F.",
)


# Whole ladders.


@proof("Analyse both forms in symbols: they have the prototype's response", orders=range(1, 5))
def both_forms_agree(trial: Trial, order: int) -> Iterator[tuple[Any, Any]]:
    values = [g[position] for position in range(order)]
    for code, form in enumerate(FORMS):
        in_line = [(position + code) % 2 for position in range(order)]
        ladder = SimpleNamespace(
            inductances=[x * R if y else mp.inf for x, y in zip(values, in_line, strict=True)],
            capacitances=[mp.inf if y else x / R for x, y in zip(values, in_line, strict=True)],
            source_resistance=trial.rhs(source).xreplace({first: code}),
            load_resistance=R,
        )
        yield attenuation(ladder, form, p), takahasi.attenuation(values, R_T, p)


def responses(
    trial: Trial, name: str, algorithm: Algorithm, order: int, ratio: Any, quality: Any
) -> Iterator[tuple[Any, Any]]:
    """A finished ladder's response in each form, and its prototype's at the mapped frequency."""
    values, center, probe = uneven_prototype(order), mp.mpf(1000), mp.mpc(70, 6600)
    inputs = {"g": values, "termination_ratio": ratio, "resistance": 75}
    if name.startswith("band"):
        inputs |= {"center": center, "bandwidth": center / quality}
    else:
        inputs["frequency"] = center
    variable = trial.value(VARIABLES[name], {s: probe, f_0: center, Q: quality})
    expected = takahasi.attenuation(values, mp.mpf(ratio), variable)
    for form in FORMS:
        ladder = trial.run(algorithm, **inputs, first=form)
        yield attenuation(ladder, form, probe, is_bandstop=name == "bandstop"), expected


@experiment(
    "Analyse the finished ladders of each band", over=(n, R_T, Q), points=2, cases=[(4, 3, 0.5)]
)
def keeps_response(trial: Trial, *point: Any) -> Iterator[tuple[Any, Any]]:
    for name, algorithm in LADDERS.items():
        yield from responses(trial, name, algorithm, *point)


LADDERS: dict[str, Algorithm] = {}
source = page.derive(
    "2-4.source",
    Eq(R_S, Piecewise((R * R_T, starts_in_shunt), (R / R_T, True))),
    "The dual ladder has the reciprocal termination.",
    by=(both_forms_agree, keeps_response),
)


def ladder_inputs(*frequencies: Quantity) -> tuple[Any, ...]:
    return (g, R_T, R, *frequencies, argument(first, default="shunt"))


def state_ladder(on: EquationSet, name: str, summary: str) -> Algorithm:
    """The function that transforms each element of a prototype in turn."""
    is_resonant = name.startswith("band")
    steps = on.algorithm(
        f"{name}_ladder",
        summary + LAYOUT,
        ladder_inputs(BW, f_0) if is_resonant else ladder_inputs(f),
        ladder_outputs(inductances, capacitances),
    )
    steps.let(source)
    if is_resonant:
        steps.let(loaded_q)
    in_shunt = int(name != "bandstop")
    with steps.loop(k, 0, n - 1):
        steps.let(ELEMENTS[name].at({g_k: g[k]}))
        steps.call(
            scaled_pair,
            {
                parallel: Piecewise((in_shunt, is_shunt(k)), (1 - in_shunt, True)),
                f: f_0 if is_resonant else f,
            },
            {L: inductances[k], C: capacitances[k]},
        )
    return steps


LADDERS["lowpass"] = state_ladder(
    page,
    "lowpass",
    """Henries, farads and terminations of a lowpass ladder, from its prototype.

    Arm k comes from g[k]. A shunt arm is a capacitor and a series arm an inductor; the part that an
    arm lacks is inf.""",
)
LADDERS["highpass"] = state_ladder(
    page,
    "highpass",
    """Henries, farads and terminations of a highpass ladder, from its lowpass prototype.

    Arm k comes from g[k]. A shunt arm is an inductor and a series arm a capacitor; the part that an
    arm lacks is 0.""",
)
LADDERS["bandstop"] = state_ladder(
    page,
    "bandstop",
    """Henries, farads and terminations of a bandstop ladder, from its lowpass prototype.

    Arm k comes from g[k]. A shunt arm is an inductor and a capacitor in series, and a series arm is
    the two in parallel.""",
)


# Whether the parts can be had.

grades = codes(0, 3)
grade = page.quantity("G", "grade", "1", grades, "the worst grade of any part")
G_L = page.quantity("G_L", "inductor_grade", "1", grades, "grade of an inductor")
G_C = page.quantity("G_C", "capacitor_grade", "1", grades, "grade of a capacitor")
henry = page.constant("H", "henry", "H", 1, "one henry")
farad = page.constant("F", "farad", "F", 1, "one farad")


def graded(value: Any, *spans: str) -> Any:
    limits = map(figures, spans)
    tests = (And(value >= low, value <= high) for low, high in limits)
    return Piecewise(*enumerate(tests), (len(spans), True))


inductor_grade = page.empirical(
    "2-4.inductor-grade",
    Eq(G_L, graded(L / henry, "1e-6 1", "200e-9 10", "50e-9 100")),
    "White's limits: 0 is readily realizable, 1 practical, 2 marginal and 3 impractical.",
)
capacitor_grade = page.empirical(
    "2-4.capacitor-grade", Eq(G_C, graded(C / farad, "5e-12 1e-6", "2e-12 10e-6", "0.5e-12 500e-6"))
)

counts = whole(0, 2000, typical=(1, 4))
n_L = page.quantity("n_L", "inductors", "1", counts, "number of inductors")
n_C = page.quantity("n_C", "capacitors", "1", counts, "number of capacitors")
coils = page.array("L", "inductances", "H", HENRIES, "the inductors", n_L)
condensers = page.array("C", "capacitances", "F", FARADS, "the capacitors", n_C)
coil_grades = page.array("G_L", "inductor_grades", "1", grades, "grade of each inductor", n_L)
condenser_grades = page.array(
    "G_C", "capacitor_grades", "1", grades, "grade of each capacitor", n_C
)

with page.algorithm(
    "realizability_grade",
    """How hard a filter's parts are to make, from 0 for readily realizable to 3 for impractical.

    Grade 0 is 1 µH to 1 H and 5 pF to 1 µF. Grade 1, practical, is 200 nH to 10 H and 2 pF to
    10 µF. Grade 2, marginal, is 50 nH to 100 H and 0.5 pF to 500 µF. The limits are included. A
    value of 0 or inf is an absent part, of grade 0.""",
    (coils, condensers),
    (grade, coil_grades, condenser_grades),
) as steps:
    steps.let(grade, 0)
    for rule, part, values, marks in (
        (inductor_grade, L, coils, coil_grades),
        (capacitor_grade, C, condensers, condenser_grades),
    ):
        with steps.loop(k, 0, values.extents[0] - 1):
            steps.let(marks[k], 0)
            with steps.when((values[k] > 0) & (values[k] < oo)):
                steps.let(marks[k], rule.at({part: values[k]}))
            steps.let(grade, Max(grade, marks[k]))


specification(
    page,
    "2-4.1",
    "butterworth",
    {"ripple_db": 1, "attenuation_db": 75, "transition_ratio": 12},
    {"exact_order": "3.75"},
)
specification(
    page,
    "2-4.1",
    "butterworth",
    {"order": 4, "ripple_db": 1, "attenuation_db": 3},
    {"transition_ratio": "1.183301"},
)
singly_terminated = {
    "g": figures("1.53073 1.57716 1.08239 0.382683"),
    "termination_ratio": 10**9,
    "resistance": 500,
    "frequency": Rational("1181.301"),
}
page.example(
    "2-4.1",
    "The singly terminated Butterworth prototype",
    takahasi.butterworth_ladder,
    {"order": 4, "termination_ratio": 10**9},
    {"g": ["1.53073", "1.57716", "1.08239", "0.382683"]},
)
page.example(
    "2-4.1",
    "Its lowpass in form 1, at the 1181.301 Hz that the printout shows and its results bear out; "
    "the text asks for 1183.301 Hz",
    LADDERS["lowpass"],
    singly_terminated,
    {
        "source_resistance": misread("500.0e3"),
        "capacitances[0]": "412.5e-9",
        "inductances[1]": "106.2e-3",
        "capacitances[2]": misread("291.7e-5"),
        "inductances[3]": "25.78e-3",
        "load_resistance": "500.0",
    },
)
page.example(
    "2-4.1",
    "The same in form 2",
    LADDERS["lowpass"],
    {**singly_terminated, "first": "series"},
    {
        "source_resistance": "500.0e-9",
        "inductances[0]": "103.1e-3",
        "capacitances[1]": "425.0e-9",
        "inductances[2]": "72.91e-3",
        "capacitances[3]": "103.1e-9",
        "load_resistance": "500.0",
    },
)


def loss_at_27_megahertz(ladder: Any) -> Any:
    return 20 * mp.log10(abs(attenuation(ladder, "series", 2j * mp.pi * 27e6)))


specification(
    page,
    "2-4.2",
    "chebyshev",
    {"order": 7, "ripple_db": 1, "attenuation_db": 60, "transition_ratio": 2},
    {"exact_order": misread("6.32"), "transition_ratio": "1.78", "half_power_frequency": "1.01721"},
)
page.example(
    "2-4.2",
    "The Chebyshev prototype of a highpass for television",
    takahasi.chebyshev_ladder,
    {"order": 7, "ripple_db": 1},
    {
        "g": [
            misread("2.16636"),
            *("1.11151", "3.09364", "1.17352", "3.09364", "1.11151"),
            misread("2.16636"),
        ]
    },
)
page.example(
    "2-4.2",
    "The highpass, whose printed values were lost with the figure, and its loss at 27 MHz",
    LADDERS["highpass"],
    {
        "g": figures("2.16656 1.11151 3.09364 1.17352 3.09364 1.11151 2.16656"),
        "termination_ratio": 1,
        "resistance": 300,
        "frequency": 54 * 10**6,
        "first": "series",
    },
    {"loss": Figure("60.15", differs=misread("").differs, of=loss_at_27_megahertz)},
)

specification(
    page,
    "2-4.3",
    "chebyshev",
    {"order": 3, "ripple_db": 1, "attenuation_db": 60, "transition_ratio": 41},
    {"exact_order": misread("1.86"), "transition_ratio": "7.92", "half_power_frequency": "1.09487"},
)
page.example(
    "2-4.3",
    "The edges of the band that is 60 dB down",
    filter_order.page.algorithms["band_edges"],
    {"bandwidth": 5180000, "center": 26495300},
    {"lower_edge": "24.03e6", "upper_edge": "29.21e6"},
)
page.example(
    "2-4.3",
    "The prototype of a bandstop for the same task, of order 3 (transcribed as 5)",
    takahasi.chebyshev_ladder,
    {"order": 3, "ripple_db": 1},
    {"g": ["2.02359", "0.994102", "2.02359"]},
)
outer_and_inner: dict[str, tuple[list[Any], list[Any]]] = {
    "shunt": (["62.70e-12", "13.02e-12"], ["575.5e-9", "2.772e-6"]),
    "series": (["6.394e-12", "30.80e-12"], [misread("5.645e-6"), "1.171e-6"]),
}
for form, (farads, henries) in outer_and_inner.items():
    page.example(
        "2-4.3",
        f"The bandstop with a {form} arm first, at the text's 26.4953 MHz (26.4553 in the printout "
        "as transcribed)",
        LADDERS["bandstop"],
        {
            "g": figures("2.02359 0.994102 2.02359"),
            "termination_ratio": 1,
            "resistance": 300,
            "center": 26495300,
            "bandwidth": 41 * 10**6,
            "first": form,
        },
        {
            "source_resistance": "300.0",
            "capacitances": [*farads, farads[0]],
            "inductances": [*henries, henries[0]],
            "load_resistance": "300.0",
        },
    )
