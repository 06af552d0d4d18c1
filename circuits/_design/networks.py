"""What the search for a filter needs of a ladder or a cascade."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NamedTuple

from .._parts import Part
from .preferred import nearest
from .specification import Target
from .targets import Room

if TYPE_CHECKING:
    from .._drawing.sheet import Sheet


class Stock(NamedTuple):
    """The parts to be had."""

    series: str | None = None
    capacitor_series: str | None = None
    inductor_q: float = float("inf")
    capacitor_q: float = float("inf")
    picks: Mapping[str, float] = MappingProxyType({})  # by name, in place of the nearest value

    def series_of(self, name: str) -> str | None:
        return self.capacitor_series if name[0] == "C" else self.series

    def rounded(self, name: str, value: float) -> float:
        return self.picks.get(name) or nearest(value, self.series_of(name))


class Network(ABC):
    parts: tuple[Part, ...]  # those to buy
    exact_values: Mapping[str, float]
    netlist: tuple[Part, ...]  # with the source, terminations, losses and op amps
    description: str
    full_gain: float = 1  # the voltage gain that counts as no loss

    @abstractmethod
    def gains(self, hertz: Any, factors: Any) -> Any:
        """The size of the voltage gain for each row of `factors`, which multiply `parts`."""

    def is_stable(self, factors: Any) -> Any:
        return True

    @abstractmethod
    def sheet(self) -> "Sheet": ...


class Builder(ABC):
    most_order: int
    is_approximate = False  # whether even exact parts miss the ideal response

    @abstractmethod
    def rooms(self, order: int) -> list[Room]:
        """The responses of this order that can be built. Raises `DomainError` if none can."""

    @abstractmethod
    def build(self, target: Target, stock: Stock) -> Network: ...
