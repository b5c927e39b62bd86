"""The table of JRP_ORDERS."""

import numpy as np

from jrp_xl.cells.excel_errors import NUM_ERROR, VALUE_ERROR, CallError, Fault, leading_error
from jrp_xl.cells.layouts import read_items
from jrp_xl.cells.plan_rows import spoiled_row
from jrp_xl.cells.range_table import RangeTable
from jrp_xl.cells.ranges import Grid, as_grid
from jrp_xl.cells.spoiling import Faults, PartSolution, solve_usable, with_their_minors
from jrp_xl.cells.stock_range import Reach, StockRange
from jrp_xl.common.errors import InputError, show
from jrp_xl.common.words import name_key
from jrp_xl.inputs.cost_models import CORRECTED
from jrp_xl.inputs.names import ITEM, MINOR_ITEM
from jrp_xl.model.catalogue import NO_MINOR
from jrp_xl.reports.order_table import ORDER_HEADERS, OrderTable
from jrp_xl.reports.plan_table import Row, joined_notes

_OF_TODAY = ("order_now", "order_value", "status", "note")


def order_rows(items: object) -> Grid:
    """A row for each data row. An error that spoils the whole call has its cause beside it."""
    try:
        table = read_items(as_grid(items))
        source = _linked(table)
        rows = _rule_rows(source, solve_usable(source, CORRECTED))
    except CallError as error:
        return [[leading_error(error.problems), error.problems[0].message]]
    except InputError as error:
        return [[NUM_ERROR, str(error)]]
    body: Grid = [[""] * len(ORDER_HEADERS) for _ in range(table.height)]
    for row, position in enumerate(table.positions):
        body[position] = rows[row]
    return [list(ORDER_HEADERS.values()), *body]


def _linked(table: RangeTable) -> StockRange:
    """A row that another names as its minor item is a minor item."""
    sold, row_of = table.references(MINOR_ITEM), {code: row for row, code in enumerate(table.codes()) if code}
    found = {name: row_of.get(name_key(name), NO_MINOR) for name in set(sold)}
    links = np.array([found[name] for name in sold], dtype=np.intp)
    is_minor = np.isin(np.arange(len(table)), links)
    source = StockRange([table], np.where(is_minor, NO_MINOR, links), is_minor)
    for row, name in enumerate(sold):
        if ITEM in table.cells and table.cells[ITEM][row] is None and not source.is_total[row]:
            source.add(row, Reach.OPTIMUM, Fault(VALUE_ERROR, f"{table.place(row)} has no name"))
        if name and (links[row] == NO_MINOR or is_minor[row]):
            rule = "an item cannot be both major and minor" if is_minor[row] else "no row has that name"
            fault = Fault(VALUE_ERROR, f"{table.place(row)}: its minor item is {show(name)}, but {rule}")
            for spoilt in {row, int(links[row])} - {NO_MINOR}:
                source.add(spoilt, Reach.OPTIMUM, fault)
    return source


def _rule_rows(source: StockRange, part: PartSolution) -> dict[int, Row]:
    stock = source.stock
    uncounted = with_their_minors(source.faults(Reach.TODAY), stock)
    orders = OrderTable(part.solution.rules, [source.passed_over[row] for row in part.rows])
    columns = orders.columns("")
    shortfalls = _shortfall_notes(source, orders, part.spoiled | uncounted)
    columns["note"] = list(joined_notes(list(map(str, columns["note"])), shortfalls))
    rows = dict(zip(part.rows, map(list, zip(*columns.values(), strict=True)), strict=True))
    suppliers = stock.supplier_names
    for row, faults in (uncounted | part.spoiled).items():
        cells = dict(zip(ORDER_HEADERS, spoiled_row(ORDER_HEADERS, stock.names[row], faults), strict=True))
        if source.is_total[row]:
            cells = dict.fromkeys(cells, "") | {"item": cells["item"], "note": "left out as a totals row"}
        elif row in part.spoiled:
            cells["supplier"] = suppliers[row] or ""
        else:
            cells = dict(zip(cells, rows[row], strict=True)) | {key: cells[key] for key in _OF_TODAY}
        rows[row] = list(cells.values())
    return rows


def _shortfall_notes(source: StockRange, orders: OrderTable, spoiled: Faults) -> list[str]:
    """For each item that is due, what its supplier's order lacks of the minimum, where all of that order is known."""
    stock, today = orders.rules.stock, orders.today
    unknown = np.isin(
        np.arange(len(stock.suppliers)), [source.stock.supplier[r] for r in spoiled if not source.is_total[r]]
    )
    unknown |= stock.by_supplier(np.isnan(today.value)) > 0
    lacking = stock.of_supplier(np.where(unknown, 0, today.shortfall)) * (today.quantity > 0)
    return [f"its supplier's order is {short:,.2f} short of the minimum" if short else "" for short in lacking.tolist()]
