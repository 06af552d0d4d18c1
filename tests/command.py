"""Runs the tendigit command in this process."""

import contextlib
import io
import json
import shlex
import sys
from dataclasses import dataclass
from unittest import mock

import pytest

from tendigit.cli import main


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out, parse_constant=pytest.fail)


def tendigit(line):
    out, err = io.StringIO(), io.StringIO()
    with (
        mock.patch.object(sys, "argv", ["tendigit", *shlex.split(line)]),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
        pytest.raises(SystemExit) as ending,
    ):
        main()
    return Outcome(int(ending.value.code or 0), out.getvalue(), err.getvalue())
