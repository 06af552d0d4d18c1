"""Runs the examples of a manual page in order, and compares what they print with what it shows.

| Block | What happens |
|---|---|
| any, if its first line is a comment that holds only a file name | it is saved as that file |
| `diff` | after `--- FILE`, each run of `-` lines gives way to its `+` lines; `+` alone appends |
| `console` | each `$` command runs; the lines after it are its output, errors included |
| `pycon` | it runs as a doctest |
| `python` | it runs, and shares its names with the `pycon` blocks |

Other blocks are left alone. In output, `...` stands for any text, and spacing is not compared.
`echo $?` shows the status of the command before it.
"""

import contextlib
import doctest
import os
import re
import subprocess
import sys
from pathlib import Path
from unittest import mock

from command import tendigit

_BLOCK = re.compile(r"^```(\S*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
_FILE_NAME = re.compile(r"(?:#|/\*|\*|!|//) ([\w-]+\.\w+)(?: \*/)?\n")
_COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
_FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def run_examples(page, folder):
    """Run `page` in `folder`. Returns the number of outputs that were compared."""
    names, compared = {}, 0
    search_path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    with (
        contextlib.chdir(folder),
        mock.patch.dict(os.environ, COLUMNS="100", PATH=search_path),
        mock.patch.object(sys, "path", [str(folder), *sys.path]),
    ):
        for language, text in _BLOCK.findall(page.read_text(encoding="utf-8")):
            if file := _FILE_NAME.match(text):
                Path(file[1]).write_text(text, encoding="utf-8")
            elif language == "diff":
                apply_diff(text)
            elif language == "console":
                compared += _run_console(text)
            elif language == "pycon":
                compared += _run_doctest(text, names, page.name)
            elif language == "python":
                exec(text, names)
    return compared


def apply_diff(text):
    heading, changes = text.split("\n", 1)
    path = Path(heading.removeprefix("--- "))
    contents = path.read_text(encoding="utf-8")
    for runs in re.findall(r"((?:^-.*\n)*)((?:^\+.*\n)*)", changes, re.MULTILINE):
        old, new = (re.sub(r"(?m)^.", "", lines) for lines in runs)
        assert old in contents, f"{path} does not hold:\n{old}"
        contents = contents.replace(old, new, 1) if old else contents + new
    path.write_text(contents, encoding="utf-8")


def run_command(line):
    """The status and output of a command. A plain tendigit command runs in this process."""
    if line.startswith("tendigit ") and not re.search(r"[|<>&*$]", line):
        outcome = tendigit(line.removeprefix("tendigit "))
        return outcome.status, outcome.out + outcome.err
    ended = subprocess.run(line, shell=True, capture_output=True, encoding="utf-8", timeout=600)
    return ended.returncode, ended.stdout + ended.stderr


def _run_console(text):
    commands, status = _COMMAND.findall(text), 0
    assert commands, f"a console block has no command:\n{text}"
    for line, shown in commands:
        line = line.replace("\\\n", " ")
        status, printed = (0, f"{status}\n") if line == "echo $?" else run_command(line)
        is_same = doctest.OutputChecker().check_output(shown, printed, _FLAGS)
        assert is_same, f"$ {line}\nThe page shows:\n{shown}\nIt prints:\n{printed}"
    return len(commands)


def _run_doctest(text, names, title):
    test, report = doctest.DocTestParser().get_doctest(text, names, title, title, 0), []
    runner = doctest.DocTestRunner(verbose=False, optionflags=_FLAGS)
    results = runner.run(test, out=report.append, clear_globs=False)
    assert not results.failed, "".join(report)
    names.update(test.globs)
    return results.attempted
