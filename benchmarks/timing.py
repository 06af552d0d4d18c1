"""Timing in turns, so that whatever else the machine does falls on every contender alike."""

import statistics
import time
import timeit
from collections.abc import Callable, Iterable, Sequence
from typing import Any

Work = Callable[[], Any]
_SHORTEST_ROUND = 0.01  # seconds
_ROUNDS = range(5, 26)
_PATIENCE = 3.0  # seconds, after which the fewest rounds will do


def medians(*contenders: Work) -> list[float]:
    """The median seconds that each takes."""
    repeats = []
    for work in contenders:
        work()
        repeats.append(max(1, int(_SHORTEST_ROUND / timeit.timeit(work, number=1))))
    rounds: list[list[float]] = []
    deadline = time.perf_counter() + _PATIENCE
    while len(rounds) not in _ROUNDS or (
        len(rounds) < _ROUNDS[-1] and time.perf_counter() < deadline
    ):
        turns = zip(contenders, repeats, strict=True)
        rounds.append([timeit.timeit(work, number=count) / count for work, count in turns])
    return [statistics.median(column) for column in zip(*rounds, strict=True)]


def print_table(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"| {' | '.join(columns)} |\n{'|---' * len(columns)}|")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
    print()


def against(measured: float, target: float, *, at_most: bool = False) -> str:
    is_met = measured <= target if at_most else measured >= target
    return f"{'≤' if at_most else '≥'} {target:g}, {'met' if is_met else '**missed**'}"
