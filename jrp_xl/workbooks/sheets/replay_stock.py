"""The replay's chart of stock over time, for an item chosen from a list.

A cell for each item, day and policy would be millions of cells. So an item's series is one text of equally wide
whole numbers, and only the chosen item's is cut into cells.
"""

import datetime
from math import ceil

import numpy as np
from openpyxl import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from jrp_xl.common.numerics import Floats
from jrp_xl.history.policies import Policy
from jrp_xl.reports.replay import POLICY_NAMES, Comparison
from jrp_xl.workbooks.sheets.chart_points import plotted
from jrp_xl.workbooks.sheets.input_tables import put_choice, tooltip
from jrp_xl.workbooks.toolkit import styles
from jrp_xl.workbooks.toolkit.blocks import FigureList, Names, Step, fill_down, formula_on, prefix, put_formula
from jrp_xl.workbooks.toolkit.charts import Axis, Curve, line_chart, place
from jrp_xl.workbooks.toolkit.days import day_number
from jrp_xl.workbooks.toolkit.styles import new_sheet, put, put_column, put_headers, put_paragraph

SERIES = [*POLICY_NAMES.values(), "jrp-xl's reorder point"]
# Beyond either, a point stands for several days: in one series of one item, and in one series of all items.
_MOST_POINTS, _MOST_STORED = 1100, 1_000_000
_MOST_DIGITS = 9
_TOP, _DATA_TOP = 29, 12
_DATA_COLUMNS = ("item", "chosen", "unit", "width", "offset", *(f"series{number}" for number in range(len(SERIES))))


def add_stock_over_time(book: Workbook, comparison: Comparison) -> None:
    replay = comparison.replay
    step = ceil(replay.days / max(min(_MOST_POINTS, _MOST_STORED // len(replay.stock)), 1))
    starts = np.arange(0, replay.days, step)
    daily = [*(replay.outcomes[policy].closing for policy in Policy), replay.reorder_points]
    series = np.array([np.fmin.reduceat(values, starts).T[comparison.worst_first] for values in daily])
    labels = [comparison.labels[row] for row in comparison.worst_first.tolist()]

    sheet, data = new_sheet(book, "Stock over time", [14, *[22] * len(SERIES), 22]), new_sheet(book, "Stock data", [30])
    names = _write_data(data, labels, series)
    put(sheet, 1, 1, "Stock over time", styles.TITLE)
    when = "at the end of each day" if step == 1 else f"at its lowest in each {step} days"
    meaning = (
        f"Stock {when}, before deliveries. Below 0, customers are waiting. "
        "The reorder point counts stock that is on order too."
    )
    put_paragraph(sheet, 2, 1, len(SERIES) + 2, meaning)
    put(sheet, 4, 1, "Item", styles.STRONG)
    help = tooltip("Item", "Choose an item, or type it. The worst come first.", names["data.item"])
    names["choice"] = put_choice(sheet, 4, 2, labels[0], help, width=2)
    sheet.cell(4, 2).number_format = "@"
    names |= _write_choice(data, names, len(labels))
    advice = 'IF({found},"Choose another from the list.","That item is not in the replay. Choose one from the list.")'
    put_formula(sheet, 4, 4, advice, names, styles.NOTE, align="left")
    _write_points(sheet, names, [replay.first_date + datetime.timedelta(day) for day in starts.tolist()])


def _write_data(data: Worksheet, labels: list[str], series: Floats) -> Names:
    """``series`` is by series, item and point. A stored number is (value / unit) + offset, and 0 stands for none."""
    data.sheet_state, data.protection.sheet = "hidden", True
    put(data, 1, 1, "Stock data", styles.TITLE)
    put(data, 2, 1, "What the chart of stock over time draws.", styles.NOTE)
    largest = np.nanmax(abs(series), axis=(0, 2))
    size = np.floor(np.log10(np.maximum(largest, 1e-3)))
    whole = ~(abs(series - series.round()) > 1e-6).any(axis=(0, 2))
    # Whole units stay exact, and part units keep three digits of the largest figure.
    unit = 10.0 ** np.maximum(np.minimum(np.where(whole, 0, size - 2), 0), size + 2 - _MOST_DIGITS)
    counts = (series / unit[:, None]).round()
    offset = 1 - np.nanmin(counts, axis=(0, 2))
    stored = np.nan_to_num(counts + offset[:, None]).astype(np.int64)
    width = [len(str(number)) for number in stored.max(axis=(0, 2)).tolist()]
    texts = [[_digits(points, digits) for points, digits in zip(one, width, strict=True)] for one in stored]

    put_headers(data, _DATA_TOP - 1, ["Item", "Is chosen", "Unit", "Digits", "Offset", *SERIES])
    columns = {1: labels, 3: unit.tolist(), 4: width, 5: offset.tolist(), **dict(enumerate(texts, 6))}
    for column, values in columns.items():
        put_column(data, _DATA_TOP, column, values)
    last = _DATA_TOP + len(labels) - 1
    return {
        f"data.{name}": f"{prefix(data)}${letter}${_DATA_TOP}:${letter}${last}"
        for letter, name in zip("ABCDEFGHI", _DATA_COLUMNS, strict=True)
    }


def _digits(numbers: Floats, width: int) -> str:
    digits = numbers[:, None] // 10 ** np.arange(width - 1, -1, -1) % 10
    return (digits + ord("0")).astype(np.uint8).tobytes().decode()


def _write_choice(data: Worksheet, names: Names, items: int) -> Names:
    # MATCH on the names themselves would take a * or ? in one for a wildcard.
    fill_down(data, _DATA_TOP, 2, items, formula_on(data, f'IF(TRIM(A{_DATA_TOP})=TRIM({{choice}}&""),1,0)', names))
    steps = [
        Step("row", "Row", "IFERROR(MATCH(1,{data.chosen},0),0)"),
        Step("found", "Is in the replay", "{row}>0"),
        *(Step(name, name.capitalize(), f"INDEX({{data.{name}}},{{row}})", "found") for name in _DATA_COLUMNS[2:5]),
    ]
    figures = FigureList(data, 4, "The chosen item", steps)
    figures.write(names)
    return figures.cells()


def _write_points(sheet: Worksheet, names: Names, dates: list[datetime.date]) -> None:
    put_headers(sheet, _TOP - 1, ["Date", *SERIES], lines=1)
    serials = list(map(day_number, dates))
    put_column(sheet, _TOP, 1, serials, styles.RESULT, "yyyy-mm-dd", "left")
    curves, last = [], _TOP + len(dates) - 1
    for number, letter in enumerate("BCDE"):
        stored = (
            f"VALUE(MID(INDEX({{data.series{number}}},{{row}}),(ROWS($A${_TOP}:$A{_TOP})-1)*{{width}}+1,{{width}}))"
        )
        value = f'IF({{found}},IF({stored}=0,"",({stored}-{{offset}})*{{unit}}),"")'
        fill_down(sheet, _TOP, number + 2, len(dates), formula_on(sheet, value, names), styles.RESULT, align="right")
        name, x, y = (f"${letter}${_TOP - 1}", f"$A${_TOP}:$A${last}", f"${letter}${_TOP}:${letter}${last}")
        curves.append(Curve(prefix(sheet) + name, prefix(sheet) + x, plotted(sheet, prefix(sheet) + y)))
    chart = line_chart("Stock under each policy", Axis("", "d mmm yy"), Axis("Units", "General"), curves, markers=False)
    chart.x_axis.scaling.min, chart.x_axis.scaling.max = serials[0], serials[-1]
    point = chart.series[-1].spPr.ln
    point.solidFill, point.prstDash = styles.SERIES_COLOURS[0], "sysDot"
    place(sheet, chart, f"A6:F{_TOP - 3}")
    sheet.print_area = f"A1:F{_TOP - 2}"
