"""Read a product list: each item's name, and what is known of its costs and purchasing terms."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from jrp_xl.common.errors import FileError
from jrp_xl.common.words import name_key, some, squeezed
from jrp_xl.history.products import Product
from jrp_xl.inputs.buying import PRICE, UNIT_COST
from jrp_xl.inputs.described import CROSS_SELL_RATE, DEMAND, MAJOR_INPUTS, TERM_INPUTS
from jrp_xl.inputs.names import ITEM
from jrp_xl.readers.figures import Figures, read_figures, recognise_input, with_units_row
from jrp_xl.tables.finding import Column, Layout, Match, Table, find_table
from jrp_xl.tables.names import error_rows, read_names
from jrp_xl.tables.opening import Hints, open_book
from jrp_xl.tables.problems import OVERLONG, Problems
from jrp_xl.tables.values import Cell, quoted

_COSTS = (UNIT_COST, PRICE, *(c for c in MAJOR_INPUTS + TERM_INPUTS if c not in (DEMAND, CROSS_SELL_RATE)))
_NAMES = [squeezed(name) for name in ("item name", "product name", "name", "title", "description", "item description")]
_NAMES += ["productdescription", "product", "item"]
_MATCHES = {
    squeezed(name): Match(column.key, rank)
    for column in (UNIT_COST, PRICE)
    for rank, name in enumerate((column.label, column.key, *column.spellings))
} | {name: Match(ITEM, 1000) for name in (*_NAMES, "code", "id", "key")}


def _recognise(header: str) -> Match | None:
    return recognise_input(header) or _MATCHES.get(squeezed(header))


_LAYOUT = Layout(_recognise, {ITEM: 'the code that the sales use: head it "item"'}, "Save the one you mean by itself.")


@dataclass(frozen=True)
class ProductList:
    """``rows`` has, for each item of the sales, its rows in the list. Only rows that are used get checked."""

    figures: Figures
    problems: Problems
    rows: list[list[int]]
    names: list[str]
    notes: list[str]

    def name(self, item: int) -> str:
        return self.names[self.rows[item][0]] if self.rows[item] else ""

    def price(self, item: int) -> float:
        """NaN where it is not known. The unit cost will do, as prices are only compared."""
        read = self.figures.numbers.get(PRICE.key) or self.figures.numbers.get(UNIT_COST.key)
        return float(read.values[self.rows[item][0]]) if read and self.rows[item] else np.nan

    def products(self, items: list[int]) -> dict[int, Product]:
        table, problems = self.figures.table, self.problems
        unused = np.ones(len(table.rows), dtype=bool)
        unused[[row for item in items for row in self.rows[item]]] = False
        problems.forget(table, unused)
        found: dict[int, Product] = {}
        for item in items:
            for row in self.rows[item]:
                product = Product(self.names[row], self._checked(row))
                if found.setdefault(item, product).figures != product.figures:
                    problems.add(table, row, None, f"repeats row {table.rows[self.rows[item][0]]} with other figures")
        problems.raise_any()
        return found

    def _checked(self, row: int) -> dict[str, float]:
        if self.figures.table.overlong[row]:
            self.problems.add(self.figures.table, row, None, OVERLONG)
        figures = {}
        for wanted in _COSTS:
            if (read := self.figures.numbers.get(wanted.key)) and not read.blank[row]:
                figures[wanted.key] = value = float(read.values[row])
                if not wanted.allows(value):
                    self.figures.complain(self.problems, row, wanted.key, wanted.broken_rule(value))
        return figures


def read_products(path: Path, hints: Hints, codes: list[str]) -> ProductList:
    """``codes`` are the items of the sales."""
    book, problems = open_book(path, hints.encoding), Problems()
    table = with_units_row(find_table(book, _LAYOUT))
    key_column, rows = _join(table, codes)
    figures = read_figures(table, _COSTS, hints.decimal, problems)
    problems.names[table] = read_names(key_column.cells)
    others = [c for c in table.candidates(ITEM) if c is not key_column and squeezed(c.header) in _NAMES]
    name_column = min(others, key=lambda column: _NAMES.index(squeezed(column.header)), default=None)
    cells: list[Cell] = name_column.cells if name_column else [""] * len(table.rows)
    names = read_names(cells)
    for row in error_rows(cells, names, bool(table.sheet.separator)):
        names[row] = ""
    used = {"code": key_column, "name": name_column}
    used |= {wanted.label.lower(): read.column for wanted in _COSTS if (read := figures.numbers.get(wanted.key))}
    listed = ", ".join(f"{label} {quoted(column.header)}" for label, column in used.items() if column)
    notes = [*book.notes, f"Columns used in {table.sheet.place}: {listed}.", *figures.converted]
    return ProductList(figures, problems, rows, names, notes)


def _join(table: Table, codes: list[str]) -> tuple[Column, list[list[int]]]:
    """The column that holds most of the sales' codes, and each code's rows in it."""

    def rows_in(column: Column) -> list[list[int]]:
        rows: dict[str, list[int]] = {}
        for row, name in enumerate(read_names(column.cells)):
            rows.setdefault(name_key(name), []).append(row)
        return [rows.get(name_key(code), []) for code in codes]

    joins = [(column, rows_in(column)) for column in table.candidates(ITEM)]
    column, rows = max(joins, key=lambda join: sum(map(bool, join[1])))
    if not any(rows):
        examples = some([quoted(code) for code in codes], 3)
        raise FileError(
            f'{table.sheet.place} has none of the items in the sales ({examples}). Head the column of those "item".'
        )
    return column, rows
