"""Program 4-2: a negative-resistance oscillator, and the line that tunes it."""

from collections.abc import Iterator
from typing import Any

from mpmath import mp
from sympy import (
    Abs,
    I,
    Mod,
    Ne,
    Piecewise,
    Rational,
    atan,
    atan2,
    cos,
    exp,
    im,
    log,
    oo,
    pi,
    re,
    sin,
    sqrt,
)

from .. import (
    INCH,
    Eq,
    EquationSet,
    Figure,
    Netlist,
    Trial,
    argument,
    between,
    compute,
    experiment,
    phasor,
    positive,
    signed,
    start,
)
from ..networks import _line_waves as line
from ..networks.line import line_reflection
from . import transistor, two_port
from ._figures import PLACES, in_polar, matrix_in_polar
from .bilateral import (
    BY_NAME,
    ENTRIES,
    S,
    Z,
    impedance,
    rho,
    s11,
    s12,
    s21,
    s22,
    squared,
)
from .two_port import REFERENCES, SCATTERING, a, b, z0

page = EquationSet(
    "oscillator",
    "UHF oscillator design",
    """With its emitter left unbypassed, a common-base transistor reflects more at its collector
    than it receives, and oscillates with a resonator that returns the wave in phase. The resonator
    is a length of lossless line that ends in a trimmer.""",
    program="4-2",
)

rho_L = page.quantity("rho_L", "load_reflection", "1", phasor(0.01, 1), "the load's reflection")
rho_s = page.quantity(
    "rho_s", "resonator_reflection", "1", phasor(), "resonator's reflection for steady oscillation"
)
s_in = page.quantity("s'_11", "reflection", "1", phasor(), "reflection of the loaded two-port")
Z_L = page.quantity(
    "Z_L", "load_impedance", "ohm", line.terminations, "impedance that loads port 1"
)
Z_s = page.quantity(
    "Z_s", "resonator_impedance", "ohm", phasor(), "resonator's impedance for steady oscillation"
)
Q = page.quantity(
    "Q", "quality", "1", signed(), "Q of that impedance, negative where it is capacitive"
)
loop = page.quantity("T", "loop_gain", "1", phasor(), "gain of a wave's round trip")
swapped = page.array("S'", "swapped", "1", S.valid, "the matrix with the ports interchanged", 2, 2)
Z_o = page.quantity("Z_o", "z0", "ohm", positive(20, 300), "characteristic impedance of the line")
height = page.quantity("h", "height", "m", positive(2e-3, 0.05), "height of the wire's centre")
d = page.quantity("d", "diameter", "m", positive(2e-4, 3e-3), "diameter of the wire")
epsilon = page.quantity(
    "epsilon_r", "permittivity", "1", between(1, 1e30, typical=(1, 10)), "relative permittivity"
)
k_w = page.constant("k_w", "ohms_per_decade", "ohm", 138, "138 Ω")
f = page.quantity("f", "frequency", "Hz", positive(1e8, 1e9), "frequency")
C = page.quantity("C", "capacitance", "F", positive(1e-12, 1e-10), "capacitance")
Z_c = page.quantity("X_c", "capacitor_impedance", "ohm", phasor(), "impedance of a capacitor")
REACTANCE = signed(10, 1e3, smallest=1e-30).or_zero().or_infinite()
X_s = page.quantity("X_s", "input_reactance", "ohm", REACTANCE, "reactance at the line's input")
X_r = page.quantity("X_r", "load_reactance", "ohm", REACTANCE, "reactance at the line's far end")
ell = page.quantity("ell", "length", "m", positive(0.01, 0.5).or_zero(), "length of the line")
wavelength = page.quantity("lambda", "wavelength", "m", positive(0.3, 3), "wavelength on the line")
gamma = line.gamma
rho_t = page.quantity("rho_t", "input_reflection", "1", phasor(), "reflection at the line's input")
theta = page.quantity("theta", "angle", "rad", positive(), "electrical length")
n_s, n_r = (
    page.quantity(f"n_{end}", f"top_{end}", "1", signed(), f"numerator of X_{end}/Z_o")
    for end in "sr"
)
d_s, d_r = (
    page.quantity(f"d_{end}", f"bottom_{end}", "1", positive(), f"denominator of X_{end}/Z_o")
    for end in "sr"
)
cross = page.quantity("v", "sine", "1", signed(), "a multiple of the sine of the length")
dot = page.quantity("u", "cosine", "1", signed(), "the same multiple of its cosine")


def reflection_of(ohms: Any, reference: Any = z0) -> Any:
    return line.reflection.at({line.Z_r: ohms, line.Z_0: reference}).rhs


loaded = page.derive(
    "4-2.1",
    Eq(s_in, s11 + s12 * s21 * rho_L / (1 - s22 * rho_L)),
    by=start(SCATTERING.definition, Eq(a[1], rho_L * b[1]), Eq(s_in * a[0], b[0]))
    .substitute(BY_NAME)
    .substitute({a[0]: 1})
    .solve(s_in, a[1], *b),
)
threshold = page.derive(
    "4-2.2",
    Eq(rho_s * s_in, 1),
    """Oscillation builds up while the left side is real and above 1. It settles where a current
    flows with no source, so where the impedances around the loop sum to zero.""",
    by=start(rho_s * s_in).substitute({rho_s: reflection_of(Z_s), s_in: reflection_of(-Z_s)}),
)
resonator = page.derive("4-2.3", Eq(rho_s, 1 / s_in), by=start(threshold).solve(rho_s))
quality = page.define("4-2.4", Eq(Q, im(Z_s) / re(Z_s)))
resonator_impedance = page.derive(
    "4-2.impedance",
    Eq(Z_s, z0 * (squared(s_in) - 1 - 2 * I * im(s_in)) / ((re(s_in) - 1) ** 2 + im(s_in) ** 2)),
    "In parts, so that the real one has the sign of |s'|^2 - 1 whatever the rounding.",
    by=start(impedance.at({Z: Z_s, rho: rho_s})).substitute(resonator),
)
interchange = page.define("4-2.interchange", {swapped[i, j]: S[1 - i, 1 - j] for i, j in PLACES})

wire = page.empirical(
    "4-2.5",
    Eq(Z_o, k_w / sqrt(epsilon) * log(4 * height / d) / log(10)),
    "For a thin wire; the logarithm is to base 10.",
)
capacitor = page.derive(
    "4-2.6",
    Eq(Z_c, -I / (2 * pi * f * C)),
    by=compute(
        "Drive a capacitor with 1 A",
        lambda: Netlist(2 * pi * I * f).capacitor(1, 0, C).input_impedance(1),
    ),
)

travel = page.derive(
    "4-2.travel",
    Eq(rho_t, rho * exp(-2 * gamma * ell)),
    by=start(line.reflection.at({line.rho: rho_t, line.Z_r: line.Z_s})).substitute(
        line.input_impedance.at({line.rho: rho, line.length: ell})
    ),
)
both_ways = page.derive("4-2.7", Eq(exp(2 * gamma * ell), rho / rho_t), given=[travel])


def reaches_the_input(length: Any, load: Any, trial: Trial, known: dict[Any, Any]) -> Any:
    """Both sides of (4-2.7) on a lossless line."""
    ends = {
        each: reflection_of(I * reactance, Z_o) for each, reactance in ((rho, load), (rho_t, X_s))
    }
    values = {**ends, gamma: 2 * pi * I / wavelength, ell: length}
    return tuple(trial.value(x.xreplace(values), known) for x in (both_ways.lhs, both_ways.rhs))


def as_fraction(end: Any, top: Any, bottom: Any) -> dict[Any, Any]:
    return {top: end / Z_o, bottom: 1}


LINE = [X_s, X_r, Z_o, wavelength, ell]


@experiment("Put the result into (4-2.7), with gamma = 2πj/lambda", over=LINE, points=8)
def transforms(trial: Trial, *values: Any) -> Iterator[tuple[Any, Any]]:
    known = dict(zip(LINE, values, strict=True))
    yield reaches_the_input(trial.rhs(line_length), X_r, trial, known)
    fractions = as_fraction(X_s, n_s, d_s) | as_fraction(X_r, n_r, d_r)
    angle = trial.rhs(shortest).xreplace(trial.sides(turn)).xreplace(fractions)
    yield reaches_the_input(angle, X_r, trial, known)
    load = trial.rhs(far_end).xreplace({theta: electrical.rhs}).xreplace(fractions)
    yield reaches_the_input(ell, load, trial, known)


line_length = page.derive(
    "4-2.8",
    Eq(ell, wavelength / (2 * pi) * (atan(X_s / Z_o) - atan(X_r / Z_o))),
    """With each impedance written jX, so that jZ = -X. Any multiple of half a wavelength may be
    added, and one must be when the result is negative.""",
    by=transforms,
)
turn = page.derive(
    "4-2.turn",
    {cross: n_s * d_r - n_r * d_s, dot: d_s * d_r + n_s * n_r},
    "The difference of the two angles, taken whole. An open circuit is the fraction 1/0.",
    by=transforms,
)
shortest = page.derive(
    "4-2.shortest",
    Eq(
        ell,
        wavelength / (2 * pi) * atan2(Abs(cross), Piecewise((dot, cross > 0), (-dot, True))),
    ),
    "From 0 up to half a wavelength.",
    by=transforms,
)
electrical = page.define(
    "4-2.angle",
    Eq(theta, 2 * pi * Mod(ell, wavelength / 2) / wavelength),
    "Whole half-waves change nothing, and taking them off is exact.",
)
denominator = d_s * cos(theta) + n_s * sin(theta)
far_end = page.derive(
    "4-2.load",
    Eq(X_r, Z_o * (n_s * cos(theta) - d_s * sin(theta)) / denominator),
    by=transforms,
)

with page.algorithm(
    "swap_ports", "An S, Y or Z matrix with its two ports interchanged.", (S,), (swapped,)
) as swap_ports:
    swap_ports.let(interchange)

NO_UNDERFLOW = phasor(0.02, 2, smallest=1e-100).or_zero()  # of a product of three
with page.algorithm(
    "input_reflection",
    "The reflection coefficient at port 1 when port 2 has a given load.",
    [argument(each, valid=NO_UNDERFLOW) for each in (S, rho_L)],
    (s_in,),
) as input_reflection:
    input_reflection.let(ENTRIES)
    with input_reflection.when(Eq(s12, 0) | Eq(s21, 0)):
        input_reflection.let(s_in, s11)
    with input_reflection.otherwise():
        input_reflection.require(
            Ne(1 - s22 * rho_L, 0), "the reflection is infinite: port 2 oscillates with this load"
        )
        input_reflection.let(loaded)

with page.algorithm(
    "oscillator_resonator",
    """The resonator at port 2 that makes a two-port oscillate, when port 1 has a given load.

    For a common-base transistor the load is the emitter's, and the resonator is at the collector.
    Any resonator of that reactance and a higher Q starts the oscillation.""",
    (S, Z_L, REFERENCES[0]),
    (s_in, rho_s, Z_s, Q),
) as design:
    design.call(line_reflection, {line.Z_r: Z_L, line.Z_0: z0}, {line.rho: rho_L})
    design.call(swap_ports)
    design.call(input_reflection, {S: swapped})
    design.require(
        squared(s_in) > 1,
        "port 2 has no negative resistance with this load: its reflection is only {size}",
        size=Abs(s_in),
    )
    design.follow(resonator, resonator_impedance, quality)

with page.algorithm(
    "wire_over_ground_impedance",
    "Characteristic impedance of a thin round wire above a ground plane.",
    (height, d, argument(epsilon, default=1)),
    (Z_o,),
) as wire_line:
    wire_line.require(
        2 * height > d,
        "a wire of diameter {diameter} at height {height} touches the ground plane",
        diameter=d,
        height=height,
    )
    wire_line.let(wire)


def take_fraction(steps: Any, end: Any, top: Any, bottom: Any) -> None:
    with steps.when(Eq(end, oo)):
        steps.let({top: 1, bottom: 0})
    with steps.otherwise():
        steps.let(as_fraction(end, top, bottom))


ENDS = (X_s, X_r, Z_o, wavelength)
with page.algorithm(
    "resonator_length",
    """The shortest lossless line that turns the reactance at its far end into a wanted one.

    A reactance of 0 is a short circuit, and inf an open one.""",
    ENDS,
    (ell,),
) as length:
    take_fraction(length, X_s, n_s, d_s)
    take_fraction(length, X_r, n_r, d_r)
    length.let(turn)
    with length.when(Eq(cross, 0)):
        length.let(ell, 0)
    with length.otherwise():
        length.let(shortest)

page.algorithm(
    "printed_length", "The handbook's method.", ENDS, (ell,), printed_form_of="resonator_length"
).let(line_length)

with page.algorithm(
    "resonator_load_reactance",
    "The reactance that a lossless line of given length turns into a wanted one.",
    (X_s, ell, Z_o, wavelength),
    (X_r,),
) as load_reactance:
    take_fraction(load_reactance, X_s, n_s, d_s)
    load_reactance.let(electrical)
    with load_reactance.when(Eq(denominator, 0)):
        load_reactance.let(X_r, oo)
    with load_reactance.otherwise():
        load_reactance.let(far_end)

Y, base_y = transistor.y, transistor.new_y
with page.algorithm(
    "from_data_sheet",
    "The resonator for a common-base oscillator, from common-emitter Y parameters.",
    (Y, Z_L),
    (base_y, S, s_in, rho_s, Z_s, Q),
    public=False,
) as from_data_sheet:
    from_data_sheet.call(
        transistor.transistor_y, {transistor.source: "ce", transistor.target: "cb"}
    )
    from_data_sheet.call(two_port.page.algorithms["y_to_s"], {Y: base_y})
    from_data_sheet.call(design)

with page.algorithm(
    "beside_capacitor",
    "The reactance that a line must have so that, with a capacitor across it, it gives another.",
    (X_r, f, C),
    (Z_c, X_s),
    public=False,
) as beside_capacitor:
    beside_capacitor.let(capacitor)
    beside_capacitor.let(X_s, 1 / (1 / X_r - 1 / im(Z_c)))


def millisiemens(*rows: list[tuple[str, str]]) -> list[list[Any]]:
    return [[(Rational(g) + I * Rational(b)) / 1000 for g, b in row] for row in rows]


# The handbook prints two of the common-base entries as a negative magnitude at the opposite angle.
page.example(
    "4-2.1",
    "A 2N5179 at 300 MHz, with 220 Ω at its emitter",
    from_data_sheet,
    {
        "y": millisiemens([("6.5", "9"), ("0", "-1.35")], [("32", "-32"), ("0.25", "2.6")]),
        "load_impedance": 220,
    },
    matrix_in_polar(
        "converted",
        ("44.44e-3", "-29.31"),
        ("1.275e-3", "-101.31"),
        ("43.64e-3", "137.65"),
        ("2.612e-3", "84.51"),
    )
    | matrix_in_polar(
        "s", ("0.4644", "147.6"), ("41.01e-3", "93.63"), ("1.404", "-27.41"), ("1.024", "-10.62")
    )
    | in_polar("reflection", "1.027", "-9.018")
    | in_polar("resonator_reflection", "0.9734", "9.018")
    | {
        "resonator_impedance.real": "105.9",
        "resonator_impedance.imag": "616.0",
        "quality": "5.817",
    },
)
page.example(
    "4-2.1",
    "The same at 400 MHz",
    from_data_sheet,
    {
        "y": millisiemens([("9.2", "10.7"), ("0", "-1.8")], [("25", "-34"), ("0.3", "4")]),
        "load_impedance": 220,
    },
    matrix_in_polar(
        "converted",
        ("40.44e-3", "-31.45"),
        ("2.220e-3", "-97.77"),
        ("39.24e-3", "130.14"),
        ("4.011e-3", "85.71"),
    )
    | matrix_in_polar(
        "s", ("0.4508", "139.2"), ("77.48e-3", "95.19"), ("1.369", "-36.90"), ("1.059", "-15.96")
    )
    | in_polar("reflection", "1.067", "-13.06")
    | in_polar("resonator_reflection", "0.9370", "13.06")
    | {
        "resonator_impedance.real": "116.3",
        "resonator_impedance.imag": "403.8",
        "quality": "3.471",
    },
)
page.example(
    "4-2.1",
    "The emitter's load",
    line_reflection,
    {"z0": 50, "z_load": 220},
    {"reflection.real": "0.6296"},
)
page.example(
    "4-2.1",
    "AWG 12 wire a quarter inch above ground",
    wire_line,
    {"height": INCH / 4, "diameter": Rational("0.081") * INCH},
    {"z0": "150.6"},
)
for frequency, wanted, figures in (
    (300, "616", {"capacitor_impedance.imag": "-53.05", "input_reactance": "48.84"}),
    (400, "403.8", {"input_reactance": "36.22"}),
):
    page.example(
        "4-2.1",
        f"10 pF at the collector, at {frequency} MHz",
        beside_capacitor,
        {
            "load_reactance": Rational(wanted),
            "frequency": frequency * 10**6,
            "capacitance": Rational("10e-12"),
        },
        figures,
    )
for wanted, inches in (("616", "10.46"), ("48.84", "4.09")):
    page.example(
        "4-2.1",
        f"The line from a 10 pF trimmer to {wanted} Ω",
        length,
        {
            "input_reactance": Rational(wanted),
            "load_reactance": Rational("-53.05"),
            "z0": Rational("150.6"),
            "wavelength": 1,
        },
        {"length": Figure(inches, INCH)},
    )
page.example(
    "4-2.1",
    "The trimmer at 400 MHz",
    load_reactance,
    {
        "input_reactance": Rational("36.22"),
        "length": Rational("4.09") * INCH,
        "z0": Rational("150.6"),
        "wavelength": Rational("29.53") * INCH,
    },
    {
        "load_reactance": "-110.8",
        "picofarads": Figure("3.6", of=lambda x: -1e12 / (mp.pi * 800e6 * x.load_reactance)),
    },
)
