"""One flat table of items, in which a row that another names as its minor item is a minor item."""

import re

import numpy as np

from jrp_xl.common.errors import FileError
from jrp_xl.common.numerics import LARGEST, Flags, Indices
from jrp_xl.common.words import some
from jrp_xl.inputs.described import (
    BACKORDER_COST,
    BACKORDER_RATE,
    CROSS_SELL_RATE,
    DEMAND,
    HOLDING_COST,
    LOST_SALE_COST,
    MAJOR_INPUTS,
    ORDER_COST,
)
from jrp_xl.inputs.description import Input
from jrp_xl.inputs.names import ITEM
from jrp_xl.model.catalogue import NO_MINOR
from jrp_xl.readers.figures import recognise_input
from jrp_xl.readers.item_rows import ItemRows
from jrp_xl.readers.items import Items, gather
from jrp_xl.tables.books import Book
from jrp_xl.tables.finding import Layout, find_table
from jrp_xl.tables.opening import Hints
from jrp_xl.tables.problems import Problems
from jrp_xl.tables.values import quoted, text_of


def _advice(column: Input) -> str:
    return f'{column.header.lower()}: head it "{column.key}"'


FLAT = Layout(
    recognise_input,
    {ITEM: 'the name or code: head it "item"'} | {c.key: _advice(c) for c in (DEMAND, ORDER_COST, HOLDING_COST)},
)


def read_flat(book: Book, hints: Hints) -> Items:
    problems = Problems()
    rows = ItemRows(find_table(book, FLAT, hints.sheet), hints.decimal, problems, is_flat=True)
    rows.require_some()
    links = rows.minor_rows(rows, "that has a row in this table")
    is_minor = np.zeros(len(links), dtype=bool)
    is_minor[links[links != NO_MINOR]] = True
    _refuse_double_roles(rows, links, is_minor)
    _require_partner_columns(rows, bool(is_minor.any()))
    items = gather(rows, rows.is_item & ~is_minor, rows, is_minor, links)
    problems.raise_any()
    items.notes += _notes(rows, is_minor)
    if LOST_SALE_COST.key not in rows.figures.numbers:
        _never_run_out(items)
    return items


def _refuse_double_roles(rows: ItemRows, links: Indices, is_minor: Flags) -> None:
    seller = {minor: row for row, minor in enumerate(links.tolist())}
    for row in np.flatnonzero(is_minor & (links != NO_MINOR)).tolist():
        rule = (
            f"{quoted(rows.names[row])} is the minor item of row {rows.table.rows[seller[row]]}, "
            "and an item cannot be both major and minor"
        )
        rows.problems.add(rows.table, row, rows.minor_column, rule)


def _require_partner_columns(rows: ItemRows, has_families: bool) -> None:
    """Columns may be left out only in groups. Half a group is more likely a header that was not understood."""
    present = rows.figures.numbers
    needs = {}
    if BACKORDER_COST.key in present:
        needs[BACKORDER_RATE] = "backorder costs"
    if BACKORDER_RATE.key in present and (present[BACKORDER_RATE.key].values > 0).any():
        needs |= dict.fromkeys((BACKORDER_COST, LOST_SALE_COST), "backorder rates")
    if has_families:
        needs |= dict.fromkeys((CROSS_SELL_RATE, LOST_SALE_COST), "minor items")
    lines = [f"with {why} it needs the {_advice(column)}" for column, why in needs.items() if column.key not in present]
    if lines:
        unused = rows.unused_headers()
        ending = f"\nColumns not used: {some(unused, 30)}" if unused else ""
        raise FileError("\n  ".join([f"{rows.table.sheet.place} lacks a column:", *lines]) + ending)


def _never_run_out(items: Items) -> None:
    """The solver needs a lost-sale cost. Any above the EOQ's cost a unit gives the EOQ, and adds nothing to it."""
    demand, order_cost, _, holding_cost = items.majors.figures.T[:4]
    with np.errstate(divide="ignore"):
        enough = np.minimum(2 * np.sqrt(2 * order_cost * holding_cost / demand), LARGEST)
    items.majors.figures[:, MAJOR_INPUTS.index(LOST_SALE_COST)] = enough
    items.has_lost_sale_costs = False


def _notes(rows: ItemRows, is_minor: Flags) -> list[str]:
    present, notes = rows.figures.numbers, []
    if LOST_SALE_COST.key not in present:
        notes.append("There is no lost-sale cost column, so these are plain EOQ items, which never run out.")
    elif BACKORDER_RATE.key not in present and not is_minor.any():
        notes.append(
            "There are no backorder columns or minor items, so these are plain EOQ items: "
            "each is always in stock, unless losing its sales costs less."
        )
    elif BACKORDER_RATE.key not in present:
        notes.append("There are no backorder columns, so no customer waits, as in the plain EOQ.")
    elif not rows.minor_column:
        notes.append("There is no minor item column, so these are plain EOQ items with backorders, each on its own.")
    extras, _ = rows.figures.block((BACKORDER_RATE, CROSS_SELL_RATE))
    if names := [rows.names[row] for row in np.flatnonzero(is_minor & (extras > 0).any(axis=1))]:
        notes.append(f"A minor item's backorder and cross-sell figures are not used: {some(names)}.")
    if unused := rows.unused_headers():
        notes.append(f"Columns not used: {some(unused, 12)}.")
    title = " ".join(text_of(cell) for row in rows.table.above for cell in row)
    period = re.search(r"(?i)\b(monthly|weekly|daily|quarterly|(per|a) (month|week|day|quarter))\b", title)
    if period and not rows.figures.converted:
        notes.append(
            f'The text above the table says "{period[0]}", but its figures were read as yearly. '
            'If they are not, say so in each header, as in "demand per month".'
        )
    return notes
