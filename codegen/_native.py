"""The glue that lets the package's extension module run a set's C functions."""

from ..derivations._engine.sets import EquationSet
from ._c_target import (
    TYPES,
    CPrinter,
    c_name,
    c_printers,
    comment,
    entry_count,
    helpers_for,
    string,
)
from ._ir import Variable
from ._printer import BANNER, indented
from ._python_family import function_name

_TYPE_CODES = {"integer": "l", "real": "d", "complex": "D"}


def glue(page: EquationSet) -> str:
    printers = c_printers(page)
    parts = [text for printer in printers for text in (_measure(printer), _item(printer))]
    table = [
        f"const td_kernel td_set_{page.name}[] = {{",
        *indented([*map(_entry, printers), "{0},"]),
        "};",
    ]
    included = "\n\n".join("\n".join(printer.definition()) for printer in printers)
    missing = [text for text in helpers_for("\n".join(parts)) if text not in helpers_for(included)]
    head = [
        "\n".join(comment([BANNER.format(name=page.name)])),
        f'#include "kernel.h"\n\n#include "{page.name}.c"',
    ]
    return "\n\n".join([*head, *missing, *parts, "\n".join(table)]) + "\n"


def _counts(printer: CPrinter) -> list[str]:
    names = [printer.name(count) for count in printer.kernel.counts]
    lines = [
        f"const long {name} TD_UNUSED = td_counts[{place}];" for place, name in enumerate(names)
    ]
    return lines or ["(void)td_counts;"]


def _measure(printer: CPrinter) -> str:
    kernel = printer.kernel
    sizes = [
        f"{printer.text(entry_count(a), 7)} * sizeof({TYPES[a.kind]})" for a in printer.work_arrays
    ]
    extents = [extent for each in kernel.outputs for extent in each.variable.shape]
    lines = [
        f"td_extents[{place}] = {printer.text(extent)};" for place, extent in enumerate(extents)
    ]
    lines = [
        *_counts(printer),
        *(lines or ["(void)td_extents;"]),
        f"return {' + '.join(sizes) or 0};",
    ]
    header = (
        f"static size_t td_measure_{function_name(kernel)}(const long *td_counts, ptrdiff_t "
        "*td_extents)"
    )
    return "\n".join([header, "{", *indented(lines), "}"])


def _item(printer: CPrinter) -> str:
    kernel = printer.kernel
    places = iter(range(len(kernel.operands) + len(kernel.outputs)))
    passed = []
    for each in (*kernel.inputs, *kernel.sizes):
        variable = each.variable
        passed += [f"(int){printer.name(each.flag)}"] if each.flag else []
        if each.valid.is_discrete:
            passed.append(printer.name(variable))
        else:
            passed.append(
                f"{'*' * (not variable.shape)}(const {TYPES[variable.kind]} "
                f"*)td_data[{next(places)}]"
            )
    passed += [f"({TYPES[each.variable.kind]} *)td_data[{next(places)}]" for each in kernel.outputs]
    offset = "td_work"
    for array in printer.work_arrays:
        passed.append(f"({TYPES[array.kind]} *)({offset})")
        offset += f" + {printer.text(entry_count(array), 7)} * sizeof({TYPES[array.kind]})"
    call = [f"return {c_name(kernel)}(", *indented(",\n".join(passed).split("\n")), ");"]
    lines = _counts(printer) + ["(void)td_work;"] * (not printer.work_arrays) + call
    header = (
        f"static int td_item_{function_name(kernel)}(const long *td_counts, char **td_data, char "
        "*td_work)"
    )
    return "\n".join([header, "{", *indented(lines), "}"])


def _entry(printer: CPrinter) -> str:
    kernel, name = printer.kernel, function_name(printer.kernel)
    data: list[Variable] = [*kernel.operands, *(each.variable for each in kernel.outputs)]
    types = "".join(_TYPE_CODES[variable.kind] for variable in data)
    ranks = "".join(str(len(variable.shape)) for variable in data)
    fields = (string(name), str(len(kernel.operands)), string(types), string(ranks))
    return f"{{{', '.join(fields)}, td_measure_{name}, td_item_{name}}},"
