"""Sphinx settings. `tendigit audit --html DIR` adds the generated pages and builds the site."""

project = html_title = "tendigit"
extensions = [
    "myst_parser",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "tendigit.audit._site._mathml",
]
myst_enable_extensions = ["attrs_inline", "colon_fence"]
myst_heading_anchors = 3
default_role = "literal"
autodoc_typehints = "none"
smartquotes = False

html_theme = "furo"
html_math_renderer = "mathml"
html_static_path = ["_static"]
html_css_files = ["report.css"]
html_copy_source = html_show_copyright = html_show_sourcelink = False
napoleon_use_ivar = True
