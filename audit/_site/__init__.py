"""The report: the manual, and a page for each set, built with Sphinx."""

import tempfile
from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path

from ...derivations import StatementError


def build_site(folder: Path, generated: Mapping[str, str], jobs: int | None) -> None:
    """Write the site to `folder`. A generated file named like a manual page is its ending."""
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
    sources |= {
        name: f"{sources.get(name, '')}\n{text}".lstrip() for name, text in generated.items()
    }
    with tempfile.TemporaryDirectory() as scratch:
        for name, text in sources.items():
            path = Path(scratch, "source", name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
        options = ["-q", "-W", "--keep-going", "-b", "html", "-d", f"{scratch}/cache"]
        options += ["-j", str(jobs or "auto")]
        if build_main([*options, f"{scratch}/source", str(folder)]):
            raise StatementError("Sphinx could not build the report; its messages are above")
