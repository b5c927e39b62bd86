"""The pieces of the answer: the headline, the list of orders, the summary and its charts."""

from collections.abc import Sequence

from openpyxl.styles import Alignment
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.worksheet import Worksheet

from jrp_xl.inputs.cost_models import CORRECTED, PAPER
from jrp_xl.reports.plan_table import PLAN_HEADERS
from jrp_xl.workbooks.sheets.input_tables import put_choice, tooltip
from jrp_xl.workbooks.sheets.workings import FIX, NO_TOTAL, SPLIT_TITLES, Workings
from jrp_xl.workbooks.toolkit import styles
from jrp_xl.workbooks.toolkit.blocks import Names, fill_down, formula_on, prefix, put_formula
from jrp_xl.workbooks.toolkit.charts import Axis, Curve, bar_chart, line_chart, place
from jrp_xl.workbooks.toolkit.styles import MONEY, PRECISE, SHARE, UNITS, highlight, put, put_headers, put_paragraph

# Each column of the list: its number format, and the step that fills it for a major and for a minor item.
_COLUMNS = {
    "item": ("General", "item", "item"),
    "quantity": (UNITS, "quantity", "quantity"),
    "days": (UNITS, "days", "days"),
    "reorder_point": (UNITS, "reorder_point", "reorder_point"),
    "minor_item": ("General", "minor_item", ""),
    "minor_units": (UNITS, "minor_units", ""),
    "fill_rate": (SHARE, "from_stock", ""),
    "peak_backorders": (UNITS, "peak_backorders", ""),
    "lost_units": (UNITS, "lost_units", ""),
    "cost": (MONEY, "final_cost", "final_cost"),
    "threshold": (PRECISE, "threshold", ""),
    "cycle": (f'{PRECISE};;"never"', "cycle", "minor_cycle"),
    "optimal_quantity": (UNITS, "optimal_quantity", "optimal_quantity"),
    "status": ("General", "status", "status"),
}
_HELP = {
    "quantity": "Units to order each time. Under the corrected model it is whole packs, and at least the minimum.",
    "days": "Calendar days from one order to the next.",
    "reorder_point": "Order when stock on hand, plus on order, less backorders, falls to this. Below 0 means that "
    "customers are already waiting. It needs a lead time and the corrected model, and holds no safety stock.",
    "minor_units": "Units of the minor item to add to each order of this item.",
    "fill_rate": "The share of demand met at once. The rest comes while you are out of stock, by design.",
    "peak_backorders": "Units owed to waiting customers just before a delivery.",
    "lost_units": "Sales lost in a year because customers would not wait.",
    "cost": "Ordering, holding, backorders and lost sales, after purchasing terms. Not the price of the goods.",
    "threshold": "Running out pays only if the backorder rate is above this. Below 0, it pays at any rate.",
}
_WORDS = ("item", "minor_item", "status")
WHY_MODELS_DIFFER = (
    "The paper's equation ignores how long backorders wait, and charges the minor item's stock once for every "
    "major item."
)
SUMMARY_ROWS = 16


def write_headline(sheet: Worksheet, top: int, last_column: int, model: str, names: Names) -> None:
    """Three rows: the model, the total and the check. The first two are the defined names Model and TotalCost."""
    for row, label in enumerate(("Model", "Best yearly cost", "Check"), top):
        put(sheet, row, 1, label, styles.STRONG)
    help = f"{CORRECTED} counts stock day by day, and is the one to order by. {PAPER} is the published equation."
    choice = put_choice(sheet, top, 2, model, tooltip("Model", help, f'"{CORRECTED},{PAPER}"'), width=2)
    note = (
        f'IF({{paper}},"The published equation, with no purchasing terms. To place orders, choose {CORRECTED}.",'
        'IF({all.model_ok},"Counts stock day by day. This is the one to order by.",""))'
    )
    put_formula(sheet, top, 4, note, names, styles.NOTE, align="left")

    put_formula(sheet, top + 1, 2, "{all.total}", names, styles.HEADLINE, MONEY)
    sheet.cell(top + 1, 2).alignment = Alignment("left", "center")
    sheet.merge_cells(start_row=top + 1, end_row=top + 1, start_column=2, end_column=3)
    sheet.row_dimensions[top + 1].height = 24
    beside = (
        f'IF({{all.good}},IF({{paper}},"Under {CORRECTED}, this plan costs "&FIXED({{all.by_day}},2)&".",'
        '"Before rounding. With whole packs and minimum orders, as listed below: "&FIXED({all.final},2)&"."),"")'
    )
    put_formula(sheet, top + 1, 4, beside, names, styles.NOTE, align="left")

    put_paragraph(sheet, top + 2, 2, last_column, formula_on(sheet, "{all.check}", names), styles.PLAIN, lines=2)
    sheet.cell(top + 2, 2).alignment = Alignment(vertical="center", wrap_text=True)
    checked = f"B{top + 1}:B{top + 2}"
    highlight(sheet, checked, f"NOT(ISNUMBER($B${top + 1}))", styles.BAD)
    highlight(sheet, f"B{top + 2}", f'$B${top + 2}="OK"', styles.GOOD)
    defined = {"Model": choice, "TotalCost": f"{prefix(sheet)}$B${top + 1}", "FormatVersion": names["all.version"]}
    assert sheet.parent
    for name, cell in defined.items():
        sheet.parent.defined_names[name] = DefinedName(name, attr_text=cell)


def write_banner(sheet: Worksheet, row: int, last_column: int, names: Names) -> None:
    """For the other sheets: the model in use, or that there is a fault."""
    banner = 'IF({all.good},"Model: "&{all.model},"Fix the inputs first: see the check on the Plan sheet.")'
    put_paragraph(sheet, row, 1, last_column, formula_on(sheet, banner, names), styles.STRONG, lines=1)
    highlight(sheet, f"A{row}", f'LEFT($A${row},3)="Fix"', styles.BAD)


def write_orders(sheet: Worksheet, header_row: int, keys: Sequence[str], workings: Workings) -> None:
    """The major items in use and then the minor items, with no gaps."""
    headers = PLAN_HEADERS | {"minor_item": "Minor item"}
    words = tuple(number for number, key in enumerate(keys, 1) if key in _WORDS)
    put_headers(sheet, header_row, [headers[key] for key in keys], words)
    names, top, height = workings.names | workings.lines.row(), header_row + 1, workings.lines.height
    for column, key in enumerate(keys, 1):
        number_format, major, minor = _COLUMNS[key]
        of_minor = f'IF({{minor}}>0,INDEX({{minors.{minor}}},{{minor}}),"")' if minor else '""'
        formula = f"IF({{major}}>0,INDEX({{majors.{major}}},{{major}}),{of_minor})"
        if key == "cycle":  # the workings hold 0 for a row with a fault too
            formula = f'IF(${get_column_letter(keys.index("days") + 1)}{top}="","",{formula})'
        side = "right" if key not in _WORDS else "left" if column > 1 else None
        for row in range(top, top + height):
            put(
                sheet, row, column, None, styles.KEY_RESULT if key == "quantity" else styles.FITTED, number_format, side
            )
        fill_down(sheet, top, column, height, formula_on(sheet, formula, names))
        if key in _HELP:
            help = tooltip(headers[key], _HELP[key])
            help.add(sheet.cell(header_row, column))
            sheet.add_data_validation(help)
    status, bottom = get_column_letter(keys.index("status") + 1), top + height - 1
    whole_units = DifferentialStyle(numFmt=NumberFormat(3, "#,##0"))
    highlight(sheet, f"A{top}:{status}{bottom}", f'LEFT(${status}{top},{len(FIX)})="{FIX}"', styles.BAD)
    highlight(sheet, f"B{top}:B{bottom}", f"IF(ISNUMBER(B{top}),B{top}=INT(B{top}),FALSE)", whole_units)


def write_summary(sheet: Worksheet, top: int, value_column: int, names: Names) -> tuple[str, str]:
    """SUMMARY_ROWS rows of totals. Returns the ranges of the split's labels and values."""
    letter = get_column_letter(value_column)

    def line(row: int, label: str, formula: str, look: styles.Look = styles.RESULT) -> None:
        for column in range(1, value_column):
            put(sheet, row, column, label if column == 1 else None, look)
        put_formula(sheet, row, value_column, formula, names, look, MONEY, "right")

    put(sheet, top, 1, "Where the money goes, a year", styles.HEADING)
    for row, (key, title) in enumerate(SPLIT_TITLES.items(), top + 1):
        line(row, title, f"{{all.{key}}}")
    line(top + 6, "Best yearly cost, before rounding", "{all.total}", styles.STRONG)
    line(top + 7, "After purchasing terms", "{all.final}")
    put(sheet, top + 9, 1, "Against the plain EOQ", styles.HEADING)
    line(top + 10, "Each item on its own, no stock-outs", "{all.eoq}")
    by_day = f'IF({{paper}},"This plan under the {CORRECTED} model","This plan, before rounding")'
    line(top + 11, formula_on(sheet, by_day, names), "{all.by_day}")
    line(top + 12, "Saving", f'IF({{all.good}},{{all.eoq}}-{{all.by_day}},"{NO_TOTAL}")', styles.STRONG)
    why = (
        f'IF({{paper}},"{WHY_MODELS_DIFFER}",IF(N({letter}{top + 12})<-0.005,'
        '"Here it is cheaper to order the minor items on their own than with the major items.",""))'
    )
    put(sheet, top + 13, 1, formula_on(sheet, why, names), styles.NOTE).alignment = Alignment(
        None, "top", wrap_text=True
    )
    sheet.merge_cells(start_row=top + 13, end_row=top + SUMMARY_ROWS - 1, start_column=1, end_column=value_column)
    return f"{prefix(sheet)}$A${top + 1}:$A${top + 5}", f"{prefix(sheet)}${letter}${top + 1}:${letter}${top + 5}"


def place_split_chart(sheet: Worksheet, cells: str, top: int, split: tuple[str, str]) -> None:
    labels, values = split
    place(sheet, bar_chart("Cost split", Axis("Cost a year"), labels, [(f"{prefix(sheet)}$A${top}", values)]), cells)


def place_stock_chart(sheet: Worksheet, cells: str, names: Names) -> None:
    curve = Curve(names["all.chart_name"], names["stock.day"], names["stock.units"])
    up = Axis("Units in stock (below 0: backorders)", "General")
    place(sheet, line_chart("Stock over time", Axis("Days", "General"), up, [curve], markers=False), cells)


def put_item_choice(sheet: Worksheet, row: int, column: int, item: str | None, names: Names, width: int = 1) -> str:
    help = tooltip("Item", "Choose a major item. Blank means the first one.", names["majors.item"])
    cell = put_choice(sheet, row, column, item, help, width)
    sheet.cell(row, column).number_format = "@"
    return cell
