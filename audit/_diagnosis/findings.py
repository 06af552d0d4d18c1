"""What a diagnosis reports."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Rewrite:
    """A form that is proved equal to `replaces`, and the function's digits when it is used.

    `expression` is Python, with the set's symbols and the names of SymPy and tendigit.derivations.
    """

    rules: tuple[str, ...]
    label: str
    replaces: str
    expression: str
    latex: str
    worst_digits: float
    passed: bool


@dataclass(frozen=True)
class Diagnosis:
    """The subexpression that costs most at the worst input, in the equation `label` if it has one.

    `cause` is ``cancellation``, ``magnification``, ``overflow`` or ``underflow``.
    """

    label: str
    subexpression: str
    latex: str
    cause: str
    digits_lost: float
    rewrites: tuple[Rewrite, ...]

    @property
    def effect(self) -> str:
        """What happens there, to follow the subexpression in a sentence."""
        return {
            "cancellation": f"loses {self.digits_lost:.1f} digits by cancellation",
            "magnification": f"loses {self.digits_lost:.1f} digits by magnifying a rounding error",
            "overflow": "overflows",
            "underflow": "underflows",
        }[self.cause]
