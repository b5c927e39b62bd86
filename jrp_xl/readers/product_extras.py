"""A product list's columns that an estimate only passes on. What cannot be read in them is left blank, with a note."""

from dataclasses import dataclass, field, replace

import numpy as np

from jrp_xl.common.errors import FileError
from jrp_xl.common.numerics import Floats
from jrp_xl.common.words import name_key, some
from jrp_xl.inputs.buying import POSITION_INPUTS, SUPPLIER_INPUTS, SWING_INPUTS, VALUE_INPUTS
from jrp_xl.inputs.description import Input
from jrp_xl.inputs.names import SUPPLIER
from jrp_xl.ordering.stock_list import link_suppliers, supplier_figure
from jrp_xl.readers.exports.texts import texts_in
from jrp_xl.readers.figures import read_figures
from jrp_xl.tables.finding import Column, Table
from jrp_xl.tables.problems import Problems
from jrp_xl.tables.values import quoted, text_of

EXTRA_INPUTS = VALUE_INPUTS + SWING_INPUTS + POSITION_INPUTS + SUPPLIER_INPUTS
_PREFIX = "extra "


def extra_key(key: str) -> str:
    return _PREFIX + key


@dataclass
class Extras:
    """One entry a row of the list. ``faults`` has each column's rows that are not blank but count as such."""

    suppliers: list[str]
    figures: dict[str, Floats] = field(default_factory=dict)
    columns: dict[str, Column] = field(default_factory=dict)
    faults: dict[str, set[int]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def of_rows(self, rows: list[int]) -> tuple[dict[str, float], str]:
        """An item's figures and supplier. Where it has several rows, they must agree."""
        figures = {}
        suppliers = {name_key(self.suppliers[row]): self.suppliers[row] for row in rows if self.suppliers[row]}
        for key, values in self.figures.items():
            given = {float(values[row]) for row in rows if not np.isnan(values[row])}
            if len(given) > 1:
                self.faults[key].update(rows)
            elif given:
                figures[key] = given.pop()
        if len(suppliers) > 1:
            self.faults[SUPPLIER].update(rows)
            return {key: value for key, value in figures.items() if key not in [c.key for c in SUPPLIER_INPUTS]}, ""
        return figures, next(iter(suppliers.values()), "")

    def fault_notes(self, used: dict[int, str]) -> list[str]:
        """``used`` has the item of each row that matters."""
        cells = {
            column: [f"{used[row]} ({quoted(column.cells[row])})" for row in sorted(self.faults[key] & used.keys())]
            for key, column in self.columns.items()
        }
        return [
            f"Left blank, as {column.place} is unusable there or differs between rows: {some(found)}."
            for column, found in cells.items()
            if found
        ]


def read_extras(table: Table, decimal: str | None) -> Extras:
    column = _filled_column(table, SUPPLIER)
    texts = texts_in(table, column)
    extras = Extras([texts.values[place] for place in texts.places.tolist()])
    if column:
        extras.columns[SUPPLIER], extras.faults[SUPPLIER] = column, set()
    names, supplier = link_suppliers(extras.suppliers)
    for wanted in EXTRA_INPUTS:
        column = _filled_column(table, wanted.key)
        if column and _read(extras, table, wanted, column, decimal) and wanted in SUPPLIER_INPUTS:
            own = extras.figures[wanted.key]
            figure, conflicts = supplier_figure(own, supplier, len(names))
            figure[[supplier[row] for row, _ in conflicts]] = np.nan
            shared = extras.figures[wanted.key] = np.append(figure, np.nan)[supplier]
            extras.faults[wanted.key].update(np.flatnonzero(np.isnan(shared) & (own > 0)).tolist())
    return extras


def _filled_column(table: Table, key: str) -> Column | None:
    return next((column for column in table.candidates(extra_key(key)) if any(map(text_of, column.cells))), None)


def _read(extras: Extras, table: Table, wanted: Input, column: Column, decimal: str | None) -> bool:
    twins = [other for other in table.candidates(column.key) if other.rank == column.rank]
    alone = [replace(twin, key=wanted.key) for twin in twins if any(map(text_of, twin.cells))]
    problems = Problems()
    try:
        read = read_figures(replace(table, columns=alone), (wanted,), decimal, problems).numbers[wanted.key]
    except FileError:
        why = "another column could be meant" if len(alone) > 1 else "its unit cannot be converted"
        extras.notes.append(f"Not used: {column.place}, as {why}.")
        return False
    read.values[[problem.row for problem in problems.found.values()]] = np.nan
    blank = read.blank | (wanted.zero_is_blank & (read.values == 0))
    usable = wanted.allows(read.values) & ~table.overlong
    extras.figures[wanted.key], extras.columns[wanted.key] = np.where(usable, read.values, np.nan), column
    extras.faults[wanted.key] = set(np.flatnonzero(~usable & ~blank).tolist())
    return True
