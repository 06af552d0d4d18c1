"""An equation set: one page of quantities, equations, algorithms and examples."""

import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import sympy as sp

from .algorithms import Algorithm, Argument
from .equations import Basis, Equation, relations_of
from .errors import StatementError, UnknownNameError
from .examples import Example, Figure
from .notebook import of_set
from .quantities import Array, Quantity, make_array
from .ranges import Range, signed, whole

HANDBOOK = (
    "B. K. Murdock, Handbook of Electronic Design and Analysis Procedures Using "
    "Programmable Calculators"
)


class NamedReference(NamedTuple):
    compute: Callable[..., Any]
    method: str
    cases: Sequence[dict[str, Any]]


class EquationSet:
    """The statement of one subject. A module that defines one calls it ``page``."""

    def __init__(
        self, name: str, title: str, purpose: str, *, program: str = "", source: str = ""
    ) -> None:
        if not re.fullmatch(r"[a-z][a-z0-9_]*", name):
            raise StatementError(f"{name!r} cannot name a module: use a-z, 0-9 and _")
        self.name, self.title, self.purpose = name, title, inspect.cleandoc(purpose)
        self.program = program
        self.source = source or (f"{HANDBOOK}, Program {program}" if program else "")
        self.quantities: list[Quantity] = []
        self.equations: dict[str, Equation] = {}
        self.algorithms: dict[str, Algorithm] = {}
        self.examples: list[Example] = []
        self.references: dict[str, NamedReference] = {}

    def __repr__(self) -> str:
        return f"<equation set {self.name}: {self.title}>"

    def _repr_markdown_(self) -> str:
        return of_set(self)

    def __getitem__(self, label: str) -> Equation:
        if label not in self.equations:
            raise UnknownNameError("equation", label, list(self.equations))
        return self.equations[label]

    @property
    def functions(self) -> list[Algorithm]:
        """The algorithms that become public functions."""
        return [algorithm for algorithm in self.algorithms.values() if algorithm.is_public]

    def quantity(self, symbol: str, name: str, unit: str, valid: Range, meaning: str) -> Quantity:
        """Declare a quantity: `symbol` appears in equations and `name` in code."""
        self.quantities.append(Quantity(symbol, name, unit, valid, meaning))
        return self.quantities[-1]

    def array(
        self, symbol: str, name: str, unit: str, valid: Range, meaning: str, *shape: Any
    ) -> Array:
        """Declare an array. Its `shape` may depend on integer inputs, or name the size of one."""
        array = make_array(symbol, name, unit, valid, meaning, shape)
        self.quantities.append(array)
        return array

    def constant(self, symbol: str, name: str, unit: str, value: Any, meaning: str) -> Quantity:
        """Declare a constant with a unit. A decimal given as a string is exact."""
        exact = sp.Rational(value) if isinstance(value, str) else sp.sympify(value)
        self.quantities.append(Quantity(symbol, name, unit, signed(), meaning, exact))
        return self.quantities[-1]

    def index(self, symbol: str) -> Quantity:
        """Declare a counter for loops and sums."""
        return Quantity(symbol, symbol, "1", whole(0, 2**31 - 1), "an index")

    def function(self, symbol: str, unit: str = "1", *, real: bool = True) -> Any:
        """Declare a function. The first equation with a call of it on the left defines it."""
        facts = {"real": True} if real else {}
        function = sp.Function(symbol, unit=unit, page=self.name, **facts)
        function.defined_by = []
        return function

    def define(self, label: str, relation: Any, note: str = "") -> Equation:
        """State a definition, or a law taken as a premise."""
        return self._add(label, relation, note, "definition")

    def empirical(self, label: str, relation: Any, note: str = "") -> Equation:
        """State a fit or an approximation that no derivation gives."""
        return self._add(label, relation, note, "empirical")

    def derive(
        self,
        label: str,
        relation: Any,
        note: str = "",
        *,
        by: Any = (),
        given: Sequence[Any] = (),
        where: Sequence[Any] = (),
        transcribed: Any = (),
    ) -> Equation:
        """State a result, and the evidence for it.

        `by` is a derivation, proof or experiment, or several. Without it the two sides are compared
        with each other. The equations `given` are substituted before comparing, at points `where`
        the conditions hold. `transcribed` is a false form, which the same evidence must refute; for
        one relation its right side is enough.
        """
        equation = self._add(label, relation, note, "derived")
        equation.evidence = tuple(by) if isinstance(by, list | tuple) else (by,)
        equation.given, equation.where = tuple(given), tuple(where)
        if isinstance(transcribed, sp.Expr | int):
            transcribed = {equation.lhs: transcribed}
        equation.transcribed = relations_of(transcribed)
        return equation

    def _add(self, label: str, relation: Any, note: str, basis: Basis) -> Equation:
        if label in self.equations:
            raise StatementError(f"the label {label} is used twice in {self.name}")
        equation = Equation(label, relations_of(relation), " ".join(note.split()), basis, page=self)
        for part in equation.relations:
            definitions = getattr(part.lhs.func, "defined_by", None)
            if definitions == [] and all(each.is_Symbol for each in part.lhs.args):
                definitions.append(equation)
        self.equations[label] = equation
        return equation

    def algorithm(
        self,
        name: str,
        summary: str,
        inputs: Sequence[Quantity | Argument],
        outputs: Sequence[Quantity] | Mapping[str, Quantity],
        *,
        public: bool = True,
        printed_form_of: str | None = None,
        keeps_real: bool = False,
    ) -> Algorithm:
        """Begin an algorithm.

        One that is not `public` serves other algorithms and checks. So does the printed form of a
        public function, which follows the source to the letter. With `keeps_real`, the complex
        outputs are real whenever the inputs are, and Python callers get them as real numbers.
        """
        if name in self.algorithms:
            raise StatementError(f"the algorithm {name} is stated twice in {self.name}")
        self.algorithms[name] = Algorithm(
            name,
            inspect.cleandoc(summary),
            inputs,
            outputs,
            public=public and printed_form_of is None,
            printed_form_of=printed_form_of,
            keeps_real=keeps_real,
        )
        return self.algorithms[name]

    def formula(
        self, name: str, summary: str, inputs: Sequence[Quantity | Argument], *equations: Any
    ) -> Algorithm:
        """A public function that follows the equations, and returns what the last one gives."""
        outputs = [relation.lhs for relation in equations[-1].relations]
        algorithm = self.algorithm(name, summary, inputs, outputs)
        algorithm.follow(*equations)
        return algorithm

    def example(
        self,
        label: str,
        title: str,
        algorithm: Algorithm,
        inputs: Mapping[str, Any],
        printed: Mapping[str, str | Figure | Sequence[str | Figure]],
    ) -> None:
        """Record a worked example: SI inputs, and the printed figures by the output's name."""
        self.examples.append(Example(label, title, algorithm, inputs, printed))

    def reference(
        self, function: str, method: str, *, cases: Sequence[dict[str, Any]] = ()
    ) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
        """Decorate an independent mpmath calculation, against which `function` is audited.

        It takes the function's arguments by name and returns its outputs in order, or raises
        ValueError where there is no result. `cases` are inputs that are always audited.
        """
        functions = {each.name: each for each in self.functions}
        if function not in functions:
            raise UnknownNameError("function stated so far", str(function), list(functions))
        inputs = functions[function].inputs
        needed = {x.name for x in inputs if x.default is None and not x.is_optional}
        for case in cases:
            if not needed <= set(case) <= {x.name for x in inputs}:
                raise StatementError(f"a case of {function} must give {', '.join(sorted(needed))}")

        def record(compute: Callable[..., Any]) -> Callable[..., Any]:
            self.references[function] = NamedReference(compute, method, cases)
            return compute

        return record
