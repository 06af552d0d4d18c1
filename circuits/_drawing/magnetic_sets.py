"""The shapes of the equation sets on magnetics, in section, with their own symbols."""

from schemdraw import SegmentPoly

from .coils import COPPER, FORM, PALE_COPPER, Winding, draw_coil
from .notation import block, maths
from .sheet import GREY, INK, Sheet

_IRON = "#c3c9d2"


def _axis(sheet: Sheet, left: float, right: float) -> None:
    sheet.outline((left, 0), (right, 0), color=GREY, lw=0.6, ls="-.")


def wheeler(sheet: Sheet) -> None:
    draw_coil(sheet, Winding(4, 9, 0.4, 0.4, 12, 12), "2a", "ℓ", "n turns at a pitch p", 0.2)


def current_sheet(sheet: Sheet) -> None:
    draw_coil(sheet, Winding(4, 9, 0, 0, 1, 1), "2a", "ℓ", "n turns, as a sheet of current")


def bunet(sheet: Sheet) -> None:
    block(sheet, (-0.3, -1.2), (4.3, 1.2), fill=FORM)
    for sign in (1, -1):
        block(sheet, (0, 1.2 * sign), (4, 2.6 * sign), "n turns" * (sign > 0), PALE_COPPER)
    _axis(sheet, -1.4, 5.4)
    sheet.dimension("ℓ", (0, -3), (4, -3), "below")
    sheet.dimension("a", (-0.9, 0), (-0.9, 1.9), "left")
    sheet.outline((-1.1, 1.9), (0.5, 1.9), color=GREY, lw=0.5)
    sheet.dimension("r", (4.9, 0), (4.9, 1.2), "right")
    sheet.dimension("c", (4.9, 1.2), (4.9, 2.6), "right")


def thick_coil(sheet: Sheet) -> None:
    bunet(sheet)


def wire_inductance(sheet: Sheet) -> None:
    for caption, levels in (("Straight wire", (0,)), ("Loop", (-2.6, -4))):
        sheet.caption(caption, (0, levels[0] + 0.45))
        for y in levels:
            block(sheet, (0, y - 0.15), (9, y + 0.15), fill=COPPER)
        sheet.label(["diameter d"], (9, levels[0]), "right", 0.3)
        sheet.dimension("ℓ", (0, y - 0.6), (9, y - 0.6), "below")
    sheet.dimension("D", (-0.5, -2.6), (-0.5, -4), "left")


def cored_inductor(sheet: Sheet) -> None:
    half = [(5, 0.25), (5, 2.2), (0, 2.2), (0, -2.2), (5, -2.2), (5, -0.25)]
    inner = [(4, -0.25), (4, -1.2), (1, -1.2), (1, 1.2), (4, 1.2), (4, 0.25)]
    sheet.shape(SegmentPoly([*half, *inner], fill=_IRON, color=INK, lw=1, zorder=1))
    sheet.outline(
        (4.5, 0.25),
        (4.5, 1.7),
        (0.5, 1.7),
        (0.5, -1.7),
        (4.5, -1.7),
        (4.5, -0.25),
        color=GREY,
        lw=0.7,
        ls="--",
    )
    for k in range(5):
        sheet.outline((-0.15, 0.85 - 0.38 * k), (1.15, 0.67 - 0.38 * k), color=COPPER, lw=3)
    sheet.label(["N turns"], (0, 0), "left", 0.4)
    sheet.label([maths("gap ℓ_air")], (5, 0), "right", 0.3)
    sheet.label([maths("path ℓ_c, area A, permeability μ")], (2.5, 2.2), "above", 0.3)


def leakage(sheet: Sheet) -> None:
    block(sheet, (-0.5, -0.9), (7.5, 0), "core", _IRON)
    layers = (("primary", "a_p", 0.2, 1.4), ("spacer", "c", 1.4, 2), ("secondary", "a_s", 2, 3.2))
    for name, symbol, low, high in layers:
        block(sheet, (0, low), (7, high), name, FORM if name == "spacer" else PALE_COPPER)
        sheet.dimension(maths(symbol), (7.4, low), (7.4, high), "right")
    sheet.dimension("b", (0, 3.6), (7, 3.6), "above")


def solenoid(sheet: Sheet) -> None:
    block(sheet, (-2, -0.8), (3.2, 0.8), fill=_IRON)
    block(sheet, (4.2, -0.8), (6, 0.8), fill=_IRON)
    block(sheet, (6, -2.6), (6.5, 2.6), fill=_IRON)
    for sign in (1, -1):
        block(sheet, (-0.5, 2.2 * sign), (6, 2.6 * sign), fill=_IRON)
        block(sheet, (-0.5, 0.9 * sign), (0, 2.2 * sign), fill=_IRON)
        block(sheet, (0.1, sign), (5.9, 2.1 * sign), "N turns" * (sign > 0), PALE_COPPER)
    sheet.text("plunger,  F →", (0.8, -0.1))
    sheet.dimension(maths("ℓ_air"), (3.2, -0.2), (4.2, -0.2), "above")
    sheet.dimension(maths("D_p"), (-2.4, -0.8), (-2.4, 0.8), "left")
    sheet.dimension("w", (6.9, 1), (6.9, 2.1), "right")
    sheet.dimension(maths("ℓ_coil"), (0.1, -3), (5.9, -3), "below")


def magnetic_circuit(sheet: Sheet) -> None:
    for sign in (1, -1):
        block(sheet, (0, 1.2 * sign), (4, 1.8 * sign), "flux →", _IRON)
        block(sheet, (9, 0.6 * sign), (9.8, 1.8 * sign), "↑" if sign > 0 else "↓", _IRON)
    for name, left, right, bore, symbol in (("Shell", 0, 4, 1.2, "ℓ"), ("Disc", 9, 9.8, 0.6, "t")):
        sheet.caption(name, (left, 2.2))
        _axis(sheet, left - 0.2, right + 0.2)
        sheet.dimension("ID", (left - 0.5, -bore), (left - 0.5, bore), "left")
        sheet.dimension("OD", (right + 0.5, -1.8), (right + 0.5, 1.8), "right")
        sheet.dimension(symbol, (left, -2.2), (right, -2.2), "below")


def taper(sheet: Sheet) -> None:
    for sign in (1, -1):
        corners = [(0, 0.5 * sign), (5, 1.1 * sign), (5, 2.3 * sign), (0, 1.2 * sign)]
        sheet.shape(SegmentPoly(corners, fill=_IRON, color=INK, lw=1))
    sheet.text("flux →", (2.5, -0.1))
    for name, x, radius in (
        ("ID_1", -0.4, 0.5),
        ("OD_1", -1.7, 1.2),
        ("ID_2", 5.4, 1.1),
        ("OD_2", 6.7, 2.3),
    ):
        sheet.dimension(maths(name), (x, -radius), (x, radius), "left" if x < 0 else "right")
    sheet.dimension("t", (0, -2.7), (5, -2.7), "below")


SCHEMATICS = (
    *(wheeler, current_sheet, bunet, thick_coil, wire_inductance, cored_inductor, leakage),
    *(solenoid, magnetic_circuit, taper),
)
