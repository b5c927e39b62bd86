"""The outside programs that some tests need."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def require(found, remedy):
    if not found:
        pytest.skip(remedy)
    return found


def soffice():
    return require(shutil.which("soffice"), "install LibreOffice (Debian: apt-get install libreoffice-calc)")


def validator():
    local = ROOT / ".ci" / "node_modules" / ".bin"
    found = shutil.which("ooxml-validator", path=os.pathsep.join([str(local), os.environ.get("PATH", "")]))
    return require(shutil.which("node") and found, "install Node.js, then: npm install --prefix .ci")


def jrp_xl(*arguments, cwd):
    """Run the command as a user does."""
    command = [sys.executable, "-m", "jrp_xl", *map(str, arguments)]
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "PYTHONUTF8": "1", "COLUMNS": "100"}
    return subprocess.run(command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8", check=False)
