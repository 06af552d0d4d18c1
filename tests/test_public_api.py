"""The public names, flags and JSON keys are a promise to users' programs.

After adding to them, record the addition: python tests/test_public_api.py > tests/public_api.txt
"""

import dataclasses
import inspect
import tempfile
from abc import ABCMeta
from contextlib import chdir
from functools import cached_property
from importlib import import_module
from pathlib import Path

import typer
from command import tendigit

from tendigit.cli._app import app

FILES = {
    "rc.cir": "rc\nV1 in 0 AC 1\nR1 in out 1k\nC1 out 0 1u\n.ac lin 1 1k 1k\n",
    "amp.s2p": "# GHz S RI R 50\n1 0.1 0 2 0 0.01 0 0.2 0\n",
    "coils.csv": "radius,length,turns\n0.01,0.02,10\n",
}
PRINTING_JSON = [
    "list wheeler",
    "show wheeler",
    "show 3-5.1",
    "show wheeler_turns",
    "derive 2-3.18",
    "check wheeler",
    "solve 3-5.1 --for turns",
    "solve 3-5.1 --sensitivity turns",
    "calc norton_series impedance=1+1j ratio=2",
    "calc wheeler_inductance --table coils.csv",
    "generate wheeler --target python --out kernels",
    "audit matrix_inversion --samples 2 --jobs 1 --compare",
    "claims 3-5 --jobs 1",
    "analyze rc.cir",
    "analyze rc.cir --symbolic",
    "analyze amp.s2p",
    "design lowpass --family chebyshev --pass 1k --ripple 1 --order 3 --tolerance 1%",
    "design summing --gains 1,-2",
    "design coil --inductance 1u --form 10mm --wire 22",
]


def call(name, function):
    signature = inspect.signature(function)
    plain = [x.replace(annotation=x.empty) for x in signature.parameters.values()]
    result = signature.return_annotation
    if isinstance(result, str):
        result = getattr(inspect.getmodule(function), result, None)
    fields = f" -> {', '.join(result._fields)}" if hasattr(result, "_fields") else ""
    return f"{name}{inspect.Signature(plain)}{fields}"


def members(name, kind):
    bases = [each.__name__ for each in kind.__mro__ if each.__module__ == "builtins"]
    fields = getattr(kind, "_fields", ())
    if dataclasses.is_dataclass(kind):
        fields = [each.name for each in dataclasses.fields(kind) if each.name[0] != "_"]
    yield f"{name}: {', '.join(fields) or bases[0]}"
    for member, value in vars(kind).items():
        is_own_constructor = member == "__init__" and not dataclasses.is_dataclass(kind)
        if is_own_constructor and value.__code__.co_varnames[1].startswith("_"):
            continue  # only tendigit makes these
        if inspect.isfunction(value) and (member[0] != "_" or is_own_constructor):
            yield call(f"{name}.{member}", value)
        elif isinstance(value, property | cached_property) and member[0] != "_":
            yield f"{name}.{member}"


def python_names():
    for folder in ("numeric", "circuits", "derivations", "codegen", "audit"):
        module = import_module(f"tendigit.{folder}")
        for name in sorted(module.__all__):
            value, full = getattr(module, name), f"{folder}.{name}"
            if inspect.isfunction(value):
                yield call(full, value)
            elif type(value) in (type, ABCMeta):
                yield from members(full, value)
            else:
                yield full


def flags(path, command):
    words = ("/".join([*each.opts, *each.secondary_opts]) for each in command.params)
    yield f"{path}: {' '.join(words)}".rstrip()
    for name, inner in getattr(command, "commands", {}).items():
        yield from flags(f"{path} {name}", inner)


def keys(value, path=""):
    if isinstance(value, list):
        return {key for each in value for key in keys(each, path)}
    if isinstance(value, dict) and value:
        return {key for name, each in value.items() for key in keys(each, f"{path}.{name}")}
    return {path[1:]} - {""}


def json_keys():
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for name, text in FILES.items():
            Path(name).write_text(text, encoding="utf-8")
        for line in PRINTING_JSON:
            outcome = tendigit(f"{line} --json")
            assert outcome.status == 0, outcome.err
            yield f"tendigit {line} --json: {' '.join(sorted(keys(outcome.json)))}".rstrip()


def surface():
    return [*python_names(), *flags("tendigit", typer.main.get_command(app)), *json_keys()]


def test_the_public_surface_is_as_recorded():
    recorded = Path(__file__).with_name("public_api.txt").read_text(encoding="utf-8")
    assert surface() == recorded.splitlines()


if __name__ == "__main__":
    print("\n".join(surface()))
