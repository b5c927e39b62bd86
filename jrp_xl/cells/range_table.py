"""The filled rows of a range, by column, and their cells as names and numbers."""

from collections.abc import Iterator, Mapping
from itertools import compress

import numpy as np

from jrp_xl.cells.excel_errors import VALUE_ERROR, Fault, incoming_error
from jrp_xl.cells.ranges import cell_problem, name_text
from jrp_xl.common.errors import InputError
from jrp_xl.common.numerics import Floats
from jrp_xl.common.words import name_key
from jrp_xl.inputs.description import Input
from jrp_xl.inputs.headers import Header
from jrp_xl.inputs.names import ITEM
from jrp_xl.inputs.validation import is_number
from jrp_xl.tables.values import NOTHING, texts_of

MINOR_ARGUMENT = "minor"
# The name column that tells rows apart, where there are several. A first column under any other header only labels.
CODE = "code"
# Nobody shows a cross-sell rate of more than this as a percentage.
_HIGHEST_SHOWN_AS_PERCENT = 10


class RangeTable:
    """``positions`` has each filled row's place, from 0, among the range's ``height`` data rows.

    ``first_row`` is the range's first data row, from 1. ``headers`` is empty for a range without any.
    """

    def __init__(
        self, kind: str, cells: dict[str, list[object]], first_row: int = 1, headers: Mapping[str, Header] | None = None
    ) -> None:
        self.kind, self.first_row, self.headers = kind, first_row, headers or {}
        filled = [row.count(None) < len(row) for row in zip(*cells.values(), strict=True)]
        self.height, self.positions = len(filled), list(compress(range(len(filled)), filled))
        self.cells = cells if all(filled) else {key: list(compress(column, filled)) for key, column in cells.items()}
        self.names = self.texts(ITEM)

    def __len__(self) -> int:
        return len(self.positions)

    def place(self, row: int) -> str:
        where = self.kind if self.kind == MINOR_ARGUMENT else f"{self.kind} row {self.first_row + self.positions[row]}"
        return f"{where} ({self.names[row]})" if self.names[row] else where

    def texts(self, key: str) -> list[str]:
        return list(map(name_text, self.cells[key])) if key in self.cells else [""] * len(self)

    def references(self, key: str) -> list[str]:
        """The minor item or the supplier that each row names, tidied as a file's are. A dash and the like name none."""
        return ["" if text.lower() in NOTHING else text for text in texts_of(list(self.texts(key)))]

    def codes(self) -> list[str]:
        """Each row's name as it is matched."""
        return list(map(name_key, texts_of(list(self.texts(CODE)))))

    def name_faults(self, key: str, what: str) -> Iterator[tuple[int, Fault]]:
        for row, cell in enumerate(self.cells.get(key, ())):
            if cell is not None and incoming_error(cell):
                yield row, cell_problem(cell, self.place(row), what)

    def numbers(self, wanted: Input) -> tuple[Floats, dict[int, Fault]]:
        """A column in the model's unit, NaN where a cell is blank or of no use, and why each of the latter is."""
        cells, faults = self.cells.get(wanted.key), {}
        if cells is None:
            return np.full(len(self), np.nan), {}
        if not set(map(type, cells)) <= {float, type(None)}:
            cells = list(cells)
            for row, cell in enumerate(cells):
                if cell is not None and (incoming_error(cell) or not is_number(cell)):
                    cells[row] = None
                    if not (isinstance(cell, str) and cell.strip().lower() in NOTHING):
                        faults[row] = cell_problem(cell, self.place(row), wanted.label.lower())
        values, header = np.array(cells, dtype=float) + 0.0, self.headers.get(wanted.key, Header(wanted.key))
        if header.percent:
            faults |= self._from_percent(wanted, values)
        return values * (header.factor or 1), faults

    def _from_percent(self, wanted: Input, values: Floats) -> dict[int, Fault]:
        """Under a header with %, 70 is 70%. So is 0.7, if the cell shows it so, and a function sees no formats."""
        if not (values > 1).any():
            return {}
        are_percent = (values > min(wanted.highest, _HIGHEST_SHOWN_AS_PERCENT)).any()
        doubtful, faults = (values > 0) & ((values <= 1) | ~are_percent), {}
        for row in np.flatnonzero(doubtful).tolist():
            value = float(values[row])
            rule = f"could be {value:g}% or {value * 100:g}%; write the % in the cells, and take it off the header"
            faults[row] = Fault.of(VALUE_ERROR, InputError(rule, self.place(row), wanted.label.lower(), value))
        values[:] = np.where(doubtful, np.nan, values / 100)
        return faults
