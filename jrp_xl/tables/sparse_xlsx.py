"""A worksheet with a stray cell far from its table. openpyxl is slower than calamine, but skips the blanks between."""

import warnings
from collections.abc import Callable, Iterator
from io import BytesIO
from itertools import repeat
from typing import Any

from openpyxl import load_workbook

from jrp_xl.tables.limits import require_extent
from jrp_xl.tables.values import Cell

_TOP_ROWS, _NEAR_COLUMNS = 200, 1000


def sparse_rows(content: bytes, name: str, place: str, height: int) -> Callable[[], Iterator[list[Cell]]]:
    with warnings.catch_warnings(action="ignore"):  # of features that it would drop on saving
        sheet: Any = load_workbook(BytesIO(content), read_only=True, data_only=True, keep_links=False)[name]
    sheet.reset_dimensions()

    def rows() -> Iterator[list[Cell]]:
        """Down to the last one in use. A cell both far below and far right of the top rows is in no table."""
        width, blanks = _NEAR_COLUMNS, 0
        for number, values in enumerate(sheet.iter_rows(values_only=True)):
            row = _trimmed(values if number < _TOP_ROWS else values[:width]) if values else []
            if not row:
                blanks += 1
                continue
            # A row near the top may be the header, and then every row is made as wide.
            if number < _TOP_ROWS:
                require_extent(place, height, len(row))
                width = max(width, len(row))
            yield from map(list, repeat((), blanks))
            yield row
            blanks = 0

    return rows


def _trimmed(values: Any) -> list[Cell]:
    row = ["" if value is None else float(value) if type(value) is int else value for value in values]
    while row and row[-1] == "":
        row.pop()
    return row
