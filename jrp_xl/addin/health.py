"""What ``jrp-xl addin status`` checks, and the remedy for each fault."""

import json
import subprocess
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from jrp_xl.addin.installing import STORE_PYTHON, addin_path, is_store_python
from jrp_xl.addin.launch import PYTHON_FLAGS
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
_PROBE_SECONDS = 60  # as long as the xlwings DLL waits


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
    return [excel, Finding("Add-in", str(path)), _dlls(built_for), *_python_and_versions(built_for)]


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
    folders, names = built_for.dll_folders, built_for.dll_names
    if missing := [name for name in names if not any(Path(folder, name).is_file() for folder in folders)]:
        return Finding(
            "DLL",
            f"no {' or '.join(missing)} in {' or '.join(folders)}",
            f"Close Excel, and run: {_pip(built_for, 'xlwings')}, then: jrp-xl addin install",
        )
    return Finding("DLL", " and ".join(names))


def _python_and_versions(built_for: BuiltFor) -> list[Finding]:
    python = Path(built_for.python)
    try:
        # As the add-in starts it, so that what only this terminal can import does not count.
        probe = subprocess.run(
            [python, *PYTHON_FLAGS, "-m", "jrp_xl.addin.probe"],
            cwd=python.parent,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=_PROBE_SECONDS,
        )
    except (OSError, subprocess.TimeoutExpired):
        return [Finding("Python", f"{python} is gone or does not start", _INSTALL)]
    if probe.returncode:
        cause = (probe.stderr.strip() or f"exit code {probe.returncode}").splitlines()[-1]
        repair = f"Run: {_pip(built_for, 'pywin32')}" if "win32" in cause else f"Install jrp-xl in it again. {_INSTALL}"
        return [Finding("Python", f"{python} cannot load the functions: {cause}", repair)]
    versions = json.loads(probe.stdout.splitlines()[-1])
    if versions == built_for.versions:
        return [Finding("Python", str(python)), Finding("Versions", versions_text(versions))]
    mismatch = f"the add-in is for {versions_text(built_for.versions)}, but its Python has {versions_text(versions)}"
    return [Finding("Python", str(python)), Finding("Versions", mismatch, _INSTALL)]


def _pip(built_for: BuiltFor, package: str) -> str:
    return f'"{built_for.python}" -m pip install --force-reinstall {package}'
