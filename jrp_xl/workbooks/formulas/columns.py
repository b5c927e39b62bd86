"""The input tables' columns. Their names and order are the workbook's format, and never change."""

from collections.abc import Sequence
from dataclasses import dataclass

from jrp_xl.inputs.described import MAJOR_INPUTS, MINOR_INPUTS, TERM_INPUTS
from jrp_xl.inputs.description import Input
from jrp_xl.inputs.headers import ITEM, MINOR_ITEM

FORMAT_VERSION = 1
CHECK_HEADER = "Check"
ROW_OK = "OK"
ItemRow = Sequence[str | float | None]


@dataclass(frozen=True)
class NameColumn:
    key: str
    header: str
    help: str


InputColumn = Input | NameColumn
ITEM_COLUMN = NameColumn(ITEM, "Item", "The item's name or code. No two items may have the same one.")
MINOR_ITEM_COLUMN = NameColumn(
    MINOR_ITEM,
    "Minor item",
    "The item that this one sells along with it, such as a mouse with a laptop. Enter it in the table of minor "
    "items first. Leave blank if there is none.",
)
MAJOR_COLUMNS: tuple[InputColumn, ...] = (ITEM_COLUMN, *MAJOR_INPUTS, MINOR_ITEM_COLUMN, *TERM_INPUTS)
MINOR_COLUMNS: tuple[InputColumn, ...] = (ITEM_COLUMN, *MINOR_INPUTS, *TERM_INPUTS)


@dataclass(frozen=True)
class TableFormat:
    name: str
    columns: tuple[InputColumn, ...]
