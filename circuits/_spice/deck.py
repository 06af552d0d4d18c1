"""Cards sorted into the main circuit, its subcircuits and the sweep."""

import re
from collections import ChainMap
from collections.abc import Iterator
from dataclasses import dataclass, field

from .._parts import GROUND, node_name
from .._text import quoted
from .cards import Card, CardError

DEEPEST = 32
# Other analyses and their output, and models, which no supported part can name.
_IGNORED = (
    "op dc tran noise tf pz sens disto four print plot probe save meas measure width ic nodeset "
    "temp model backanno title options option opt"
)


@dataclass
class Block:
    """The main circuit, or a subcircuit with its .subckt card as `heading`."""

    heading: Card
    subcircuits: ChainMap[str, "Block"]
    elements: list[Card] = field(default_factory=list)
    parameters: list[Card] = field(default_factory=list)


class Deck:
    def __init__(self, cards: Iterator[Card]) -> None:
        self.main = Block(Card(0, ""), ChainMap())
        self.sweep: Card | None = None
        self.global_nodes = {GROUND}
        self.cautions: dict[str, int] = {}
        self._open = [self.main]
        for card in cards:
            if card.keyword == ".end":
                if extra := next(cards, None):
                    self.cautions["what follows .end is not read"] = extra.line
                break
            try:
                self._sort(card)
            except ValueError as error:
                raise CardError(card.line, str(error)) from None
        if len(self._open) > 1:
            raise CardError(self._open[-1].heading.line, ".subckt has no .ends")

    def _sort(self, card: Card) -> None:
        block, keyword = self._open[-1], card.keyword
        if not keyword.startswith("."):
            block.elements.append(card)
        elif keyword in (".param", ".params"):
            block.parameters.append(card)
        elif keyword == ".subckt":
            self._open_subcircuit(card)
        elif keyword == ".ends":
            if block is self.main:
                raise ValueError(".ends has no .subckt")
            self._open.pop()
        elif keyword == ".global":
            self.global_nodes.update(map(node_name, card.fields[1:]))
        elif keyword == ".ac":
            if self.sweep:
                self.cautions.setdefault("only the first .ac card is used", card.line)
            self.sweep = self.sweep or card
        elif keyword in (".include", ".inc", ".lib"):
            raise ValueError(f"{keyword} is not followed; paste what that file holds in its place")
        elif keyword[1:] not in _IGNORED.split():
            raise ValueError(f"{quoted(card.fields[0])} is not supported")
        elif keyword.startswith(".opt") and (found := re.search(r"(?i)[rc]shunt", card.text)):
            raise ValueError(f"the option {found[0]} adds parts, and is not supported")

    def _open_subcircuit(self, card: Card) -> None:
        if len(card.fields) < 2:
            raise ValueError(".subckt needs a name")
        name, known = card.fields[1].lower(), self._open[-1].subcircuits
        ports = [node_name(port) for port in card.fields[2:]]
        if name in known.maps[0]:
            raise ValueError(f"two subcircuits are named {quoted(name)}")
        if len(set(ports)) < len(ports) or "0" in card.fields[2:]:
            raise ValueError("the ports of a subcircuit must differ, and none can be node 0")
        if len(self._open) > DEEPEST:
            raise ValueError(f"subcircuits are nested deeper than the limit of {DEEPEST}")
        known[name] = Block(card, known.new_child())
        self._open.append(known[name])
