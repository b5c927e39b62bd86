"""One look for every workbook. The colours are Okabe and Ito's, which colour-blind readers can tell apart."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import ceil
from typing import Any, Literal
from weakref import WeakKeyDictionary

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.cell_style import StyleArray
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from jrp_xl.workbooks.toolkit.runs import Constant, Run, add_run

NAVY, GREY, RULE_GREY, RED, GREEN = "1F3A5F", "595959", "D9D9D9", "A3200B", "006B4F"
SERIES_COLOURS = ("0072B2", "D55E00", "009E73", "E69F00", "CC79A7")
LINE_HEIGHT = 15

MONEY, UNITS, SHARE, PRECISE = "#,##0.00", "#,##0.0", "0.0%", "0.0000"
CHANGE = "+#,##0.00;-#,##0.00;0.00"
PARAGRAPH = Alignment(vertical="top", wrap_text=True)


def font(size: int = 11, bold: bool = False, colour: str = "000000") -> Font:
    return Font(name="Calibri", size=size, bold=bold, color=f"FF{colour}")


def fill(colour: str) -> PatternFill:
    return PatternFill("solid", fgColor=f"FF{colour}", bgColor=f"FF{colour}")


@dataclass(frozen=True, eq=False)
class Look:
    font: Font = field(default_factory=font)
    fill: PatternFill = field(default_factory=PatternFill)
    border: Border = field(default_factory=Border)
    wrap: bool = False
    shrink: bool = False
    vertical: Literal["center", "top"] = "center"


_THIN = Side("thin", color=f"FF{RULE_GREY}")
PLAIN = Look()
TITLE = Look(font(18, True, NAVY))
HEADING = Look(font(13, True, NAVY))
NOTE = Look(font(colour=GREY))
STRONG = Look(font(bold=True))
HEADLINE = Look(font(14, True, NAVY))
HEADER = Look(font(bold=True, colour="FFFFFF"), fill(NAVY), Border(left=Side("thin", color="FF6B7F99")), wrap=True)
RESULT = Look(border=Border(bottom=_THIN))
FITTED = Look(border=RESULT.border, shrink=True)
KEY_RESULT = Look(font(bold=True), border=RESULT.border, shrink=True)
INPUT = Look(font(colour="0000CC"), fill("FFF9DB"), Border(_THIN, _THIN, _THIN, _THIN))

BAD = DifferentialStyle(font=Font(color=f"FF{RED}", bold=True), fill=fill("FDE7E2"))
GOOD = DifferentialStyle(font=Font(color=f"FF{GREEN}", bold=True))
MARKED = DifferentialStyle(fill=fill("DDEBF7"))

# openpyxl hashes every font and border that a cell is given, so each finished style is remembered.
_STYLES: WeakKeyDictionary[Any, dict[object, Any]] = WeakKeyDictionary()
_NOT_PLAIN_TEXT = ("=", "+", "-", "@", "#")


def new_workbook(title: str) -> Workbook:
    """A workbook with no sheets yet."""
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.title, book.properties.creator = title, "jrp-xl"
    return book


def new_sheet(book: Workbook, name: str, widths: Sequence[float], landscape: bool = True) -> Worksheet:
    """A sheet without gridlines that prints one page wide."""
    sheet: Worksheet = book.create_sheet(name)
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"
    sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = 9, 0  # A4, as many pages as it takes
    margins = sheet.page_margins
    margins.left = margins.right = margins.top = 0.5
    margins.bottom, margins.footer = 0.7, 0.35
    if sheet.oddFooter is not None:
        sheet.oddFooter.center.text = "&A, page &P of &N"
    return sheet


def put(
    sheet: Worksheet,
    row: int,
    column: int,
    value: Any,
    look: Look = PLAIN,
    number_format: str = "General",
    align: str | None = None,
) -> Cell:
    """Write one cell. Text that starts with = is a formula; users' text goes through ``put_text``."""
    cell = sheet.cell(row, column)
    assert isinstance(cell, Cell)
    cell._style, cell.value = StyleArray(_style(sheet, look, number_format, align)), value  # type: ignore[attr-defined]
    return cell


def _style(sheet: Worksheet, look: Look, number_format: str, align: str | None) -> Any:
    known = _STYLES.setdefault(sheet.parent, {})
    if (style := known.get((look, number_format, align))) is None:
        cell: Any = Cell(sheet, 1, 1)
        cell.number_format, cell.font, cell.fill, cell.border = number_format, look.font, look.fill, look.border
        indent = int(align == "left")
        cell.alignment = Alignment(align, look.vertical, wrap_text=look.wrap, shrink_to_fit=look.shrink, indent=indent)
        style = known[look, number_format, align] = cell._style
    return style


def style_number(sheet: Worksheet, look: Look, number_format: str = "General", align: str | None = None) -> int:
    return int(Cell(sheet, 1, 1, style_array=_style(sheet, look, number_format, align)).style_id)


def put_column(
    sheet: Worksheet,
    top: int,
    column: int,
    values: Sequence[Constant],
    look: Look = PLAIN,
    number_format: str = "General",
    align: str | None = None,
) -> None:
    """Many values down a column, far quicker than ``put`` for each. None is a blank, and text stays text."""
    values = list(values)
    for index, value in enumerate(values):
        if isinstance(value, str) and (value.startswith(_NOT_PLAIN_TEXT) or not value.isprintable()):
            put_text(sheet, top + index, column, value, look, align).number_format = number_format
    add_run(sheet, Run(top, column, len(values), values, style_number(sheet, look, number_format, align)))


def put_text(sheet: Worksheet, row: int, column: int, text: str, look: Look = PLAIN, align: str | None = None) -> Cell:
    """Write text that stays text, even ``=1+1`` or ``#N/A``."""
    cell = put(sheet, row, column, ILLEGAL_CHARACTERS_RE.sub(" ", text), look, align=align)
    if cell.data_type != "s" or text.startswith(("+", "-", "@")):
        cell.data_type, cell.quotePrefix = "s", True
    return cell


def put_headers(sheet: Worksheet, row: int, headers: list[str], words: tuple[int, ...] = (1,), lines: int = 2) -> None:
    """A header row from column A. The columns in ``words`` hold text, so their headers stand left."""
    for column, header in enumerate(headers, 1):
        put(
            sheet, row, column, header, HEADER, align="right" if column not in words else "left" if column > 1 else None
        )
    sheet.row_dimensions[row].height = LINE_HEIGHT * lines + 4


def put_paragraph(
    sheet: Worksheet, row: int, first: int, last: int, text: str, look: Look = NOTE, lines: int | None = None
) -> None:
    """Wrapped text across columns. A merged cell does not size its row, so the height is worked out here."""
    cell = put(sheet, row, first, text, look)
    cell.alignment = PARAGRAPH
    if last > first:
        sheet.merge_cells(start_row=row, end_row=row, start_column=first, end_column=last)
    width = sum(sheet.column_dimensions[get_column_letter(column)].width for column in range(first, last + 1))
    needed = LINE_HEIGHT * (lines or ceil(len(text) / width)) + 3
    sheet.row_dimensions[row].height = max(needed, sheet.row_dimensions[row].height or 0)


def highlight(sheet: Worksheet, cells: str, condition: str, style: DifferentialStyle) -> None:
    sheet.conditional_formatting.add(cells, Rule("expression", formula=[condition], dxf=style))
