"""A Sphinx extension that renders maths as MathML, so that pages need no script or network."""

import re
from typing import Any

from docutils import nodes
from latex2mathml.converter import convert


def _renderer(display: str, tag: str) -> Any:
    def render(translator: Any, node: Any) -> None:
        latex = re.sub(r"\\(?:operatorname|mathrm)\{(\w+)\}", r"\\text{\1}", node.astext())
        translator.body.append(f'<{tag} class="maths">{convert(latex, display=display)}</{tag}>')
        raise nodes.SkipNode

    return render, None


def setup(app: Any) -> dict[str, bool]:
    app.add_html_math_renderer("mathml", _renderer("inline", "span"), _renderer("block", "div"))
    return {"parallel_read_safe": True, "parallel_write_safe": True}
