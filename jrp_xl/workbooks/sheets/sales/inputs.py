"""The tables Sales and Items. They are read through whole columns, which no sort, cut or deleted row can break."""

from collections.abc import Sequence

from openpyxl import Workbook
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.filters import AutoFilter
from openpyxl.worksheet.table import Table, TableColumn
from openpyxl.worksheet.worksheet import Worksheet

from jrp_xl.workbooks.formulas.columns import ItemRow
from jrp_xl.workbooks.formulas.sales.tables import Column
from jrp_xl.workbooks.sheets.input_tables import tooltip
from jrp_xl.workbooks.toolkit.blocks import Names, prefix
from jrp_xl.workbooks.toolkit.styles import BAD, INPUT, highlight, new_sheet, put_column, put_headers

DATE = "yyyy-mm-dd"
# Text format keeps a code's leading zeros.
_LOOKS = {"quantity": (12, "General"), "date": (14, DATE)}
_NAME_LOOK = (30, "@")
BANNER_WIDTH = 130


def input_sheet(book: Workbook, name: str, columns: Sequence[Column], rows: Sequence[ItemRow], room: int) -> Worksheet:
    """The table ``name`` from A1, a gap, and a column for the check."""
    looks = [_LOOKS.get(column.key, _NAME_LOOK) for column in columns]
    sheet = new_sheet(book, name, [*(width for width, _ in looks), 3, BANNER_WIDTH], landscape=False)
    headers = [column.header for column in columns]
    put_headers(sheet, 1, headers, words=(1, 2, 3, 4), lines=3)
    for number, (column, (_, number_format)) in enumerate(zip(columns, looks, strict=True), 1):
        letter = get_column_letter(number)
        # Styling the column, not its cells, keeps the file small.
        whole = sheet.column_dimensions[letter]
        whole.font, whole.fill, whole.border, whole.number_format = INPUT.font, INPUT.fill, INPUT.border, number_format
        put_column(sheet, 2, number, [row[number - 1] for row in rows], INPUT, number_format)
        help = tooltip(column.header, column.help)
        help.add(f"{letter}1:{letter}{room + 1}")
        sheet.add_data_validation(help)
        if column.key in _LOOKS:
            highlight(sheet, f"{letter}2:{letter}{room + 1}", f'AND(ISTEXT({letter}2),{letter}2<>"")', BAD)
    area = f"A1:{get_column_letter(len(columns))}{room + 1}"
    table = Table(displayName=name, ref=area, autoFilter=AutoFilter(area))
    table.tableColumns = [TableColumn(number, name=header) for number, header in enumerate(headers, 1)]
    sheet.add_table(table)
    sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"
    return sheet


def column_names(sheet: Worksheet, block: str, columns: Sequence[Column]) -> Names:
    letters = {column.key: get_column_letter(number) for number, column in enumerate(columns, 1)}
    return {f"{block}.{key}": f"{prefix(sheet)}${letter}:${letter}" for key, letter in letters.items()}
