"""The Sensitivity sheet: the sweeps of the paper's Figures 3 to 13, each a live table and a chart."""

from dataclasses import dataclass

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from jrp_xl.inputs.described import MAJOR_INPUTS, PARAMETERS
from jrp_xl.inputs.description import Input
from jrp_xl.model.example import EXAMPLE_MAJORS, PAPER_SWEEPS
from jrp_xl.workbooks.sheets.chart_points import plotted
from jrp_xl.workbooks.sheets.input_tables import number_rule
from jrp_xl.workbooks.sheets.results import write_banner
from jrp_xl.workbooks.sheets.scenarios import SWEEP_STEPS, Scenario, allowed, even_step
from jrp_xl.workbooks.toolkit import styles
from jrp_xl.workbooks.toolkit.blocks import Block, Names, prefix, put_formula
from jrp_xl.workbooks.toolkit.charts import Axis, Curve, line_chart, place
from jrp_xl.workbooks.toolkit.styles import MONEY, highlight, put, put_paragraph

SENSITIVITY_WIDTHS = [17.0, *[13, 3] * len(EXAMPLE_MAJORS), 2, *[11] * 7]
MARK = "†"
# The example has one minor item, and any of its major items leads to it.
OF_THE_MINOR_ITEM = "IFERROR(MATCH(1,{majors.family},0),0)"
_FIRST_ROW, _ROWS_EACH, _A_PAGE = 5, 17, 3


@dataclass(frozen=True)
class Figure:
    """One sweep's place on the sheet. Its scenarios start at ``first_case``, a curve after a curve."""

    number: int
    parameter: Input
    limits: tuple[float, float]
    top: int
    first_case: int

    @property
    def curves(self) -> int:
        return len(EXAMPLE_MAJORS) if self.parameter.key in (column.key for column in MAJOR_INPUTS) else 1

    @property
    def table_top(self) -> int:
        return self.top + 5

    def points(self, sheet: Worksheet, column: int) -> str:
        letter = get_column_letter(column)
        cells = f"${letter}${self.table_top}:${letter}${self.table_top + SWEEP_STEPS - 1}"
        return plotted(sheet, prefix(sheet) + cells)

    def scenarios(self, sheet: Worksheet) -> list[Scenario]:
        items = range(1, self.curves + 1) if self.curves > 1 else [OF_THE_MINOR_ITEM]
        values = [f"{prefix(sheet)}$A${self.table_top + step}" for step in range(SWEEP_STEPS)]
        return [Scenario(PARAMETERS.index(self.parameter) + 1, item, value) for item in items for value in values]


def figures() -> list[Figure]:
    by_key, laid_out, cases = {parameter.key: parameter for parameter in PARAMETERS}, [], 0
    for position, (number, key, first, last) in enumerate(PAPER_SWEEPS):
        laid_out.append(Figure(number, by_key[key], (first, last), _FIRST_ROW + position * _ROWS_EACH, cases))
        cases += laid_out[-1].curves * SWEEP_STEPS
    return laid_out


def write_sensitivity(sheet: Worksheet, cases: Block, names: Names) -> None:
    put(sheet, 1, 1, "Sensitivity: the paper's Figures 3 to 13", styles.TITLE)
    introduction = (
        "The best total yearly cost as one input changes and the rest stay as on the Plan sheet. A major item's input "
        f"is changed for one item at a time. A shaded total with a {MARK} is one where the minor item's demand is "
        "below its sales with the major items, so its stand-alone demand counts as 0."
    )
    put_paragraph(sheet, 2, 1, len(SENSITIVITY_WIDTHS), introduction)
    write_banner(sheet, 3, len(SENSITIVITY_WIDTHS), names)
    for position, figure in enumerate(figures()):
        _write_limits(sheet, figure)
        _write_table(sheet, figure, cases, names)
        _place_chart(sheet, figure)
        if position and position % _A_PAGE == 0:
            sheet.row_breaks.append(Break(figure.top - 1))


def _write_limits(sheet: Worksheet, figure: Figure) -> None:
    parameter, top = figure.parameter, figure.top
    put(sheet, top, 1, f"Figure {figure.number}. {parameter.label} ({parameter.symbol})", styles.HEADING)
    rule = number_rule(parameter)
    for row, (label, limit) in enumerate(zip(("From", "To"), figure.limits, strict=True), top + 1):
        put(sheet, row, 1, label)
        rule.add(put(sheet, row, 2, limit, styles.INPUT))
    sheet.add_data_validation(rule)
    usable = ",".join(allowed(str(PARAMETERS.index(parameter) + 1), f"$B${row}") for row in (top + 1, top + 2))
    put(sheet, top + 3, 1, f'=IF(AND({usable}),"","From and To are numbers, and each {parameter.rule}.")')
    sheet.cell(top + 3, 1).font = styles.font(colour=styles.RED)


def _write_table(sheet: Worksheet, figure: Figure, cases: Block, names: Names) -> None:
    top, header_row = figure.top, figure.table_top - 1
    put(sheet, header_row, 1, figure.parameter.header, styles.HEADER, align="right")
    sheet.row_dimensions[header_row].height = 3 * styles.LINE_HEIGHT
    for step in range(SWEEP_STEPS):
        value = f'=IF($A${top + 3}="",{even_step(f"$B${top + 1}", f"$B${top + 2}", step)},"")'
        put(sheet, figure.table_top + step, 1, value, styles.RESULT, "#,##0" if figure.limits[0] >= 100 else "0.000")
    for curve in range(figure.curves):
        column = 2 + 2 * curve
        header = f"INDEX({{majors.item}},{curve + 1})" if figure.curves > 1 else '"Total yearly cost"'
        put_formula(sheet, header_row, column, header, names, styles.HEADER, align="right")
        put(sheet, header_row, column + 1, None, styles.Look(fill=styles.HEADER.fill))
        total_letter, mark_letter = get_column_letter(column), get_column_letter(column + 1)
        cells = f"{total_letter}{figure.table_top}:{mark_letter}{figure.table_top + SWEEP_STEPS - 1}"
        highlight(sheet, cells, f'${mark_letter}{figure.table_top}="{MARK}"', styles.MARKED)
        for step in range(SWEEP_STEPS):
            case, row = cases.row(figure.first_case + curve * SWEEP_STEPS + step), figure.table_top + step
            total = 'IF({ok},{total},IF({known},"not allowed",""))'
            put_formula(sheet, row, column, total, case, styles.RESULT, MONEY, "right")
            put_formula(sheet, row, column + 1, f'IF({{short}},"{MARK}","")', case, styles.RESULT)


def _place_chart(sheet: Worksheet, figure: Figure) -> None:
    tried = figure.points(sheet, 1)
    curves = [
        Curve(
            f"{prefix(sheet)}${get_column_letter(2 + 2 * curve)}${figure.table_top - 1}",
            tried,
            figure.points(sheet, 2 + 2 * curve),
        )
        for curve in range(figure.curves)
    ]
    parameter = figure.parameter
    unit = parameter.unit or ("share of customers" if parameter.highest == 1 else "minor units per major unit")
    across = Axis(f"{parameter.label} ({unit})", "General")
    # General, because some sweeps move the total by less than 1.
    up = Axis("Total cost (a year)", "General")
    chart = line_chart(f"Total cost against {parameter.label.lower()}", across, up, curves)
    if figure.curves == 1:
        chart.legend = None
    left, right = (get_column_letter(len(SENSITIVITY_WIDTHS) - back) for back in (6, 0))
    place(sheet, chart, f"{left}{figure.top}:{right}{figure.top + _ROWS_EACH - 2}")
