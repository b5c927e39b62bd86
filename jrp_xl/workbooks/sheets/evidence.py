"""The sheet that shows what an estimate rests on. It holds values, since the order lines are not in the workbook."""

from collections.abc import Sequence
from itertools import groupby

from openpyxl import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from jrp_xl.common.words import counted
from jrp_xl.history.cautions import coverage, why_no_family
from jrp_xl.history.estimate import Estimate
from jrp_xl.workbooks.toolkit.styles import (
    HEADING,
    LINE_HEIGHT,
    NOTE,
    PLAIN,
    RESULT,
    TITLE,
    UNITS,
    Look,
    new_sheet,
    put,
    put_column,
    put_headers,
    put_paragraph,
)

_COUNT, _RATE = "#,##0", "0.000"
_FIGURE_WIDTHS = [11.0] * 7
_RUNS_A_LINE = 14
_MOST_RUNS = 14_000
_METHOD = (
    "In each order, the minor item's units are shared among its major items in proportion to their units. The rate "
    "is a major item's share over its units sold; returns do not count. Lift is how many times likelier the minor "
    "item is in an order with the major item than in any order: 1 means no link."
)


def add_evidence(book: Workbook, estimate: Estimate, notes: list[str]) -> None:
    longest = max(len(entry.label) for entry in estimate.entries)
    name_width = min(max(longest + 4, 22), 50)
    page = _Page(new_sheet(book, "Evidence", [name_width, name_width, *_FIGURE_WIDTHS]))
    put(page.sheet, 1, 1, "What the sales show", TITLE)
    page.sheet.row_dimensions[1].height = 2 * LINE_HEIGHT
    page.paragraph(coverage(estimate.history), PLAIN)
    for note in notes:
        page.paragraph(note)
    _doubts(page, estimate)
    _families(page, estimate)
    _demand(page, estimate)
    _left_out(page, estimate)


class _Page:
    """Writes down a sheet."""

    def __init__(self, sheet: Worksheet) -> None:
        self.sheet, self.row = sheet, 1

    def heading(self, text: str) -> None:
        self.row += 2
        put(self.sheet, self.row, 1, text, HEADING)

    def paragraph(self, text: str, look: Look = NOTE) -> None:
        self.row += 1
        put_paragraph(self.sheet, self.row, 1, 2 + len(_FIGURE_WIDTHS), text, look)
        self.sheet.cell(self.row, 1).data_type = "s"  # it may start with a file's name

    def table(self, formats: dict[str, str], rows: Sequence[Sequence[str | float | None]]) -> None:
        """The first two columns hold users' text."""
        self.row += 1
        put_headers(self.sheet, self.row, list(formats), words=(1, 2), lines=3)
        for column, (cells, number_format) in enumerate(zip(zip(*rows, strict=True), formats.values(), strict=True), 1):
            align = "left" if column == 2 else None
            put_column(self.sheet, self.row + 1, column, cells, RESULT, number_format or "General", align)
        self.row += len(rows)


def _doubts(page: _Page, estimate: Estimate) -> None:
    doubtful = [(entry.label, "; ".join(entry.doubts.values())) for entry in estimate.entries if entry.doubts]
    if doubtful:
        page.heading("Doubtful items")
        labels, reasons = zip(*doubtful, strict=True)
        for column, cells in enumerate((labels, reasons), 1):  # unruled, so that a long reason runs on to the right
            put_column(page.sheet, page.row + 1, column, cells, PLAIN, "General", None)
        page.row += len(doubtful)


def _families(page: _Page, estimate: Estimate) -> None:
    page.heading("Proposed families, the strongest first" if estimate.proposed else "Cross-sell rates")
    if not estimate.minors:
        page.paragraph(why_no_family(estimate.history), PLAIN)
        return
    page.paragraph(_METHOD)
    formats = {"Major item": "", "Minor item": "", "Family": _COUNT, "Cross-sell rate": _RATE}
    formats |= {"95% interval, from": _RATE, "95% interval, to": _RATE, "Orders": _COUNT}
    formats |= {"Orders with the minor": _COUNT, "Lift": "0.00"}
    page.table(
        formats,
        [
            (
                item.label,
                tie.minor.label,
                tie.family,
                tie.rate,
                tie.low,
                tie.high,
                item.orders,
                tie.orders_together,
                tie.lift,
            )
            for item, tie in estimate.linked
        ],
    )


def _demand(page: _Page, estimate: Estimate) -> None:
    page.heading("Demand")
    page.paragraph(
        f"The average is units sold less returns, times 365, over {estimate.history.days:,} days. Recent demand gives "
        "more weight to the latest weeks, and the spread is how far a week has strayed from it. The planner has "
        f"{'recent demand' if estimate.writes_recent else 'the average'}. "
        "Sales that you missed while out of stock are in neither."
    )
    roles = [(minor, "minor item") for minor in estimate.minors]
    roles += [(major, "major item" if major.link else "in no family") for major in estimate.majors]
    units = _COUNT if all(item.sold.is_integer() and item.returned.is_integer() for item, _ in roles) else UNITS
    page.table(
        {
            "Item": "",
            "Role": "",
            "Orders": _COUNT,
            "Units sold": units,
            "Units returned": units,
            "Average demand a year": UNITS,
            "Recent demand a year": UNITS,
            "Weekly spread": UNITS,
        },
        [
            (
                item.label,
                role,
                item.orders,
                item.sold,
                item.returned,
                item.demand,
                item.recent_demand,
                item.weekly_spread,
            )
            for item, role in roles
        ],
    )


def _left_out(page: _Page, estimate: Estimate) -> None:
    page.heading("Lines left out")
    if not estimate.history.left_out:
        page.paragraph("None.", PLAIN)
    for entry in estimate.history.left_out:
        page.paragraph(f"{counted(len(entry.rows), 'line')} of {entry.file}, {entry.reason}. Rows:", PLAIN)
        runs = _runs(entry.rows)
        for start in range(0, min(len(runs), _MOST_RUNS), _RUNS_A_LINE):
            page.paragraph(", ".join(runs[start : start + _RUNS_A_LINE]))
        if len(runs) > _MOST_RUNS:
            page.paragraph("and more, which --json lists")


def _runs(rows: list[int]) -> list[str]:
    """2, 3, 4, 9 as "2 to 4" and "9"."""
    runs = ([row for _, row in run] for _, run in groupby(enumerate(rows), lambda pair: pair[1] - pair[0]))
    return [f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
