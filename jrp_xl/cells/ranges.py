"""An argument as rows of cells, as one line of them, or as one value."""

from collections.abc import Sequence
from itertools import takewhile
from typing import Any

from jrp_xl.cells.excel_errors import VALUE_ERROR, CallError, Fault, incoming_error, wrong_shape
from jrp_xl.common.errors import InputError, show

Grid = list[list[object]]
# So many blank rows at the end mean whole columns, such as A:H. Fewer are kept, as formulas pick results by position.
WHOLE_COLUMN_BLANKS = 5000


def as_grid(argument: object) -> Grid:
    """Any argument as rows of cells. Blank cells, and those that only look blank, are None."""
    rows: Sequence[Any] = argument if isinstance(argument, list | tuple) else [argument]
    if not rows or not isinstance(rows[0], list | tuple):
        rows = [rows]
    if len(rows) > WHOLE_COLUMN_BLANKS and _is_blank_row(rows[-1]):
        rows = _without_blank_end(rows)
    return [[None if type(cell) is str and not cell.strip() else cell for cell in row] for row in rows]


def _without_blank_end(rows: Sequence[Any]) -> Sequence[Any]:
    # Comparing whole rows gets through a million quickly.
    end = len(rows) - len(list(takewhile(rows[-1].__eq__, reversed(rows))))
    while end and _is_blank_row(rows[end - 1]):
        end -= 1
    return rows[: max(end, 1)] if len(rows) - end >= WHOLE_COLUMN_BLANKS else rows


def _is_blank_row(row: Sequence[object]) -> bool:
    return all(cell is None or (type(cell) is str and not cell.strip()) for cell in row)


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
