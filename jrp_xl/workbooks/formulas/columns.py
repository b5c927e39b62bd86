"""The input tables' columns. Their names and order are the workbook's format, and never change."""

from collections.abc import Sequence
from dataclasses import dataclass

from jrp_xl.inputs.described import MAJOR_INPUTS, MINOR_INPUTS, TERM_INPUTS
from jrp_xl.inputs.description import Described
from jrp_xl.inputs.names import ITEM_NAME, MINOR_ITEM_NAME

FORMAT_VERSION = 1
CHECK_HEADER = "Check"
ROW_OK = "OK"
ItemRow = Sequence[str | float | None]


MAJOR_COLUMNS: tuple[Described, ...] = (ITEM_NAME, *MAJOR_INPUTS, MINOR_ITEM_NAME, *TERM_INPUTS)
MINOR_COLUMNS: tuple[Described, ...] = (ITEM_NAME, *MINOR_INPUTS, *TERM_INPUTS)


@dataclass(frozen=True)
class TableFormat:
    name: str
    columns: tuple[Described, ...]
