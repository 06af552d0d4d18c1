"""The command reference of the manual, taken from the commands' own help."""

from collections.abc import Iterator
from typing import Any


def command_reference(root: Any) -> str:
    """Markdown for every command under the context `root`."""
    return "\n\n".join(_sections(root, "")) + "\n"


def _sections(context: Any, path: str) -> Iterator[str]:
    for name, command in getattr(context.command, "commands", {}).items():
        inner = type(context)(command, parent=context, info_name=name, terminal_width=80)
        yield f"## {path}{name}\n\n```text\n{command.get_help(inner)}\n```"
        yield from _sections(inner, f"{path}{name} ")
