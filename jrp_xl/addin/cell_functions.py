"""Import the cell functions, and with them xlwings, which needs two precautions on Windows."""

import atexit
import os
import sys
from collections.abc import Callable
from typing import Any


def cell_functions() -> list[Callable[..., Any]]:
    if sys.platform == "win32":
        _mend_temporary_folder()
    try:
        from jrp_xl.udfs import FUNCTIONS
    finally:
        # On Windows, xlwings ends every Excel without a workbook window when Python exits. Those are the user's.
        if cleanup := getattr(sys.modules.get("xlwings._xlwindows"), "cleanup", None):
            atexit.unregister(cleanup)
    return FUNCTIONS


def _mend_temporary_folder() -> None:
    """pywin32 fails on import if TMP is no folder, and the xlwings DLL garbles any letter outside the code page."""
    named = (os.environ.get(name, "") for name in ("TMP", "TEMP"))
    os.environ["TMP"] = next(filter(os.path.isdir, named), sys.prefix)
