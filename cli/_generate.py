"""tendigit generate"""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from ._errors import InputError
from ._options import Force, Json, Precision, chosen_sets
from ._output import print_json, write_files


def generate(
    sets: Annotated[list[str], typer.Argument(metavar="SET...", help="The sets.")],
    target: Annotated[
        str, typer.Option(help="numpy, python (standard library only), mpmath or c.")
    ] = "numpy",
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to write.")] = Path(),
    precision: Precision = "double",
    force: Force = False,
    json: Json = False,
) -> None:
    """Write a stand-alone module for each set.

    The sets are checked first, and nothing is written from one that fails. C comes with a
    self-test.

    \b
    Examples:
      tendigit generate takahasi --target c --out kernels
      tendigit generate wheeler --target c --precision single
    """
    from .. import codegen
    from ..derivations import check

    files: dict[str, str] = {}
    pages = chosen_sets(sets).values()
    for page in pages:
        files |= codegen.generate(page, target, precision=precision)
    for page in pages:
        if failed := [each.label for each in check(page) if each.verdict == "failed"]:
            typer.echo(
                f"tendigit: {page.name} fails its check at {', '.join(failed)}; nothing was "
                "written",
                err=True,
            )
            raise typer.Exit(1)
    refuse_to_replace(sets, out, files)
    paths = [str(path) for path in write_files(out, files, force=force)]
    if json:
        print_json(paths)
    else:
        print("\n".join(paths))


def refuse_to_replace(sets: Iterable[str], out: Path, files: Iterable[str]) -> None:
    if sources := [
        name for name in sets if Path(name).resolve() in {(out / file).resolve() for file in files}
    ]:
        raise InputError(
            f"the output would replace the set's own file {sources[0]}; choose another --out"
        )
