"""The replay's workbook: the comparison, a row for each item, and one item's stock over time."""

from collections.abc import Sequence
from math import ceil

from openpyxl import Workbook
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from jrp_xl.history.policies import Policy
from jrp_xl.reports.replay import COMPARED, COST_NAMES, ITEM_HEADERS, POLICY_NAMES, SERVED, Comparison
from jrp_xl.reports.replay_words import HIDDEN_SALES, POLICY_MEANINGS, by_item, lost, period, verdict
from jrp_xl.workbooks.sheets.replay_stock import add_stock_over_time
from jrp_xl.workbooks.toolkit import styles
from jrp_xl.workbooks.toolkit.blocks import prefix
from jrp_xl.workbooks.toolkit.charts import Axis, bar_chart, place
from jrp_xl.workbooks.toolkit.finish import with_cached_values
from jrp_xl.workbooks.toolkit.styles import MONEY, SHARE, UNITS, new_sheet, put, put_column, put_headers, put_paragraph

_WHOLE = "#,##0"
_LOST = styles.Look(styles.font(14, True, styles.RED))
_WIDTHS = [19.0, *[13] * 10]
_TABLE_TOP, _ITEMS_TOP = 8, 5
_TEXT_WIDTHS = {"item": 32.0, "supplier": 20, "note": 50}
_ITEM_FORMATS = {
    "units_asked": _WHOLE,
    "extra_cost": styles.CHANGE,
    "served_from_stock": SHARE,
    "average_stock": UNITS,
    "orders_placed": _WHOLE,
}


def replay_workbook(comparison: Comparison, notes: list[str]) -> bytes:
    book = styles.new_workbook("Replay")
    _add_comparison(book, comparison, notes)
    _add_items(book, comparison)
    add_stock_over_time(book, comparison)
    return with_cached_values(book)


def _add_comparison(book: Workbook, comparison: Comparison, notes: list[str]) -> None:
    sheet, right = new_sheet(book, "Comparison", _WIDTHS, landscape=False), len(_WIDTHS)
    put(sheet, 1, 1, "What each policy would have cost", styles.TITLE)
    put_paragraph(sheet, 2, 1, right, period(comparison.replay))
    look, lines = (_LOST, 3) if lost(comparison) else (styles.HEADLINE, 2)
    put_paragraph(sheet, 4, 1, right, verdict(comparison), look, lines)
    put_paragraph(sheet, 5, 1, right, HIDDEN_SALES, styles.PLAIN)
    _write_totals(sheet, comparison)

    def cells(column: int, top: int = _TABLE_TOP, rows: int = len(Policy)) -> str:
        letter = get_column_letter(column)
        return f"{prefix(sheet)}${letter}${top}:${letter}${top + rows - 1}"

    bars = [(cells(column, _TABLE_TOP - 1, 1), cells(column)) for column in range(3, 3 + len(COST_NAMES))]
    chart = bar_chart("Yearly cost: shorter is better", Axis(""), cells(1), bars)
    chart.grouping = "stacked"
    row = _TABLE_TOP + len(Policy) + 2
    place(sheet, chart, f"A{row}:{get_column_letter(right)}{row + 12}")

    meanings = [f"{POLICY_NAMES[policy]}: {meaning}" for policy, meaning in POLICY_MEANINGS.items()]
    meanings.append(f"{by_item(comparison)} The sheet Items has the worst first.")
    meanings.append("These figures do not recalculate. To try other costs, change your stock list and replay again.")
    row += 14
    for heading, texts in (("How to read it", meanings), ("Notes", [note for note in notes if note != HIDDEN_SALES])):
        if texts:
            put(sheet, row, 1, heading, styles.HEADING)
            for offset, text in enumerate(texts, 1):
                lines = sum(ceil(len(line) / sum(_WIDTHS)) for line in text.splitlines())
                put_paragraph(sheet, row + offset, 1, right, "", lines=lines)
                styles.put_text(sheet, row + offset, 1, text, styles.NOTE).alignment = styles.PARAGRAPH
            row += len(texts) + 2


def _write_totals(sheet: Worksheet, comparison: Comparison) -> None:
    columns: dict[str, Sequence[str | float | None]] = {"Policy": COMPARED, **comparison.measures}
    put_headers(sheet, _TABLE_TOP - 1, list(columns))
    for column, (title, values) in enumerate(columns.items(), 1):
        for offset, value in enumerate(values):
            look = styles.NOTE if offset == len(Policy) else styles.KEY_RESULT if column <= 2 else styles.FITTED
            put(sheet, _TABLE_TOP + offset, column, value, look, SHARE if title == SERVED else _WHOLE)


def _add_items(book: Workbook, comparison: Comparison) -> None:
    sheet = new_sheet(book, "Items", [_TEXT_WIDTHS.get(key, 12) for key in ITEM_HEADERS])
    put(sheet, 1, 1, "Items, worst first", styles.TITLE)
    put(sheet, 2, 1, f"{by_item(comparison)} Its losses are in red.", styles.NOTE)
    words = tuple(column for column, key in enumerate(ITEM_HEADERS, 1) if key in _TEXT_WIDTHS)
    put_headers(sheet, _ITEMS_TOP - 1, list(ITEM_HEADERS.values()), words, lines=4)
    labels = [comparison.labels[row] for row in comparison.worst_first.tolist()]
    for column, (key, values) in enumerate((comparison.item_columns | {"item": labels}).items(), 1):
        if key in _TEXT_WIDTHS:
            put_column(sheet, _ITEMS_TOP, column, values, styles.RESULT, "@", "left" if column > 1 else None)
        else:
            put_column(sheet, _ITEMS_TOP, column, values, styles.FITTED, _ITEM_FORMATS.get(key.split(".")[-1], MONEY))
    extra, last = get_column_letter(list(ITEM_HEADERS).index("extra_cost") + 1), _ITEMS_TOP + len(labels) - 1
    styles.highlight(sheet, f"{extra}{_ITEMS_TOP}:{extra}{last}", f"ROUND(${extra}{_ITEMS_TOP},2)>0", styles.BAD)
    sheet.auto_filter.ref = f"A{_ITEMS_TOP - 1}:{get_column_letter(len(ITEM_HEADERS))}{last}"
    sheet.freeze_panes, sheet.print_title_rows = f"B{_ITEMS_TOP}", f"{_ITEMS_TOP - 1}:{_ITEMS_TOP - 1}"
    sheet.page_setup.fitToWidth, sheet.print_title_cols = 2, "A:A"
