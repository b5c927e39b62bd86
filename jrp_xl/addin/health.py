"""What ``jrp-xl addin status`` checks, and the remedy for each fault."""

import json
import subprocess
import tempfile
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from jrp_xl.addin.installing import STORE_PYTHON, addin_path, is_store_python
from jrp_xl.addin.launch import PYTHON_FLAGS, Launch
from jrp_xl.addin.xlam import BuiltFor, read_built_for, versions_text
from jrp_xl.common.errors import AddinError

_INSTALL = "Close Excel, and run: jrp-xl addin install"
_EXCEL_KEY = r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
_SECURITY_KEYS = (
    r"Software\Policies\Microsoft\Office\16.0\Excel\Security",
    r"Software\Microsoft\Office\16.0\Excel\Security",
)
# Subkey and value, with the Trust Center's words for each.
_BLOCKING_SETTINGS = {
    ("", "RequireAddinSig"): "Require Application Add-ins to be signed by Trusted Publisher",
    ("", "DisableAllAddins"): "Disable all Application Add-ins",
    (r"\Trusted Locations", "AllLocationsDisabled"): "Disable all Trusted Locations",
}
_PROBE_SECONDS = 90  # the xlwings DLL alone waits for 60
_TOO_SLOW = "Run this again. If it stays so, ask whoever manages this computer whether security software holds it up."
_NO_START = (
    "Install jrp-xl in a virtual environment, as docs/install.md shows. If it is in one, ask whoever manages this "
    "computer whether security software stops it, or use xlwings Lite."
)


class Finding(NamedTuple):
    """One check. Only a fault has a remedy."""

    subject: str
    detail: str
    remedy: str = ""


def findings() -> list[Finding]:
    path = addin_path()
    excel = _excel()
    if is_store_python():
        return [excel, Finding("Add-in", "cannot be checked from this Python", STORE_PYTHON)]
    if not path.exists():
        return [excel, Finding("Add-in", f"not installed: there is no {path}", _INSTALL)]
    try:
        built_for = read_built_for(path)
    except AddinError as error:
        return [excel, Finding("Add-in", str(error), f"{_INSTALL} --force")]
    dlls = _dlls(built_for)
    return [excel, Finding("Add-in", str(path)), dlls, *_python_and_versions(built_for, has_dlls=not dlls.remedy)]


def _registry_value(root: str, key: str, name: str) -> object:
    winreg = import_module("winreg")
    try:
        with winreg.OpenKey(getattr(winreg, root), key) as opened:
            return winreg.QueryValueEx(opened, name)[0]
    except OSError:
        return None


def _excel() -> Finding:
    program = _registry_value("HKEY_LOCAL_MACHINE", _EXCEL_KEY, "") or _registry_value(
        "HKEY_CURRENT_USER", _EXCEL_KEY, ""
    )
    if not program or not Path(str(program).strip('"')).is_file():
        return Finding("Excel", "not found", "Install Excel 2016 or later, or use xlwings Lite in Excel on the web.")
    for (subkey, name), words in _BLOCKING_SETTINGS.items():
        # A policy, which comes first, overrides the user's own choice.
        values = (_registry_value("HKEY_CURRENT_USER", key + subkey, name) for key in _SECURITY_KEYS)
        if next((value for value in values if value is not None), 0):
            return Finding(
                "Excel",
                f'the Trust Center is set to "{words}"',
                "Ask whoever manages this computer whether that may change, or use planner.xlsx, which has no macros.",
            )
    return Finding("Excel", str(program))


def _dlls(built_for: BuiltFor) -> Finding:
    if missing := built_for.launch.missing_dlls(built_for.dll_names):
        return Finding(
            "DLL",
            f"no {' or '.join(missing)} in {' or '.join(built_for.dll_folders)}",
            f"Close Excel, and run: {built_for.launch.reinstall('xlwings')}, then: jrp-xl addin install",
        )
    return Finding("DLL", " and ".join(built_for.dll_names))


def _run_probe(launch: Launch) -> tuple[int, list[str]]:
    """Its exit code and lines. It starts as the add-in does, so what only this terminal can import does not count."""
    # A pipe is read until the last process that inherited it has ended, on Windows even after the time limit.
    with tempfile.TemporaryFile("w+", encoding="locale", errors="replace") as output:
        code = subprocess.call(
            [launch.python, *PYTHON_FLAGS, "-m", "jrp_xl.addin.probe", launch.python, *launch.dll_folders],
            cwd=Path(launch.python).parent,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            timeout=_PROBE_SECONDS,
        )
        output.seek(0)
        return code, output.read().strip().splitlines()


def _python_and_versions(built_for: BuiltFor, has_dlls: bool) -> list[Finding]:
    python = built_for.python
    try:
        code, lines = _run_probe(built_for.launch)
    except OSError:
        return [Finding("Python", f"{python} is gone or does not start", _INSTALL)]
    except subprocess.TimeoutExpired:
        return [Finding("Python", f"{python} did not answer within {_PROBE_SECONDS} seconds", _TOO_SLOW)]
    reports = [line for line in lines if line.startswith('{"jrp-xl"')]
    if not reports:
        cause = lines[-1] if lines else f"exit code {code}"
        pywin32 = f"Run: {built_for.launch.reinstall('pywin32')}"
        repair = pywin32 if "win32" in cause else f"Install jrp-xl in it again. {_INSTALL}"
        return [Finding("Python", f"{python} cannot load the functions: {cause}", repair)]
    report = json.loads(reports[-1])
    found = [Finding("Python", python), _versions(built_for, report)]
    if has_dlls and not found[-1].remedy:
        fault = report["start_fault"]
        found.append(Finding("Start", fault, _NO_START) if fault else Finding("Start", "a function answered over COM"))
    return found


def _versions(built_for: BuiltFor, report: dict[str, str]) -> Finding:
    built, present = (
        versions_text({package: versions[package] for package in built_for.versions})
        for versions in (built_for.versions, report)
    )
    if built != present:
        return Finding("Versions", f"the add-in is for {built}, but its Python has {present}", _INSTALL)
    if built_for.vba_digest != report.get("vba"):
        return Finding("Versions", "jrp-xl has changed since the add-in was built", _INSTALL)
    return Finding("Versions", built)
