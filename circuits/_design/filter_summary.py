"""A designed filter in words and tables."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from .._labels import with_prefix
from .base import parts_table
from .ladder_network import LadderNetwork
from .measuring import Extreme
from .networks import Stock
from .page import Summary, Table
from .specification import Specification, edges_text
from .targets import is_enough

if TYPE_CHECKING:
    from .filter_design import FilterDesign


def title(spec: Specification, order: int) -> str:
    return f"{spec.family.capitalize()} {spec.band} of order {order}"


def summarise(design: "FilterDesign") -> Summary:
    spec, stock = design._spec, design._stock
    series = " / ".join(filter(None, dict.fromkeys((stock.series, stock.capacitor_series))))
    return Summary(
        f"{title(spec, design.order)}: {design._network.description}",
        _verdict(design),
        design.passed,
        [_figures(design)],
        parts_table(design.parts, design.exact_values, series),
        [*design._choice.remarks, *_notes(design)],
    )


def _db(value: float, sign: str = "") -> str:
    return f"{round(value, 9) + 0:{sign}.4g} dB"


def _band(edges: tuple[float, ...], starts_at_dc: bool) -> str:
    texts = [edges_text((edge,)) for edge in edges]
    if len(edges) == 1:
        return f"{'up to' if starts_at_dc else 'from'} {texts[0]}"
    return f"up to {texts[0]}, from {texts[1]}" if starts_at_dc else edges_text(edges)


def _figures(design: "FilterDesign") -> Table:
    spec, measured = design._spec, design._measured
    passes_dc = spec.band in ("lowpass", "bandstop")

    def place(extreme: Extreme) -> str:
        edges = (*spec.pass_edges, *spec.stop_edges)
        if not min(edges) / 1e3 < extreme.frequency < max(edges) * 1e3:
            return "dc" if extreme.frequency < min(edges) else "infinity"
        digits = 4 + max(0, round(math.log10(spec.reference / spec.bandwidth)))
        return with_prefix(extreme.frequency, "Hz", digits)

    rows = [
        (
            "ripple",
            _band(spec.pass_edges, passes_dc),
            f"≤ {_db(spec.ripple_db)}",
            _db(design.ripple_db),
            _db(design.ripple_margin_db, "+"),
            place(measured.dip),
        )
    ]
    if measured.leak and design.attenuation_db is not None:
        margin = design.attenuation_margin_db
        rows.append(
            (
                "attenuation",
                _band(spec.stop_edges, not passes_dc),
                f"≥ {_db(spec.attenuation_db)}" if spec.attenuation_db else "",
                _db(design.attenuation_db),
                "" if margin is None else _db(margin, "+"),
                place(measured.leak),
            )
        )
    rows.append(("loss at the peak", "", "", _db(round(design.loss_db, 6)), "", ""))
    return Table("Analysis", ("", "band", "required", "achieved", "margin", "worst at"), rows)


def _notes(design: "FilterDesign") -> Iterator[str]:
    network, stock, spec = design._network, design._stock, design._spec
    if isinstance(network, LadderNetwork):
        load = with_prefix(network.load, "ohm", 6) if network.load < math.inf else "open"
        yield f"The source is {with_prefix(network.source, 'ohm', 6)} and the load is {load}."
    else:
        yield "The op amps are ideal, and the source has no resistance."
    qualities = {"inductors": stock.inductor_q, "capacitors": stock.capacitor_q}
    if lossy := [f"{q:g} for {kind}" for kind, q in qualities.items() if q < math.inf]:
        yield f"Q is {' and '.join(lossy)}, at {with_prefix(spec.reference, 'Hz')}."
    if design._choice.attempt.is_retuned:
        yield "The first choice of values fell short, so they were retuned."
    if trials := design.monte_carlo:
        attenuation = trials.attenuation_db
        least = (
            "" if attenuation is None else f"; in 95% the attenuation is over {_db(attenuation)}"
        )
        yield (
            f"Yield with parts within ±{100 * trials.tolerance:g}%: {trials.yield_fraction:.2%} of "
            f"{trials.trials} trials (seed {trials.seed})."
        )
        yield f"In 95% the ripple is under {_db(trials.ripple_db)}{least}."


def _verdict(design: "FilterDesign") -> str:
    if design.passed:
        return "The circuit meets the specification."
    spec, (attempt, ideal, _, is_approximate) = design._spec, design._choice
    faults = [] if attempt.is_stable else ["it would oscillate"]
    if not spec.is_met(design.ripple_db, math.inf):
        faults.append(f"the ripple is {_db(-design.ripple_margin_db)} too large")
    if not spec.is_met(0, design.attenuation_db):
        faults.append(f"the attenuation is {_db(-(design.attenuation_margin_db or 0))} short")
    if not is_enough(spec, attempt.room):
        advice = "Raise the order, or leave it out."
    elif not ideal.passed and is_approximate:
        advice = "Types 6 to 9 are approximate, and suit narrow bands; 1, 2, 10 and 11 are exact."
    elif not ideal.passed:
        advice = "The response is too sharp for values of 16 digits; lower the order or the ripple."
    else:
        stock, exact = design._stock, Stock()
        cures = ["a finer series"] * (stock[:2] != exact[:2])
        cures += ["parts of higher Q"] * (stock[2:] != exact[2:])
        advice = f"Try {', '.join(cures)}, a higher order or more ripple."
    return f"The circuit misses the specification: {' and '.join(faults)}. {advice}"
