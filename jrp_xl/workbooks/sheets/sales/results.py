"""Every item's figures, and the same in blocks that paste into the planner."""

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from jrp_xl.history.cautions import UPPER_ESTIMATE
from jrp_xl.inputs.buying import WEEKLY_SPREAD
from jrp_xl.inputs.described import CROSS_SELL_RATE, DEMAND
from jrp_xl.inputs.description import Described
from jrp_xl.inputs.names import ITEM, MINOR_ITEM
from jrp_xl.inputs.planner_format import MAJORS_TABLE, MINORS_TABLE, TABLE_SHEETS
from jrp_xl.workbooks.formulas.columns import MAJOR_COLUMNS, MINOR_COLUMNS, TableFormat
from jrp_xl.workbooks.formulas.sales.figures import WARNING
from jrp_xl.workbooks.sheets.printing import outgrown_notice, print_list
from jrp_xl.workbooks.sheets.sales.start import DOUBTED, write_banner
from jrp_xl.workbooks.sheets.sales.workings import SalesWorkings
from jrp_xl.workbooks.toolkit import styles
from jrp_xl.workbooks.toolkit.blocks import Block, Names, Step, fill_down, formula_on, put_formula
from jrp_xl.workbooks.toolkit.styles import PRECISE, UNITS, highlight, put, put_headers, put_paragraph

COUNT, LIFT = "#,##0", "0.00"
# By the step of the items: header, width and number format.
_COLUMNS = {
    "item": ("Item", 30, "General"),
    "average": ("Average demand (units a year)", 16, UNITS),
    "recent": ("Recent demand (units a year)", 15, UNITS),
    "spread": (WEEKLY_SPREAD.header, 15, UNITS),
    "orders": ("Orders", 10, COUNT),
    "minor_item": ("Minor item", 28, "General"),
    "rate": (CROSS_SELL_RATE.header, 11, PRECISE),
    "together": ("Orders with both", 11, COUNT),
    "lift": ("Lift", 8, LIFT),
    "note": ("Note", 80, "General"),
}
RESULTS_WIDTHS: list[float] = [width for _, width, _ in _COLUMNS.values()]
_WORDS = ("item", "minor_item", "note")
_STEP_OF = {
    ITEM: "item",
    DEMAND.key: "demand",
    CROSS_SELL_RATE.key: "rate",
    MINOR_ITEM: "minor_item",
    WEEKLY_SPREAD.key: "spread",
}
_PLANNER_TABLES = {
    "majors": TableFormat(MAJORS_TABLE, MAJOR_COLUMNS),
    "minors": TableFormat(MINORS_TABLE, MINOR_COLUMNS),
}
_PAGE_LINES = 36
_PASTE_HEADER_ROW = 8
_UNLISTED = "({all.shown}-{all.listed}-{all.unlisted_minors})"
_ORDER_MAY_CHANGE = (
    f'IF({_UNLISTED}>0,"Items does not list "&{_UNLISTED}&" of these, so another export may put them in other rows. '
    'Before you paste over rows that have costs, list every item on Items in the order of the planner.","")'
)


def _fill(sheet: Worksheet, top: int, column: int, height: int, step: str, formula: str) -> None:
    number_format = _COLUMNS.get(step, _COLUMNS["average"])[2]
    align = "left" if step in _WORDS and column > 1 else None
    fill_down(sheet, top, column, height, formula, styles.PLAIN, number_format, align)


def _mark_doubts(sheet: Worksheet, banner: str, top: int, width: int, height: int) -> None:
    """Under a warning no figure looks normal."""
    cells = f"A{top}:{get_column_letter(width)}{top + height - 1}"
    highlight(sheet, cells, f'AND(A{top}<>"",LEFT({banner},{len(WARNING)})="{WARNING}")', DOUBTED)


def write_results(sheet: Worksheet, workings: SalesWorkings, names: Names) -> None:
    put(sheet, 1, 1, "Results", styles.TITLE)
    banner = write_banner(sheet, 2, 1, len(_COLUMNS) - 1, names)
    put_paragraph(sheet, 3, 1, len(_COLUMNS) - 1, UPPER_ESTIMATE)
    words = tuple(column for column, step in enumerate(_COLUMNS, 1) if step in _WORDS)
    put_headers(sheet, 4, [header for header, _, _ in _COLUMNS.values()], words)
    for column, step in enumerate(_COLUMNS, 1):
        _fill(sheet, 5, column, workings.items.height, step, f"={workings.items.cell(step, fixed=False)}")
    _mark_doubts(sheet, banner, 5, len(_COLUMNS), workings.items.height)
    sheet.freeze_panes = "A5"
    printed = print_list(sheet, 4, len(_COLUMNS), 0, _PAGE_LINES)
    put_formula(sheet, 1, len(_COLUMNS), outgrown_notice("{all.shown}", printed), names, styles.NOTE, align="right")


def _paste_blocks(table: TableFormat) -> dict[str, list[Described]]:
    """Each run of a planner table's columns that a history fills, by the letter of its first."""
    filled = {place: column for column, place in table.places.items() if column.key in _STEP_OF}
    blocks: dict[str, list[Described]] = {}
    for place, column in filled.items():
        if place - 1 not in filled:
            blocks[get_column_letter(place)] = block = []
        block.append(column)
    return blocks


def write_paste_blocks(sheet: Worksheet, workings: SalesWorkings, names: Names) -> None:
    height, top = workings.items.height, _PASTE_HEADER_ROW + 1
    steps = [
        Step(kind, f"No. of that {kind[:-1]} item", f'IFERROR(MATCH({{n}},{{items.{kind}}},0),"")')
        for kind in ("majors", "minors")
    ]
    rows = workings.add("Rows for the planner", steps, height)
    left = 1
    for kind, table in _PLANNER_TABLES.items():
        put(sheet, top - 4, left, f"For the sheet {TABLE_SHEETS[table.name]}", styles.HEADING)
        for letter, block in _paste_blocks(table).items():
            _write_where(sheet, left, len(block), letter, f"MAX({{items.{kind}}})", names)
            for column, described in enumerate(block, left):
                _write_pasted_column(sheet, column, described, rows, kind, names)
            left += len(block) + 1
            sheet.column_dimensions[get_column_letter(left - 1)].width = 2
    put(sheet, 1, 1, "To the planner", styles.TITLE)
    banner = write_banner(sheet, 2, 1, left - 2, names, lines=2)
    how = (
        "Delete the planner's sample rows. Copy each block below, and use Paste Special > Values in the cell that it "
        "names. Then add your costs. The rows follow Items, so keep that list as it is from week to week. "
        f"{UPPER_ESTIMATE}"
    )
    put_paragraph(sheet, 3, 1, left - 2, how)
    put_paragraph(sheet, 4, 1, left - 2, formula_on(sheet, _ORDER_MAY_CHANGE, names), styles.PLAIN, lines=2)
    highlight(sheet, "A4", '$A$4<>""', DOUBTED)
    _mark_doubts(sheet, banner, top, left - 2, height)
    sheet.row_dimensions[top - 1].height = 2 * styles.LINE_HEIGHT + 4
    sheet.freeze_panes = f"A{top}"
    printed = print_list(sheet, top - 1, left - 2, 0, _PAGE_LINES)
    notice = outgrown_notice("MAX({items.majors},{items.minors})", printed)
    put_formula(sheet, 1, left - 2, notice, names, styles.NOTE, align="right")


def _write_where(sheet: Worksheet, left: int, width: int, letter: str, count: str, names: Names) -> None:
    top, first, last = _PASTE_HEADER_ROW + 1, get_column_letter(left), get_column_letter(left + width - 1)
    copy = f'IF({count}=0,"Nothing to copy","Copy {first}{top}:{last}"&({top - 1}+{count}))'
    put(sheet, top - 3, left, formula_on(sheet, copy, names), styles.STRONG)
    put(sheet, top - 2, left, f"Paste into {letter}2", styles.STRONG)


def _write_pasted_column(
    sheet: Worksheet, column: int, described: Described, rows: Block, kind: str, names: Names
) -> None:
    step, number = _STEP_OF[described.key], rows.cell(kind, fixed=False)
    sheet.column_dimensions[get_column_letter(column)].width = 28 if step in _WORDS else 15
    put(sheet, _PASTE_HEADER_ROW, column, described.header, styles.HEADER, align="left" if step in _WORDS else "right")
    formula = formula_on(sheet, f'IF({number}="","",INDEX({{items.{step}}},{number}))', names)
    _fill(sheet, _PASTE_HEADER_ROW + 1, column, rows.height, step, formula)
