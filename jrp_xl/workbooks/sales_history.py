"""sales_history.xlsx: demand, spread and cross-sell rates from pasted order lines, in live formulas."""

from collections.abc import Sequence

import numpy as np
from openpyxl.utils.datetime import from_excel

from jrp_xl.history.lines import History
from jrp_xl.history.rates import Family, cross_sell_rates
from jrp_xl.history.weekly import forecast_of
from jrp_xl.workbooks.agreement import DisagreementError, require_close
from jrp_xl.workbooks.formulas.columns import ItemRow
from jrp_xl.workbooks.formulas.sales.tables import ITEMS, ITEMS_COLUMNS, SALES, SALES_COLUMNS, Room
from jrp_xl.workbooks.sheets.sales.inputs import column_names, input_sheet
from jrp_xl.workbooks.sheets.sales.one_item import ONE_ITEM_WIDTHS, write_one_item
from jrp_xl.workbooks.sheets.sales.results import RESULTS_WIDTHS, write_paste_blocks, write_results
from jrp_xl.workbooks.sheets.sales.sample import SAMPLE_ITEMS, sample_lines
from jrp_xl.workbooks.sheets.sales.start import CHECKS_WIDTHS, START_WIDTHS, write_banner, write_checks, write_start
from jrp_xl.workbooks.sheets.sales.workings import SalesWorkings
from jrp_xl.workbooks.toolkit.blocks import Names
from jrp_xl.workbooks.toolkit.finish import Calculated, with_cached_values
from jrp_xl.workbooks.toolkit.styles import new_sheet, new_workbook

_TOLERANCE = 1e-9
_FULL_SIZE = Room()


def sales_history_workbook(room: Room = _FULL_SIZE) -> bytes:
    lines = sample_lines()
    book = new_workbook("Sales history")
    start = new_sheet(book, "Start", START_WIDTHS)
    sales = input_sheet(book, SALES, SALES_COLUMNS, lines, room.lines)
    items = input_sheet(book, ITEMS, ITEMS_COLUMNS, SAMPLE_ITEMS, room.items)
    results = new_sheet(book, "Results", RESULTS_WIDTHS)
    one_item = new_sheet(book, "One item", ONE_ITEM_WIDTHS)
    to_planner = new_sheet(book, "To planner", [])
    checks = new_sheet(book, "Checks", CHECKS_WIDTHS, landscape=False)
    workings = SalesWorkings(book, room)

    names = workings.names | column_names(sales, "sales", SALES_COLUMNS)
    names |= column_names(items, "items_input", ITEMS_COLUMNS)
    names |= write_start(start, room, names) | write_checks(checks, room, names)
    names["choice.item"] = write_one_item(one_item, workings, names)
    for sheet, columns in ((sales, SALES_COLUMNS), (items, ITEMS_COLUMNS)):
        write_banner(sheet, 1, len(columns) + 2, len(columns) + 2, names)
    write_results(results, workings, names)
    write_paste_blocks(to_planner, workings, names)
    workings.write(names)
    return with_cached_values(book, lambda calculated: _verify(calculated, names, lines, SAMPLE_ITEMS))


def _verify(calculated: Calculated, names: Names, lines: Sequence[ItemRow], listed: Sequence[ItemRow]) -> None:
    """The formulas must give what ``jrp-xl estimate`` gives for the same lines."""
    orders, items, units, dates = zip(*lines, strict=True)
    codes = [name for name in calculated.values(names["items.item"]) if name]
    if sorted(codes) != sorted(set(map(str, items))):
        raise DisagreementError(f"it lists {codes}, and says: {calculated.values(names['all.banner'])[0]}")
    history = History(
        codes,
        np.unique(orders, return_inverse=True)[1],
        np.array([codes.index(item) for item in items]),
        np.array([from_excel(date).toordinal() for date in dates]),
        np.array(units, dtype=float),
    )
    families = [Family(codes.index(minor), [codes.index(major)]) for major, minor in listed]
    rates, forecast = cross_sell_rates(history, families), forecast_of(history)
    majors = slice(len(listed))
    expected = {
        "average": history.demand,
        "recent": forecast.recent_demand,
        "spread": forecast.weekly_spread,
        "orders": history.orders_with,
        "rate": rates.rate[majors],
        "together": rates.orders_together[majors],
        "lift": rates.lift[majors],
    }
    for step, figures in expected.items():
        require_close(step, calculated.values(names[f"items.{step}"]), figures, _TOLERANCE)
