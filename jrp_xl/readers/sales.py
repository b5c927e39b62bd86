"""Read order lines from one or more files, and account for each line that is left out."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import count
from pathlib import Path

import numpy as np

from jrp_xl.common.errors import FileError
from jrp_xl.common.numerics import LARGEST, Flags, Floats, Indices
from jrp_xl.common.progress import report
from jrp_xl.common.words import counted, some
from jrp_xl.history.lines import NO_ORDER, History, LeftOut
from jrp_xl.inputs.headers import read_header
from jrp_xl.inputs.names import ITEM
from jrp_xl.readers.sales_headers import DATE, LABELS, ORDER, QUANTITY, sales_layout
from jrp_xl.readers.sales_options import SalesOptions
from jrp_xl.tables.dates import NO_DATE, Dates
from jrp_xl.tables.finding import Column, Table, find_table
from jrp_xl.tables.names import ROUNDED_CODE_RULE, error_rows, name_keys, read_names, rounded_code_rows
from jrp_xl.tables.numbers import read_numbers
from jrp_xl.tables.opening import Hints, open_book
from jrp_xl.tables.problems import Problems
from jrp_xl.tables.totals import TOTAL_LABEL
from jrp_xl.tables.values import NOTHING, Cell, distinct, quoted, text_of

_NO_CODE = NO_ORDER
_MARKS_RETURNS = re.compile(r"(?i)status|return|refund|cancel|^(transaction|document|order|line|invoice)? ?_?type$")


class _Register:
    """Numbers the items, or the orders, across files. Case and stray spaces do not count."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = defaultdict(count().__next__, dict.fromkeys(NOTHING, _NO_CODE))
        self._spellings: list[tuple[Indices, list[str]]] = []

    def number(self, table: Table, column: Column, problems: Problems) -> Indices:
        values, places = distinct(column.cells)
        names = read_names(values)
        numbers = np.fromiter(map(self._numbers.__getitem__, name_keys(names)), np.intp, len(names))
        numbers[error_rows(values, names, bool(table.sheet.separator))] = _NO_CODE
        for place in rounded_code_rows(names)[:5]:
            problems.add(table, int((places == place).argmax()), column, ROUNDED_CODE_RULE)
        self._spellings.append((numbers, names))
        return numbers[places]

    def names(self, wanted: Indices) -> list[str]:
        """Each as it was first written."""
        first: dict[int, str] = {}
        for numbers, names in self._spellings:
            first = dict(zip(numbers[::-1].tolist(), names[::-1], strict=True)) | first
        return [first[number] for number in wanted.tolist()]


class _Lines:
    """One file's lines. ``kept`` shrinks as each reason to leave some out is tried."""

    def __init__(self, table: Table) -> None:
        if not len(table.rows):
            raise FileError(f"{table.sheet.place} has headers but no order lines under them.")
        self.table = table
        found = (table.column(key, "Rename one.") for key in LABELS)
        self.columns = {column.key: column for column in found if column}
        self.dates = Dates(table, self.columns[DATE])
        self.kept = np.ones(len(table.rows), dtype=bool)
        self.left_out: list[LeftOut] = []

    def leave_out(self, lines: Flags, reason: str, key: str | None = None) -> None:
        rows = np.flatnonzero(lines & self.kept)
        if len(rows):
            example = quoted(self.columns[key].cells[rows[0]]) if key else ""
            self.left_out.append(LeftOut(str(self.table.sheet.path), reason, self.table.rows[rows].tolist(), example))
            self.kept &= ~lines

    def sift(self, order: Indices, item: Indices, day: Indices, decimal: str | None, problems: Problems) -> Floats:
        """Leave out the lines of no use, and return every line's quantity."""
        self.leave_out(self.table.overlong, "more fields than the header", ITEM)
        self.leave_out(self._totals((item == _NO_CODE) | (day == NO_DATE) | (order == NO_ORDER)), "a totals row")
        self.leave_out(item == _NO_CODE, "no item", ITEM)
        self.leave_out(day == NO_DATE, "no usable date", DATE)
        (read,) = read_numbers(self.table, [self.columns[QUANTITY]], decimal, problems)
        problems.forget(self.table, ~self.kept)
        usable = abs(read.values) <= LARGEST
        pieces = {unit: _counts_pieces(unit) for unit in set(read.units.values())}
        usable[[row for row, unit in read.units.items() if not pieces[unit]]] = False
        self.leave_out(~usable, "no usable quantity", QUANTITY)
        self.leave_out(read.values == 0, "a quantity of 0")
        return read.values

    def _totals(self, incomplete: Flags) -> Flags:
        def is_label(cell: Cell) -> bool:
            return isinstance(cell, str) and bool(TOTAL_LABEL.fullmatch(text_of(cell)))

        totals = np.zeros_like(incomplete)
        for row in np.flatnonzero(incomplete).tolist():
            totals[row] = any(is_label(column.cells[row]) for column in self.columns.values())
        return totals

    @property
    def notes(self) -> list[str]:
        used = ", ".join(
            f"{label} {quoted(self.columns[key].header)}" for key, label in LABELS.items() if key in self.columns
        )
        notes = [f"Columns used: {used}."]
        if marks := [quoted(header) for header in self.table.headers if _MARKS_RETURNS.search(header)]:
            notes.append(
                f"Not used: {some(marks)}. Only a negative quantity counts as a return, "
                "so take cancelled lines out of the file first."
            )
        return notes


def _counts_pieces(unit: str) -> bool:
    header = read_header(f"pack size ({unit})")
    return bool(header and header.factor == 1 and re.search(r"\w", unit))


def read_sales(paths: Sequence[Path], hints: Hints, options: SalesOptions) -> History:
    files, notes = [], []
    for path in paths:
        report(f"Reading {path.name}")
        book = open_book(path, hints.encoding)
        files.append(_Lines(find_table(book, sales_layout(options.headers), hints.sheet)))
        notes += book.notes + files[-1].notes
    report("Checking the lines")
    shown = {order for lines in files for order in lines.dates.shown_orders}
    orders, items, problems = _Register(), _Register(), Problems()
    taken = np.empty((0, 4))
    for lines in files:
        order = np.full(len(lines.kept), NO_ORDER)
        if ORDER in lines.columns:
            order = orders.number(lines.table, lines.columns[ORDER], problems)
        item = items.number(lines.table, lines.columns[ITEM], problems)
        day = lines.dates.days(options.date_order, shown)
        block = np.column_stack([order, item, day, lines.sift(order, item, day, hints.decimal, problems)])
        lines.leave_out(_among(block, taken), "already in an earlier file")
        taken = np.vstack([taken, block[lines.kept]])
    problems.raise_any()
    left_out = [entry for lines in files for entry in lines.left_out]
    if not len(taken):
        raise FileError("\n  ".join(["No order line can be used:", *map(describe_left_out, left_out)]))
    order, item, day = taken[:, :3].T.astype(np.intp)
    sold, item = np.unique(item, return_inverse=True)
    return History(items.names(sold), order, item, day, taken[:, 3].copy(), left_out, list(dict.fromkeys(notes)))


def _among(lines: Floats, earlier: Floats) -> Flags:
    """Exports often overlap. Within one file a line may well repeat, so only other files count."""
    repeated: Flags = np.isin(lines[:, 0], earlier[:, 0]) & (lines[:, 0] != NO_ORDER)
    if repeated.any():
        known = set(map(tuple, earlier[np.isin(earlier[:, 0], lines[repeated, 0])].tolist()))
        repeated[repeated] = [tuple(line) in known for line in lines[repeated].tolist()]
    return repeated


def describe_left_out(entry: LeftOut) -> str:
    rows = [str(row) for row in entry.rows]
    rows[0] += f" ({entry.example})" if entry.example else ""
    return f"{counted(len(rows), 'line')}, {entry.reason}: {entry.file}, row{'s' * (len(rows) > 1)} {some(rows)}"
