"""Print a list without the empty lines that it keeps ready.

A formula that shows nothing still prints, and LibreOffice ignores a print area that is a formula. So the area is
fixed when the workbook is built, and the sheet says when its list has outgrown it.
"""

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet


def print_list(sheet: Worksheet, header_row: int, last_column: int, lines: int, page_lines: int) -> int:
    """Print ``lines`` under the header, or one whole page if they are fewer. Returns how many lines that is."""
    printed = max(lines, page_lines)
    sheet.print_area = f"A1:{get_column_letter(last_column)}{header_row + printed}"
    sheet.print_title_rows = f"{header_row}:{header_row}"
    sheet.page_setup.fitToHeight = int(lines <= page_lines)
    return printed


def outgrown_notice(count: str, printed: int) -> str:
    return (
        f'IF({count}>{printed},"Only "&{printed}&" of these "&{count}&" lines print. '
        'To print them all, select them and choose Print Selection.","")'
    )
