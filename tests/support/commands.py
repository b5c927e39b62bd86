"""Run the command in this process, which is ten times as quick as starting it."""

import io
import json
import os
import sys
import tempfile
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple
from unittest.mock import patch

import pytest

from jrp_xl.cli import main

# The commands keep a record of the files that they write.
SETTINGS = tempfile.TemporaryDirectory()


class Outcome(NamedTuple):
    code: int
    out: str
    err: str


def run(*arguments):
    out, err = io.StringIO(), io.StringIO()
    with (
        patch.object(sys, "argv", ["jrp-xl", *map(str, arguments)]),
        patch.dict(os.environ, COLUMNS="120", XDG_CONFIG_HOME=SETTINGS.name, TTY_COMPATIBLE="0"),
        redirect_stdout(out),
        redirect_stderr(err),
        pytest.raises(SystemExit) as stop,
    ):
        main()
    return Outcome(stop.value.code, out.getvalue(), err.getvalue())


def printed(*arguments):
    outcome = run(*arguments)
    assert outcome.code == 0, outcome.err
    return outcome.out


def as_json(*arguments):
    return json.loads(printed(*arguments, "--json"))


def refusal(*arguments):
    outcome = run(*arguments)
    assert (outcome.code, outcome.out) == (1, "")
    return outcome.err
