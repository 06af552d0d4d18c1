"""Measure the correct digits of every function against independent references."""

from ._auditing import Accuracy, audit
from ._diagnosis.findings import Diagnosis, Rewrite

__all__ = ["Accuracy", "Diagnosis", "Rewrite", "audit"]
