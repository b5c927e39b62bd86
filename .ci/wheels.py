"""Check that ``pip install .`` needs no compiler on Windows x64 or a Mac, for each Python from 3.11 to 3.15.

    python .ci/wheels.py

pip takes the newest release, with or without a wheel, and so does this. Any arguments go to pip: with
``--only-binary :all:`` it asks only that some allowed release has a wheel, which no new release can undo.
"""

import itertools
import os
import subprocess
import sys
import tempfile
import tomllib
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

PYTHONS = ("3.11", "3.12", "3.13", "3.14", "3.15")
WINDOWS = {"sys_platform": "win32", "platform_system": "Windows", "os_name": "nt"}
MAC = {"sys_platform": "darwin", "platform_system": "Darwin", "os_name": "posix"}
PLATFORMS = {
    "win_amd64": WINDOWS | {"platform_machine": "AMD64"},
    "macosx_12_0_arm64": MAC | {"platform_machine": "arm64"},
    "macosx_12_0_x86_64": MAC | {"platform_machine": "x86_64"},
}


def download(requirements, platform, python, folder):
    """pip reads markers as on this machine, so the dependencies are followed here, with the target's markers."""
    markers = PLATFORMS[platform] | {"python_version": python, "python_full_version": f"{python}.0", "extra": ""}
    pip = [sys.executable, "-m", "pip", "download", "-qq", "--no-deps", "--dest", folder, *sys.argv[1:]]
    asked, wheels = set(), []
    while True:
        needed = [each for each in map(Requirement, requirements) if not each.marker or each.marker.evaluate(markers)]
        # pip is slow to read a package's releases, so it is asked only for what no wheel so far provides.
        unmet = {f"{each.name}{each.specifier}" for each in needed if not any(meets(one, each) for one in wheels)}
        if not (new := unmet - asked):
            return
        asked |= new
        if subprocess.call([*pip, "--platform", platform, "--python-version", python, *new]):
            sys.exit(f"{platform}, Python {python}: pip failed")
        wheels = list(metadata.distributions(path=list(map(str, folder.glob("*.whl")))))
        requirements = [line for wheel in wheels for line in wheel.requires or []]


def meets(wheel, requirement):
    is_named = canonicalize_name(wheel.name) == canonicalize_name(requirement.name)
    return is_named and wheel.version in requirement.specifier


def main():
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for platform, python in itertools.product(PLATFORMS, PYTHONS):
        with tempfile.TemporaryDirectory() as folder:
            download(project["dependencies"], platform, python, Path(folder))
            files = os.listdir(folder)
        if sources := [name for name in files if not name.endswith(".whl")]:
            sys.exit(f"{platform}, Python {python}: no wheel for {', '.join(sources)}")
        print(f"{platform}, Python {python}: {len(files)} wheels", flush=True)


if __name__ == "__main__":
    main()
