"""tendigit audit"""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ._errors import InputError
from ._options import Force, Jobs, Json, Sets, chosen_sets
from ._output import coloured, print_json, print_table, progress_bar

if TYPE_CHECKING:
    from ..audit import Accuracy


def audit(
    sets: Sets = None,
    html: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Also check the sets and build the report here."),
    ] = None,
    samples: Annotated[
        int | None,
        typer.Option(min=1, max=10**6, help="Seeded inputs per function, beside the edges."),
    ] = None,
    seed: Annotated[int, typer.Option(help="Seed of the samples.")] = 0,
    jobs: Jobs = None,
    force: Force = False,
    json: Json = False,
) -> None:
    """Measure each function's correct digits.

    Every backend is compared with an independent mpmath reference. The exit status is 1 if a
    function breaks the accuracy promise: 13 digits, less what ill-conditioning takes.
    """
    from ..audit._auditing import SAMPLES
    from ..audit._running import audit_sets, check_sets
    from ..audit._site import build_site, require_tools

    pages, samples = chosen_sets(sets), samples or SAMPLES
    if html:
        require_tools()
        if (
            html.exists()
            and not force
            and any(html.iterdir())
            and not (html / "_static/report.css").exists()
        ):
            raise InputError(
                f"{html} holds files that tendigit did not write; use --force to build there"
            )
    with progress_bar("Auditing") as progress:
        accuracies = audit_sets(list(pages), samples, seed, jobs, progress)
    is_sound = all(each.passed for each in accuracies)
    if json:
        print_json([asdict(each) for each in accuracies])
    else:
        _print_accuracies(accuracies)
    if html:
        with progress_bar("Checking") as progress:
            verdicts = check_sets(list(pages), jobs, progress)
        is_sound = is_sound and not any(each.verdict == "failed" for each in verdicts)
        method = (
            f"Measured with {samples} samples a function and seed {seed}, beside the edges and a "
            "search."
        )
        build_site(html, list(pages.values()), verdicts, accuracies, method)
        typer.echo(f"The report is at {html / 'index.html'}", err=json)
    raise typer.Exit(0 if is_sound else 1)


def _print_accuracies(accuracies: "list[Accuracy]") -> None:
    rows = (
        (
            x.function,
            x.backend,
            x.samples,
            f"{x.worst_digits:.1f}",
            f"{x.median_digits:.1f}",
            coloured("passed" if x.passed else "failed"),
        )
        for x in accuracies
    )
    print_table(("function", "backend", "inputs", "worst digits", "median", "promise"), rows)
    for each in accuracies:
        if not each.passed:
            print(f"\n{each.function} on {each.backend}: {each.problem}\n  at {each.worst_input}")
    functions = {each.function for each in accuracies}
    kept = functions - {each.function for each in accuracies if not each.passed}
    print(f"\n{len(kept)} of {len(functions)} functions meet the accuracy promise")
