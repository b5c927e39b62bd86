"""The Tornado sheet: every input moved down and up by the same share, the largest effect first."""

from openpyxl.worksheet.worksheet import Worksheet

from jrp_xl.inputs.described import MAJOR_INPUTS, PARAMETERS
from jrp_xl.inputs.description import Input
from jrp_xl.model.example import EXAMPLE_MAJORS
from jrp_xl.workbooks.sheets.chart_points import plotted
from jrp_xl.workbooks.sheets.input_tables import number_rule
from jrp_xl.workbooks.sheets.results import write_banner
from jrp_xl.workbooks.sheets.scenarios import Scenario
from jrp_xl.workbooks.sheets.sensitivity import OF_THE_MINOR_ITEM
from jrp_xl.workbooks.toolkit import styles
from jrp_xl.workbooks.toolkit.blocks import Block, Names, Step, prefix, put_formula
from jrp_xl.workbooks.toolkit.charts import Axis, bar_chart, place
from jrp_xl.workbooks.toolkit.styles import CHANGE, put, put_headers

TORNADO_WIDTHS = [32.0, 11, 13, 13, 2, *[11] * 8]
SWING = 0.2
# The parameter's number from 1, and the major item's row, or 0 for the minor item.
TORNADO_INPUTS = [
    *((number, item) for item in range(1, len(EXAMPLE_MAJORS) + 1) for number in range(1, len(MAJOR_INPUTS) + 1)),
    *((number, 0) for number in range(len(MAJOR_INPUTS) + 1, len(PARAMETERS) + 1)),
]
_SWING = Input("swing", "Change", "", "", "How far to move each input, down and up.", highest=1)
_TOP = 7


def _now(number: int, item: int) -> str:
    return f"INDEX({{majors.{PARAMETERS[number - 1].key}}},{item or f'MAX(1,{OF_THE_MINOR_ITEM})'})"


def tornado_scenarios(sheet: Worksheet) -> list[Scenario]:
    """Two for each input: down, then up. A rate stops at 100%."""
    return [
        Scenario(
            number,
            item or OF_THE_MINOR_ITEM,
            f'IFERROR(MIN({PARAMETERS[number - 1].highest:G},{_now(number, item)}*(1{sign}{prefix(sheet)}$B$4)),"")',
        )
        for number, item in TORNADO_INPUTS
        for sign in "-+"
    ]


def _ranking(cases: Block, first_case: int) -> list[Step]:
    def label(index: int) -> str:
        number, item = TORNADO_INPUTS[index]
        owner = f"INDEX({{majors.item}},{item})" if item else "INDEX({minors.item},1)"
        return f'{owner}&": {PARAMETERS[number - 1].label.lower().removeprefix("minor ")}"'

    def change(case: int) -> str:
        total = cases.cell("total", first_case + case)
        return f'IF(ISNUMBER({total}),ROUND({total}-{{all.total}},8),"")'

    return [
        Step("down", "Change, input down", lambda index: change(2 * index)),
        Step("up", "Change, input up", lambda index: change(2 * index + 1)),
        Step("tried", "Was tried", "COUNT({down},{up})>0"),
        Step("label", "Input", label, "tried"),
        Step("now", "Value now", lambda index: _now(*TORNADO_INPUTS[index]), "tried"),
        Step(
            "score",
            "Swing, with ties broken",
            "IF({tried},ROUND((MAX({down},{up},0)-MIN({down},{up},0))/MAX({all.total},1),8),-1)-{n}/10^10",
        ),
        Step("order", "Row of the nth largest", "MATCH(LARGE({ranking.score},{n}),{ranking.score},0)"),
    ]


def write_tornado(sheet: Worksheet, cases: Block, first_case: int, free_row: int, names: Names) -> None:
    ranking = Block(
        cases.sheet, free_row, "Order of the Tornado bars", _ranking(cases, first_case), len(TORNADO_INPUTS)
    )
    names = names | ranking.spans("ranking")
    ranking.write(names)

    put(sheet, 1, 1, "Which inputs matter most", styles.TITLE)
    explanation = "The change in the best total yearly cost when one input alone moves. A backorder rate stops at 100%."
    put(sheet, 2, 1, explanation, styles.NOTE)
    write_banner(sheet, 3, len(TORNADO_WIDTHS), names)
    put(sheet, 4, 1, "Move each input by")
    rule = number_rule(_SWING)
    rule.add(put(sheet, 4, 2, SWING, styles.INPUT, "0%"))
    sheet.add_data_validation(rule)

    moved = [f'="Input {way} "&ROUND(N($B$4)*100,1)&"%"' for way in ("down", "up")]
    put_headers(sheet, _TOP - 1, ["Input", "Value now", *moved])
    formats = {"label": "General", "now": "General", "down": CHANGE, "up": CHANGE}
    for index in range(ranking.height):
        for column, (name, number_format) in enumerate(formats.items(), 1):
            formula = f"INDEX({{ranking.{name}}},{ranking.cell('order', index)})"
            put_formula(sheet, _TOP + index, column, formula, names, styles.RESULT, number_format)

    last, here = _TOP + ranking.height - 1, prefix(sheet)
    bars = [
        (f"{here}${letter}${_TOP - 1}", plotted(sheet, f"{here}${letter}${_TOP}:${letter}${last}")) for letter in "CD"
    ]
    chart = bar_chart("Tornado", Axis("Change in total cost (a year)"), f"{here}$A${_TOP}:$A${last}", bars)
    place(sheet, chart, f"F4:M{last + 1}")
