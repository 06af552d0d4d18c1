"""Calls a function for each row of a table, or once on its whole columns."""

import re
from bisect import bisect_left
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ...circuits._text import FileError
from ...numeric import DomainError
from .._errors import InputError
from .._values import convert
from .arguments import BLANK, Arguments

Evaluate = Callable[[dict[str, Any]], list[Any]]


def _is_refusal(error: ValueError) -> bool:
    """By name too, as each generated module in mpmath has a DomainError of its own."""
    return isinstance(error, InputError) or type(error).__name__ == DomainError.__name__


def for_each_row(
    path: Path, table: Arguments, required: list[str], evaluate: Evaluate
) -> list[list[Any]]:
    """The outputs of each row. The first row that is refused is named by its line."""
    results = []
    for line, *cells in zip(table.lines, *table.values.values(), strict=True):
        row = {k: cell for k, cell in zip(table.values, cells, strict=True) if cell is not BLANK}
        if missing := [name for name in required if name not in row]:
            raise FileError(path, line, f"{missing[0]} is empty")
        try:
            results.append(evaluate(row))
        except ValueError as error:
            if not _is_refusal(error):
                raise
            raise FileError(path, line, str(error)) from None
    return results


def on_whole_columns(
    path: Path, table: Arguments, given: list[str], evaluate: Evaluate
) -> list[Any]:
    """The outputs of one call. A column may end early, but cannot have a gap."""
    arrays = {}
    for name, cells in table.values.items():
        count = len(cells) - cells.count(BLANK)
        if BLANK in cells[:count] or not count:
            raise FileError(path, table.lines[cells.index(BLANK)], f"{name} is empty")
        arrays[name] = cells[:count]

    def refusal(rows: int) -> str:
        try:
            evaluate({name: cells[:rows] for name, cells in arrays.items()})
        except ValueError as error:
            return str(error)
        return ""

    try:
        return evaluate(arrays)
    except ValueError as error:
        if not _is_refusal(error):
            raise
        cause = str(error)
    if cause.partition(" ")[0] in given:  # the command line is at fault, and no row
        raise FileError(path, None, cause)
    # The row at fault is the first that brings this refusal on, if the refusal quotes its value.
    row = bisect_left(range(1, len(table.lines)), True, key=lambda rows: refusal(rows) == cause)
    numbers = {float(x) for x in re.findall(r"-?(?:\d+(?:\.\d+)?(?:e[-+]?\d+)?|inf\b)", cause)}
    values = (convert(x[row], is_double=True) for x in arrays.values() if row < len(x))
    is_quoted = any(isinstance(value, float) and value in numbers for value in values)
    shortest = min(map(len, arrays.values()))
    if "shape" in cause and shortest < len(table.lines):
        name = min(arrays, key=lambda name: len(arrays[name]))
        raise FileError(path, table.lines[shortest], f"{name} is empty")
    raise FileError(path, table.lines[row] if is_quoted else None, cause)
