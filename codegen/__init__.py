"""Generate stand-alone numeric code from an equation set."""

from ._targets import TARGETS, generate, load

__all__ = ["TARGETS", "generate", "load"]
