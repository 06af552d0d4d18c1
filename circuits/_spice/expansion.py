"""Flattens a deck into parts: parameters evaluated, subcircuits expanded."""

from collections import ChainMap
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from graphlib import CycleError, TopologicalSorter

from .._parts import GROUND, MOST_PARTS, Part, node_name
from .._sweep import Sweep
from .._text import quoted
from .cards import Card, CardError
from .deck import DEEPEST, Block, Deck
from .elements import read_element
from .expressions import Expression

# Subcircuits that hold few parts, or none, can still multiply the text that has to be read.
MOST_EXPANDED = 2**22  # characters

Scope = ChainMap[str, float]


class Expansion:
    """`parts`, the line of each by its name, and `sweep`. Cautions are added to the deck's."""

    def __init__(self, deck: Deck) -> None:
        self.parts: list[Part] = []
        self.lines: dict[str, int] = {}
        self._deck, self._characters, self._line = deck, 0, 0
        self._expressions: dict[tuple[str, str], Expression] = {}
        self._active: list[Block] = []
        scope: Scope = ChainMap()
        self._expand(deck.main, (), {}, scope)
        self.sweep = self._sweep(deck.sweep, scope) if deck.sweep else None

    @contextmanager
    def _reading(self, card: Card) -> Iterator[None]:
        """Count the card against the limit, and give its line to any error."""
        self._line = card.line
        self._characters += len(card.text) + 20
        try:
            if self._characters > MOST_EXPANDED:
                raise ValueError(f"the netlist expands past the limit of {MOST_EXPANDED >> 20} MiB")
            card.refuse_decimal_commas()
            yield
        except CardError:
            raise
        except ValueError as error:
            raise CardError(card.line, str(error)) from None

    def _parsed(self, text: str, kind: str = "") -> Expression:
        if (text, kind) not in self._expressions:
            self._expressions[text, kind] = expression = Expression(text, kind)
            for caution in expression.cautions:
                self._deck.cautions.setdefault(caution, self._line)
        return self._expressions[text, kind]

    def _evaluate(self, scope: Scope, text: str, kind: str = "") -> float:
        return self._parsed(text, kind).value(scope)

    def _define(self, block: Block, scope: Scope) -> None:
        """Evaluate the block's parameters, each after those that it uses."""
        pending: dict[str, tuple[int, Expression]] = {}
        for card in (block.heading, *block.parameters):
            with self._reading(card):
                if card is not block.heading and (len(card.fields) > 1 or not card.settings):
                    raise ValueError("the form is: .param name=value")
                for name, text in card.settings.items():
                    if name not in scope.maps[0]:
                        pending[name] = card.line, self._parsed(text)
        # A subcircuit's r={2*r} means the r outside it.
        uses = {
            name: [x for x in formula.names if x in pending and (x != name or x not in scope)]
            for name, (_, formula) in pending.items()
        }
        try:
            for name in TopologicalSorter(uses).static_order():
                scope[name] = pending[name][1].value(scope)
        except CycleError as error:
            name = error.args[1][0]
            raise CardError(pending[name][0], f"{quoted(name)} is defined by itself") from None
        except ValueError as error:
            raise CardError(pending[name][0], str(error)) from None

    def _expand(
        self, block: Block, path: tuple[str, ...], ports: dict[str, str], scope: Scope
    ) -> None:
        def node(text: str) -> str:
            name = node_name(text)
            is_global = name in self._deck.global_nodes
            return ports.get(name) or (name if is_global else ".".join((*path, name)))

        self._active.append(block)
        self._define(block, scope)
        instances = set()
        for card in block.elements:
            with self._reading(card):
                if card.keyword.startswith("x"):
                    if card.keyword in instances:
                        raise ValueError(f"two parts are named {quoted(card.fields[0])}")
                    instances.add(card.keyword)
                    inner = self._subcircuit(card, block)
                    outside = map(node, card.fields[1:-1])
                    inside = map(node_name, inner.heading.fields[2:])
                    given = {k: self._evaluate(scope, text) for k, text in card.settings.items()}
                    joined = dict(zip(inside, outside, strict=True))
                    if joined.get(GROUND, GROUND) != GROUND:
                        raise ValueError("a port named gnd is ground, and must be joined to node 0")
                    self._expand(inner, (*path, card.fields[0]), joined, scope.new_child(given))
                    continue
                if len(self.parts) == MOST_PARTS:
                    raise ValueError(f"the circuit has more than the limit of {MOST_PARTS} parts")
                nodes, controls, value, phase = read_element(card, partial(self._evaluate, scope))
                name, *controls = (".".join((x, *path)) for x in (card.fields[0], *controls))
                self.parts.append(Part(name, map(node, nodes), value, controls, phase))
                self.lines[name] = card.line
        self._active.pop()

    def _subcircuit(self, card: Card, caller: Block) -> Block:
        name, nodes = card.fields[-1], card.fields[1:-1]
        block = caller.subcircuits.get(name.lower())
        if block is None or len(card.fields) < 2:
            raise ValueError(f"no .subckt is named {quoted(name)}")
        if len(nodes) != len(ports := block.heading.fields[2:]):
            raise ValueError(f"{quoted(name)} has {len(ports)} ports, not {len(nodes)}")
        for setting in card.settings:
            if setting not in block.heading.settings:
                raise ValueError(f"{quoted(name)} has no parameter {quoted(setting)}")
        if any(block is other for other in self._active):
            raise ValueError(f"the subcircuit {quoted(name)} contains itself")
        if len(self._active) > DEEPEST:
            raise ValueError(f"subcircuits are nested deeper than the limit of {DEEPEST}")
        return block

    def _sweep(self, card: Card, scope: Scope) -> Sweep:
        with self._reading(card):
            if len(card.fields) != 5 or card.settings:
                raise ValueError("the form is: .ac dec|oct|lin points start stop")
            points, start, stop = (self._evaluate(scope, text) for text in card.fields[2:])
            if not points.is_integer():
                raise ValueError(f"a sweep needs a whole number of points, not {points:g}")
            return Sweep(card.fields[1].lower(), int(points), start, stop)
