"""The Paper sheet: what the paper prints, beside what its own equation gives."""

from collections.abc import Sequence

from openpyxl.worksheet.worksheet import Worksheet

from jrp_xl.inputs.described import PARAMETERS
from jrp_xl.model import example
from jrp_xl.workbooks.formulas.items import MINOR_NAMES
from jrp_xl.workbooks.formulas.overall import NO_TOTAL
from jrp_xl.workbooks.formulas.steps import cost_parts, minor_cost_by_day
from jrp_xl.workbooks.sheets.workings import Workings
from jrp_xl.workbooks.toolkit import styles
from jrp_xl.workbooks.toolkit.blocks import Names, formula_on, put_formula
from jrp_xl.workbooks.toolkit.styles import MONEY, PRECISE, highlight, put, put_headers, put_paragraph

PAPER_WIDTHS = [34.0, 14, 14, 14, 3, 66]
PRINTED_POLICY_TOTAL = "B33"
_ITEMS = range(len(example.EXAMPLE_MAJORS))
_CYCLES_ROW, _FILL_RATES_ROW, _PRICE_ROW = 13, 19, 29
_WHY_THRESHOLDS = (
    "Equations 33 to 35 drop the factor 2 G1 of Equation 32, and the printed values are 1 − T / ((Co + λ Co') D) "
    "with Table 7's T, where the threshold is 1 − (Ch + λ Ch') T / (Co + λ Co') with the best T at F = 1."
)
_WHY_CYCLES = (
    "The printed cycles do not satisfy the paper's own Equation 14: its 1.0541 is that equation at F = 0, not at "
    "F = 1, and its quartic, Equation 19, has no positive root for any of the three items."
)
_WHY_FILL_RATES = (
    "The first two agree, but Equation 15 at the printed third cycle gives about 0.74, not the printed 0.0541."
)
_WHY_TOTAL = "No policy costs as little as the printed total, since the second item alone costs at least 5,411.10."
_WHY_PRICE = (
    "Table 7's policy, with the minor item at its longest cycle, costs far more than the best one, mostly because it "
    "orders two and a half years of the second item at a time."
)


def write_paper(sheet: Worksheet, workings: Workings) -> None:
    names = workings.names
    put(sheet, 1, 1, "The paper's printed results, beside the computed ones", styles.TITLE)
    source = "Yi and Zhang, Systems 2024, 12, 6, doi:10.3390/systems12010006. The explanations hold for its own inputs."
    put(sheet, 2, 1, source, styles.NOTE)
    put_paragraph(sheet, 3, 1, len(PAPER_WIDTHS), formula_on(sheet, _banner(workings), names), styles.STRONG, 1)
    highlight(sheet, "A3", 'LEFT($A$3,4)<>"Like"', styles.BAD)

    for top, title, printed, step, why in (
        (7, "Table 6: threshold β*", example.PRINTED_THRESHOLDS, "{threshold}", _WHY_THRESHOLDS),
        (_CYCLES_ROW, "Table 7: cycle T (years)", example.PRINTED_CYCLES, 'IF({cycle}>0,{cycle},"")', _WHY_CYCLES),
        (
            _FILL_RATES_ROW,
            "Table 7: fill rate F",
            example.PRINTED_FILL_RATES,
            'IF({live},{fill_rate},"")',
            _WHY_FILL_RATES,
        ),
    ):
        rows = [(f"Major item {item + 1}", printed[item], step, workings.majors.row(item)) for item in _ITEMS]
        _compare(sheet, top, [title, "Printed", "Computed"], rows, PRECISE, why)
    total = [("All items", example.PRINTED_TOTAL, "{all.total}", names)]
    _compare(sheet, 25, ["Total yearly cost", "Printed", "Computed"], total, MONEY, _WHY_TOTAL)
    headers = ["The printed policy, priced", "Printed policy", "Best policy"]
    _compare(sheet, _PRICE_ROW, headers, _priced_rows(workings), MONEY, _WHY_PRICE)


Comparison = tuple[str, float | str, str, Names]


def _priced_rows(workings: Workings) -> list[Comparison]:
    names, rows = workings.names, list[Comparison]()
    for item in _ITEMS:
        parts = cost_parts(f"$B${_CYCLES_ROW + item}", f"$B${_FILL_RATES_ROW + item}", "{paper}")
        priced = f'IF({{live}},{"+".join(parts.values())},"")'
        rows.append((f"Major item {item + 1}", priced, "{cost}", names | workings.majors.row(item)))
    longest = f"MAX($B${_CYCLES_ROW}:$B${_CYCLES_ROW + _ITEMS[-1]})"
    priced = f'IF({{planned}},IF({{paper}},{{minor_order_cost}}/{longest},{minor_cost_by_day(longest)}),"")'
    rows.append(("Minor item", priced, "{minor_cost}", names | MINOR_NAMES | workings.minors.row()))
    total = f'IF({{all.good}},SUM($B${_PRICE_ROW}:$B${_PRICE_ROW + len(rows) - 1}),"{NO_TOTAL}")'
    return [*rows, ("All items", total, "{all.total}", names)]


def _banner(workings: Workings) -> str:
    same = ",".join(
        f"{workings.majors.cell(parameter.key, item)}={value}"
        for item, major in enumerate(example.EXAMPLE_MAJORS)
        for parameter, value in zip(PARAMETERS, (*major, *example.EXAMPLE_MINOR), strict=True)
    )
    return (
        f'IF(AND({{paper}},{same}),"Like for like: the Plan sheet has the paper\'s inputs and model.",'
        '"Not like for like: the computed values follow the Plan sheet, whose inputs or model are not the paper\'s.")'
    )


def _compare(
    sheet: Worksheet, top: int, headers: list[str], rows: Sequence[Comparison], number_format: str, why: str
) -> None:
    put_headers(sheet, top - 1, [*headers, "Difference"], lines=1)
    for row, (label, printed, computed, names) in enumerate(rows, top):
        put(sheet, row, 1, label, styles.RESULT)
        first = formula_on(sheet, printed, names) if isinstance(printed, str) else printed
        put(sheet, row, 2, first, styles.RESULT, number_format, "right")
        put_formula(sheet, row, 3, computed, names, styles.RESULT, number_format, "right")
        put(sheet, row, 4, f'=IF(COUNT(B{row}:C{row})=2,B{row}-C{row},"")', styles.RESULT, number_format)
    put(sheet, top - 1, 6, why, styles.Look(wrap=True)).alignment = styles.PARAGRAPH
    sheet.merge_cells(start_row=top - 1, end_row=top + len(rows) - 1, start_column=6, end_column=6)
