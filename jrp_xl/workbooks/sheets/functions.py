"""The Functions sheet. Its formulas are text to copy, so that a program without them shows no error."""

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from jrp_xl.inputs.described import MAJOR_INPUTS, MINOR_INPUTS
from jrp_xl.workbooks.formulas.lambdas import LAMBDA_HELP
from jrp_xl.workbooks.sheets.input_tables import InputTable
from jrp_xl.workbooks.toolkit import styles
from jrp_xl.workbooks.toolkit.blocks import prefix
from jrp_xl.workbooks.toolkit.styles import put, put_headers, put_paragraph

FUNCTIONS_WIDTHS = [20.0, 80, 88]
_ERRORS = (
    ("VALUE", "A cell is blank or holds text, a range has the wrong shape, or the model is unknown."),
    ("NUM", "A number is out of range, such as a backorder rate of 70 for 70%."),
    ("N/A", "The item has no demand, or (for T) is cheapest never ordered."),
    ("DIV/0", "There is no threshold, because a lost sale costs nothing."),
)


def _figures(table: InputTable, width: int, rows: int) -> str:
    top = table.header_row + 1
    return f"{prefix(table.sheet)}B{top}:{get_column_letter(width + 1)}{top + rows - 1}"


def write_functions(sheet: Worksheet, majors: InputTable, minors: InputTable, family_rows: int) -> None:
    """The formulas take the first ``family_rows`` major items and the first minor item."""
    of_majors, of_minor = _figures(majors, len(MAJOR_INPUTS), family_rows), _figures(minors, len(MINOR_INPUTS), 1)
    family = f"{of_majors}, {of_minor}"
    built_in = [(name, help, f"={name}({family}, Model)") for name, help in LAMBDA_HELP.items()]
    add_in = [(name.replace(".", "_"), help, formula.replace(".", "_", 1)) for name, help, formula in built_in]
    add_in += [
        ("JRP_PLAN", "The whole plan as a table, with headers and statuses.", f"=JRP_PLAN({family}, Model)"),
        ("JRP_CHECK", 'What is wrong with the inputs and where, or "OK".', f"=JRP_CHECK({family}, Model)"),
        (
            "JRP_SENSITIVITY",
            "The total cost at each value of one input, for one item or each in turn.",
            f'=JRP_SENSITIVITY({family}, "demand", 500, 1, Model)',
        ),
        (
            "JRP_JOINT",
            "How often to order, and what goes on which order, if each order costs 100.",
            f"=JRP_JOINT({of_majors}, 100, {of_minor})",
        ),
        (
            "JRP_ORDERS",
            "Today's order and each item's rule, for one table of all items under its headers.",
            "=JRP_ORDERS('My list'!A:P)",
        ),
    ]
    put(sheet, 1, 1, "Functions for your own sheets", styles.TITLE)
    introduction = (
        f"Most take (majors, minor, model), for one family. majors is one row or many: "
        f"{', '.join(column.label.lower() for column in MAJOR_INPUTS)}. minor is the first four of those for the "
        'minor item; leave it out if there is none. model is "paper", the default, or "corrected". To use a formula, '
        "select its cell, copy the text in the formula bar and press Esc. Paste that into a cell on a new sheet, and "
        "point the ranges at your family. If your Excel separates arguments with semicolons, change the commas. "
        "These functions take no defaults, so type in every cost."
    )
    put_paragraph(sheet, 2, 1, 3, introduction)
    row = _section(sheet, 4, "Built into this workbook: Microsoft 365 and Excel 2024", built_in)
    row = _section(sheet, row, "With the jrp-xl add-in or xlwings Lite: these also accept names and headers", add_in)
    put(sheet, row, 1, "What an error means", styles.HEADING)
    for line, (error, meaning) in enumerate(_ERRORS, row + 1):
        put(sheet, line, 1, f"{error} error", styles.RESULT)
        put(sheet, line, 2, meaning, styles.RESULT, align="left")


def _section(sheet: Worksheet, top: int, title: str, entries: list[tuple[str, str, str]]) -> int:
    put(sheet, top, 1, title, styles.HEADING)
    put_headers(sheet, top + 1, ["Function", "What it gives", "Formula to copy"], words=(1, 2, 3), lines=1)
    for row, (name, help, formula) in enumerate(entries, top + 2):
        put(sheet, row, 1, name, styles.RESULT)
        put(sheet, row, 2, help, styles.RESULT, align="left")
        put_formula_to_copy(sheet, row, 3, formula)
    return top + len(entries) + 3


def put_formula_to_copy(sheet: Worksheet, row: int, column: int, formula: str) -> None:
    """The Text format keeps it text. An apostrophe would too, but shows in the formula bar and is copied along."""
    put(sheet, row, column, formula, styles.RESULT, "@", "left").data_type = "s"
