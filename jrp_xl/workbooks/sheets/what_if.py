"""The planner's What if sheet: one parameter of one item, over ten steps."""

from openpyxl.worksheet.worksheet import Worksheet

from jrp_xl.common.numerics import DAYS_A_YEAR
from jrp_xl.inputs.described import BACKORDER_RATE, MAJOR_INPUTS, PARAMETERS
from jrp_xl.reports.plan_table import NEVER
from jrp_xl.workbooks.formulas.overall import chosen_major
from jrp_xl.workbooks.sheets.chart_points import plotted
from jrp_xl.workbooks.sheets.input_tables import put_choice, tooltip
from jrp_xl.workbooks.sheets.results import put_item_choice
from jrp_xl.workbooks.sheets.scenarios import LARGEST_FAMILY, SWEEP_STEPS, Scenario, Scenarios, allowed, even_step
from jrp_xl.workbooks.sheets.workings import Workings, workings_sheet
from jrp_xl.workbooks.toolkit import styles
from jrp_xl.workbooks.toolkit.blocks import FigureList, Names, Step, formula_on, prefix, put_formula
from jrp_xl.workbooks.toolkit.charts import Axis, Curve, line_chart, place
from jrp_xl.workbooks.toolkit.styles import MONEY, PRECISE, SHARE, UNITS, highlight, put, put_headers

WHAT_IF_WIDTHS = [22.0, 18, 16, 18, 18, 18, 54]
_TOP = 13


def _figures() -> list[Step]:
    current = ",".join(f"INDEX({{majors.{parameter.key}}},{{row}})" for parameter in PARAMETERS)
    labels = ",".join(f'"{parameter.label}"' for parameter in PARAMETERS)
    headers = ",".join(f'"{parameter.header}"' for parameter in PARAMETERS)
    rules = ",".join(f'"{parameter.rule}"' for parameter in PARAMETERS)
    share = PARAMETERS.index(BACKORDER_RATE) + 1
    of_minor = f"{{number}}>{len(MAJOR_INPUTS) - 1}"  # the cross-sell rate needs a minor item too
    return [
        Step("number", "Parameter's number", f"IFERROR(MATCH(TRIM({{choice.parameter}}),{{{labels}}},0),0)"),
        Step("row", "Major item's row", chosen_major("{choice.item}")),
        Step("known", "Both are known", "AND({all.good},{number}>0,{row}>0)"),
        Step("family", "Minor item's row", "INDEX({majors.family},{row})", "known", "0"),
        Step("header", "Parameter", f"CHOOSE({{number}},{headers})", "known", '"Value"'),
        Step("legend", "The charts' legend", 'INDEX({majors.item},{row})&", by "&LOWER({header})', "known"),
        Step("now", "Value now", f"CHOOSE({{number}},{current})", "known"),
        Step("first", "From", 'IFERROR(IF({choice.first}="",{now}/2,{choice.first}),"")', "known"),
        Step(
            "last",
            "To",
            f'IFERROR(IF({{choice.last}}="",IF({{number}}={share},1,{{now}}*1.5),{{choice.last}}),"")',
            "known",
        ),
        Step(
            "fault",
            "Fault",
            'IF(NOT({all.good}),"Fix the inputs first: see the check on the Plan sheet.",'
            'IF({number}=0,"Choose a parameter from the list.",IF({row}=0,"Choose a major item from the list.",'
            f'IF(AND({of_minor},{{family}}=0),"This item has no minor item.",'
            f"IF(AND({{number}}>{len(MAJOR_INPUTS)},{{family_size}}>{LARGEST_FAMILY}),"
            f'"This sheet can vary a minor item that has up to {LARGEST_FAMILY} major items.",'
            f'IF(AND({allowed("{number}", "{first}")},{allowed("{number}", "{last}")}),"",'
            f'"From and To are numbers, and each "&CHOOSE({{number}},{rules})&"."))))))',
        ),
        Step("good", "There is none", '{fault}=""'),
    ]


def write_what_if(sheet: Worksheet, workings: Workings) -> None:
    assert sheet.parent
    behind = workings_sheet(sheet.parent, "What if workings", "The ten steps of the What if sheet are solved below.")
    figures = FigureList(behind, 4, "The question", _figures())
    behind.print_area = f"A1:K{figures.next_row - 1}"
    steps = [f'IF({{ask.good}},{even_step("{ask.first}", "{ask.last}", step)},"")' for step in range(SWEEP_STEPS)]
    cases = [Scenario("{ask.number}", "{ask.row}", value) for value in steps]
    scenarios = Scenarios(behind, figures.next_row, cases, "{ask.family}", workings)
    names = workings.names | figures.cells("ask") | _write_choices(sheet, workings.names)
    figures.write(names | {"family_size": scenarios.family_size})
    scenarios.write(names)

    put(sheet, 9, 1, "Value now", styles.STRONG)
    put_formula(sheet, 9, 2, "{ask.now}", names, align="left")
    put(sheet, 10, 1, "Check", styles.STRONG)
    put_formula(sheet, 10, 2, 'IF({ask.good},"OK",{ask.fault})', names, align="left")
    highlight(sheet, "B10:G10", '$B$10<>"OK"', styles.BAD)
    highlight(sheet, "B10", '$B$10="OK"', styles.GOOD)
    _write_table(sheet, scenarios, names)
    _place_charts(sheet, names)


def _write_choices(sheet: Worksheet, names: Names) -> Names:
    put(sheet, 1, 1, "What if", styles.TITLE)
    put(sheet, 2, 1, "See how the best plan moves as one input changes. Your inputs stay as they are.", styles.NOTE)
    put(sheet, 3, 1, "Figures are before rounding to packs and minimum orders.", styles.NOTE)
    for row, label in enumerate(("Parameter", "Item", "From", "To"), 5):
        put(sheet, row, 1, label, styles.STRONG)
    labels = ",".join(parameter.label for parameter in PARAMETERS)
    which = tooltip("Parameter", "The input to vary. A minor input is that of the item's minor item.", f'"{labels}"')
    choices = {
        "choice.parameter": put_choice(sheet, 5, 2, PARAMETERS[0].label, which, width=2),
        "choice.item": put_item_choice(sheet, 6, 2, None, names, width=2),
        "choice.first": put_choice(sheet, 7, 2, None, tooltip("From", "The first of the ten values."), width=2),
        "choice.last": put_choice(sheet, 8, 2, None, tooltip("To", "The last of the ten values."), width=2),
    }
    blanks = ("the first item", "half the value now", "half as much again, or 100% for the backorder rate")
    for row, meaning in enumerate(blanks, 6):
        put(sheet, row, 4, f"Blank means {meaning}.", styles.NOTE, align="left")
    return choices


def _write_table(sheet: Worksheet, scenarios: Scenarios, names: Names) -> None:
    headers = ["Total yearly cost, all items", "Change from now", "Optimal T (years)", "Order every (days)"]
    value_header = formula_on(sheet, "{ask.header}", names)
    put_headers(sheet, _TOP - 1, [value_header, *headers, "Served from stock (F)", "Note"], words=(7,))
    columns = [
        ("{value}", "#,##0.000"),
        ("{total}", MONEY),
        ('IF({ok},ROUND({total}-{all.total},8),"")', styles.CHANGE),
        (f'IF({{ok}},IF({{cycle}}>0,{{cycle}},"{NEVER}"),"")', PRECISE),
        (f'IF({{ok}},IF({{cycle}}>0,{{cycle}}*{DAYS_A_YEAR},"{NEVER}"),"")', UNITS),
        ('IF({live},{fill_rate},"")', SHARE),
    ]
    note = (
        'IF({ok},IF({short},"minor demand is below its sales with major items",""),'
        'IF({ask.good},"needs a backorder cost above 0",""))'
    )
    for step in range(SWEEP_STEPS):
        case = names | scenarios.cases.row(step)
        for column, (formula, number_format) in enumerate(columns, 1):
            put_formula(sheet, _TOP + step, column, formula, case, styles.RESULT, number_format, "right")
        put_formula(sheet, _TOP + step, len(columns) + 1, note, case, styles.RESULT, align="left")


def _place_charts(sheet: Worksheet, names: Names) -> None:
    def column(letter: str) -> str:
        return plotted(sheet, f"{prefix(sheet)}${letter}${_TOP}:${letter}${_TOP + SWEEP_STEPS - 1}")

    tried = column("A")
    first, last = _TOP + SWEEP_STEPS + 1, _TOP + SWEEP_STEPS + 17
    for title, up, letter, cells in (
        ("Total cost", Axis("Cost a year", "General"), "B", f"A{first}:C{last}"),
        ("Time between orders (T)", Axis("Days", "General"), "E", f"D{first}:F{last}"),
        ("Served from stock (F)", Axis("Share of demand", "0%"), "F", f"G{first}:G{last}"),
    ):
        # An axis title cannot follow a cell in every program, so the legend names the parameter.
        curve = Curve(names["ask.legend"], tried, column(letter))
        chart = line_chart(title, Axis("Value tried", "General"), up, [curve])
        if letter == "F":
            chart.y_axis.scaling.min, chart.y_axis.scaling.max = 0, 1
        place(sheet, chart, cells)
