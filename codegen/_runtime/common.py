"""Errors, and the arguments that are read alike in every Python target."""

import numbers
from collections.abc import Sequence
from typing import Any


class DomainError(ValueError):
    """An input is outside the function's domain. The message names it and says what is valid."""


def _shown(value: Any) -> str:
    if isinstance(value, numbers.Integral):
        return str(value) if abs(int(value)) < 10**30 else "a huge number"
    number = complex(value)
    if number.imag:
        return repr(number).strip("()")
    return repr(number.real).removesuffix(".0")


def _refusal(message: str, *values: Any) -> DomainError:
    return DomainError(message.format(*map(_shown, values)))


def _integer(name: str, value: Any) -> int:
    try:
        if (
            not isinstance(value, str | bool)
            and not getattr(value, "ndim", 0)
            and int(value) == value
        ):
            return int(value)
    except (TypeError, ValueError, OverflowError):
        pass
    raise DomainError(f"{name} = {value!r:.60} is not one whole number")


def _choice(name: str, value: Any, options: Sequence[str]) -> int:
    if not isinstance(value, str) or value not in options:
        raise DomainError(f"{name} = {value!r:.60} is not one of {', '.join(map(repr, options))}")
    return options.index(value)
