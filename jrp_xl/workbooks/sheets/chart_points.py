"""The figures that charts read. Excel draws any text as 0, even "", and leaves out only #N/A."""

from openpyxl.utils.cell import get_column_letter, range_boundaries
from openpyxl.worksheet.worksheet import Worksheet

from jrp_xl.workbooks.toolkit.blocks import fill_down, prefix
from jrp_xl.workbooks.toolkit.styles import NOTE, TITLE, new_sheet, put, put_text

CHART_WORKINGS = "Chart workings"
_POINTS_TOP = 5


def plotted(sheet: Worksheet, span: str) -> str:
    """For a chart on ``sheet``: a copy of one column, such as ``Plan!$B$2:$B$9``, with #N/A for all but numbers."""
    points = _points_sheet(sheet)
    source, cells = span.rsplit("!", 1)
    left, top, _, bottom = (int(edge or 0) for edge in range_boundaries(cells))
    first, height = f"{source}!${get_column_letter(left)}{top}", bottom - top + 1
    column = 1 + sum(cell.value is not None for cell in points[_POINTS_TOP - 1])
    put_text(points, _POINTS_TOP - 1, column, source.strip("'"), NOTE)
    fill_down(points, _POINTS_TOP, column, height, f"=IF(ISNUMBER({first}),{first},NA())")
    letter = get_column_letter(column)
    return f"{prefix(points)}${letter}${_POINTS_TOP}:${letter}${_POINTS_TOP + height - 1}"


def _points_sheet(sheet: Worksheet) -> Worksheet:
    """Hidden, so that nobody takes its #N/A for a fault. Charts skip hidden rows, but not hidden sheets."""
    book = sheet.parent
    assert book
    if CHART_WORKINGS not in book:
        points = new_sheet(book, CHART_WORKINGS, [14] * 60)
        points.sheet_state, points.protection.sheet = "hidden", True
        put(points, 1, 1, CHART_WORKINGS, TITLE)
        put(points, 2, 1, "What the charts draw. The N/A error is meant: it leaves a point out.", NOTE)
    return book[CHART_WORKINGS]
