"""``jrp-xl addin install``, ``status`` and ``remove``, in a temporary profile with a stand-in for the registry."""

import atexit
import os
import platform
import shutil
import signal
import site
import subprocess
import sys
import sysconfig
import venv
from contextlib import nullcontext
from pathlib import Path
from types import SimpleNamespace

import pytest

from jrp_xl import cli
from jrp_xl.addin import health, installing, vba_source, xlam
from jrp_xl.addin.cell_functions import cell_functions
from jrp_xl.addin.launch import PYTHON_FLAGS, Launch, this_python
from jrp_xl.addin.xlwings_parts import installed_module, xlwings_parts
from tests.support.tools import ROOT

EXCEL_KEY = ("HKLM", r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe", "")
SECURITY = r"Microsoft\Office\16.0\Excel\Security"


@pytest.fixture
def addin(monkeypatch, capsys):
    """Runs a subcommand, and gives its exit code and all that it printed."""

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["jrp-xl", "addin", *arguments])
        with pytest.raises(SystemExit) as stopped:
            cli.main()
        return stopped.value.code, "".join(capsys.readouterr())

    return run


@pytest.fixture
def windows(tmp_path, monkeypatch):
    """A machine with Excel, and a Python that has the DLLs, this package and stand-ins for pywin32 and COM."""
    home = tmp_path / "Zoë O'Neill 库"
    builder = venv.EnvBuilder(symlinks=sys.platform != "win32")
    builder.create(home / "env")
    context = builder.ensure_directories(home / "env")
    packages = next((home / "env").glob("**/site-packages"))
    lines = [str(ROOT), *site.getsitepackages(), "import tests.support.addin_stand_in"]
    (packages / "packages.pth").write_text("\n".join(lines))
    for name in [*xlwings_parts(installed_module()).dll_names.values(), "EXCEL.EXE"]:
        (home / name).touch()
    registry = {EXCEL_KEY: str(home / "EXCEL.EXE")}

    def query(key, name):
        if (*key, name) not in registry:
            raise FileNotFoundError
        return registry[*key, name], 1

    winreg = SimpleNamespace(
        HKEY_LOCAL_MACHINE="HKLM", HKEY_CURRENT_USER="HKCU", OpenKey=lambda *key: nullcontext(key), QueryValueEx=query
    )
    cell_functions()  # xlwings must see the real system
    monkeypatch.setitem(sys.modules, "winreg", winreg)
    monkeypatch.setattr(platform, "system", lambda: "Windows")
    monkeypatch.setattr(installing, "this_python", lambda: Launch(context.env_exe, (str(home),)))
    monkeypatch.setenv("APPDATA", str(home / "Roaming"))
    path = home / "Roaming" / "Microsoft" / "Excel" / "XLSTART" / "jrp_xl.xlam"
    return SimpleNamespace(home=home, path=path, registry=registry, pth=packages / "packages.pth")


def faults(addin):
    """What ``status`` says of each subject that fails, its remedy included."""
    code, printed = addin("status")
    failed = [part.split("\nok ")[0] for part in printed.split("FAIL")[1:]]
    assert code == bool(failed)
    return {part.split()[0]: part for part in failed}


def test_install_and_remove_can_be_repeated(windows, addin):
    assert addin("install")[0] == 0
    first = windows.path.stat()
    assert addin("install")[0] == 0
    assert list(windows.path.parent.iterdir()) == [windows.path]
    assert (windows.path.stat().st_ino, windows.path.stat().st_mtime_ns) == (first.st_ino, first.st_mtime_ns)
    code, printed = addin("status")
    subjects = [line.split()[1] for line in printed.splitlines() if line.startswith("ok ")]
    assert (code, subjects) == (0, ["Excel", "Add-in", "DLL", "Python", "Versions", "Start"])
    assert addin("remove") == (0, f"Removed {windows.path}\n")
    assert addin("remove") == (0, "The add-in is not installed.\n")
    assert "jrp-xl addin install" in faults(addin)["Add-in"]


@pytest.mark.parametrize("command", ["install", "remove"])
def test_another_file_of_that_name_needs_force(windows, addin, command):
    windows.path.parent.mkdir(parents=True)
    windows.path.write_bytes(b"someone's work")
    code, printed = addin(command)
    assert code == 1 and "--force" in printed and windows.path.read_bytes() == b"someone's work"
    assert "install --force" in faults(addin)["Add-in"]
    assert addin(command, "--force")[0] == 0
    assert list(faults(addin)) == ([] if command == "install" else ["Add-in"])


def test_a_file_that_excel_holds_open_is_not_removed(windows, addin, monkeypatch):
    def locked(path):
        raise PermissionError

    addin("install")
    monkeypatch.setattr(Path, "unlink", locked)
    code, printed = addin("remove")
    assert code == 1 and "Close Excel" in printed


def test_status_finds_an_old_add_in_and_install_updates_it(windows, addin, monkeypatch):
    with monkeypatch.context() as older:
        older.setattr(xlam, "__version__", "0.0.1")
        addin("install")
    [(subject, words)] = faults(addin).items()
    assert subject == "Versions" and "jrp-xl 0.0.1" in words and "jrp-xl addin install" in words
    addin("install")
    assert faults(addin) == {}


def test_status_finds_an_add_in_of_this_version_that_lacks_a_function(windows, addin, monkeypatch):
    with monkeypatch.context() as older:
        older.setattr(vba_source, "cell_functions", lambda: cell_functions()[:-1])
        addin("install")
    [(subject, words)] = faults(addin).items()
    assert subject == "Versions" and "has changed" in words and "jrp-xl addin install" in words


def test_an_add_in_without_a_digest_is_still_ours_and_is_out_of_date(windows, addin, monkeypatch):
    with monkeypatch.context() as older:
        older.setattr(xlam, "asdict", lambda record: {k: v for k, v in vars(record).items() if k != "vba_digest"})
        addin("install")
    assert list(faults(addin)) == ["Versions"]
    assert addin("install")[0] == 0


@pytest.mark.parametrize(
    ("kind", "words"), [("win-arm64", "xlwings Lite"), ("win32", "x64"), ("win-amd64", "--force-reinstall xlwings")]
)
def test_install_refuses_where_xlwings_has_no_dll(windows, addin, monkeypatch, kind, words):
    for dll in windows.home.glob("*.dll"):
        dll.unlink()
    monkeypatch.setattr(sysconfig, "get_platform", lambda: kind)
    code, printed = addin("install", "--force")
    assert code == 1 and words in printed and not windows.path.exists()


@pytest.mark.parametrize(
    ("mishap", "subject", "words"),
    [("refusal", "Start", "Access is denied"), ("traceback", "Start", "KeyError: 1"), ("hang", "Python", "within 2 s")],
)
def test_status_names_a_start_that_goes_wrong(windows, addin, monkeypatch, mishap, subject, words):
    addin("install")
    monkeypatch.setenv("MISHAP", mishap)
    if mishap == "hang":
        monkeypatch.setattr(health, "_PROBE_SECONDS", 2)
    found = faults(addin)
    assert list(found) == [subject] and words in found[subject]


def test_status_does_not_wait_for_a_process_that_outlives_the_probe(windows, addin, monkeypatch):
    addin("install")
    monkeypatch.setenv("MISHAP", "straggler")
    assert faults(addin) == {}
    os.kill(int((windows.home / "straggler").read_text()), signal.SIGTERM)


@pytest.mark.parametrize(
    ("harm", "subject", "words"),
    [
        (lambda windows: windows.registry.clear(), "Excel", "xlwings Lite"),
        (lambda windows: (windows.home / "EXCEL.EXE").unlink(), "Excel", "not found"),
        (lambda windows: next(windows.home.glob("xlwings64*")).unlink(), "DLL", "--force-reinstall xlwings"),
        (lambda windows: shutil.rmtree(windows.home / "env"), "Python", "is gone"),
        (lambda windows: windows.pth.unlink(), "Python", "No module named 'jrp_xl'"),
        (lambda windows: windows.pth.write_text(windows.pth.read_text().rpartition("\n")[0]), "Python", "pywin32"),
    ],
)
def test_status_names_each_fault_alone(windows, addin, monkeypatch, harm, subject, words):
    addin("install")
    harm(windows)
    # Neither would help Excel, so neither may hide a fault.
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.chdir(ROOT)
    found = faults(addin)
    assert list(found) == [subject] and words in found[subject]


def test_status_reads_the_trust_center_with_a_policy_first(windows, addin):
    addin("install")
    windows.registry["HKCU", rf"Software\{SECURITY}", "RequireAddinSig"] = 1
    assert "signed by Trusted Publisher" in faults(addin)["Excel"]
    windows.registry["HKCU", rf"Software\Policies\{SECURITY}", "RequireAddinSig"] = 0
    assert faults(addin) == {}


def test_the_stores_python_is_refused(windows, addin, monkeypatch):
    monkeypatch.setattr(sys, "base_prefix", r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.12")
    code, printed = addin("install")
    assert code == 1 and "python.org" in printed and not windows.path.exists()
    assert "python.org" in faults(addin)["Add-in"]


@pytest.mark.parametrize("system", ["Darwin", "Linux"])
@pytest.mark.parametrize("command", ["install", "status", "remove"])
def test_other_systems_are_shown_their_routes(addin, monkeypatch, tmp_path, system, command):
    monkeypatch.setattr(platform, "system", lambda: system)
    monkeypatch.setenv("APPDATA", str(tmp_path))
    code, printed = addin(command)
    assert code == 1 and "planner.xlsx" in printed and "xlwings Lite" in printed
    assert list(tmp_path.iterdir()) == []


def test_the_dll_is_taken_from_where_pip_put_it(monkeypatch, tmp_path):
    record = tmp_path / "Python312" / "site-packages" / "xlwings-1.0.dist-info"
    record.mkdir(parents=True)
    (record / "METADATA").write_text("Name: xlwings\nVersion: 1.0\n")
    (record / "RECORD").write_text("../../xlwings64-1.0.dll,,\n")
    (tmp_path / "xlwings64-1.0.dll").touch()
    monkeypatch.syspath_prepend(record.parent)
    assert this_python() == Launch(sys.executable, (str(tmp_path.resolve()),))


def test_the_flags_keep_out_a_module_beside_the_workbook(tmp_path, monkeypatch):
    (tmp_path / "xlwings.py").write_text("print('planted')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))

    def printed(*flags):
        return subprocess.check_output([sys.executable, *flags, "-c", "import xlwings"], cwd=tmp_path, text=True)

    assert (printed(), printed(*PYTHON_FLAGS)) == ("planted\n", "")


def test_a_command_does_not_let_xlwings_end_the_users_excel(monkeypatch):
    cell_functions()
    spared, cleanup = [], object()
    monkeypatch.setitem(sys.modules, "xlwings._xlwindows", SimpleNamespace(cleanup=cleanup))
    monkeypatch.setattr(atexit, "unregister", spared.append)
    cell_functions()
    assert spared == [cleanup]
