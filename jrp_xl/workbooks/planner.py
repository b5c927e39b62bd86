"""planner.xlsx: the live workbook for a buyer's own items."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from jrp_xl.common.errors import InputError
from jrp_xl.common.numerics import Indices
from jrp_xl.inputs.cost_models import CORRECTED, model_name
from jrp_xl.inputs.description import Described, Input
from jrp_xl.inputs.names import ITEM, MINOR_ITEM, SUPPLIER
from jrp_xl.ordering.stock_list import StockList
from jrp_xl.reports.plan_table import finite_or
from jrp_xl.workbooks.agreement import verify_plan
from jrp_xl.workbooks.formulas.columns import MAJOR_COLUMNS, MINOR_COLUMNS, ItemRow
from jrp_xl.workbooks.formulas.lambdas import define_lambdas
from jrp_xl.workbooks.sheets import results
from jrp_xl.workbooks.sheets.functions import FUNCTIONS_WIDTHS, write_functions
from jrp_xl.workbooks.sheets.input_tables import InputTable
from jrp_xl.workbooks.sheets.what_if import WHAT_IF_WIDTHS, write_what_if
from jrp_xl.workbooks.sheets.workings import SAMPLE, Workings
from jrp_xl.workbooks.toolkit import styles
from jrp_xl.workbooks.toolkit.blocks import Names
from jrp_xl.workbooks.toolkit.finish import with_cached_values
from jrp_xl.workbooks.toolkit.styles import new_sheet, new_workbook, put, put_paragraph

MAJOR_ROWS, MINOR_ROWS, MOST_ROWS = 300, 50, 5000
SAMPLE_MAJORS: tuple[ItemRow, ...] = (
    (f"{SAMPLE}office laptop", 1200, 150, 90, 130, 240, 0.4, 0.6, f"{SAMPLE}mouse", 14, None, None),
    (f"{SAMPLE}gaming laptop", 300, 150, 200, 320, 400, 0.95, 0.8, f"{SAMPLE}mouse", 21, None, None),
    (f"{SAMPLE}tyre", 2000, 60, 12, 4, 20, 0.3, 1.3, f"{SAMPLE}inner tube", 10, None, 25),
    (f"{SAMPLE}desk", 150, 220, 70, 45, 60, 0.9, None, None, 30, 60, None),
)
SAMPLE_MINORS: tuple[ItemRow, ...] = (
    (f"{SAMPLE}mouse", 2500, 40, 8, 3, 7, None, 20),
    (f"{SAMPLE}inner tube", 6000, 30, 3, 0.5, 10, None, 50),
)
_PLAN_WIDTHS = {
    "item": 34,
    "quantity": 12,
    "days": 13,
    "reorder_point": 11,
    "minor_item": 29,
    "minor_units": 12,
    "fill_rate": 13,
    "peak_backorders": 12,
    "lost_units": 11,
    "cost": 15,
    "status": 56,
}
_HEADER_ROW = 8


def sample_planner(rows: int = MAJOR_ROWS) -> bytes:
    return planner_workbook(SAMPLE_MAJORS[:rows], SAMPLE_MINORS, rows=rows)


def planner_workbook(
    majors: Sequence[ItemRow],
    minors: Sequence[ItemRow],
    model: str = CORRECTED,
    rows: int | None = None,
    add_sheets: Callable[[Workbook], None] | None = None,
) -> bytes:
    """A planner filled with rows in the tables' column order, None for a blank. Its size defaults to one that fits."""
    model, rows = model_name(model), max(MAJOR_ROWS, _with_room(len(majors))) if rows is None else rows
    if not max(1, len(majors)) <= rows <= MOST_ROWS:
        raise InputError(f"must be from {max(1, len(majors))} to {MOST_ROWS:,}", column="rows", value=rows)
    minor_rows = max(MINOR_ROWS, rows * MINOR_ROWS // MAJOR_ROWS, _with_room(len(minors)))

    book = new_workbook("Order planner")
    plan_sheet = new_sheet(book, "Plan", list(_PLAN_WIDTHS.values()))
    summary_sheet = new_sheet(book, "Summary", [36, 18, 3, *[11] * 8])
    major_sheet = new_sheet(book, "Major items", [34, *[13] * 6, 11, 29, 11, 11, 11, 60])
    minor_sheet = new_sheet(book, "Minor items", [34, *[13] * 7, 60])
    what_if_sheet = new_sheet(book, "What if", WHAT_IF_WIDTHS)
    if add_sheets:
        add_sheets(book)
    functions_sheet = new_sheet(book, "Functions", FUNCTIONS_WIDTHS)
    major_table = InputTable("Majors", MAJOR_COLUMNS, major_sheet, 1, rows)
    minor_table = InputTable("Minors", MINOR_COLUMNS, minor_sheet, 1, minor_rows)
    workings = Workings(book, major_table, minor_table)

    for table, items in ((major_table, majors), (minor_table, minors)):
        table.write(items, workings.names)
        table.sheet.freeze_panes, table.sheet.print_title_rows = "B2", "1:1"
    _write_plan(plan_sheet, model, workings)
    workings.write(chart_choice=_write_summary(summary_sheet, workings.names))
    write_what_if(what_if_sheet, workings)
    write_functions(functions_sheet, major_table, minor_table, min(2, rows))
    define_lambdas(book)
    for sheet in (summary_sheet, what_if_sheet):
        sheet.page_setup.fitToHeight = 1
    return with_cached_values(book, lambda calculated: verify_plan(calculated, workings.names, majors, minors, model))


def planner_for(
    stock: StockList,
    model: str = CORRECTED,
    add_sheets: Callable[[Workbook], None] | None = None,
    *,
    defaults: Mapping[str, float] | None = None,
    own_columns: Mapping[str, Mapping[str, Sequence[Any]]] | None = None,
) -> bytes:
    """A planner that holds a stock list as it was entered, blanks included.

    ``defaults`` go by input key. ``own_columns`` are a user's, by table name and then header, with a cell a row.
    """
    majors, minors = _rows(stock, MAJOR_COLUMNS, stock.major_rows), _rows(stock, MINOR_COLUMNS, stock.minor_rows)
    return planner_workbook(majors, minors, model, add_sheets=add_sheets)


def _rows(stock: StockList, columns: Sequence[Described], rows: Indices) -> list[ItemRow]:
    names = {ITEM: stock.names, MINOR_ITEM: stock.minor_names, SUPPLIER: stock.supplier_names}
    cells: list[Any] = [finite_or(stock[c], None) if isinstance(c, Input) else names[c.key] for c in columns]
    return [[column[row] for column in cells] for row in rows.tolist()]


def _with_room(count: int) -> int:
    """A tenth to spare, rounded up to fifties."""
    return -(-(count + count // 10) // 50) * 50


def _write_plan(sheet: Worksheet, model: str, workings: Workings) -> None:
    put(sheet, 1, 1, "What to order, how much and when", styles.TITLE)
    instructions = (
        "Clear any sample rows, then type or paste your items into the yellow cells of Major items and Minor items. "
        "Select a yellow cell, or a header below, to see what it means."
    )
    put_paragraph(sheet, 2, 1, len(_PLAN_WIDTHS), instructions)
    results.write_headline(sheet, 4, len(_PLAN_WIDTHS), model, workings.names)
    results.write_orders(sheet, _HEADER_ROW, list(_PLAN_WIDTHS), workings)
    for spacer in (3, _HEADER_ROW - 1):
        sheet.row_dimensions[spacer].height = 6
    sheet.freeze_panes, sheet.print_title_rows = f"A{_HEADER_ROW + 1}", f"{_HEADER_ROW}:{_HEADER_ROW}"


def _write_summary(sheet: Worksheet, names: Names) -> str:
    """Returns the cell that chooses the stock chart's item."""
    put(sheet, 1, 1, "Summary", styles.TITLE)
    results.write_banner(sheet, 2, 11, names)
    split = results.write_summary(sheet, 3, 2, names)
    results.place_split_chart(sheet, "D3:K17", 3, split)
    row = 3 + results.SUMMARY_ROWS
    put(sheet, row, 1, "Item in the stock chart", styles.HEADING)
    choice = results.put_item_choice(sheet, row + 1, 1, None, names, width=2)
    put(sheet, row + 2, 1, "Blank means the first item.", styles.NOTE)
    results.place_stock_chart(sheet, f"D{row}:K{row + 15}", names)
    return choice
