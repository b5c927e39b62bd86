"""Which Python the add-in starts, and how. All of it is fixed when the add-in is built."""

import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path, PureWindowsPath

from jrp_xl.common.errors import AddinError

# -E ignores PYTHONPATH and -P the current folder. -I would also hide packages from `pip install --user`.
PYTHON_FLAGS = ("-E", "-P")
_LONGEST_PATH = 259


@dataclass(frozen=True)
class Launch:
    python: str
    dll_folders: tuple[str, ...]

    @property
    def folder(self) -> str:
        return str(PureWindowsPath(self.python).parent)

    @property
    def command(self) -> str:
        """Run from ``folder``, without cmd.exe. The xlwings DLL fills in the CLSID."""
        program = PureWindowsPath(self.python).name
        return f'".\\{program}" {" ".join(PYTHON_FLAGS)} -m jrp_xl.addin.server $(CLSID)'

    def missing_dlls(self, names: Iterable[str]) -> list[str]:
        return [name for name in names if not any(Path(folder, name).is_file() for folder in self.dll_folders)]

    def reinstall(self, package: str) -> str:
        """The command that mends a package of this Python."""
        return f'"{self.python}" -m pip install --force-reinstall {package}'


def this_python() -> Launch:
    """The running interpreter. Only pip's record knows where a ``--user`` install put the DLL."""
    dlls = [Path(str(file.locate())) for file in metadata.files("xlwings") or () if file.suffix == ".dll"]
    recorded = {str(dll.resolve().parent) for dll in dlls}
    return Launch(sys.executable, tuple(sorted(recorded)) or (sys.prefix,))


def other_python(python: str) -> Launch:
    """An interpreter on a Windows machine. The DLL lies beside it or, in a virtual environment, one folder up."""
    path = PureWindowsPath(python)
    named_well = re.fullmatch(r"[\w.-]+\.exe", path.name, re.ASCII | re.IGNORECASE)
    if not path.is_absolute() or not named_well or re.search(r'["<>|?*\x00-\x1f]', python):
        raise AddinError(rf"--python is {python}: give a full Windows path, such as C:\jrp\Scripts\python.exe.")
    if len(python) > _LONGEST_PATH:
        raise AddinError(f"--python has {len(python)} characters, and Windows allows {_LONGEST_PATH}.")
    return Launch(str(path), tuple(dict.fromkeys([str(path.parent), str(path.parent.parent)])))
