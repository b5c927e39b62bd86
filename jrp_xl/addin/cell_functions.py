"""The cell functions, imported for a command rather than for Excel."""

import atexit
import sys
from collections.abc import Callable
from typing import Any


def cell_functions() -> list[Callable[..., Any]]:
    try:
        from jrp_xl.udfs import FUNCTIONS
    finally:
        # On Windows, xlwings ends every Excel without a workbook window when Python exits. Those are the user's.
        if cleanup := getattr(sys.modules.get("xlwings._xlwindows"), "cleanup", None):
            atexit.unregister(cleanup)
    return FUNCTIONS
