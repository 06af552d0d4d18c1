"""Numeric kernels, generated from the checked equation sets.

Units are SI and radians, with decibels only in names that end in ``_db``. Arguments broadcast, but
an order or a count is one integer. Input outside a function's domain raises `DomainError`.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING, Any

from ._backend import backend as backend
from ._generated import MODULE_OF as _MODULE_OF
from ._generated._common import DomainError as DomainError
from ._threads import set_threads as set_threads
from ._threads import threads as threads

if TYPE_CHECKING:
    from ._generated._exports import *  # noqa: F403
else:
    __all__ = ["DomainError", "backend", "set_threads", "threads", *_MODULE_OF]

    # A set's module loads on first use, so the import costs the same however many sets there are.
    def __getattr__(name: str) -> Any:
        if name not in _MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        function = getattr(_import_module(f"._generated.{_MODULE_OF[name]}", __name__), name)
        globals()[name] = function
        return function

    def __dir__() -> list[str]:
        return sorted(__all__)


DomainError.__module__ = __name__
