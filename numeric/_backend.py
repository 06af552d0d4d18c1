"""Chooses between the compiled kernels and their NumPy twins."""

import os
from collections.abc import Callable
from importlib import import_module
from typing import Any

import numpy as np

from ._generated._common import DomainError
from ._generated._numpy_support import _Kernel

_VARIABLE = "TENDIGIT_BACKEND"
_KINDS = {"real": "d", "complex": "D", "integer": "i", "choice": "c"}


class BackendError(ImportError):
    """The backend that the environment asks for cannot be had."""


def _load_extension() -> tuple[Any, str]:
    try:
        return import_module("._native", __package__), ""
    except ImportError as error:
        return None, str(error)


_native, _why_not_native = _load_extension()
_wanted = os.environ.get(_VARIABLE, "")
if _wanted not in ("", "numpy", "native"):
    raise BackendError(f"{_VARIABLE}={_wanted!r} is neither 'numpy' nor 'native'")
if _wanted == "native" and _native is None:
    raise BackendError(
        f"{_VARIABLE}=native, but the compiled kernels are missing ({_why_not_native}); "
        "install tendigit again with a C compiler"
    )

# The NumPy kernel of every function that has been loaded, which also describes its arguments.
KERNELS: dict[str, _Kernel] = {}


def backend() -> str:
    """The backend in use: "native" for compiled C, or "numpy"."""
    return "numpy" if _native is None or _wanted == "numpy" else "native"


def available_backends() -> list[str]:
    return ["numpy"] if _native is None else ["native", "numpy"]


class _NativeKernel(_Kernel):
    ufunc: Any

    def run(
        self, counts: list[int], arrays: list[Any], results: list[Any], batch: tuple[int, ...]
    ) -> None:
        packed = [
            np.ascontiguousarray(array) if each.axes else array
            for each, array in zip(self.operands, arrays, strict=True)
        ]
        refused = np.empty(batch, np.bool_)
        self.ufunc(np.array(counts, "l"), *packed, *results, refused)
        if refused.any():
            # The NumPy twin makes the same checks, and can say which value failed and why.
            item = np.unravel_index(refused.argmax(), batch)
            alone = [
                np.broadcast_to(array, batch + array.shape[array.ndim - len(each.axes) :])[item]
                for each, array in zip(self.operands, arrays, strict=True)
            ]
            super().run(counts, alone, [result[(*item, ...)] for result in results], ())
            raise DomainError(f"the inputs of {self.name} are within rounding of the domain's edge")


def on_backend(kernel: _Kernel, name: str) -> Callable[..., Any]:
    """`kernel` on the named backend. It takes every argument, by position."""
    if name == "numpy":
        return kernel
    general = _NativeKernel.__new__(_NativeKernel)
    general.__dict__.update(kernel.__dict__, ufunc=_native.ufunc(kernel.name))
    if kernel.keeps_real or any(each.axes for each in kernel.inputs):
        return general
    plan = tuple(
        (_KINDS[each.kind], each.optional, each.options or each.allowed) for each in kernel.inputs
    )
    shortcut: Callable[..., Any] = _native.Shortcut(kernel.name, plan, kernel.result, general)
    return shortcut


def _kernel(*description: Any, **details: Any) -> Callable[..., Any]:
    kernel = _Kernel(*description, **details)
    KERNELS[kernel.name] = kernel
    return on_backend(kernel, backend())
