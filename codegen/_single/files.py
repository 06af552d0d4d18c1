"""The float source, its header and its self-test."""

import copy
import re
from collections.abc import Sequence
from typing import ClassVar

import numpy as np

from ...derivations import Algorithm, EquationSet, StatementError
from .._c_target import TYPES, CPrinter, c_module
from .._expressions import COMPLEX_FUNCTIONS, REAL_FUNCTIONS
from .._ir import Kernel, Node, reads_of, walk
from .._lowering import lower
from .._printer import ATOM, COMPARISONS
from .._self_test import self_test_file
from .._tidying import tidy
from .._vectors import Vector
from .emulation import LEAST, MOST, Emulation, nearest_float
from .measuring import measured_digits
from .ranges import fitted

_LIBRARY = {
    *(f"{prefix}{name}" for name in (*COMPLEX_FUNCTIONS, "pow") for prefix in ("", "c")),
    *REAL_FUNCTIONS,
    *("fabs", "cabs", "creal", "cimag", "conj", "floor", "ceil", "fmod"),
}
_WORDS = {
    **{name: f"{name}f" for name in _LIBRARY},
    **{"double": "float", "DBL_EPSILON": "FLT_EPSILON", "HUGE_VAL": "HUGE_VALF"},
}
_METHOD = """Single precision: every operation and constant is a float.

Each function's comment gives its correct digits, measured against mpmath with no allowance for
ill-conditioning. No C compiler was used for this. The function's own operations were run in IEEE
single precision, with correctly rounded maths functions and no fused multiply-add. A real maths
library, and a compiler's complex division, can differ in the last places: run the self-test on the
target.

Ranges are narrowed until no overflow or underflow gave a wrong result on seeded inputs and corners.
One may still make a function refuse. A range that includes 0 cannot exclude inputs so small that
their products underflow."""
_WARNINGS = {
    "wrong": "Warning: an overflow or underflow can spoil results even within these ranges.",
    "refused": "Some inputs within these ranges overflow or underflow a float, and are refused.",
}


class SinglePrinter(CPrinter):
    types: ClassVar = {kind: name.replace("double", "float") for kind, name in TYPES.items()}

    def __init__(self, kernel: Kernel, messages: list[str], remarks: Sequence[str]) -> None:
        super().__init__(kernel, messages)
        self.public_name += "_single"
        self.remarks = remarks
        self.emulation = Emulation(kernel.algorithm)

    def in_own_precision(self, code: str) -> str:
        code = re.sub(r"(?<![\w.])\d+\.\d+(?![\w.])", r"\g<0>f", code)
        return re.sub(r"\w+", lambda word: _WORDS.get(word[0], word[0]), code)

    def operation(self, node: Node) -> tuple[str, int]:
        if node.op == "constant" and node.kind == "real":
            return f"{nearest_float(node.value)!s}f", ATOM
        if node.op == "to_real":
            return f"(float){self.text(node.operands[0], ATOM)}", 8
        return super().operation(node)

    def function(self, node: Node) -> str:
        return self.in_own_precision(super().function(node))


def _unfit_constant(algorithm: Algorithm) -> float | None:
    """A constant in the arithmetic that no float comes near. A mere limit can be moved instead."""
    body = tidy(lower(algorithm), shows_values=False).body
    for root in (node for statement in walk(body) for node in reads_of(statement)):
        nodes = [x for x in root.walk() if x.op not in (*COMPARISONS, "min", "max", "neg")]
        for each in (root, *(operand for node in nodes for operand in node.operands)):
            if each.op == "constant" and each.value and not LEAST <= abs(each.value) <= MOST:
                return float(each.value)
    return None


def _known_errors(printer: CPrinter, vector: Vector) -> list[float]:
    assert isinstance(printer, SinglePrinter)
    return printer.emulation.errors(vector.inputs, vector.entries)


def single_files(page: EquationSet, *, with_self_test: bool) -> dict[str, str]:
    printers, messages, omissions = [], list[str](), []
    for stated in page.functions:
        algorithm = copy.copy(stated)
        algorithm._is_single = True
        if constant := _unfit_constant(algorithm):
            omissions.append(
                f"{algorithm.name} needs the constant {constant:g}, which no float holds"
            )
            continue
        narrow, margin, fault, _ = fitted(algorithm)
        remarks = [*measured_digits(page, narrow, margin), *([_WARNINGS[fault]] if fault else [])]
        printers.append(SinglePrinter(tidy(lower(narrow), shows_values=False), messages, remarks))
    if not printers:
        raise StatementError(f"{'; '.join(omissions)}; rescale it, or use double precision")
    stem = f"{page.name}_single"
    preface = "\n\n".join([_METHOD, *(f"Left out: {each}." for each in omissions)])
    files = c_module(page, stem, printers, preface)
    return files | (
        self_test_file(page, stem, printers, np.float32, _known_errors) if with_self_test else {}
    )
