"""Program 1-4: transmission and input impedance of an RLC ladder."""

from typing import Any

from sympy import (
    Rational,
)

from ._figures import sweep_row
from ._ladder_above_dc import above_dc, lowpass_attempt, solved
from ._ladder_at_dc import at_dc
from ._ladder_parts import (
    CAPACITOR,
    IN_PARALLEL,
    IN_SERIES,
    INDUCTOR,
    RESISTOR,
    SERIES,
    SHUNT,
    parts,
)
from ._ladder_recursion import INPUTS, R_L, R_S, T, Z_in, f, page

with page.algorithm(
    "ladder_response",
    """Transmission and input impedance of a ladder of resistors, inductors and capacitors.

    List the parts from the source to the load. A connection of 0 starts a series branch, and 1 a
    shunt branch. A higher one joins the part to the one before: in series if even, in parallel if
    odd, and the highest first, as multiplication goes before addition. So a tank in a series branch
    is L, C with connections 0, 3; with a lossy coil it is L, R, C with 0, 4, 3; and a shunt branch
    of two tanks in series is L, C, L, C with 1, 3, 2, 3.

    A value of 0 or inf is a short or an open circuit, and a series branch that carries no current
    drops no voltage. At 0 Hz the results are their limits. The input impedance leaves out
    source_resistance, and is inf where no current enters, as at a tank's resonance.""",
    INPUTS,
    (T, Z_in),
) as steps:
    steps.call(lowpass_attempt, {R_S: R_S, R_L: R_L})
    with steps.when(solved < 1):
        with steps.when(f > 0):
            steps.call(above_dc, {R_S: R_S, R_L: R_L})
        with steps.otherwise():
            steps.call(at_dc)
ladder_response = steps


def butterworth(source: str) -> dict[str, list[Any]]:
    sections = (
        (source, "0.0621", "90000", "0.1768e-6"),
        ("16.6", "0.2647", "51000", "0.3122e-6"),
        ("19.6", "0.3122", "60100", "0.2647e-6"),
        ("11", "0.1768", "996", "0.0621e-6"),
    )
    layout = (
        (SERIES, RESISTOR),
        (IN_SERIES, INDUCTOR),
        (SHUNT, RESISTOR),
        (IN_PARALLEL, CAPACITOR),
    )
    return parts(
        *((*place, Rational(x)) for each in sections for place, x in zip(layout, each, strict=True))
    )


for decades, *printed in map(
    str.split,
    (
        "2 -6.467 -29.40 2000 0.2082",
        "2.5 -6.482 -94.00 2000 0.1150",
        "2.8 -6.557 164.2 1957 17.75",
        "3 -9.816 2.263 5622 -415.8",
        "3.1 -22.54 -98.07 1049 -813.0",
        "3.5 -86.07 95.46 1005 932.4",
        "4 -166.0 29.86 1004 3811",
    ),
):
    page.example(
        "1-4.1",
        f"Predistorted Butterworth lowpass at {10 ** float(decades):.0f} Hz; the first resistor is "
        "1003.9 ohm, as the data review and the results bear out, not 1003.5 as transcribed",
        ladder_response,
        {**butterworth("1003.9"), "frequency": 10 ** Rational(decades)},
        sweep_row(printed),
    )

bandpass = parts(
    (SERIES, RESISTOR, 100),
    (SERIES, RESISTOR, 100),
    (IN_PARALLEL, CAPACITOR, Rational("1.59155e-3")),
    (SHUNT, CAPACITOR, Rational("1.59155e-3")),
    (IN_PARALLEL, INDUCTOR, Rational("0.159155")),
)
for hertz, *printed in map(
    str.split,
    (
        "0.1 -65.99 92.82 199.01 -9.80",
        "8 -13.24 84.42 101.5 9.915",
        "9 -7.123 70.22 101.2 36.39",
        "10 -6.158e-6~0.002 -414.3e-6~0.002 101.0 -13.97e6~0.002",
        "11 -7.057 -58.65 100.8 -61.40",
        "12 -11.86 -70.55 100.7 -35.55",
    ),
):
    page.example(
        "1-4.2",
        f"An unloaded tank at {hertz} Hz",
        ladder_response,
        {**bandpass, "frequency": Rational(hertz)},
        sweep_row(printed),
    )
