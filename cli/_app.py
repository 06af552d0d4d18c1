"""The list of commands."""

from typing import Annotated

import typer

from ._analyze import analyze
from ._audit import audit
from ._calc import calc
from ._check import check
from ._claims import claims
from ._design import design
from ._generate import generate
from ._reading import derive, list_sets, show
from ._solve import solve

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        from ..numeric import backend

        print(f"tendigit {version('tendigit')} ({backend()} backend)")
        raise typer.Exit


@app.callback()
def _tendigit(
    version: Annotated[
        bool,
        typer.Option(
            "--version",
            callback=_print_version,
            is_eager=True,
            help="Show the version and the active backend.",
        ),
    ] = False,
) -> None:
    """Circuit-design formulas, derived by machine and audited digit by digit.

    A SET is a name (takahasi), a program number (2-3) or your own .py file. A LABEL names an
    equation (3-5.1). The exit status is 1 for a failed check and 2 for bad input.
    """


app.command("list")(list_sets)
for command in (show, derive, check, solve, calc, analyze, generate, audit, claims):
    app.command()(command)
app.add_typer(design, name="design")
