"""The tendigit command. Each subcommand imports its heavy dependencies only when it runs."""

import os
import sys


def main() -> None:
    from ._errors import exit_on_bad_input

    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    try:
        with exit_on_bad_input():
            from ._app import app

            app(prog_name="tendigit")
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
