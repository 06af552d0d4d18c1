"""The files of the simd target."""

from functools import cache

from ...derivations import EquationSet
from .._c_target import TYPES, c_name, comment, helpers_for
from .._ir import Parameter
from .._lowering import lower
from .._printer import WIDTH, describe, heading, indented, provenance, wrapped
from .._python_family import bracketed, runtime_text
from .printer import LanePrinter

_RUNTIME = ("td_kernel.h", "td_lanes.h", "td_driver.c", "td_maths.c")
_CONVENTION = """Each function computes `td_items` items, from packed arrays that
do not overlap the results. It returns `td_items`, or else the index of the first item that is
outside the domain, or -1 if memory ran out; the results are then unspecified. An array input whose
length can vary is one array for all the items.

Compile {name}_simd.c, td_driver.c and td_maths.c alike, with GCC or Clang, -ffp-contract=off and
-fno-math-errno. Add -mavx2, or -mavx512f -mavx512dq, for wider vectors: the bits stay the same."""


def runtime_files() -> dict[str, str]:
    return {name: runtime_text(name) for name in _RUNTIME}


@cache
def _kernels(page: EquationSet) -> tuple[list[LanePrinter], str]:
    printers = [LanePrinter(lower(algorithm)) for algorithm in page.functions]
    parts = [lines for each in printers for lines in (each.measure(), each.definition())]
    records = [line for each in printers for line in each.description()]
    parts.append(
        [f"const td_kernel TD_WIDE(td_set_{page.name})[] = {{", *indented([*records, "{0},"]), "};"]
    )
    code = "\n\n".join(map("\n".join, parts))
    return printers, "\n\n".join(['#include "td_lanes.h"', *helpers_for(code), code])


def _banner(text: str) -> str:
    return "\n".join(comment(wrapped(text, WIDTH - 4)))


def kernel_file(page: EquationSet) -> str:
    """The set's kernels and their table, as the package compiles them."""
    return f"{_banner(heading(page))}\n\n{_kernels(page)[1]}\n"


def simd_files(page: EquationSet) -> dict[str, str]:
    printers, code = _kernels(page)
    entries = [_Entry(page, place, each) for place, each in enumerate(printers)]
    guard = f"TENDIGIT_{page.name.upper()}_SIMD_H"
    header = [
        _banner(f"{heading(page)}\n\n{_CONVENTION.format(name=page.name)}"),
        f"#ifndef {guard}\n#define {guard}\n\n#include <stddef.h>",
        '#ifdef __cplusplus\nextern "C" {\n#endif',
        *("\n".join(each.declaration()) for each in entries),
        "#ifdef __cplusplus\n}\n#endif\n\n#endif",
    ]
    source = [_banner(heading(page)), f'#include "{page.name}_simd.h"', code]
    source += ["\n".join(each.definition()) for each in entries]
    return {
        f"{page.name}_simd.h": "\n\n".join(header) + "\n",
        f"{page.name}_simd.c": "\n\n".join(source) + "\n",
        **runtime_files(),
    }


class _Entry:
    """The function that a user's program calls."""

    def __init__(self, page: EquationSet, place: int, printer: LanePrinter) -> None:
        self.record = f"&TD_WIDE(td_set_{page.name})[{place}]"
        self.printer, self.kernel = printer, printer.kernel

    def _name(self, each: Parameter) -> str:
        return self.printer.name(each.variable)

    def _prototype(self, ending: str) -> list[str]:
        parameters = ["ptrdiff_t td_items"]
        for each in (*self.kernel.inputs, *self.kernel.sizes):
            parameters += [f"int {self.printer.name(each.flag)}"] if each.flag else []
            pattern = "long {1}" if each.valid.is_discrete else "const {0} *{1}"
            parameters.append(pattern.format(_stored(each), self._name(each)))
        parameters += [f"{_stored(each)} *{self._name(each)}" for each in self.kernel.outputs]
        opening = f"ptrdiff_t {c_name(self.kernel)}_array("
        return [line.rstrip() for line in _listed(opening, parameters, f"){ending}")]

    def declaration(self) -> list[str]:
        kernel, stated = self.kernel, self.printer.original
        lines = [*wrapped(kernel.algorithm.summary, WIDTH - 4), ""]
        groups = ("inputs", "sizes", "outputs")
        for group in groups:
            for each, original in zip(getattr(kernel, group), getattr(stated, group), strict=True):
                text = describe(each, is_input=group != "outputs")
                text += " Counted from 0." * bool(each.valid.options)
                text += f" Ignored unless {self.printer.name(each.flag)} is 1." if each.flag else ""
                if extents := each.variable.shape[: len(original.variable.shape)]:
                    text += f" Has {' by '.join(map(self.printer.text, extents))} entries."
                lines += wrapped(f"{self._name(each)}: {text}", WIDTH - 4, "    ")
        lines += ["", *wrapped(provenance(kernel), WIDTH - 4)] if provenance(kernel) else []
        return comment(lines) + self._prototype(";")

    def definition(self) -> list[str]:
        counts = [*map(self.printer.name, self.kernel.counts), "0"]
        data = [f"(char *){self.printer.name(each)}" for each in self.printer.data]
        body = [
            *_listed("const long td_counts[] = {", counts, "};"),
            *_listed("char *td_data[] = {", data, "};"),
            f"return td_run({self.record}, td_counts, td_data, NULL, td_items);",
        ]
        return [*self._prototype(""), "{", *indented(body), "}"]


def _stored(parameter: Parameter) -> str:
    return TYPES["complex" if parameter.valid.kind == "complex" else "real"]


def _listed(opening: str, entries: list[str], closing: str) -> list[str]:
    *lines, last = bracketed(opening, entries, closing, WIDTH - 4)
    return [*lines[:-1], *(line.removesuffix(",") for line in lines[-1:]), last]
