"""``jrp-xl addin`` in a temporary profile, with the real registry, DLL and file locks."""

import site
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from jrp_xl.addin import health
from jrp_xl.addin.launch import Launch, this_python
from jrp_xl.addin.xlam import build_addin, read_built_for
from tests.support.windows import command, held_open

EXCEL_KEY = r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"


@pytest.fixture
def path(folder, monkeypatch):
    monkeypatch.setenv("PYTHONUSERBASE", site.getuserbase())  # or it would move with APPDATA
    monkeypatch.setenv("APPDATA", str(folder))
    return folder / "Microsoft" / "Excel" / "XLSTART" / "jrp_xl.xlam"


@pytest.fixture
def addin(path, folder):
    """Runs a subcommand for a user whose temporary folder has foreign letters too."""
    return lambda *arguments: command("addin", *arguments, cwd=folder, TMP=folder, TEMP=folder)


def verdicts(outcome):
    """Each subject's verdict but Excel's, which depends on the machine."""
    found = {line.split()[1]: line.split()[0] for line in outcome.out.splitlines() if line.startswith(("ok", "FAIL"))}
    assert outcome.code == ("FAIL" in found.values()), outcome.err
    del found["Excel"]
    return found


def test_install_status_and_remove(addin, path):
    assert verdicts(addin("status")) == {"Add-in": "FAIL"}
    assert addin("install").code == 0
    assert read_built_for(path).python == sys.executable
    status = addin("status")
    assert verdicts(status) == dict.fromkeys(["Add-in", "DLL", "Python", "Versions", "Start"], "ok"), status.out
    assert addin("remove").out.startswith("Removed ")
    assert list(path.parent.iterdir()) == []
    assert addin("remove")[:2] == (0, "The add-in is not installed.\n")


def test_status_finds_excel_just_where_the_registry_has_it(path):
    queries = (["reg", "query", rf"{root}\{EXCEL_KEY}"] for root in ("HKLM", "HKCU"))
    registered = any(subprocess.call(query, stdout=subprocess.DEVNULL, timeout=60) == 0 for query in queries)
    assert (health.findings()[0].detail != "not found") == registered


def test_an_add_in_that_excel_holds_open_is_left_whole(addin, path):
    path.parent.mkdir(parents=True)
    path.write_bytes(earlier := build_addin(Launch(r"C:\other\python.exe", (r"C:\other",))))
    with held_open(path):
        for outcome in (addin("install"), addin("remove")):
            assert outcome.code == 1 and "Excel" in outcome.err and "close" in outcome.err.lower()
    assert path.read_bytes() == earlier and list(path.parent.iterdir()) == [path]


def test_status_fails_where_all_is_in_place_but_python_cannot_be_started(addin, path, folder):
    path.parent.mkdir(parents=True)
    path.write_bytes(build_addin(Launch(sys.executable, (str(folder),))))
    for name in read_built_for(path).dll_names:
        (folder / name).write_text("damaged")
    assert [subject for subject, verdict in verdicts(addin("status")).items() if verdict == "FAIL"] == ["Start"]


def test_the_time_limit_holds_though_a_child_of_the_probe_keeps_its_output(path, folder, monkeypatch):
    path.parent.mkdir(parents=True)
    path.write_bytes(build_addin(this_python()))
    (stay := folder / "stay").touch()
    child = f"import os, time\nwhile os.path.exists({str(stay)!r}): time.sleep(0.1)"
    probe = f"import subprocess, sys; subprocess.call([sys.executable, '-c', {child!r}], stdout=sys.stdout)"
    monkeypatch.setattr(health, "PYTHON_FLAGS", ("-c", probe))
    monkeypatch.setattr(health, "_PROBE_SECONDS", 5)
    with ThreadPoolExecutor() as pool:
        try:
            assert "did not answer within 5 seconds" in pool.submit(health.findings).result(60)[-1].detail
        finally:
            stay.unlink()
