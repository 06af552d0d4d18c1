"""LC ladders: which orders fit the terminations, and the parts for a response."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np

from ... import numeric
from .._arms import Arm, in_parallel, in_series
from .._elliptic_ladder import elliptic_ladder
from .ladder_network import Element, LadderNetwork
from .networks import Builder, Stock
from .search import last_true
from .specification import Specification, Target
from .targets import Room

ARMS = ("shunt", "series")
# For types 6 to 11, the kind of resonator arm; for the narrowband ones, what couples them.
_RESONATORS = {6: "series", 7: "shunt", 8: "series", 9: "shunt", 10: "series", 11: "shunt"}
_COUPLINGS = {6: "inductor", 7: "capacitor", 8: "capacitor", 9: "inductor"}
BANDPASS_TYPES = (1, 2, *_RESONATORS)
_LEAST_RIPPLE_DB = 1e-9

_elliptic = lru_cache(maxsize=32)(elliptic_ladder)


class LadderBuilder(Builder):
    def __init__(
        self,
        spec: Specification,
        ends: tuple[float, float],
        first: str | None,
        bandpass_type: int | None,
    ) -> None:
        self._spec, self._ends, self._first, self._type = spec, ends, first, bandpass_type or 0
        self._ratio = max(ends) / min(ends) if min(ends) else math.inf
        self.most_order = 50 if spec.family == "elliptic" else 100
        self.is_approximate = bandpass_type in _COUPLINGS
        if ends == (0, math.inf):
            raise numeric.DomainError("a ladder needs a resistor at its source or at its load")
        if bandpass_type and spec.band != "bandpass":
            raise numeric.DomainError(f"only a bandpass has a type, and this is a {spec.band}")
        if bandpass_type and first:
            raise numeric.DomainError("a bandpass type fixes the first arm; give only one of them")
        if self._type in _RESONATORS and spec.family == "elliptic":
            raise numeric.DomainError(
                f"type {bandpass_type} makes no notches; an elliptic bandpass is type 1 or 2"
            )

    def rooms(self, order: int) -> list[Room]:
        self._orientation(order)
        family, ripple = self._spec.family, self._spec.ripple_db
        if self._type in (10, 11) and not order % 2:
            raise numeric.DomainError(f"type {self._type} needs an odd order")
        if order % 2 or family == "butterworth" or self.is_approximate:
            return [Room(order, ripple)]

        # An even order has its full ripple at dc, where the loss is that of the mismatch.
        def fits(ripple_db: float) -> bool:
            return bool(numeric.chebyshev_minimum_ratio(order, ripple_db) <= self._ratio)

        most = last_true(fits, _LEAST_RIPPLE_DB, ripple) if fits(_LEAST_RIPPLE_DB) else 0
        if family == "elliptic":
            return [*([Room(order, most, "b")] if most else []), Room(order, ripple, "c")]
        if not most:
            raise numeric.DomainError(
                "a Chebyshev ladder of even order needs unequal terminations, in a ratio of "
                f"{numeric.chebyshev_minimum_ratio(order, ripple):.5g} or more for this ripple; "
                "change the load or take an odd order"
            )
        return [Room(order, most)]

    def _orientation(self, order: int) -> tuple[str, bool]:
        """The kind of arm that g[0] makes, and whether it is at the load."""
        count = 2 * order - 1 if self._type in _RESONATORS else order
        fewer_coils = "series" if self._spec.band == "highpass" else "shunt"
        found: dict[str, tuple[str, bool]] = {}
        for start, is_reversed in self._orientations():
            end = ARMS[(ARMS.index(start) + count - 1) % 2]
            first, last = (end, start) if is_reversed else (start, end)
            by_type = {1: "shunt", 2: "series", **_RESONATORS}.get(self._type)
            if self._first in (None, first) and by_type in (None, last):
                found.setdefault(first, (start, is_reversed))
        if not found:
            rule = "at an even order the shunt arm must face the larger one"
            if self._ratio == math.inf:
                rule = "a source of 0 needs a series arm, and an open load a shunt arm"
            wish = f"of type {self._type}" if self._type else f"that starts in {self._first}"
            raise numeric.DomainError(
                f"no ladder of order {order} {wish} fits these terminations, since {rule}"
            )
        return found.get(fewer_coils) or found.popitem()[1]

    def _orientations(self) -> Iterator[tuple[str, bool]]:
        for is_reversed in (False, True):
            near, far = self._ends[:: -1 if is_reversed else 1]
            if 0 < far < math.inf:
                yield from [("shunt", is_reversed)] * (near >= far)
                yield from [("series", is_reversed)] * (near <= far)

    def build(self, target: Target, stock: Stock) -> LadderNetwork:
        start, is_reversed = self._orientation(target.order)
        ohms = self._ends[not is_reversed]
        if self._spec.family == "butterworth":  # whose prototype is scaled by its half-power point
            half_power = numeric.butterworth_sections(target.order, 1, target.ripple_db)[-1]
            factor = self._spec.widened(float(half_power)) / self._spec.bandwidth
            target = target._replace(bandwidth=target.bandwidth * factor)
        make = self._coupled if self._type in _RESONATORS else self._transformed
        arms = make(target, start, ohms)[:: -1 if is_reversed else 1]
        kind = f"type {self._type}" if self._type else f"{ARMS[not arms[0].is_shunt]} first"
        form = f", Cauer form {target.form}" if target.form else ""
        return LadderNetwork(
            arms, self._ends, stock, self._spec.reference, f"LC ladder, {kind}{form}"
        )

    def _all_pole(self, target: Target, ratio: float) -> Any:
        if self._spec.family == "butterworth":
            return numeric.butterworth_ladder(target.order, ratio).g
        return numeric.chebyshev_ladder(target.order, target.ripple_db, ratio).g

    def _transformed(self, target: Target, start: str, ohms: float) -> list[Arm]:
        """Each element of the prototype becomes one part, or a resonant pair."""
        band = self._spec.band
        if self._spec.family == "elliptic":
            g, resonating, *_ = _elliptic(
                target.order,
                target.ripple_db,
                target.attenuation_db,
                self._ratio,
                target.form or None,
            )
        else:
            g, resonating = self._all_pole(target, self._ratio), np.zeros(target.order)

        def element(value: float, is_capacitor: bool) -> Any:
            kernel = (
                numeric.transform_prototype_capacitor
                if is_capacitor
                else numeric.transform_prototype_inductor
            )
            pair = kernel(band, value, ohms, target.bandwidth, target.center)
            return _pair(*pair, is_parallel=is_capacitor != (band == "bandstop"))

        arms = []
        for k, (main, extra) in enumerate(zip(g, resonating, strict=True)):
            is_shunt = k % 2 == ARMS.index(start)
            branch = element(main, is_shunt)
            if extra:
                join = in_series if is_shunt else in_parallel
                branch = join(branch, element(extra, not is_shunt))
            arms.append(Arm(is_shunt, branch))
        return arms

    def _coupled(self, target: Target, start: str, ohms: float) -> list[Arm]:
        def ladder(ratio: float) -> Any:
            arguments = (
                self._all_pole(target, ratio),
                ratio,
                ohms,
                target.bandwidth,
                target.center,
            )
            if self.is_approximate:
                return numeric.coupled_bandpass_ladder(*arguments, start, _COUPLINGS[self._type])
            return numeric.norton_bandpass_ladder(*arguments, start)

        ratio = self._ratio
        if self.is_approximate and ratio < math.inf:
            ratio = self._prototype_ratio(target)
        try:
            inductances, capacitances, *_ = ladder(ratio)
        except numeric.DomainError as error:
            if "negative" not in str(error):
                raise
            raise numeric.DomainError(
                f"the band is too wide for type {self._type}, which would need a negative element; "
                "narrow it, or use type 1 or 2"
            ) from None
        kinds = (k % 2 == ARMS.index(start) for k in range(len(inductances)))
        return [
            Arm(is_shunt, _pair(*pair, is_parallel=is_shunt))
            for is_shunt, *pair in zip(kinds, inductances, capacitances, strict=True)
        ]

    def _prototype_ratio(self, target: Target) -> float:
        """The couplers transform the impedance, so the prototype's ratio is not the ladder's."""
        least = 1.0
        if self._spec.family == "chebyshev":
            least = float(numeric.chebyshev_minimum_ratio(target.order, target.ripple_db))

        def is_short(ratio: float) -> bool:
            g = self._all_pole(target, ratio)
            # Any narrow band will do: the terminations do not depend on it.
            ends = numeric.coupled_bandpass_ladder(g, ratio, 1, 1e-20, 1, "shunt", "inductor")
            return bool(ends.source_resistance <= self._ratio)

        return least if self._ratio == 1 else last_true(is_short, least, 1e14)


def _pair(inductance: float, capacitance: float, *, is_parallel: bool) -> Any:
    """A value of 0 or inf is a part that the arm lacks."""
    both = (Element("L", float(inductance)), Element("C", float(capacitance)))
    return (in_parallel if is_parallel else in_series)(*(x for x in both if 0 < x.value < math.inf))
