"""Generate stand-alone numeric code from an equation set."""

from ._targets import TARGETS, compile_function, generate, load

__all__ = ["TARGETS", "compile_function", "generate", "load"]
