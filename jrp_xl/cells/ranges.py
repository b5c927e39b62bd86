"""Read a worksheet range as a table of named rows, noting what is wrong with each."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from jrp_xl.cells.excel_errors import NUM_ERROR, VALUE_ERROR, CallError, Fault, incoming_error, wrong_shape
from jrp_xl.common.errors import InputError, show
from jrp_xl.common.numerics import Flags, Floats
from jrp_xl.inputs.described import MAJOR_INPUTS, MINOR_INPUTS, TERM_INPUTS
from jrp_xl.inputs.description import Input
from jrp_xl.inputs.headers import read_header
from jrp_xl.inputs.names import ITEM, MINOR_ITEM
from jrp_xl.inputs.validation import breaches, fill_unused_blanks, is_number

Grid = list[list[object]]


def as_grid(argument: object) -> Grid:
    """Any argument as rows of cells. Blank cells, and those that only look blank, are None."""
    rows: Sequence[Any] = argument if isinstance(argument, list | tuple) else [argument]
    if not rows or not isinstance(rows[0], list | tuple):
        rows = [rows]
    return [[None if type(cell) is str and not cell.strip() else cell for cell in row] for row in rows]


def one_cell(argument: object, name: str) -> object:
    """An argument that must be a single value. An error in it is passed on."""
    grid = as_grid(argument)
    if len(grid) != 1 or len(grid[0]) != 1:
        raise wrong_shape(f"{name} must be one cell, not a range")
    if error := incoming_error(grid[0][0]):
        raise CallError(Fault(error, f"{name} is the error {error}", passed_on=True))
    return grid[0][0]


def one_line(argument: object, name: str) -> list[object]:
    grid = as_grid(argument)
    if len(grid) > 1 and len(grid[0]) > 1:
        raise wrong_shape(f"{name} must be one row or one column")
    return [cell for row in grid for cell in row]


def name_text(cell: object) -> str:
    """A name as text. An error is no name: written back, its text would become an error again."""
    return "" if cell is None or incoming_error(cell) else cell if isinstance(cell, str) else show(cell)


def cell_problem(cell: object, place: str, column: str) -> Fault:
    """Why a cell that should hold a number is of no use."""
    if error := incoming_error(cell):
        return Fault(error, f"{place}: {column} is the error {error}", passed_on=True)
    rule = "must be a number, not text" if isinstance(cell, str) else "must be a number"
    return Fault.of(VALUE_ERROR, InputError(rule, place, column, cell))


@dataclass
class RangeTable:
    """The data rows of a range, blank ones included. Rows count from 0."""

    kind: str
    cells: dict[str, list[object]]
    first_row: int
    problems: defaultdict[int, list[Fault]] = field(default_factory=lambda: defaultdict(list))

    def __post_init__(self) -> None:
        rows = zip(*self.cells.values(), strict=True)
        self.filled: Flags = np.array([row.count(None) < len(row) for row in rows], dtype=bool)
        self.names, self.minor_names = self._names(ITEM), self._names(MINOR_ITEM)

    def _names(self, key: str) -> list[str]:
        cells = self.cells.get(key, [None] * len(self.filled))
        for row, cell in enumerate(cells):
            if incoming_error(cell):
                self.problems[row].append(cell_problem(cell, f"{self.kind} row {self.first_row + row}", "a name"))
        return [name_text(cell) for cell in cells]

    def place(self, row: int) -> str:
        where = f"{self.kind} row {self.first_row + row}" if self.kind == "majors" else self.kind
        return f"{where} ({self.names[row]})" if self.names[row] else where

    def numbers(self, columns: Sequence[Input], has_minor: Flags | bool = False) -> Floats:
        """The columns as an array, NaN where a cell is blank or of no use. Purchasing terms may be blank."""
        values = np.full((len(self.filled), len(columns)), np.nan)
        blank, unusable = np.ones(values.shape, dtype=bool), np.zeros(values.shape, dtype=bool)
        for position, column in enumerate(columns):
            if cells := self.cells.get(column.key):
                blank[:, position] = [cell is None for cell in cells]
                usable = [type(c) is float or (is_number(c) and not incoming_error(c)) for c in cells]
                values[:, position] = [cell if ok else np.nan for cell, ok in zip(cells, usable, strict=True)]
                unusable[:, position] = np.logical_not(usable) & ~blank[:, position]
        if columns is MAJOR_INPUTS:
            blank = fill_unused_blanks(values, blank, has_minor)
        missing = blank & self.filled[:, None] & (columns is not TERM_INPUTS)
        for row, position in np.argwhere(unusable | missing).tolist():
            column = columns[position]
            self.problems[row].append(cell_problem(self.cells[column.key][row], self.place(row), column.label.lower()))
        for row, column, value, rule in breaches(values, columns, skip=blank | unusable):
            cause = InputError(rule, self.place(row), column.label.lower(), value)
            self.problems[row].append(Fault.of(NUM_ERROR, cause))
        return values


def read_majors(argument: object) -> RangeTable:
    grid = as_grid(argument)
    table = _under_headers(grid, "majors", MAJOR_INPUTS) or _in_order(grid, "majors", MAJOR_INPUTS)
    if ITEM in table.cells and table.first_row == 1 and _also_valid_without_names(grid):
        raise wrong_shape(
            "majors has eight columns of numbers, and the first could be a code or the demand: "
            "select seven columns, or include a header row"
        )
    return table


def read_minor(argument: object) -> RangeTable | None:
    grid = as_grid(argument)
    if grid == [[None]]:
        return None
    turned = [list(column) for column in zip(*grid, strict=True)]
    table = _under_headers(grid, "minor", MINOR_INPUTS) or _under_headers(turned, "minor", MINOR_INPUTS)
    if table is None:
        table = _in_order(turned if len(turned) == 1 else grid, "minor", MINOR_INPUTS)
        if any(is_number(cell) and not incoming_error(cell) for cell in table.cells.get(ITEM, [])):
            raise wrong_shape("minor has five numbers: select its four figures, or include their headers")
    if table.filled.sum() != 1:
        raise wrong_shape(f"minor must hold one item, but it holds {table.filled.sum()}")
    return table


def _also_valid_without_names(grid: Grid) -> bool:
    shifted = _in_order([row[:-1] for row in grid], "majors", MAJOR_INPUTS)
    if any(isinstance(cell, str) for cell in shifted.cells[MAJOR_INPUTS[0].key]):
        return False
    shifted.numbers(MAJOR_INPUTS, has_minor=True)
    return bool(shifted.filled.any() and not shifted.problems)


def _in_order(grid: Grid, kind: str, columns: Sequence[Input]) -> RangeTable:
    keys, width = [column.key for column in columns], len(grid[0])
    if width not in (len(keys), len(keys) + 1):
        if len(grid) == width == 1:
            one_cell(grid, kind)
        labels = ", ".join(column.label.lower() for column in columns)
        raise wrong_shape(
            f"{kind} is {len(grid)} by {width} cells. It needs {len(keys)} figures in this order, "
            f"optionally after a name, or in any order under headers: {labels}"
        )
    keys = [ITEM, *keys][-width:]
    return RangeTable(kind, {key: [row[position] for row in grid] for position, key in enumerate(keys)}, 1)


def _under_headers(grid: Grid, kind: str, columns: Sequence[Input]) -> RangeTable | None:
    top = next((number for number, row in enumerate(grid) if row.count(None) < len(row)), 0)
    headers = [read_header(cell) for cell in grid[top]]
    if sum(header is not None for header in headers) < 2:
        return None
    positions: dict[str, int] = {}
    for position, header in enumerate(headers):
        if header is None:
            continue
        if header.factor != 1:
            raise wrong_shape(
                f"{kind}: the header {show(grid[top][position])} gives another unit. "
                "Demand and costs are by the year, in units and money, and lead time is in days"
            )
        first = positions.setdefault(header.key, position)
        if first != position and header.key != ITEM:
            raise wrong_shape(f"{kind}: {show(grid[top][first])} and {show(grid[top][position])} head the same figure")
    if missing := [column.label.lower() for column in columns if column.key not in positions]:
        raise wrong_shape(f"{kind} has no header for {', '.join(missing)}")
    if headers[0] is None:
        positions.setdefault(ITEM, 0)
    if top + 1 == len(grid):
        raise wrong_shape(f"{kind} has headers but no rows under them")
    rows = grid[top + 1 :]
    return RangeTable(kind, {key: [row[position] for row in rows] for key, position in positions.items()}, top + 2)
