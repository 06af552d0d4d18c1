"""What the numpy, python and mpmath targets share: statements, signatures and docstrings."""

import ast
import re
import textwrap
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from importlib.resources import files
from typing import Any, ClassVar

from ._ir import (
    Assign,
    Block,
    For,
    If,
    Kernel,
    Node,
    Parameter,
    Require,
    Statement,
    StopIf,
    integer,
    test,
)
from ._names import Names, is_taken_in_python
from ._printer import (
    ARITHMETIC,
    ATOM,
    COMPARISONS,
    WIDTH,
    Printer,
    broken,
    describe,
    indented,
    provenance,
    wrapped,
)


def function_name(kernel: Kernel) -> str:
    return Names(is_taken_in_python)(None, kernel.name)


def result_name(kernel: Kernel) -> str:
    return "".join(word.capitalize() for word in function_name(kernel).split("_")) + "Result"


def literal(text: str) -> str:
    return (
        '"' + "".join(c if c.isprintable() and c not in '"\\' else _escape(c) for c in text) + '"'
    )


def _escape(character: str) -> str:
    return '\\"' if character == '"' else character.encode("unicode_escape").decode()


def docstring(lines: Sequence[str]) -> list[str]:
    safe = [line.replace("\\", "\\\\").replace('"', '\\"') for line in lines] or [""]
    return [f'"""{safe[0]}"""'] if len(safe) == 1 else [f'"""{safe[0]}', *safe[1:], '"""']


def bracketed(opening: str, items: Sequence[str], closing: str, room: int) -> list[str]:
    """A call or signature on one line if it fits, else with one item to a line."""
    line = f"{opening}{', '.join(items)}{closing}"
    if len(line) <= room and "\n" not in line:
        return [line]
    return [opening, *indented(part for item in items for part in f"{item},".split("\n")), closing]


class PythonFamily(Printer):
    infix: ClassVar = {
        **ARITHMETIC,
        **{op: (symbol, 4) for op, symbol in COMPARISONS.items()},
        **{"floor_div": ("//", 7), "mod": ("%", 7), "and": ("and", 2), "or": ("or", 1)},
    }
    functions: ClassVar[dict[str, str]]

    def __init__(self, kernel: Kernel) -> None:
        super().__init__(kernel, is_taken_in_python)
        self.room = WIDTH - 4

    def operation(self, node: Node) -> tuple[str, int]:
        match node.op, node.operands:
            case "constant", _:
                return (
                    self.constant(node.value) if node.kind == "real" else repr(node.value)
                ), ATOM
            case "not", (operand,):
                return f"not {self.text(operand, ATOM)}", 3
            case "select", (condition, then, otherwise):
                return (
                    f"{self.text(then, 1)} if {self.text(condition, 1)} else "
                    f"{self.text(otherwise)}",
                    0,
                )
            case (("re" | "im" | "conj"), (operand,)):
                attribute = {"re": "real", "im": "imag", "conj": "conjugate()"}[node.op]
                return f"{self.text(operand, ATOM)}.{attribute}", ATOM
            case "entry", indices:
                return self.name(node.value) + "".join(f"[{self.text(i)}]" for i in indices), ATOM
            case (("min" | "max" | "abs"), operands) if node.kind == "integer":
                return self.call(node.op, operands), ATOM
        return super().operation(node)

    def constant(self, value: Fraction | float) -> str:
        return repr(float(value))

    def block(self, block: Block) -> list[str]:
        self.room -= 4
        lines = [line for statement in block for line in self.statement(statement)]
        self.room += 4
        return indented(lines or ["pass"])

    def line(self, before: str, code: str, after: str = "") -> list[str]:
        if len(before + code + after) <= self.room + 4:
            return [before + code + after]
        return [f"{before}(", *indented(broken(code, self.room)), f"){after}"]

    def statement(self, statement: Statement) -> list[str]:
        match statement:
            case Assign(label=label):
                return [f"# ({line})" for line in wrapped(label, WIDTH) if label] + self.assignment(
                    statement
                )
            case If(condition, body, otherwise):
                lines = self.line("if ", self.text(condition), ":") + self.block(body)
                return lines + (["else:", *self.block(otherwise)] if otherwise else [])
            case For():
                lines = self.loop_header(statement) + self.block(statement.body)
                self.names.release(statement.counter)
                return lines
            case StopIf(condition):
                return [*self.line("if ", self.text(condition), ":"), "    break"]
            case _:
                return self.requirement(statement)

    def assignment(self, assign: Assign) -> list[str]:
        return self.line(f"{self.text(assign.target)} = ", self.text(assign.value))

    def loop_header(self, loop: For) -> list[str]:
        last, op = loop.last, "add" if loop.step > 0 else "sub"
        if last.op == "constant":
            stop = integer(last.value + loop.step)
        elif loop.step > 0 and last.op == "sub" and last.operands[1] == integer(1):
            stop = last.operands[0]
        else:
            stop = Node(op, "integer", (last, integer(1)))
        bounds = [self.text(loop.first), self.text(stop), *["-1"] * (loop.step < 0)]
        bounds = bounds[1:] if bounds[0] == "0" and loop.step > 0 else bounds
        return bracketed(f"for {self.name(loop.counter)} in range(", bounds, "):", self.room + 4)

    def requirement(self, require: Require) -> list[str]:
        refusal = bracketed("raise _refusal(", self.refusal_arguments(require), ")", self.room)
        return self.line("if ", self.text(test("not", require.condition)), ":") + indented(refusal)

    def refusal_arguments(self, require: Require) -> list[str]:
        width = max(self.room - 12, 40)
        pieces = textwrap.wrap(
            require.message, width, drop_whitespace=False, break_on_hyphens=False
        )
        shown = ["\n".join(broken(self.text(value), width)) for value in require.shown]
        return ["\n".join(map(literal, pieces or [""])), *shown]

    def annotation(self, parameter: Parameter, *, is_input: bool) -> str:
        raise NotImplementedError

    def result_class(self) -> list[str]:
        if len(self.kernel.outputs) == 1:
            return []
        fields = [
            f"{name}: {self.annotation(each, is_input=False)}" for name, each in self._fields()
        ]
        about = docstring([f"The results of {function_name(self.kernel)}."])
        return [
            f"class {result_name(self.kernel)}(NamedTuple):",
            *indented([*about, "", *fields]),
            "",
            "",
        ]

    def _fields(self) -> list[tuple[str, Parameter]]:
        names = Names(lambda name: is_taken_in_python(name) or name in ("count", "index"))
        return [(names(each.name, each.name), each) for each in self.kernel.outputs]

    def return_type(self) -> str:
        only, *others = self.kernel.outputs
        return result_name(self.kernel) if others else self.annotation(only, is_input=False)

    def signature(self) -> list[str]:
        """The public function's def line and docstring."""
        parameters, has_default = [], False
        for each in self.kernel.inputs:
            kind = (
                "str"
                if each.valid.kind == "choice"
                else "int"
                if each.valid.is_discrete
                else self.annotation(each, is_input=True)
            )
            default = (
                " | None = None"
                if each.flag
                else ""
                if each.default is None
                else f" = {_default(each.default)}"
            )
            if has_default and not default and "*" not in parameters:
                parameters.append("*")
            has_default = has_default or bool(default)
            parameters.append(f"{self.name(each.variable)}: {kind}{default}")
        header = bracketed(
            f"def {function_name(self.kernel)}(", parameters, f") -> {self.return_type()}:", WIDTH
        )
        return header + indented(docstring(self._documentation()))

    def _documentation(self) -> list[str]:
        lines = wrapped(self.kernel.algorithm.summary, WIDTH - 10)
        inputs = [(self.name(each.variable), each) for each in self.kernel.inputs]
        for title, entries in (("Args", inputs), ("Returns", self._fields())):
            lines += ["", f"{title}:"] if entries else []
            for name, each in entries:
                axes = ", ".join(self.text(extent) for extent in each.variable.shape)
                text = (
                    f"{name}: {describe(each, is_input=title == 'Args')}"
                    + f" Last axes: ({axes})." * bool(axes)
                )
                lines += indented(wrapped(text, WIDTH - 12, "    "))
        sizes = " ".join(f"{each.valid.describe(each.name)}." for each in self.kernel.sizes)
        notes = filter(None, (sizes and f"Sizes: {sizes}", provenance(self.kernel)))
        return lines + [line for note in notes for line in ("", *wrapped(note, WIDTH - 8))]


def _default(value: Any) -> str:
    if isinstance(value, str):
        return literal(value)
    number = (
        value if isinstance(value, int) else complex(value) if complex(value).imag else float(value)
    )
    return 'float("inf")' if number == float("inf") else repr(number)


@cache
def runtime_text(name: str) -> str:
    return files(__package__).joinpath("_runtime", name).read_text(encoding="utf-8")


@cache
def _definitions(module: str) -> dict[str, str]:
    """The source of each top-level definition of a runtime module."""
    source = runtime_text(f"{module}.py")
    lines, found = source.splitlines(), {}
    for node in ast.parse(source).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            name, first = node.name, min(each.lineno for each in (node, *node.decorator_list))
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            name, first = ast.unparse(node).split()[0].rstrip(":"), node.lineno
        else:
            continue
        found[name] = "\n".join(lines[first - 1 : node.end_lineno])
    return found


def names_used(code: str) -> set[str]:
    return {node.id for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Name)}


def support_names(code: str, modules: Sequence[str]) -> list[str]:
    used = names_used(code)
    return [name for module in modules for name in _definitions(module) if name in used]


def support_for(code: str, modules: Sequence[str]) -> str:
    """The runtime definitions that `code` needs, directly or not, and the error class."""
    available = {name: text for module in modules for name, text in _definitions(module).items()}
    needed, pending = set(), {"DomainError", *support_names(code, modules)}
    while pending:
        needed |= pending
        pending = {
            name for each in pending for name in support_names(available[each], modules)
        } - needed
    return "\n\n\n".join(text for name, text in available.items() if name in needed)


_IMPORTS = (
    (
        "import cmath",
        "import decimal",
        "import functools",
        "import math",
        "import numbers",
        "import operator",
        "import sys",
        "from collections.abc import Callable, Iterator, Sequence",
        "from typing import Any, NamedTuple, TypeAlias, TypeVar",
    ),
    ("import numpy as np", "from mpmath import mp", "from numpy.typing import ArrayLike, NDArray"),
)


def imports_for(code: str) -> str:
    used, groups = names_used(code), []
    for group in _IMPORTS:
        lines = []
        for statement in group:
            start, names = re.split(r"(?<=import )(?!.* as )|(?<= as )", statement)
            if wanted := [name for name in names.split(", ") if name in used]:
                lines.append(start + ", ".join(wanted))
        groups += ["\n".join(lines)] if lines else []
    return "\n\n".join(groups)


def module(heading: str, code: str, public: Sequence[str], own_imports: str = "") -> str:
    exported = "\n".join(
        bracketed("__all__ = [", [literal(name) for name in sorted(public)], "]", WIDTH)
    )
    parts = (
        "\n".join(docstring(wrapped(heading, WIDTH - 4))),
        "from __future__ import annotations",
        imports_for(code),
        own_imports,
        exported,
    )
    return "\n\n".join(filter(None, parts)) + f"\n\n\n{code}\n"
