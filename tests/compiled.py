"""Builds a set's exported C as a user would, and calls it through ctypes."""

import ctypes
import subprocess
from types import SimpleNamespace

import numpy as np

from tendigit.codegen import generate
from tendigit.codegen._c_target import _value_of, c_name, c_printers, entry_count

STRICT = ["-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic"]
DTYPES = {"integer": "l", "real": "d", "complex": "D"}


class DomainError(ValueError):
    pass


class Complex(ctypes.Structure):
    _fields_ = (("re", ctypes.c_double), ("im", ctypes.c_double))


def build(page, folder, optimisation="-O2"):
    for name, text in generate(page, "c").items():
        (folder / name).write_text(text, encoding="utf-8")
    library = folder / f"{page.name}.so"
    command = [
        "cc",
        *STRICT,
        optimisation,
        "-shared",
        "-fPIC",
        f"{page.name}.c",
        "-o",
        library,
        "-lm",
    ]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return ctypes.CDLL(str(library))


def load_c(page, folder):
    library = build(page, folder)
    explain = getattr(library, f"tendigit_{page.name}_message")
    explain.restype = ctypes.c_char_p
    functions = {each.kernel.name: _caller(library, each, explain) for each in c_printers(page)}
    return SimpleNamespace(DomainError=DomainError, **functions)


def _caller(library, printer, explain):
    kernel = printer.kernel

    def call(*values):
        counts, passed = {}, []
        for each, value in zip(kernel.inputs, values, strict=True):
            if each.flag:
                passed.append(ctypes.c_int(value is not None))
            passed.append(_argument(each, 1 if value is None else value, counts))
        passed += [ctypes.c_long(counts[size.variable]) for size in kernel.sizes]
        outputs = [
            np.zeros([_value_of(n, counts) for n in x.variable.shape], DTYPES[x.variable.kind])
            for x in kernel.outputs
        ]
        work = [
            np.zeros(_value_of(entry_count(a), counts), DTYPES[a.kind]) for a in printer.work_arrays
        ]
        status = getattr(library, c_name(kernel))(*passed, *(x.ctypes for x in (*outputs, *work)))
        if status:
            raise DomainError(explain(status).decode())
        results = tuple(output.tolist() for output in outputs)
        return results if len(results) > 1 else results[0]

    return call


def _argument(parameter, value, counts):
    variable = parameter.variable
    if variable.shape:
        array = np.array(value, DTYPES[variable.kind])
        counts.update(
            {
                n.value: size
                for n, size in zip(variable.shape, array.shape, strict=True)
                if n.op == "variable"
            }
        )
        return array.ctypes
    if variable.kind == "integer":
        counts[variable] = parameter.valid.options.index(value) if isinstance(value, str) else value
        return ctypes.c_long(counts[variable])
    return Complex(value.real, value.imag) if variable.kind == "complex" else ctypes.c_double(value)
