"""Program 3-7: design of a plunger solenoid."""

from collections.abc import Iterator
from typing import Any

from sympy import Abs, Rational, Sum, exp, floor, log, pi, sqrt

from .. import (
    INCH,
    Algorithm,
    Eq,
    EquationSet,
    Figure,
    Trial,
    argument,
    between,
    is_given,
    misread,
    positive,
    proof,
    signed,
    start,
    whole,
)
from . import magnet_wire as wire
from ._units import CIRCULAR_MIL, GAUSS, POUND, Readings, constant, to_figures
from .cored_inductor import GILBERTS, L, N
from .magnet_wire import MT, D, D_bare, R, gauge, m, solenoid_fit

page = EquationSet(
    "solenoid",
    "Solenoid design",
    """The plunger and coil that give a pull across an air gap. The iron is linear, no flux leaks or
    fringes, and the copper is at 60 °C. The handbook iterates for the wire gauge, but the current
    density fixes it directly.""",
    program="3-7",
)

MOST_TURNS = 10**9
F = page.quantity("F", "force", "N", positive(2, 2000), "pull on the plunger")
gap = page.quantity("ell_air", "gap", "m", positive(5e-4, 0.025), "air gap, with the plunger out")
B = page.quantity("B_air", "flux_density", "T", positive(0.3, 1.5), "flux density in the gap")
B_iron = page.quantity(
    "B_iron", "iron_flux_density", "T", positive(), "flux density in the narrowest iron"
)
A = page.quantity("A_air", "area", "m^2", positive(1e-5, 1e-2), "area of the gap")
A_iron = page.quantity("A_iron", "iron_area", "m^2", positive(1e-4, 1e-2), "narrowest area of iron")
ell_iron = page.quantity(
    "ell_iron", "iron_length", "m", positive(0.02, 0.3).or_zero(), "magnetic path in the iron"
)
mu = page.quantity("mu_iron", "permeability", "1", positive(100, 5e3), "relative permeability")
D_p = page.quantity("D_p", "plunger_diameter", "m", positive(5e-3, 0.1), "diameter of the plunger")
w = page.quantity("w", "thickness", "m", positive(5e-3, 0.07), "radial thickness of the coil")
ell = page.quantity("ell_coil", "length", "m", positive(0.01, 0.1), "length of the coil")
ell_w = page.quantity("ell_w", "wire_length", "m", positive(1, 1e3), "length of the wire")
E = page.quantity("E", "voltage", "V", positive(5, 200), "direct voltage on the coil")
I = page.quantity("I", "current", "A", positive(0.1, 10), "direct current in the coil")  # noqa: E741
NI = page.quantity("NI", "ampere_turns", "A", positive(100, 1e4), "ampere turns")
P = page.quantity("P", "power", "W", positive(), "power lost in the coil")
J = page.quantity(
    "Delta", "current_density", "A/m^2", positive(1e6, 2e7), "current density in the copper"
)
M = page.quantity("M", "area_per_ampere", "m^2/A", positive(5e-8, 1e-6), "copper for each ampere")
sf = page.quantity("sf", "shape_factor", "1", between(0.3, 1), "copper's share of the coil")
phi = page.quantity("phi", "flux", "Wb", positive(1e-5, 1e-2), "flux")
reluctance = page.quantity("R_m", "reluctance", "1/H", positive(1e5, 1e7), "total reluctance")
k = page.quantity(
    "k", "pull_constant", "H/m", positive(1e-6, 5e-6), "B² over the pull on unit area"
)
mmf = page.quantity("MMF", "gilberts", "1", positive(), "magnetomotive force in gilberts")
base = page.quantity("sf_0", "base_shape_factor", "1", positive(), "shape factor of gauge 0")
decay = page.quantity("sf_1", "shape_slope", "1", signed(), "its logarithmic change with gauge")
count = page.quantity("n", "section_count", "1", whole(0, 10**6, typical=(1, 9)), "sections")
lengths = page.array("ell", "lengths", "m", positive(), "length of each section", count)
areas = page.array("A", "areas", "m^2", positive(1e-5, 1e-3), "least area of each section", count)
mus = page.array("mu", "permeabilities", "1", positive(), "permeability of each section", count)
scaled = page.quantity("S", "scaled_reluctance", "1/m", positive(), "reluctance times μ_0")
i = page.index("i")
mu_0 = constant(page, "mu_0")
k_2 = page.constant("k_2", "mils_per_square_inch", "1", 4 * 10**6 / pi, "4e6/π")
k_3 = page.constant("k_3", "centimetres_per_inch", "1", "2.54", "2.54")
rho = page.constant(
    "rho_60", "warm_copper", "ohm*m", CIRCULAR_MIL / INCH, "copper at 60 °C: 1 Ω circular mil/in"
)
inches = Readings(
    page,
    "3-7.units",
    dict.fromkeys((gap, ell_iron, D_p, w, ell, ell_w), "in")
    | {A: "in2", A_iron: "in2", B: "G", B_iron: "G", F: "lb", k: "G2in2/lb", m: "cmil"}
    | {M: "cmil/A", J: "A/in2", NI: "A", I: "A", E: "V", R: "ohm", L: "H"},
)
cgs = Readings(page, "3-7.cgs", {phi: "Mx", reluctance: "1/cm"})
k_1 = inches[k]

# The pull.

maxwell = page.derive(
    "3-7.maxwell",
    Eq(F, B**2 * A / (2 * mu_0)),
    "The change of the gap's energy with its length, at constant flux.",
    by=start(B**2 / (2 * mu_0) * A * gap).differentiate(gap),
)
pull = page.define("3-7.pull", Eq(F, B**2 * A / k))
gap_area = page.derive("3-7.area", Eq(A, F * k / B**2), by=start(pull).solve(A))
printed_area = page.derive("3-7.1", inches(Eq(A, F * k / B**2)), by=inches.convert(pull, A))
printed_constant = page.derive(
    "3-7.2",
    Eq(k_1, Rational("1.73e6")),
    "2 μ_0 to three figures, which makes every force 0.16 % high.",
    by=inches.convert(start(maxwell).substitute(pull), k).apply(*to_figures(3)),
)
pull_constant = page.derive(
    "3-7.k",
    Eq(k, printed_constant.rhs * constant(page, "G2in2/lb")),
    by=start(inches.units[k]).substitute(printed_constant),
)
round_plunger = page.define("3-7.plunger", Eq(A, pi * D_p**2 / 4))
plunger = page.derive("3-7.3", Eq(D_p, 2 * sqrt(A / pi)), by=start(round_plunger).solve(D_p))

# The magnetic circuit.

ampere_turns = page.define("3-7.ampere_turns", Eq(NI, N * I))
hopkinson = page.define("3-7.reluctance", Eq(NI, phi * reluctance))
gap_flux = page.define("3-7.flux", Eq(phi, B * A))
continuity = page.define("3-7.14", Eq(B_iron * A_iron, B * A), "Both are the flux.")
gilberts = page.derive(
    "3-7.13a",
    inches(Eq(mmf, GILBERTS * NI)),
    "The transcription has μ for π.",
    by=start(NI / constant(page, "Gb")).substitute(inches.units),
    transcribed=inches(Rational("0.4") * mu * NI),
)
printed_hopkinson = page.derive(
    "3-7.12",
    cgs(Eq(mmf, phi * reluctance)),
    by=start(gilberts).substitute(inches.numbers(NI), hopkinson, cgs.units),
)


@proof("Sum H ℓ round the path, with the same flux in every section", orders=range(1, 5))
def by_amperes_law(trial: Trial, order: int) -> Iterator[tuple[Any, Any]]:
    fields = [phi / areas[place] / (mu_0 * mus[place]) for place in range(order)]
    round_trip = sum(field * lengths[place] for place, field in enumerate(fields))
    stated = trial.rhs(in_series).xreplace({count: order}).doit() / mu_0
    yield hopkinson.at({reluctance: stated}).rhs, round_trip


in_series = page.derive(
    "3-7.13b",
    Eq(scaled, Sum(lengths[i] / (mus[i] * areas[i]), (i, 0, count - 1))),
    "The handbook's reluctance is μ_0 times that in SI.",
    by=by_amperes_law,
)
iron_and_air = page.derive(
    "3-7.two_sections",
    Eq(reluctance, (ell_iron / (mu * A_iron) + gap / A) / mu_0),
    by=start(in_series.at({count: 2}).rhs / mu_0)
    .apply("Write out the sum", lambda side: side.doit())
    .substitute({lengths[0]: ell_iron, mus[0]: mu, areas[0]: A_iron})
    .substitute({lengths[1]: gap, mus[1]: 1, areas[1]: A}),
)
flux = page.derive("3-7.driven_flux", Eq(phi, NI / reluctance), by=start(hopkinson).solve(phi))
gap_density = page.derive("3-7.gap_density", Eq(B, phi / A), by=start(gap_flux).solve(B))
iron_density = page.derive(
    "3-7.iron_density",
    Eq(B_iron, phi / A_iron),
    by=start(continuity).substitute(gap_density).solve(B_iron),
)
pull_from_flux = page.derive(
    "3-7.force", Eq(F, phi * B / k), "No square to underflow.", given=(pull, gap_flux)
)
inductance = page.derive(
    "3-7.inductance",
    Eq(L, N**2 / reluctance),
    "The linkage for each ampere.",
    by=start(N * phi).substitute(flux, ampere_turns).differentiate(I),
)

path = ell_iron / mu + gap * A_iron / A
page.derive(
    "3-7.15",
    inches(Eq(NI, B * A / A_iron * path * k_3 / GILBERTS)),
    by=inches.convert(start(hopkinson).substitute(gap_flux, iron_and_air), NI),
)
page.derive(
    "3-7.17",
    inches(Eq(L, GILBERTS * N**2 * A_iron * k_3 / (10**8 * path))),
    by=inches.convert(start(inductance).substitute(iron_and_air), L),
)
page.derive(
    "3-7.23",
    inches(Eq(B_iron, GILBERTS * NI / (path * k_3))),
    by=inches.convert(start(iron_density).substitute(flux, iron_and_air), B_iron),
)
page.derive(
    "3-7.24",
    inches(Eq(F, (B_iron * A_iron) ** 2 / (k * A))),
    by=start(printed_area, inches(continuity.relations[0])).solve(inches[F], inches[B]),
)

# The turns.

turns_by_current = page.derive("3-7.5", Eq(N, NI / I), by=start(ampere_turns).solve(N))
copper = page.define("3-7.25", Eq(m, M * I))
ohms_law = page.define("3-7.26", Eq(R, E / I))
mean_turn = page.define("3-7.mean_turn", Eq(MT, pi * (D_p + w)))
warm_wire = page.empirical("3-7.copper", Eq(R, rho * ell_w / m))
wire_length = page.derive(
    "3-7.29", Eq(ell_w, N * pi * (D_p + w)), by=start(N * MT).substitute(mean_turn)
)
printed_wire = page.derive(
    "3-7.24b",
    inches(Eq(R, ell_w / m)),
    "The second equation numbered 3-7.24. The transcription has M for m.",
    by=inches.convert(warm_wire, R),
    transcribed=inches(ell_w / M),
)
balance = page.derive(
    "3-7.27",
    inches(Eq(E / I, ell_w / (M * I))),
    by=start(printed_wire).substitute(inches(ohms_law.relations[0]), inches(copper.relations[0])),
)
drop = page.derive("3-7.28", inches(Eq(E, ell_w / M)), by=start(balance).solve(inches[E]))
printed_turns = inches(Eq(N, E * M / (pi * (D_p + w))))
page.derive(
    "3-7.30", printed_turns, by=start(drop).substitute(inches(wire_length.relations[0])).solve(N)
)
turns_by_voltage = page.derive(
    "3-7.turns",
    Eq(N, E * M / (rho * pi * (D_p + w))),
    by=start(warm_wire).substitute(ohms_law, copper, wire_length).solve(N),
)
page.derive("3-7.4", printed_turns, by=inches.convert(turns_by_voltage, N))

# The wire and the length of the coil.

reciprocal = page.define("3-7.reciprocal", Eq(M, 1 / J))
packing = page.define("3-7.packing", Eq(w * ell, N * D**2), "Each turn fills a square.")
fill = page.define("3-7.fill", Eq(sf, N * m / (w * ell)))
filling_wire = page.derive("3-7.16", Eq(D, sqrt(w * ell / N)), by=start(packing).solve(D))
shape = page.derive(
    "3-7.6",
    Eq(sf, pi / 4 * (D_bare / D) ** 2),
    by=start(fill, packing).solve(sf, ell).substitute(wire.round_wire),
)
fitted_shape = page.derive(
    "3-7.7",
    Eq(sf, pi / 4 * (wire.a_bare / wire.a * exp(gauge * (wire.b_bare - wire.b))) ** 2),
    by=start(shape).substitute(wire.fitted_diameter, wire.fitted_bare_diameter),
)
solenoid_shape = start(fitted_shape).substitute(solenoid_fit)
page.derive(
    "3-7.8a",
    Eq(base, Rational("0.8418900752")),
    "The value of (π/4)(a'/a)². The transcribed one is what ten-digit arithmetic gives.",
    by=solenoid_shape.limit(gauge, 0).apply(*to_figures(10)),
    transcribed=Rational("0.8418900745"),
)
page.derive(
    "3-7.8b",
    Eq(decay, Rational("-1.21690938e-2")),
    "The value of 2(b' - b).",
    by=solenoid_shape.apply("Take logarithms", log).differentiate(gauge),
)
density = page.derive(
    "3-7.9",
    Eq(J, NI / (sf * ell * w)),
    by=start(fill, copper, reciprocal, ampere_turns).solve(J, m, M, I),
)
page.derive(
    "3-7.10",
    inches(Eq(M * J, k_2)),
    by=inches.convert(reciprocal, J).apply("Multiply by M", lambda side: side * inches[M]),
)
coil_length = page.derive("3-7.length", Eq(ell, NI / (sf * J * w)), by=start(density).solve(ell))
page.derive(
    "3-7.11",
    inches(Eq(ell, NI * M / (sf * k_2 * w))),
    by=inches.convert(start(coil_length, reciprocal).solve(ell, J), ell),
)
bare_wire = page.derive(
    "3-7.bare_wire",
    Eq(D_bare, 2 * sqrt(NI / (pi * N * J))),
    "The shape factor cancels, so this is the point to which the handbook's iteration tends.",
    by=start(shape).substitute(filling_wire, coil_length).solve(D_bare),
)

# The finished coil.

winding = page.define("3-7.18", wire.winding.relations)
per_length = page.empirical("3-7.19", wire.fitted_resistance.relations, "c is k_4, and d is k_5.")
resistance = page.derive(
    "3-7.20",
    Eq(R, N * pi * (D_p + w) * wire.c * exp(wire.d * gauge)),
    by=start(winding).substitute(per_length, mean_turn),
)
current = page.derive("3-7.21", Eq(I, E / R), by=start(ohms_law).solve(I))
power = page.derive("3-7.22", Eq(P, I**2 * R), by=start(Eq(P, E * I), ohms_law).solve(P, E))


drives = (argument(E, optional=True), argument(I, optional=True))


def require_one_drive(steps: Algorithm) -> None:
    steps.require(is_given(E) | is_given(I), "give the coil's voltage or its current")
    steps.require(~(is_given(E) & is_given(I)), "give the coil's voltage or its current, not both")


def energise(steps: Algorithm) -> None:
    """From a coil's resistance and reluctance to its power, inductance, flux and pull."""
    with steps.when(is_given(E)):
        steps.let(current)
    steps.follow(power, inductance, ampere_turns, flux, gap_density, iron_density, pull_from_flux)


with page.algorithm(
    "solenoid_plunger",
    "Diameter and area of the plunger that gives a pull at a flux density.",
    (F, B),
    {"diameter": D_p, "area": A},
) as solenoid_plunger:
    solenoid_plunger.follow(pull_constant, gap_area, plunger)

specification = (
    *(F, gap, B, J, w, *drives),
    *(argument(ell_iron, default=0), argument(A_iron, optional=True), argument(mu, default=500)),
)
results = {each.identifier: each for each in (D_p, N, gauge, ell, L, R, I, P)}
results |= {"flux_density": B, "iron_flux_density": B_iron, "force": F}


def choose_turns(steps: Algorithm) -> None:
    require_one_drive(steps)
    steps.follow(solenoid_fit, pull_constant, gap_area, plunger)
    with steps.when(~is_given(A_iron)):
        steps.let(A_iron, A)
    steps.follow(iron_and_air, gap_flux, hopkinson, reciprocal)
    with steps.when(is_given(E)):
        steps.let(turns_by_voltage)
    with steps.otherwise():
        steps.let(turns_by_current)
    steps.require(
        (N >= 1) & (N <= MOST_TURNS),
        "the coil would have {turns} turns, outside 1 to 1e9; they rise with voltage, and fall "
        "with current",
        turns=N,
    )
    steps.let(N, floor(N))


def finish_coil(steps: Algorithm) -> None:
    wire.require_a_real_gauge(steps, "change the voltage, the current or current_density")
    steps.let(gauge, floor(gauge))
    steps.let(resistance)
    energise(steps)


with page.algorithm(
    "solenoid_design",
    """Plunger and coil of a solenoid, for a pull across a gap. Give voltage or current.

    Turns and gauge are rounded down, and the results are those of that coil, with its copper at
    60 °C. The length is that before the gauge is rounded: the thicker wire needs up to 25 % more.
    Without iron_area, the iron is as wide as the plunger. 1000 circular mils for each ampere is a
    current_density of 1.97e6 A/m².""",
    specification,
    results,
) as solenoid_design:
    choose_turns(solenoid_design)
    solenoid_design.follow(bare_wire, wire.fitted_gauge.at(wire.as_bare), fitted_shape, coil_length)
    finish_coil(solenoid_design)

previous = page.quantity("sf_old", "previous_shape_factor", "1", sf.valid, "the last shape factor")
tolerance = page.quantity("delta", "tolerance", "1", positive(1e-9, 1e-3), "its last change")
with page.algorithm(
    "solenoid_design_as_printed",
    "The shape factor by iteration from 0.5.",
    (*specification, argument(tolerance, default=Rational(1, 1000))),
    results,
    printed_form_of="solenoid_design",
) as design_as_printed:
    choose_turns(design_as_printed)
    design_as_printed.let({sf: Rational(1, 2), previous: 0, ell: 0, gauge: 0})
    with design_as_printed.iterate(i, until=Abs(sf - previous) < tolerance, limit=100):
        design_as_printed.let(previous, sf)
        design_as_printed.follow(coil_length, filling_wire, wire.fitted_gauge, fitted_shape)
    finish_coil(design_as_printed)


def example(label: str, title: str, inputs: dict[str, Any], printed: str, **others: Figure) -> None:
    """`printed` lists the figures in the handbook's order and units, with - for none."""
    units = {
        D_p: INCH,
        N: 1,
        gauge: 1,
        ell: INCH,
        L: 1,
        R: 1,
        P: 1,
        B_iron: GAUSS,
        B: GAUSS,
        F: POUND,
    }
    figures = {
        quantity.identifier: Figure(text, unit)
        for (quantity, unit), text in zip(units.items(), printed.split(), strict=True)
        if text != "-"
    }
    for method in (solenoid_design, design_as_printed):
        page.example(label, title, method, inputs, figures | others)


example(
    "3-7.1",
    "500 lb across 1 in, from 55 V",
    {"force": 500 * POUND, "gap": INCH, "flux_density": 7000 * GAUSS, "voltage": 55}
    | {"current_density": 1 / (700 * CIRCULAR_MIL), "thickness": 3 * INCH},
    "4.74 - 12.00 3.57 1.41 5.90 512.43 7296.69 7296.69 543.28",
    turns=misread("1563.00"),
)
small = {"force": 5 * POUND, "gap": INCH / 20, "flux_density": 6000 * GAUSS, "current": 3}
small |= {"current_density": 1 / (100 * CIRCULAR_MIL), "thickness": INCH / 4}
example(
    "3-7.2",
    "5 lb across 0.05 in, from 3 A",
    small,
    "0.553 202.000 25.000 0.308 0.006 1.590 14.311 5996.237 5996.237 4.994",
)
example(
    "3-7.2",
    "The same with 1.5 in of iron",
    small | {"iron_length": 3 * INCH / 2, "iron_area": Rational("0.4") * INCH**2},
    "- 209.000 25.000 0.319 0.006 1.645 14.807 - 5988.202 4.980",
    iron_flux_density=misread("3597.060", GAUSS),
)

with page.algorithm(
    "inverse_current_density", "Δ from M, as the examples print it.", (M,), (J,), public=False
) as steps:
    steps.let(reciprocal.at({M: J, J: M}))
for label, mils, figure in (
    ("3-7.1", 700, misread("1915.51", 1 / INCH**2)),
    ("3-7.2", 100, Figure("12732.395", 1 / INCH**2)),
):
    page.example(
        label,
        f"{mils} circular mils for each ampere",
        steps,
        {"area_per_ampere": mils * CIRCULAR_MIL},
        {"current_density": figure},
    )
