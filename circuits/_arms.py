"""A ladder as a list of arms, each a tree of parts in series and in parallel."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Group:
    """Each member is a group, or else a leaf: whatever stands for one part."""

    is_parallel: bool
    members: tuple[Any, ...]


@dataclass(frozen=True)
class Arm:
    is_shunt: bool
    branch: Any


def in_series(*members: Any) -> Any:
    return _joined(False, members)


def in_parallel(*members: Any) -> Any:
    return _joined(True, members)


def _joined(is_parallel: bool, members: Sequence[Any]) -> Any:
    flat = [
        inner
        for x in members
        for inner in (x.members if isinstance(x, Group) and x.is_parallel == is_parallel else [x])
    ]
    return Group(is_parallel, tuple(flat)) if len(flat) > 1 else flat[0]


def leaves(branch: Any) -> Iterator[Any]:
    if isinstance(branch, Group):
        for member in branch.members:
            yield from leaves(member)
    else:
        yield branch


def replaced(branch: Any, change: Callable[[Any], Any]) -> Any:
    """The branch with `change` of each leaf, which may be a group, in its place."""
    if isinstance(branch, Group):
        return _joined(branch.is_parallel, [replaced(x, change) for x in branch.members])
    return change(branch)


def with_leaves(arms: Sequence[Arm], change: Callable[[Any], Any]) -> list[Arm]:
    return [Arm(arm.is_shunt, replaced(arm.branch, change)) for arm in arms]


def from_connections(items: Sequence[Any], connections: Sequence[int]) -> list[Arm]:
    """The arms that the codes of `ladder_response` describe."""

    def branch(start: int, stop: int) -> Any:
        if stop - start == 1:
            return items[start]
        joint = min(connections[start + 1 : stop])
        cuts = [start, *(i for i in range(start + 1, stop) if connections[i] == joint), stop]
        return _joined(joint % 2 == 1, [branch(*ends) for ends in itertools.pairwise(cuts)])

    starts = [*(i for i, code in enumerate(connections) if code < 2), len(items)]
    return [Arm(connections[a] == 1, branch(a, b)) for a, b in itertools.pairwise(starts)]
