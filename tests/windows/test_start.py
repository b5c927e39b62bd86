"""The real xlwings DLL starts Python with the add-in's command. Each start needs a process of its own."""

import os
from pathlib import Path

import pytest
from pytest import approx

from jrp_xl.addin.connecting import connect
from jrp_xl.addin.launch import Launch, this_python
from tests.support.catalogues import EXAMPLE
from tests.support.windows import python

TOTAL_COST = f"""
from jrp_xl.addin.connecting import connect
from jrp_xl.addin.launch import this_python

call = connect(this_python())
print("total", call("JRP_TOTAL_COST", {EXAMPLE["majors"]}, [{EXAMPLE["minor"]}], *[None] * 4), flush=True)
"""


def assert_starts(cwd, before="", **variables):
    code, out, err = python("-E", "-P", "-c", before + TOTAL_COST, cwd=cwd, **variables)
    assert code == 0, err
    assert float(out.split("total")[1].split()[0]) == approx(EXAMPLE["paper"]["total_cost"])


def test_python_starts_and_loads_nothing_from_the_current_folder_or_pythonpath(folder, tmp_path):
    for place in (folder, tmp_path):
        (place / "xlwings.py").write_text("raise SystemExit")
    assert_starts(folder, PYTHONPATH=tmp_path)


def test_python_starts_when_the_temporary_folder_has_letters_outside_the_code_page(folder):
    assert_starts(folder, TMP=folder, TEMP=folder)


def test_python_starts_when_the_temporary_folder_cannot_exist(folder, tmp_path):
    (tmp_path / "file").touch()
    # The caller stands for Excel, which does not mind.
    spoil = f"import os, win32com.client; os.environ['TMP'] = {str(tmp_path / 'file' / 'Temp')!r}"
    assert_starts(folder, spoil)


def test_a_program_that_ends_at_once_is_reported():
    program = Path(os.environ["SYSTEMROOT"], "System32", "hostname.exe")
    with pytest.raises(OSError, match="Python process exited"):
        connect(Launch(str(program), this_python().dll_folders))
