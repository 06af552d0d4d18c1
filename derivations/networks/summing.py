"""Gehlbach's paper: summing amplifiers, and a transcoder from YPbPr to RGB."""

from typing import Any

from sympy import Matrix, Max, Min, Rational

from .. import Eq, Figure, argument, between, compute, signed, start
from . import _summing_bank  # noqa: F401 (it adds to the page)
from ._summing_amplifier import summing_amplifier
from ._summing_theory import (
    K_I,
    K_N,
    R_A,
    R_F,
    R_I,
    R_N,
    S_I,
    S_N,
    adding_resistor,
    inverting_gain,
    ohms,
    page,
    simple_gain,
)

weights = between(1e-30, 1, typical=(0.05, 0.4), open_high=True)
K_R = page.quantity("K_R", "red_weight", "1", weights, "share of red in luma")
K_B = page.quantity("K_B", "blue_weight", "1", weights, "share of blue in luma")
K_G = page.quantity("K_G", "green_weight", "1", weights, "share of green in luma")
encoding = page.array("E", "to_ypbpr", "1", signed(), "rows Y, Pb, Pr; columns R, G, B", 3, 3)
decoding = page.array("D", "to_rgb", "1", signed(), "rows R, G, B; columns Y, Pb, Pr", 3, 3)
R_Y, R_Pb, R_Pr = (
    page.quantity(
        f"R_{name}", f"r_{name.lower()}", "ohm", ohms, f"the green amplifier's resistor for {name}"
    )
    for name in ("Y", "Pb", "Pr")
)
BT601 = {K_R: Rational("0.299"), K_B: Rational("0.114")}

green = page.define("G.green", Eq(K_G, 1 - K_R - K_B))
luma = Matrix([[K_R, K_G, K_B]])
blue_difference = (Matrix([[0, 0, 1]]) - luma) / (2 * (1 - K_B))
red_difference = (Matrix([[1, 0, 0]]) - luma) / (2 * (1 - K_R))
encoder = Matrix.vstack(luma, blue_difference, red_difference)
encode = page.define(
    "G.14",
    Eq(encoding.matrix(), encoder),
    "Luma, and blue and red less luma, scaled to ±1/2. BT.601 has K_R = 0.299 and K_B = 0.114.",
)
decode = page.derive(
    "G.15",
    Eq(
        decoding.matrix(),
        Matrix(
            [
                [1, 0, 2 * (1 - K_R)],
                [1, -2 * K_B * (1 - K_B) / K_G, -2 * K_R * (1 - K_R) / K_G],
                [1, 2 * (1 - K_B), 0],
            ]
        ),
    ),
    by=compute(
        "Invert (G.14)", lambda: Eq(decoding.matrix(), encoder.adjugate() / encoder.det()), encode
    ),
    given=[green],
)


def green_amplifier() -> list[Any]:
    y, pb, pr = (2 * decode[decoding[1, column]] for column in range(3))
    plus = start(simple_gain).solve(R_N).outcome[0].rhs
    minus = start(inverting_gain).solve(R_I).outcome[0].rhs
    inputs = [plus.xreplace({K_N: y}), *(minus.xreplace({K_I: -gain}) for gain in (pb, pr))]
    return [*inputs, adding_resistor.at({S_N: y, S_I: -pb - pr}).rhs]


page.derive(
    "G.16",
    (
        Eq(R_Y, R_F / 2),
        Eq(R_Pb, R_F * K_G / (4 * K_B * (1 - K_B))),
        Eq(R_Pr, R_F * K_G / (4 * K_R * (1 - K_R))),
        Eq(R_A, R_F * K_G / (4 * K_B * (1 - K_B) + 4 * K_R * (1 - K_R) - K_G)),
    ),
    "The green amplifier, with a gain of 2 to make up for its termination.",
    by=compute(
        "Apply (G.9), (G.1) and (G.12) to twice the second row of (G.15)",
        green_amplifier,
        decode,
        simple_gain,
        inverting_gain,
        adding_resistor,
    ),
)

with page.algorithm(
    "ypbpr_matrices",
    """The matrices between RGB and YPbPr video.

    The default weights are those of BT.601. BT.709 has 0.2126 and 0.0722.""",
    (argument(K_R, default=0.299), argument(K_B, default=0.114)),
    (encoding, decoding),
) as steps:
    steps.let(green.at({K_R: Max(K_R, K_B), K_B: 0}))  # the larger first, as that can be exact
    steps.let(K_G, K_G - Min(K_R, K_B))
    steps.require(K_G > 0, "red_weight + blue_weight = {both} leaves no green", both=K_R + K_B)
    steps.follow(encode, decode)

TO_RGB = (
    Matrix(3, 3, [part.rhs for part in decode.relations]).xreplace({K_G: green.rhs}).xreplace(BT601)
)


def stocked(text: str, of: Any = None) -> Figure:
    return Figure(text, 1, "a stock value, within 1.5% of the design", 0.015, of)


def beside(offset_resistor: int) -> Any:
    """The part to ground that makes up R_S with the part to the supply."""
    return lambda result: 1 / (1 / result.r_subtract - 1 / offset_resistor)


# The schematic is lost, so the parts' roles are inferred from their values. R10 and R18, which seem
# to terminate the sources, and R5 and R17, which cancel an offset, follow from no stated rule.
RED = {
    "inputs[0]": Figure("449", differs="37.5 ohm above green's 412, as if not subtracted"),
    "inputs[2]": stocked("280"),
    "R4, beside R5": stocked("255", beside(2550)),
}
GREEN: dict[str, Any] = {"inputs": [*map(stocked, ("412", "1240", "576"))], "r_add": stocked("787")}
BLUE: dict[str, Any] = {
    "inputs": [stocked("442"), "232"],
    "R16, beside R17": stocked("232", beside(2370)),
}
for row, (colour, feedback, printed) in enumerate(
    (("red", 887, RED), ("green", 887, GREEN), ("blue", 953, BLUE))
):
    page.example(
        "G.table",
        f"The {colour} amplifier of the BT.601 transcoder, against the parts list",
        summing_amplifier,
        {
            "gains": list(TO_RGB.row(row)),
            "feedback": feedback,
            "source_resistance": Rational(75, 2),
            "output_resistance": 75,
            "load_resistance": 75,
        },
        printed,
    )
