"""``addin_check.xlsx``: a tour of the JRP_ functions that is also the proof of an install.

Every formula gives one value, so the workbook needs no spilling.
"""

from collections.abc import Sequence

from openpyxl import Workbook
from openpyxl.styles import Alignment
from openpyxl.utils import absolute_coordinate, get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.worksheet import Worksheet

from jrp_xl.cells.check_cases import (
    BLANKS,
    CASES,
    CONNECTED,
    FAULTY,
    NEED_SCIPY,
    OUT_OF_RANGE,
    PARTS,
    SCREWS,
    STOCK,
    STOCK_INPUTS,
    Case,
)
from jrp_xl.cells.excel_errors import EXCEL_ERRORS
from jrp_xl.inputs.described import DEMAND, HOLDING_COST, MAJOR_INPUTS, MINOR_INPUTS, ORDER_COST
from jrp_xl.model.example import (
    EXAMPLE_MAJORS,
    EXAMPLE_MINOR,
    EXAMPLE_MINOR_NAME,
    EXAMPLE_NAMES,
    PRINTED_CYCLES,
    PRINTED_FILL_RATES,
)
from jrp_xl.workbooks.sheets.functions import put_formula_to_copy
from jrp_xl.workbooks.toolkit import styles
from jrp_xl.workbooks.toolkit.finish import with_cached_values
from jrp_xl.workbooks.toolkit.styles import (
    highlight,
    new_sheet,
    new_workbook,
    put,
    put_headers,
    put_paragraph,
    put_text,
)

_STEPS = (
    "1. If Excel shows a yellow bar, choose Enable Editing.",
    "2. Load the functions. With xlwings Lite, paste xlwings_lite_main.py over its main.py in this workbook, add "
    "numpy and scipy to its requirements.txt, choose Restart in its menu, and trust the workbook if it asks. With "
    "Python on Windows, run jrp-xl addin install and restart Excel.",
    "3. If the results still show #NAME?, press Ctrl+H and replace all JRP_ with JRP_ (the same text), so that Excel "
    "reads the formulas again. More help is in docs/install.md.",
)
_TRY_NEXT = (
    "INDEX picks one cell of a result. In Excel 2021 or later, type =JRP_PLAN(Laptops,Mouse) in an empty sheet to see "
    "all of it. In older versions, select 6 rows by 15 columns first, and enter it with Ctrl+Shift+Enter."
)
_LAST_COLUMN = 5
_ERROR_TYPES = {text: number for number, text in enumerate(EXCEL_ERRORS, 1)}  # as ERROR.TYPE numbers them


def addin_check_workbook() -> bytes:
    book = new_workbook("jrp-xl: check of the JRP_ functions")
    _check_sheet(book)
    _inputs_sheet(book)
    # ironcalc has no JRP_ functions, so previews and Protected View show FAIL and what to do.
    return with_cached_values(book)


def _check_sheet(book: Workbook) -> None:
    sheet = new_sheet(book, "Check", [44, 64, 32, 19, 9])
    sheet.page_setup.fitToHeight = 1
    put(sheet, 1, 1, "Do the JRP_ functions work here?", styles.TITLE)
    for row, step in enumerate(_STEPS, 3):
        put_paragraph(sheet, row, 1, _LAST_COLUMN, step)
    row, rows = 3 + len(_STEPS), {}
    for heading, cases in CASES.items():
        row += 1
        put_headers(sheet, row, [heading, "Formula", "Result", "Expected", "Check"], words=(1, 2, 5), lines=1)
        for case in cases:
            row += 1
            rows[case] = row
            _case_row(sheet, row, case, rows[NEED_SCIPY[0]] if case in NEED_SCIPY else None)
        row += 1
    put_paragraph(sheet, row + 1, 1, _LAST_COLUMN, _TRY_NEXT)
    _verdict(sheet, rows)


def _case_row(sheet: Worksheet, row: int, case: Case, scipy_note_row: int | None) -> None:
    """Lite may be without scipy, and then the cases that need it are skipped."""
    result, expected = f"C{row}", f"D{row}"
    put(sheet, row, 1, case.lesson, styles.RESULT)
    put_formula_to_copy(sheet, row, 2, f"={case.formula}")
    wrapped = styles.Look(border=styles.RESULT.border, wrap=True)
    put(sheet, row, 3, f"={case.formula}", wrapped, "#,##0.0000", "right")
    if not isinstance(case.expected, str):
        put(sheet, row, 4, case.expected, styles.RESULT, "#,##0.0000", "right")
        test = f"AND(ISNUMBER({result}),ABS({result}-{expected})<={expected}/10^7)"
    else:
        put_text(sheet, row, 4, case.expected, styles.RESULT, "right")
        error_type = _ERROR_TYPES.get(case.expected)
        test = f"ERROR.TYPE({result})={error_type}" if error_type else f"FIND({expected},{result})>0"
    failed = f'IF(ISNUMBER(FIND("scipy",C{scipy_note_row})),"SKIP","FAIL")' if scipy_note_row else '"FAIL"'
    put(sheet, row, 5, f'=IF(IFERROR({test},FALSE),"PASS",{failed})', styles.RESULT, align="left")
    if row == scipy_note_row or (case.formula.startswith("JRP_CHECK") and case is not CONNECTED):
        sheet.row_dimensions[row].height = styles.LINE_HEIGHT * 4


def _verdict(sheet: Worksheet, rows: dict[Case, int]) -> None:
    checks = f"E{min(rows.values())}:E{max(rows.values())}"
    # Passes are counted, not failures, so that a deleted or uncalculated row cannot pass.
    skipped, connected = f'COUNTIF({checks},"SKIP")', f"C{rows[CONNECTED]}"
    passed = f'(COUNTIF({checks},"PASS")+{skipped})'
    put(sheet, 2, 1, f'=IF({passed}={len(rows)},"PASS","FAIL")', styles.Look(styles.font(28, True)), align="center")
    blanks_failed = "+".join(f'(E{rows[case]}="FAIL")' for case in BLANKS)
    advice = {
        f'AND(A2="PASS",{skipped}>0)': (
            '"The functions work, apart from safety stock, which was skipped. For that, add the line scipy to '
            'requirements.txt and restart xlwings Lite."'
        ),
        'A2="PASS"': f'"All {len(rows)} checks pass. The functions work in this workbook."',
        f"IFERROR(ERROR.TYPE({connected})={_ERROR_TYPES['#NAME?']},FALSE)": (
            '"Excel has not found the JRP_ functions yet. Follow the three steps below."'
        ),
        f"ISERROR({connected})": '"Python has not answered. Wait a moment, then look for a message in xlwings Lite."',
        f'{connected}<>"OK"': connected,
        f"ISTEXT(C{rows[OUT_OF_RANGE]})": (
            '"This Excel shows the errors as text, which SUM would skip. Update Excel, or use planner.xlsx."'
        ),
        f"{passed}+{blanks_failed}={len(rows)}": (
            '"All works except that this Excel sends a blank cell as 0, so a missing input would go unnoticed. '
            'In your formulas, write IF(range="""","""",range) in place of each range."'
        ),
    }
    otherwise = (
        f'{len(rows)}-{passed}&" of the checks fail. Undo any change to this workbook, or update the functions."'
    )
    formula = "=" + "".join(f"IF({when},{words}," for when, words in advice.items()) + otherwise + ")" * len(advice)
    put_paragraph(sheet, 2, 2, _LAST_COLUMN, formula, styles.STRONG, lines=3)
    sheet["B2"].alignment = Alignment("left", "center", wrap_text=True, indent=1)
    for cells, first in (("A2", "A2"), (checks, checks.split(":")[0])):
        highlight(sheet, cells, f'{first}="PASS"', styles.GOOD)
        highlight(sheet, cells, f'{first}="FAIL"', styles.BAD)


def _inputs_sheet(book: Workbook) -> None:
    sheet = new_sheet(book, "Inputs", [20, *[14] * (1 + len(STOCK_INPUTS))])
    sheet.page_setup.fitToHeight = 1
    put(sheet, 1, 1, "The ranges that the formulas name", styles.TITLE)
    put(sheet, 2, 1, "Change a figure to see the results follow. The check then fails until you undo it.", styles.NOTE)
    majors, minor = (["Item", *(column.header for column in columns)] for columns in (MAJOR_INPUTS, MINOR_INPUTS))
    laptops = [(name, *row) for name, row in zip(EXAMPLE_NAMES, EXAMPLE_MAJORS, strict=True)]
    policy = list(zip(EXAMPLE_NAMES, PRINTED_CYCLES, PRINTED_FILL_RATES, strict=True))

    top = _block(sheet, "Laptops: the major items. Laptop_1 is the first row.", majors, laptops)
    names = {"Laptops": f"A{top}:H{sheet.max_row}", "Laptop_1": f"A{top}:H{top}"}
    top = _block(sheet, "Mouse: the minor item", minor, [(EXAMPLE_MINOR_NAME, *EXAMPLE_MINOR)])
    names["Mouse"] = f"A{top}:E{top}"
    top = _block(
        sheet, "Printed_T and Printed_F: the policy in the paper's Table 7", ["Item", "T (years)", "F"], policy
    )
    names |= {"Printed_T": f"B{top}:B{sheet.max_row}", "Printed_F": f"C{top}:C{sheet.max_row}"}
    top = _block(sheet, "Screws: an item that sells nothing else", majors, [SCREWS])
    names["Screws"] = f"A{top}:H{top}"
    sheet[f"E{top}"].number_format = '"$"#,##0.000000'
    headers = ["Item", *(column.header for column in (DEMAND, ORDER_COST, HOLDING_COST))]
    top = _block(sheet, "Parts: Silver's example of 1976, with its headers", headers, PARTS)
    names["Parts"] = f"A{top - 1}:D{sheet.max_row}"
    headers = ["Item", "Supplier", *(column.header for column in STOCK_INPUTS)]
    top = _block(sheet, "Stock: a list to order from, with its headers", headers, STOCK)
    names["Stock"] = f"A{top - 1}:{get_column_letter(len(headers))}{sheet.max_row}"
    top = _block(sheet, "Faulty: mistakes made on purpose. Seventy is the second row.", majors, FAULTY)
    names |= {"Faulty": f"A{top}:H{sheet.max_row}", "Seventy": f"A{top + 1}:H{top + 1}"}
    for name, cells in names.items():
        book.defined_names[name] = DefinedName(name, attr_text=f"{sheet.title}!{absolute_coordinate(cells)}")


def _block(sheet: Worksheet, heading: str, headers: list[str], rows: Sequence[Sequence[object]]) -> int:
    """Add a table under all that the sheet holds, and give its first row of data."""
    top = sheet.max_row + 4
    put(sheet, top - 2, 1, heading, styles.HEADING)
    put_headers(sheet, top - 1, headers, lines=3)
    for row, values in enumerate(rows, top):
        for column, value in enumerate(values, 1):
            put(sheet, row, column, value, styles.INPUT, align="right" if column > 1 else None)
    return top
