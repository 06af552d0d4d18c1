"""Evidence that an equation holds for the voltages or coefficients of a solved circuit."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from .. import EquationSet, Trial, proof


def satisfied(
    page: EquationSet, label: str, description: str, solution: Callable[[], Mapping[Any, Any]]
) -> Any:
    """A proof that both sides of the equation `label` agree once `solution` is put in."""

    @proof(description)
    def sides_agree(trial: Trial) -> Iterator[tuple[Any, Any]]:
        values = solution()
        for left, right in trial.sides(page[label]).items():
            yield right.xreplace(values), left.xreplace(values)

    return sides_agree
