"""The report: the manual, and a page for each set, built with Sphinx."""

import tempfile
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path

from ...derivations import EquationSet, StatementError, Verdict
from .._auditing import Accuracy
from ._overview import overview_pages
from ._set_page import set_page

_NEEDED = ("sphinx", "furo", "myst_parser", "latex2mathml")


def require_tools() -> None:
    from importlib.util import find_spec

    if missing := [name for name in _NEEDED if find_spec(name) is None]:
        raise StatementError(
            f'the report needs {", ".join(missing)}: install tendigit with its "report" extra'
        )


def build_site(
    folder: Path,
    pages: Sequence[EquationSet],
    verdicts: Sequence[Verdict],
    accuracies: Sequence[Accuracy],
    method: str,
) -> None:
    """Write the site to `folder`. `method` says how the audit was run."""
    from sphinx.cmd.build import build_main

    manual = files("tendigit._manual")
    sources = {
        x.name: x.read_text(encoding="utf-8")
        for x in manual.iterdir()
        if x.name.endswith((".md", ".py", ".svg"))
    }
    sources["_static/report.css"] = (
        files(__package__).joinpath("report.css").read_text(encoding="utf-8")
    )
    sources |= overview_pages(pages, verdicts, accuracies, method)
    for page in pages:
        own_verdicts = {each.label: each for each in verdicts if each.set == page.name}
        sources[f"sets/{page.name}.md"] = set_page(
            page, own_verdicts, [x for x in accuracies if x.set == page.name]
        )
    with tempfile.TemporaryDirectory() as scratch:
        for name, text in sources.items():
            path = Path(scratch, "source", name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
        options = ["-q", "-W", "--keep-going", "-b", "html", "-d", f"{scratch}/cache"]
        if build_main([*options, f"{scratch}/source", str(folder)]):
            raise StatementError("Sphinx could not build the report; its messages are above")
