"""Checks and broadcasts the arguments of a kernel, and shapes its results."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .common import DomainError, _choice, _integer, _shown

_Integers: TypeAlias = int | NDArray[np.int64]
_Reals: TypeAlias = float | NDArray[np.float64]
_Complexes: TypeAlias = complex | NDArray[np.complex128]
_DTYPES: dict[str, Any] = {"integer": np.int64, "real": np.float64, "complex": np.complex128}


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


def _tiles(batch: tuple[int, ...], most: int) -> Iterator[tuple[slice, ...]]:
    """Boxes of at most `most` items that cover `batch`, in order."""
    axis = next(n for n in range(len(batch)) if math.prod(batch[n + 1 :]) <= most)
    step = most // math.prod(batch[axis + 1 :])
    step = math.ceil(batch[axis] / math.ceil(batch[axis] / step))
    for outer in np.ndindex(batch[:axis]):
        for first in range(0, batch[axis], step):
            yield (*(slice(n, n + 1) for n in outer), slice(first, first + step))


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
        is_real = self.keeps_real and not any(array.dtype.kind == "c" for array in arrays)
        results = [
            self.allocate(
                batch + (next(shapes) if each.axes else ()),
                _DTYPES["real" if is_real and each.kind == "complex" else each.kind],
            )
            for each in self.outputs
        ]
        if 0 not in batch:
            self.run(counts, arrays, results, batch)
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
        """Fill `results` a tile at a time, so that no temporary grows with the call."""
        outer = [
            a.shape[: a.ndim - len(x.axes)] for x, a in zip(self.operands, arrays, strict=True)
        ]
        shared = sum(
            a.size for a, shape in zip(arrays, outer, strict=True) if math.prod(shape) == 1
        )
        own = [math.prod(a.shape[len(x) :]) for a, x in zip(arrays, outer, strict=True) if x]
        width = sum(own) + sum(math.prod(result.shape[len(batch) :]) for result in results)
        # Each tile checks the shared arrays again, which must not outweigh its own work.
        most = max(self.tile_items(max(width, 1)), shared // max(width, 1), 1)
        if math.prod(batch) <= most:
            return self.fill(counts, arrays, results, batch)

        def fill_tile(tile: tuple[slice, ...]) -> None:
            parts = []
            for array, shape in zip(arrays, outer, strict=True):
                cuts = zip(tile[len(batch) - len(shape) :], shape, strict=False)
                parts.append(array[(*(cut if n > 1 else slice(None) for cut, n in cuts), ...)])
            targets = [result[tile] for result in results]
            self.fill(counts, parts, targets, targets[0].shape[: len(batch)])

        return self.for_each(fill_tile, list(_tiles(batch, most)))

    def allocate(self, shape: tuple[int, ...], dtype: Any) -> Any:
        return np.empty(shape, dtype)

    def tile_items(self, values_per_item: int) -> int:
        return min(8192, 2**19 // values_per_item)

    def for_each(self, work: Callable[[Any], None], tiles: Sequence[Any]) -> None:
        for tile in tiles:
            work(tile)

    def fill(
        self, counts: list[int], arrays: list[Any], results: list[Any], batch: tuple[int, ...]
    ) -> None:
        items = math.prod(batch)
        lanes = []
        for each, array in zip(self.operands, arrays, strict=True):
            split = array.ndim - len(each.axes)
            core, is_shared = array.shape[split:], math.prod(array.shape[:split]) == 1
            spread = array if is_shared else np.broadcast_to(array, batch + core)
            flat = spread.reshape(1 if is_shared else items, *core)
            lanes.append(np.moveaxis(np.asarray(flat, _DTYPES[each.kind]), 0, -1))
        with np.errstate(all="ignore"):  # idle lanes compute too, and results are checked
            values = self.body(items, *counts, *lanes)
        for result, value in zip(results, values, strict=True):
            target = np.moveaxis(result.reshape(items, *result.shape[len(batch) :]), 0, -1)
            target[...] = value if result.dtype.kind == "c" else np.real(value)


_kernel = _Kernel
