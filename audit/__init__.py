"""Measure the correct digits of every function against independent references."""

from ._auditing import Accuracy, audit

__all__ = ["Accuracy", "audit"]
