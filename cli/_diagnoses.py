"""Where a function loses its digits, as terminal text."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..audit import Diagnosis


def print_diagnosis(found: "Diagnosis") -> None:
    place = f"in ({found.label}), " if found.label else ""
    print(f"  {place}{found.subexpression} {found.effect}")
    for each in found.rewrites:
        promise = "" if each.passed else ", still short of the promise"
        print(
            f"  proved equal, with {each.worst_digits:.1f} digits{promise} "
            f"({', '.join(each.rules)}):\n    {each.expression}"
        )
    if not found.rewrites:
        print("  no standard rewrite of it is both proved equal and measured as better")
