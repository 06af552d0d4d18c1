"""Runs checks and audits on several cores. The results do not depend on how many."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from typing import Any, TypeVar

from ..derivations import Verdict, check, find_set
from ._auditing import Accuracy, audit_function

Result = TypeVar("Result")
# Told the number of tasks done and the number in all.
Progress = Callable[[int, int], None]


def run_all(
    work: Callable[..., Result],
    tasks: Sequence[tuple[Any, ...]],
    jobs: int | None,
    progress: Progress,
) -> list[Result]:
    workers = min(jobs or os.cpu_count() or 1, len(tasks))
    if workers <= 1:
        results: list[Result] = []
        for task in tasks:
            progress(len(results), len(tasks))
            results.append(work(*task))
        return results
    pool = ProcessPoolExecutor(workers)
    try:
        futures = [pool.submit(work, *task) for task in tasks]
        progress(0, len(tasks))  # only now, so that no drawing thread is alive at the fork
        for done, future in enumerate(as_completed(futures), 1):
            future.result()
            progress(done, len(tasks))
        return [future.result() for future in futures]
    finally:
        pool.shutdown(cancel_futures=True)


def _check(name: str) -> list[Verdict]:
    return check(find_set(name))


def _audit(name: str, function: str, samples: int, seed: int) -> list[Accuracy]:
    page = find_set(name)
    return audit_function(page, page.algorithms[function], samples=samples, seed=seed)


def check_sets(names: Sequence[str], jobs: int | None, progress: Progress) -> list[Verdict]:
    return [
        each
        for verdicts in run_all(_check, [(name,) for name in names], jobs, progress)
        for each in verdicts
    ]


def audit_sets(
    names: Sequence[str], samples: int, seed: int, jobs: int | None, progress: Progress
) -> list[Accuracy]:
    tasks = [
        (name, each.name, samples, seed) for name in names for each in find_set(name).functions
    ]
    return [row for rows in run_all(_audit, tasks, jobs, progress) for row in rows]
