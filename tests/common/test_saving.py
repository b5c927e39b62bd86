import os

import pytest

from jrp_xl.common.errors import FileError
from jrp_xl.common.saving import save


def test_only_force_replaces_other_content(tmp_path):
    target = tmp_path / "new folder" / "plan.xlsx"
    save(target, b"first")
    save(target, b"first")
    with pytest.raises(FileError, match="--force"):
        save(target, b"second")
    assert target.read_bytes() == b"first"
    save(target, b"second", force=True)
    assert [path.read_bytes() for path in target.parent.iterdir()] == [b"second"]


def test_a_file_that_windows_holds_open_is_kept(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError

    (tmp_path / "plan.xlsx").write_bytes(b"work")
    monkeypatch.setattr(os, "replace", refuse)
    with pytest.raises(FileError, match="open in Excel"):
        save(tmp_path / "plan.xlsx", b"new", force=True)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"work"]


def test_an_owner_file_means_the_workbook_is_open(tmp_path):
    for name in ("plan.xlsx", "~$plan.xlsx"):
        (tmp_path / name).write_bytes(b"work")
    with pytest.raises(FileError, match="open in Excel"):
        save(tmp_path / "plan.xlsx", b"new", force=True)


def test_a_folder_is_refused(tmp_path):
    with pytest.raises(FileError, match="is a folder"):
        save(tmp_path, b"new", force=True)
