"""The one piece of the xlwings Lite file that the Windows add-in does not share."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from jrp_xl.cells.excel_errors import EXCEL_ERRORS, NA_ERROR, VALUE_ERROR

# Lite makes real errors of the first seven, up to #N/A. It would leave #SPILL! as text, which SUM ignores.
_LEFT_AS_TEXT = {text for text, number in EXCEL_ERRORS.items() if number > EXCEL_ERRORS[NA_ERROR]}


def with_lite_errors(function: Callable[..., Any]) -> Callable[..., Any]:
    """Give #VALUE! in place of an error that Lite cannot write."""

    @wraps(function)
    def call(*arguments: Any) -> Any:
        return _writable(function(*arguments))

    return call


def _writable(result: Any) -> Any:
    if isinstance(result, list):
        return [_writable(part) for part in result]
    return VALUE_ERROR if result in _LEFT_AS_TEXT else result
