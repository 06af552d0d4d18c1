"""Checks and broadcasts the arguments of a kernel, and shapes its results."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .common import DomainError, _choice, _integer, _shown

_Integers: TypeAlias = int | NDArray[np.int64]
_Reals: TypeAlias = float | NDArray[np.float64]
_Complexes: TypeAlias = complex | NDArray[np.complex128]
_DTYPES: dict[str, Any] = {"integer": np.int64, "real": np.float64, "complex": np.complex128}
_ITEMS_AT_ONCE = 8192


class _Parameter(NamedTuple):
    name: str
    kind: str
    unit: str
    axes: tuple[str, ...] = ()
    options: tuple[str, ...] = ()
    allowed: range = range(0)
    optional: bool = False

    def read_count(self, value: Any) -> int:
        if self.options:
            return _choice(self.name, value, self.options)
        count = _integer(self.name, value)
        if count not in self.allowed:
            first, last = self.allowed[0], self.allowed[-1]
            which = "a whole number" if self.allowed.step == 1 else ("even", "odd")[first % 2]
            valid = f"{first} <= {self.name} <= {last}, {which}"
            raise DomainError(f"{self.name} = {_shown(count)} is outside its range: {valid}")
        return count

    def read_array(self, value: Any) -> NDArray[Any]:
        try:
            array = np.asarray(value)
            if array.dtype.kind == "O":  # Fraction, Decimal, mpf, or an int beyond 64 bits
                array = np.reshape([complex(x + 0) for x in array.flat], array.shape)
                array = array if array.imag.any() else array.real
        except (TypeError, ValueError, OverflowError):
            array = np.asarray("")
        if array.dtype.kind not in "biufc":
            raise DomainError(f"{self.name} must be a number, or a regular array of numbers")
        if np.any(getattr(value, "_mask", False)):
            raise DomainError(f"{self.name} has masked entries; fill or drop them")
        if array.dtype.kind == "c" and self.kind == "real":
            if array.imag.any():
                raise DomainError(f"{self.name} must be real, not complex")
            array = array.real
        if array.ndim < len(self.axes):
            raise DomainError(
                f"{self.name} must be an array of shape (..., {', '.join(self.axes)})"
            )
        return array


class _Kernel:
    """A generated function: integer arguments apply to the whole call, and the others broadcast."""

    def __init__(
        self,
        name: str,
        body: Callable[..., tuple[Any, ...]],
        *,
        outputs: Sequence[_Parameter],
        inputs: Sequence[_Parameter] = (),
        sizes: Sequence[_Parameter] = (),
        shapes: Callable[..., list[tuple[int, ...]]] = lambda *counts: [],
        result: Any = None,
        keeps_real: bool = False,
    ) -> None:
        self.name, self.body, self.shapes, self.result = name, body, shapes, result
        self.inputs, self.sizes, self.outputs, self.keeps_real = inputs, sizes, outputs, keeps_real
        self.operands = [each for each in inputs if each.kind in ("real", "complex")]

    def __call__(self, *values: Any) -> Any:
        counts, arrays = self._read(values)
        shapes = iter(self.shapes(*counts))
        batches = []
        for each, array in zip(self.operands, arrays, strict=True):
            split, core = array.ndim - len(each.axes), next(shapes) if each.axes else ()
            if array.shape[split:] != core:
                raise DomainError(f"{each.name} has shape {array.shape}; it must end in {core}")
            batches.append(array.shape[:split])
        try:
            batch = batches[0] if len(set(batches)) == 1 else np.broadcast_shapes(*batches)
        except ValueError:
            found = ", ".join(f"{x.name} {b}" for x, b in zip(self.operands, batches, strict=True))
            raise DomainError(f"the shapes do not broadcast together: {found}") from None
        results = [
            np.empty(batch + (next(shapes) if each.axes else ()), _DTYPES[each.kind])
            for each in self.outputs
        ]
        is_real = self.keeps_real and not any(array.dtype.kind == "c" for array in arrays)
        arrays = [
            np.asarray(a, _DTYPES[x.kind]) for x, a in zip(self.operands, arrays, strict=True)
        ]
        self.run(counts, arrays, results, batch)
        results = [np.array(result.real) for result in results] if is_real else results
        plain = [result if result.ndim else result.item() for result in results]
        return self.result(*plain) if self.result else plain[0]

    def _read(self, values: Sequence[Any]) -> tuple[list[int], list[NDArray[Any]]]:
        counts: list[int] = []
        arrays: list[NDArray[Any]] = []
        lengths: dict[str, int] = {}
        for each, value in zip(self.inputs, values, strict=True):
            is_absent = each.optional and value is None
            counts += [int(not is_absent)] * each.optional
            if each.kind in ("integer", "choice"):
                counts.append(0 if is_absent else each.read_count(value))
            else:
                arrays.append(each.read_array(1.0 if is_absent else value))
                lengths = dict(zip(each.axes[::-1], arrays[-1].shape[::-1], strict=False)) | lengths
        return counts + [size.read_count(lengths[size.name]) for size in self.sizes], arrays

    def run(
        self, counts: list[int], arrays: list[Any], results: list[Any], batch: tuple[int, ...]
    ) -> None:
        """Fill `results`, a slice of the items at a time so that the temporaries stay in cache."""
        items = math.prod(batch)
        flat = [
            self._flat(each, array, batch)
            for each, array in zip(self.operands, arrays, strict=True)
        ]
        targets = [result.reshape(items, *result.shape[len(batch) :]) for result in results]
        widest = max(math.prod(array.shape[1:]) for array in (*flat, *targets))
        stride = max(min(_ITEMS_AT_ONCE, 256 * _ITEMS_AT_ONCE // max(widest, 1)), 1)
        with np.errstate(
            all="ignore"
        ):  # idle lanes compute too, and results are checked at the end
            for first in range(0, items, stride):
                part = slice(first, min(first + stride, items))
                lanes = (
                    np.moveaxis(array if len(array) == 1 else array[part], 0, -1) for array in flat
                )
                values = self.body(part.stop - first, *counts, *lanes)
                for target, value in zip(targets, values, strict=True):
                    np.moveaxis(target[part], 0, -1)[...] = value

    @staticmethod
    def _flat(parameter: _Parameter, array: Any, batch: tuple[int, ...]) -> Any:
        split = array.ndim - len(parameter.axes)
        core = array.shape[split:]
        if math.prod(array.shape[:split]) == 1:
            return array.reshape(1, *core)
        return np.broadcast_to(array, batch + core).reshape(math.prod(batch), *core)


_kernel = _Kernel
