"""A plan as plain values, for catalogues too large for formulas. XlsxWriter streams it in constant memory."""

import io
from math import ceil
from typing import Any

from xlsxwriter import Workbook

from jrp_xl.common.errors import FileError
from jrp_xl.common.progress import counting
from jrp_xl.inputs.cost_models import CORRECTED, PAPER
from jrp_xl.model.plan import Plan
from jrp_xl.reports.plan_table import PLAN_HEADERS, Row
from jrp_xl.workbooks.toolkit.styles import GREY, LINE_HEIGHT, MONEY, NAVY, PRECISE, SHARE, UNITS

_EXCEL_ROWS = 1_048_576
_FORMATS = {"fill_rate": SHARE, "cost": MONEY, "optimal_cost": MONEY, "threshold": PRECISE, "cycle": PRECISE}
_TEXT_WIDTHS = {"item": 32, "status": 28, "note": 48}
_PARAGRAPH_WIDTH = 95


def values_workbook(rows: list[Row], plan: Plan, corrected_optimum: Plan, reason: str, notes: list[str]) -> bytes:
    """``rows`` are those of ``plan_table``, the total last. It goes in the summary, so the table can be sorted."""
    if len(rows) > _EXCEL_ROWS:
        raise FileError(f"The plan has {len(rows) - 1:,} items, more than a worksheet holds. Write it to a .csv file.")
    content = io.BytesIO()
    with Workbook(content, {"constant_memory": True}) as book:
        book.set_properties({"title": "Order plan", "author": "jrp-xl"})
        figures: list[tuple[str, object]] = [("Model", plan.model), ("Total yearly cost", plan.total_cost)]
        if plan.model == PAPER:
            figures.append(("This plan's cost under the corrected model", plan.cost_under(CORRECTED).total))
            figures.append(("The best plan's cost under the corrected model", corrected_optimum.total_cost))
        else:
            figures.append(
                ("With orders rounded to units, packs and minimums", rows[-1][list(PLAN_HEADERS).index("cost")])
            )
        warning = f"This workbook holds values only, because {reason}. To change it, edit your file and plan again."
        _add_summary(book, figures, [warning, *notes])
        _add_table(book, rows[:-1])
    return content.getvalue()


def _new_sheet(book: Workbook, name: str) -> Any:
    sheet = book.add_worksheet(name)
    sheet.set_paper(9)  # A4
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.set_margins(0.5, 0.5, 0.5, 0.7)
    sheet.set_footer("&C&A, page &P of &N")
    return sheet


def _add_summary(book: Workbook, figures: list[tuple[str, object]], paragraphs: list[str]) -> None:
    sheet = _new_sheet(book, "Summary")
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, _PARAGRAPH_WIDTH - 25)
    sheet.set_column(1, 1, 25, book.add_format({"num_format": MONEY, "align": "right", "bold": True}))
    sheet.write_string(0, 0, "Order plan", book.add_format({"font_size": 18, "bold": True, "font_color": f"#{NAVY}"}))
    sheet.write_string(1, 0, "Each item's order is on the sheet Plan.")
    for row, line in enumerate(figures, 3):
        sheet.write_row(row, 0, line)
    note = book.add_format({"font_color": f"#{GREY}", "text_wrap": True, "valign": "top"})
    for row, text in enumerate(paragraphs, len(figures) + 4):
        sheet.set_row(row, LINE_HEIGHT * ceil(len(text) / _PARAGRAPH_WIDTH) + 3)
        sheet.merge_range(row, 0, row, 1, "", note)
        sheet.write_string(row, 0, text, note)


def _add_table(book: Workbook, rows: list[Row]) -> None:
    sheet = _new_sheet(book, "Plan")
    sheet.set_row(0, LINE_HEIGHT * 3 + 4)
    header = {"bold": True, "font_color": "#FFFFFF", "bg_color": f"#{NAVY}", "text_wrap": True, "valign": "top"}
    for column, (key, title) in enumerate(PLAN_HEADERS.items()):
        side = {"align": "left", "indent": int(column > 0)} if key in _TEXT_WIDTHS else {"align": "right"}
        number_format = "@" if key in _TEXT_WIDTHS else _FORMATS.get(key, UNITS)
        width = _TEXT_WIDTHS.get(key, 16 if number_format == MONEY else 13)
        sheet.set_column(column, column, width, book.add_format({"num_format": number_format, **side}))
        sheet.write_string(0, column, title, book.add_format(header | side))
    sheet.freeze_panes(1, 1)
    sheet.repeat_rows(0)
    sheet.autofilter(0, 0, len(rows), len(PLAN_HEADERS) - 1)
    for number, row in enumerate(counting("Writing the plan", rows), 1):
        for column, value in enumerate(row):
            if not isinstance(value, str):
                sheet.write_number(number, column, value)
            elif value:
                sheet.write_string(number, column, value)
