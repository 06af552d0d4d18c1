"""Operations on lanes: arrays whose last axis runs over the items of a call."""

import sys
from typing import Any

import numpy as np

from .common import _refusal

_ROUNDOFF = np.float64(sys.float_info.epsilon)


def _lanes(value: Any, dtype: Any) -> Any:
    return np.full(1, value, dtype)


def _require(holds: Any, message: str, *values: Any) -> None:
    if not np.all(holds):
        holds, *shown = np.broadcast_arrays(holds, *values)
        lane = np.argmin(holds)
        raise _refusal(message, *(value.flat[lane].item() for value in shown))


def _to_real(value: Any) -> Any:
    return np.float64(value)


def _to_integer(value: Any) -> Any:
    return np.int64(value)


def _complex(x: Any, y: Any) -> Any:
    z = np.empty(np.broadcast(x, y).shape, np.complex128)
    z.real, z.imag = x, y
    return z[()]


def _is_number(value: Any) -> Any:
    return ~np.isnan(value)


def _least(values: Any, active: Any) -> int:
    return int(np.min(np.where(active, values, 2**62)))


def _greatest(values: Any, active: Any) -> int:
    return int(np.max(np.where(active, values, -(2**62))))


def _places(array: Any, indices: tuple[Any, ...]) -> tuple[Any, ...]:
    """An idle lane may hold any index, so each is brought within its axis."""
    inside = (np.clip(index, 0, n - 1) for index, n in zip(indices, array.shape, strict=False))
    return (*inside, np.arange(array.shape[-1]))


def _gather(array: Any, *indices: Any) -> Any:
    return array[_places(array, indices)]


def _scatter(array: Any, value: Any, *indices: Any) -> None:
    array[_places(array, indices)] = value
