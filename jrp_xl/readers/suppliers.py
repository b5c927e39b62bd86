"""Suppliers and their figures, from the rows of a flat table or from a planner's own table."""

import numpy as np

from jrp_xl.common.errors import show
from jrp_xl.common.numerics import Floats, Indices
from jrp_xl.common.words import name_key
from jrp_xl.inputs.buying import SUPPLIER_INPUTS
from jrp_xl.inputs.names import SUPPLIER
from jrp_xl.ordering.checks import out_of_range
from jrp_xl.ordering.stock_list import NO_SUPPLIER, Listed, link_suppliers, supplier_figure
from jrp_xl.readers.figures import Figures, read_figures
from jrp_xl.readers.item_rows import ItemRows
from jrp_xl.tables.finding import Table
from jrp_xl.tables.names import error_rows, read_names
from jrp_xl.tables.problems import Problems
from jrp_xl.tables.values import NOTHING


def supplier_names(table: Table, rows: Indices, problems: Problems) -> list[str]:
    """For each of the rows. An empty string is no supplier."""
    if not (column := table.column(SUPPLIER)):
        return [""] * len(rows)
    names = read_names(column.cells)
    for row in np.intersect1d(error_rows(column.cells, names, bool(table.sheet.separator)), rows).tolist():
        problems.add(table, int(row), column, "must be blank or the supplier's name")
    blanks = {name for name in set(names) if name.lower() in NOTHING}
    return ["" if names[row] in blanks else names[row] for row in rows.tolist()]


def suppliers_in_rows(source: ItemRows, rows: Indices) -> tuple[Listed, Indices]:
    """A supplier's figures may stand on one of its items' rows, or on all."""
    table, problems = source.table, source.problems
    names, supplier = link_suppliers(supplier_names(table, rows, problems))
    figures = {}
    for key, values in _checked(source.figures, rows, problems).items():
        for row in rows[(values > 0) & (supplier == NO_SUPPLIER)].tolist():
            source.figures.complain(problems, row, key, 'belongs to a supplier, but this row has no "supplier"')
        figures[key], conflicts = supplier_figure(values, supplier, len(names))
        for row, first in conflicts:
            rule = (
                f"row {table.rows[rows[first]]} gives {names[supplier[row]]} {show(values[first])}; a supplier has one"
            )
            source.figures.complain(problems, int(rows[row]), key, rule)
    return Listed(names, figures), supplier


def suppliers_in_table(
    table: Table, of_items: list[str], decimal: str | None, problems: Problems
) -> tuple[Listed, Indices]:
    """One row a supplier. One that only an item names has no figures."""
    rows = np.arange(len(table.rows))
    listed = problems.names[table] = supplier_names(table, rows, problems)
    first_row: dict[str, int] = {}
    for row, name in enumerate(listed):
        if not name:
            problems.add(table, row, table.column(SUPPLIER), "must be the supplier's name")
        elif (first := first_row.setdefault(name_key(name), row)) != row:
            problems.add(table, row, table.column(SUPPLIER), f"row {table.rows[first]} has the same name")
    figures = _checked(read_figures(table, SUPPLIER_INPUTS, decimal, problems), rows, problems)
    names, supplier = link_suppliers(of_items, listed)
    kept, others = list(first_row.values()), np.full(len(names) - len(first_row), np.nan)
    return Listed(names, {key: np.concatenate([values[kept], others]) for key, values in figures.items()}), supplier


def _checked(figures: Figures, rows: Indices, problems: Problems) -> dict[str, Floats]:
    given = {wanted: read for wanted in SUPPLIER_INPUTS if (read := figures.numbers.get(wanted.key))}
    values = {}
    for wanted, read in given.items():
        for row in rows[(np.isnan(read.values) & ~read.blank)[rows]].tolist():
            figures.complain(problems, row, wanted.key, "must be a number")
        values[wanted.key] = np.where(wanted.zero_is_blank & (read.values == 0), np.nan, read.values)[rows]
    for row, wanted, _, rule in out_of_range(Listed([""] * len(rows), values), SUPPLIER_INPUTS):
        figures.complain(problems, int(rows[row]), wanted.key, rule)
    return values
