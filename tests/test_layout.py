"""Imports run one way."""

import ast
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
MAY_IMPORT = {
    "derivations": set(),
    "numeric": set(),
    "codegen": {"derivations"},
    "audit": {"codegen", "derivations", "numeric"},
    "circuits": {"codegen", "derivations", "numeric"},
    "cli": {"audit", "circuits", "codegen", "derivations", "numeric"},
}


def imports(folder):
    for path in (ROOT / folder).rglob("*.py"):
        package = ["tendigit", *path.relative_to(ROOT).parts[:-1]]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name.split(".") for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                base = package[: len(package) + 1 - node.level] if node.level else []
                module = base + (node.module.split(".") if node.module else [])
                yield from ([*module, alias.name] for alias in node.names)


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_folders_import_only_those_below(folder):
    assert {name[1] for name in imports(folder) if name[0] == "tendigit"} <= {
        folder,
        *MAY_IMPORT[folder],
    }


def test_numeric_needs_only_numpy():
    assert {name[0] for name in imports("numeric")} - set(sys.stdlib_module_names) == {
        "numpy",
        "tendigit",
    }


def test_references_never_use_the_kernels():
    assert not [
        name for name in imports("audit/_references") if name[:2] == ["tendigit", "numeric"]
    ]
