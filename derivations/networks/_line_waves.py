"""The equations of a uniform lossy line, as Program 1-1 states them."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from sympy import I, Matrix, cancel, cosh, exp, log, pi, sinh, sqrt

from .. import (
    Eq,
    EquationSet,
    Netlist,
    Trial,
    phasor,
    positive,
    proof,
    start,
)

page = EquationSet(
    "line",
    "Input impedance of a lossy line",
    """A uniform line turns its load into another impedance at its input. The same equations give
    the load for a wanted input, with the length negated, and hold for admittances throughout.""",
    program="1-1",
)

impedances = phasor(10, 300, smallest=1e-30)
terminations = impedances.or_zero().or_infinite()
Z_0 = page.quantity("Z_0", "z0", "ohm", impedances, "characteristic impedance")
Z_r = page.quantity("Z_r", "z_load", "ohm", terminations, "impedance of the load; inf if open")
Z_s = page.quantity("Z_s", "z_input", "ohm", terminations, "impedance at the input; inf if open")
Y_0 = page.quantity("Y_0", "y0", "S", phasor(), "characteristic admittance")
Y_r = page.quantity("Y_r", "y_load", "S", phasor(), "admittance of the load")
Y_s = page.quantity("Y_s", "y_input", "S", phasor(), "admittance at the input")
rho = page.quantity("rho", "reflection", "1", phasor(), "reflected over incident voltage")
rho_y = page.quantity("rho'", "current_reflection", "1", phasor(), "the same for current")
gamma = page.quantity(
    "gamma",
    "gamma",
    "1/m",
    phasor(0.01, 3, smallest=1e-30).or_zero(),
    "propagation constant: nepers, and j times radians, per metre",
)
length = page.quantity("l", "length", "m", positive().or_zero(), "length of the line")
alpha = page.quantity("alpha", "attenuation", "Np/m", positive(), "attenuation constant")
alpha_db = page.quantity("alpha_dB", "attenuation_db", "dB/m", positive(1e-3, 1).or_zero(), "loss")
beta = page.quantity("beta", "phase_constant", "rad/m", positive(), "phase constant")
wavelength = page.quantity("lambda", "wavelength", "m", positive(), "wavelength on the line")
f = page.quantity("f", "frequency", "Hz", positive(1e3, 1e8).or_zero(), "frequency")
omega = page.quantity("omega", "omega", "rad/s", positive(), "angular frequency")
C_m = page.quantity("C_m", "velocity", "m/s", positive(1e8, 3e8), "phase velocity")
R = page.quantity("R", "resistance", "ohm/m", positive(0.01, 10).or_zero(), "series resistance")
L = page.quantity("L", "inductance", "H/m", positive(1e-7, 1e-6).or_zero(), "series inductance")
G = page.quantity("G", "conductance", "S/m", positive(1e-9, 1e-3).or_zero(), "shunt conductance")
C = page.quantity("C", "capacitance", "F/m", positive(1e-11, 2e-10), "shunt capacitance")
Z = page.quantity("Z", "series", "ohm/m", phasor(), "series impedance")
Y = page.quantity("Y", "shunt", "S/m", phasor(), "shunt admittance")
epsilon_r = page.quantity(
    "epsilon_r", "permittivity", "1", positive(1, 10), "relative permittivity"
)
mu_r = page.quantity("mu_r", "permeability", "1", positive(1, 10), "relative permeability")
c = page.constant("c", "speed_of_light", "m/s", 299_792_458, "speed of light in free space")
V_r = page.quantity("V_r", "load_voltage", "V", phasor(), "voltage at the load")
I_r = page.quantity("I_r", "load_current", "A", phasor(), "current into the load")
V_s = page.quantity("V_s", "input_voltage", "V", phasor(), "voltage at the input")
I_s = page.quantity("I_s", "input_current", "A", phasor(), "current into the input")

angular = page.define("1-1.omega", Eq(omega, 2 * pi * f))
immittances = page.define("1-1.immittances", (Eq(Z, R + I * omega * L), Eq(Y, G + I * omega * C)))
ohms_law = page.define("1-1.ends", (Eq(V_r, Z_r * I_r), Eq(V_s, Z_s * I_s)))


@cache
def telegraphers_matrix() -> Any:
    """The change of voltage and current for each metre towards the source."""
    section = Netlist().impedance(1, 2, Z * length).admittance(2, 0, Y * length)
    return section.chain_matrix(1, 2).diff(length).xreplace({length: 0})


@proof("Kirchhoff's laws on a short section must hold for a travelling wave")
def is_a_wave(trial: Trial) -> Iterator[tuple[Any, Any]]:
    known = {gamma: trial.rhs(propagation), **trial.sides(immittances)}
    wave = exp(gamma * length) * Matrix([1, 1 / trial.rhs(characteristic)])
    slopes = (wave.diff(length), telegraphers_matrix() * wave)
    yield tuple((slope / wave[0]).xreplace(known) for slope in slopes)


@proof("Kirchhoff's laws on a short section must hold all along the line, from the load on")
def is_a_solution(trial: Trial) -> Iterator[tuple[Any, Any]]:
    state = Matrix([*trial.sides(chain).values()])
    per_metre = telegraphers_matrix().xreplace({Z: gamma * Z_0, Y: gamma / Z_0})
    yield state.diff(length), per_metre * state
    yield state.xreplace({length: 0}), Matrix([V_r, I_r])


propagation = page.derive(
    "1-1.6",
    Eq(gamma, sqrt((R + I * omega * L) * (G + I * omega * C))),
    "The principal root is the wave that dies away towards the load.",
    by=is_a_wave,
)
characteristic = page.derive("1-1.z0", Eq(Z_0, Z / gamma), by=is_a_wave)
chain = page.derive(
    "1-1.chain",
    (
        Eq(V_s, V_r * cosh(gamma * length) + Z_0 * I_r * sinh(gamma * length)),
        Eq(I_s, I_r * cosh(gamma * length) + V_r * sinh(gamma * length) / Z_0),
    ),
    by=is_a_solution,
)
reflection = page.define("1-1.2", Eq(rho, (Z_r / Z_0 - 1) / (Z_r / Z_0 + 1)))
round_trip = exp(-2 * gamma * length)
input_impedance = page.derive(
    "1-1.1",
    Eq(Z_s, Z_0 * (1 + rho * round_trip) / (1 - rho * round_trip)),
    by=start(V_s / I_s).substitute(chain).substitute(ohms_law),
    given=[reflection],
)
load_impedance = page.derive(
    "1-1.load",
    Eq(Z_r, input_impedance.at({rho: reflection.at({Z_r: Z_s}).rhs, length: -length}).rhs),
    "The ends change places, and the length its sign.",
    by=start(input_impedance)
    .substitute(reflection)
    .apply("Clear the inner fractions", cancel)
    .solve(Z_r),
)
parts = page.define("1-1.3", Eq(gamma, alpha + I * beta))
nepers = page.derive(
    "1-1.4",
    Eq(alpha, alpha_db / (20 * log(exp(1), 10))),
    by=start(Eq(alpha_db * length, 20 * log(exp(alpha * length), 10))).solve(alpha),
)
period = page.define("1-1.wavelength", Eq(wavelength, 2 * pi / beta))
phase = page.derive(
    "1-1.5",
    Eq(beta, 2 * pi * f / C_m),
    "A wave travels one wavelength in a cycle.",
    by=start(Eq(C_m, f * wavelength)).substitute(period).solve(beta),
)
velocity = page.derive("1-1.velocity", Eq(C_m, 2 * pi * f / beta), by=start(phase).solve(C_m))

admittances = page.define("1-1.admittances", (Eq(Y_0, 1 / Z_0), Eq(Y_r, 1 / Z_r)))
dual_reflection = page.define("1-1.8", Eq(rho_y, (Y_r / Y_0 - 1) / (Y_r / Y_0 + 1)))
opposite = page.derive(
    "1-1.dual",
    Eq(rho_y, -rho),
    by=start(dual_reflection).substitute(admittances),
    given=[reflection],
)
page.derive(
    "1-1.7",
    Eq(Y_s, Y_0 * (1 + rho_y * round_trip) / (1 - rho_y * round_trip)),
    by=start(1 / Z_s).substitute(input_impedance),
    given=[opposite, admittances],
)

uniform_medium = page.define(
    "1-1.medium",
    Eq(L, epsilon_r * mu_r / (c**2 * C)),
    "A transverse wave in one medium, whatever the shape of the conductors.",
)
lossless_velocity = page.derive(
    "1-1.9",
    Eq(C_m, c / sqrt(epsilon_r * mu_r)),
    "Exact without loss, and an approximation with it.",
    by=start(Eq((I * omega / C_m) ** 2, propagation.rhs**2))
    .substitute({R: 0, G: 0}, uniform_medium)
    .solve(C_m),
)
