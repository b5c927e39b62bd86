"""What the add-in takes from the installed xlwings: the VBA that reaches its DLL, and the DLL's name.

The rest of xlwings' module is left out. It reads settings from the active workbook and its folder,
and any worksheet formula could call its public functions, which run code.
"""

import re
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

from jrp_xl import __version__
from jrp_xl.common.errors import AddinError

BITS = (64, 32)


@dataclass(frozen=True)
class XlwingsParts:
    licence: str
    declarations: dict[int, str]
    dll_names: dict[int, str]
    connect: str


def installed_module() -> str:
    path = Path(str(metadata.distribution("xlwings").locate_file("xlwings/xlwings_custom_addin.bas")))
    try:
        return path.read_text(encoding="cp1252")
    except OSError:
        raise AddinError(f"{path} is missing. Run: pip install --force-reinstall xlwings") from None


def xlwings_parts(module: str) -> XlwingsParts:
    def find(pattern: str, what: str) -> re.Match[str]:
        if found := re.search(pattern, module, re.MULTILINE | re.DOTALL):
            return found
        raise AddinError(
            f"The VBA of xlwings {metadata.version('xlwings')} does not have the {what} that jrp-xl {__version__} "
            "needs. Update jrp-xl, or run: pip install xlwings==0.37.8"
        )

    declared = {
        bits: find(rf'Declare PtrSafe Function XLPyDLLActivateAuto Lib "(xlwings{bits}[^"]*)"[^\n]*', "DLL declaration")
        for bits in BITS
    }
    connect = find(
        r"^Function XLPy\(\)\s+XLPyLoadDLL\n[^\n]*XLPyDLLActivateAuto\(XLPy, XLPyCommand\b[^\n]*\nEnd Function",
        "XLPy function",
    )
    return XlwingsParts(
        licence=find(r"^'xlwings is distributed.*?(?=\n\n)", "licence notice")[0],
        declarations={bits: f"Private {found[0]}" for bits, found in declared.items()},
        dll_names={bits: found[1] for bits, found in declared.items()},
        connect=f"Private {connect[0]}",
    )
