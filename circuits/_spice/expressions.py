"""Arithmetic in a netlist's parameters, read by a small parser and never by Python."""

import math
import operator
import re
from collections.abc import Callable, Mapping

from .._text import quoted
from .._values import read_spice_number

DEEPEST = 50
NAME = r"[^\W\d]\w*"
_TOKEN = re.compile(rf"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]\d)?[\w.]*|{NAME}|\*\*|\S")
_CLOSING = {"(": ")", "{": "}", "'": "'"}
_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_OF_ONE = "sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh floor ceil"
_FUNCTIONS: dict[str, tuple[Callable[..., float], int]] = {
    **{name: (getattr(math, name), 1) for name in _OF_ONE.split()},
    **{"ln": (math.log, 1), "abs": (abs, 1), "min": (min, 2), "max": (max, 2)},
    "pow": (math.pow, 2),
}

# A number, a parameter's name, or a function and how many values it takes off the stack.
_Step = float | str | tuple[Callable[..., float], int]


class Expression:
    """A parsed expression. Reading and evaluating it raise `ValueError` with the cause."""

    def __init__(self, text: str, kind: str = "") -> None:
        """`kind` is the letter of the part that has this value."""
        self.text, self._kind = text, kind
        self.cautions: list[str] = []
        self._steps: list[_Step] = []
        self._tokens = ["", *reversed(_TOKEN.findall(text))]
        self._sum(0)
        self._expect("")
        self.names = [step for step in self._steps if isinstance(step, str)]

    def value(self, parameters: Mapping[str, float]) -> float:
        stack: list[float] = []
        for step in self._steps:
            if isinstance(step, str):
                if step not in parameters and step != "pi":
                    raise ValueError(f"{quoted(step)} is neither a number nor a .param")
                stack.append(parameters.get(step, math.pi))
            elif isinstance(step, tuple):
                function, count = step
                try:
                    result = float(function(*stack[-count:]))
                except (ArithmeticError, ValueError):
                    result = math.nan
                if not math.isfinite(result):
                    raise ValueError(f"{quoted(self.text)} has no finite real value")
                stack[-count:] = [result]
            else:
                stack.append(step)
        return stack[0]

    def _take(self, *options: str) -> str:
        return self._tokens.pop() if self._tokens[-1] in options else ""

    def _expect(self, token: str) -> None:
        if self._tokens[-1] != token:
            raise self._unexpected()
        self._tokens.pop()

    def _unexpected(self) -> ValueError:
        token = self._tokens[-1]
        found = f"has an unexpected {quoted(token)}" if token else "is incomplete"
        return ValueError(f"the value {quoted(self.text)} {found}")

    def _sum(self, depth: int) -> None:
        if depth > DEEPEST:
            raise ValueError(f"an expression is nested deeper than the limit of {DEEPEST}")
        self._product(depth)
        while sign := self._take("+", "-"):
            self._product(depth)
            self._steps.append((_OPERATORS[sign], 2))

    def _product(self, depth: int) -> None:
        self._signed(self._power, depth)
        while sign := self._take("*", "/"):
            self._signed(self._power, depth)
            self._steps.append((_OPERATORS[sign], 2))

    def _signed(self, operand: Callable[[int], None], depth: int) -> None:
        sign = self._take("+", "-")
        operand(depth)
        if sign == "-":
            self._steps.append((operator.neg, 1))

    def _power(self, depth: int) -> None:
        self._atom(depth)
        if self._take("**", "^"):
            self._signed(self._atom, depth)
            self._steps.append((math.pow, 2))
            if self._take("**", "^"):
                raise ValueError(f"simulators disagree on {quoted(self.text)}; bracket the powers")

    def _atom(self, depth: int) -> None:
        if bracket := self._take(*_CLOSING):
            self._sum(depth + 1)
            self._expect(_CLOSING[bracket])
        elif re.fullmatch(NAME, self._tokens[-1]):
            name = self._tokens.pop().lower()
            if self._take("("):
                self._call(name, depth)
            else:
                self._steps.append(name)
        elif re.match(r"\.?\d", self._tokens[-1]):
            number, caution = read_spice_number(self._tokens.pop(), self._kind)
            self._steps.append(number)
            self.cautions += [caution] * bool(caution)
        else:
            raise self._unexpected()

    def _call(self, name: str, depth: int) -> None:
        if name not in _FUNCTIONS:
            raise ValueError(f"{quoted(name)} is not one of the functions {', '.join(_FUNCTIONS)}")
        count = _FUNCTIONS[name][1]
        for following in [","] * (count - 1) + [")"]:
            self._sum(depth + 1)
            self._expect(following)
        self._steps.append(_FUNCTIONS[name])
