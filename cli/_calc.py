"""tendigit calc"""

import inspect
from collections.abc import Callable
from typing import Annotated, Any

import typer

from ._errors import InputError, suggestion
from ._options import Json
from ._output import print_json
from ._values import convert, parse_value

_DOUBLE_DIGITS = 13  # what the accuracy promise covers; more are computed in mpmath
_PREFIXED_UNITS = ("H", "F", "ohm", "Hz", "m", "s", "V", "A", "W", "S", "T", "N", "Wb")


def calc(
    function: Annotated[
        str, typer.Argument(metavar="FUNCTION", help="A function; `tendigit list WORD` finds one.")
    ],
    values: Annotated[
        list[str] | None, typer.Argument(metavar="NAME=VALUE...", help="Its arguments.")
    ] = None,
    digits: Annotated[
        int | None,
        typer.Option(
            min=1, max=1000, help="Digits to print; 6 by default. Above 13 they come from mpmath."
        ),
    ] = None,
    json: Json = False,
) -> None:
    """Evaluate a function.

    Values are in SI units, and take prefixes and units: 4k7, 500nH, 10MHz, 0.25in, 85deg, inf,
    50+10j, 0.5@30deg. M is mega. A list is 1,2,3 and a matrix is [[1,2],[3,4]].

    \b
    Examples:
      tendigit calc chebyshev_ladder order=5 ripple_db=0.5
      tendigit calc wheeler_turns radius=0.25in length=20mm inductance=500nH
      tendigit calc elliptic_k modulus=0.999 --digits 50
    """
    compute, kernel = find_function(function)
    arguments = read_arguments(compute, kernel, values or [])
    if digits and digits > _DOUBLE_DIGITS:
        results = _precisely(kernel, arguments, digits)
    else:
        results = _outputs(
            kernel, compute(**{k: convert(v, is_double=True) for k, v in arguments.items()})
        )
    named = dict(zip(kernel.outputs, results, strict=True))
    if json:
        print_json({output.name: _exact_strings(value, digits) for output, value in named.items()})
        return
    width = max(len(output.name) for output in named)
    for output, value in named.items():
        text = _format(value, output.unit, digits or 6).replace("\n", "\n" + " " * (width + 3))
        print(f"{output.name:{width}} = {text}")


def find_function(name: str) -> tuple[Callable[..., Any], Any]:
    """A public function, and the kernel that describes its arguments."""
    from .. import numeric
    from ..numeric._backend import KERNELS
    from ..numeric._generated import MODULE_OF

    if name not in MODULE_OF:
        members = [function for function, home in MODULE_OF.items() if home == name]
        advice = (
            f"that set has {', '.join(members)}"
            if members
            else suggestion(name, MODULE_OF, "`tendigit list WORD` finds one")
        )
        raise InputError(f"no function is called {name!r}; {advice}")
    return getattr(numeric, name), KERNELS[name]


def read_arguments(compute: Callable[..., Any], kernel: Any, pairs: list[str]) -> dict[str, Any]:
    parameters = {each.name: each for each in kernel.inputs}
    takes = f"{kernel.name} takes {', '.join(parameters)}"
    arguments: dict[str, Any] = {}
    for pair in pairs:
        name, equals, text = pair.partition("=")
        if not equals:
            raise InputError(f"{pair!r} is not NAME=VALUE; {takes}")
        if name not in parameters:
            raise InputError(
                f"there is no argument {name!r}; {suggestion(name, parameters, takes)}"
            )
        if name in arguments:
            raise InputError(f"{name} is given twice")
        arguments[name] = _read(parameters[name], text)
    signature = inspect.signature(compute).parameters
    if missing := [
        name for name, p in signature.items() if p.default is p.empty and name not in arguments
    ]:
        raise InputError(
            f"{kernel.name} needs {', '.join(missing)}; `tendigit show {kernel.name}` explains"
        )
    return arguments


def _read(parameter: Any, text: str) -> Any:
    if parameter.optional and text.lower() == "none":
        return None
    if parameter.kind == "choice":
        return text
    value = parse_value(parameter.name, text, parameter.unit)
    return [value] if len(parameter.axes) == 1 and not isinstance(value, list) else value


def _outputs(kernel: Any, result: Any) -> list[Any]:
    results = result if len(kernel.outputs) > 1 else [result]
    return [value.tolist() if hasattr(value, "tolist") else value for value in results]


def _precisely(kernel: Any, arguments: dict[str, Any], digits: int) -> list[Any]:
    """Run the mpmath target with ever more guard digits, until the digits shown stand still."""
    from mpmath import mp

    from ..codegen import load
    from ..derivations import find_set
    from ..numeric._generated import MODULE_OF

    for each in kernel.inputs:
        if isinstance(arguments.get(each.name), list) and not each.axes:
            raise InputError(
                f"above {_DOUBLE_DIGITS} digits, {each.name} takes one value at a time"
            )
    compute, shown = getattr(load(find_set(MODULE_OF[kernel.name]), "mpmath"), kernel.name), None
    for guard in (20, 40, 80, 160, 320, 640):
        with mp.workdps(digits + guard):
            results = _outputs(
                kernel, compute(**{k: convert(v, is_double=False) for k, v in arguments.items()})
            )
            previous, shown = shown, _exact_strings(results, digits)
        if shown == previous:
            return results
    raise InputError(
        f"{digits} digits of {kernel.name} do not settle here; a result may be exactly 0"
    )


def _exact_strings(value: Any, digits: int | None) -> Any:
    """mpmath numbers as strings, since JSON readers would round them to doubles."""
    if isinstance(value, list):
        return [_exact_strings(entry, digits) for entry in value]
    if hasattr(value, "_mpc_"):
        return {"re": _digits(value.real, digits or 0), "im": _digits(value.imag, digits or 0)}
    return _digits(value, digits or 0) if hasattr(value, "_mpf_") else value


def _digits(value: Any, digits: int) -> str:
    if isinstance(value, int | float):
        return f"{value + 0:.{digits}g}" if isinstance(value, float) else str(value)
    from mpmath import nstr

    return str(nstr(value, digits)).removesuffix(".0").removeprefix("+")


def _format(value: Any, unit: str, digits: int) -> str:
    if isinstance(value, list):
        separator = (
            "\n"
            if value and (isinstance(value[0], list | complex) or digits > _DOUBLE_DIGITS)
            else ", "
        )
        return (
            separator.join(_format(x, unit, digits).replace("\n", ",  ") for x in value) or "none"
        )
    symbol = {"1": "", "ohm": "Ω"}.get(unit, unit)
    if value.imag:
        sign = "-" if value.imag < 0 else "+"
        real, imaginary = _digits(value.real, digits), _digits(value.imag, digits).lstrip("-")
        return f"{real} {sign} {imaginary}j {symbol}".strip()
    if unit in _PREFIXED_UNITS and isinstance(value.real, float) and abs(value) < float("inf"):
        from quantiphy import Quantity

        return str(Quantity(value.real, symbol).render(prec=digits - 1)).replace(" u", " µ")
    return f"{_digits(value.real, digits)} {symbol}".strip()
