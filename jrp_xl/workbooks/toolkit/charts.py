"""Native charts in the workbooks' look. References are strings such as ``Plan!$B$2:$B$9``."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl.chart import BarChart, ScatterChart
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.data_source import AxDataSource, NumDataSource, NumFmt, NumRef, StrRef
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import Series, SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties, RegularTextRun
from openpyxl.utils.cell import range_boundaries
from openpyxl.worksheet.worksheet import Worksheet

from jrp_xl.workbooks.toolkit.styles import GREY, NAVY, RULE_GREY, SERIES_COLOURS

_POINT = 12_700  # in the drawing's own units
_MARKERS: tuple[Any, ...] = ("circle", "square", "triangle")


class Axis(NamedTuple):
    title: str
    number_format: str = "#,##0"


class Curve(NamedTuple):
    """``name`` is a cell."""

    name: str
    x: str
    y: str


def line_chart(title: str, across: Axis, up: Axis, curves: Sequence[Curve], markers: bool = True) -> Any:
    chart: Any = ScatterChart(scatterStyle="lineMarker")
    for number, curve in enumerate(curves):
        colour = SERIES_COLOURS[number]
        series = Series(xVal=AxDataSource(NumRef(curve.x)), yVal=NumDataSource(NumRef(curve.y)), smooth=False)
        series.tx, series.spPr = SeriesLabel(StrRef(curve.name)), _line(colour, 1.75)
        dot = GraphicalProperties(solidFill=colour, ln=LineProperties(solidFill=colour))
        series.marker = Marker(_MARKERS[number], 5, dot) if markers else Marker("none")
        chart.series.append(series)
    chart.x_axis.majorGridlines, chart.x_axis.axPos = None, "b"
    chart.x_axis.crossBetween = chart.y_axis.crossBetween = "midCat"
    return _dress(chart, title, across, up)


def bar_chart(title: str, values: Axis, labels: str, bars: Sequence[tuple[str, str]]) -> Any:
    """Bars across, the first label on top. ``bars`` are pairs of a name's cell and the values."""
    chart: Any = BarChart(barDir="bar", gapWidth=45, overlap=100)
    for number, (name, cells) in enumerate(bars):
        series = Series(cat=AxDataSource(strRef=StrRef(labels)), val=NumDataSource(NumRef(cells)))
        series.tx, series.invertIfNegative = SeriesLabel(StrRef(name)), False
        series.spPr = GraphicalProperties(solidFill=SERIES_COLOURS[number])
        chart.series.append(series)
    _dress(chart, title, Axis("", "General"), values)
    chart.x_axis.scaling.orientation, chart.x_axis.tickLblSkip, chart.x_axis.majorTickMark = "maxMin", 1, "none"
    chart.y_axis.crosses, chart.y_axis.axPos, chart.y_axis.tickLblPos = "max", "b", "nextTo"
    chart.y_axis.crossBetween = "between"
    if len(bars) == 1:
        chart.legend = None
        hidden = dict.fromkeys(("showLegendKey", "showCatName", "showSerName", "showPercent", "showBubbleSize"), False)
        chart.dataLabels = DataLabelList(showVal=True, txPr=_small_text(), **hidden)
    return chart


def place(sheet: Worksheet, chart: Any, cells: str) -> None:
    """Fit a chart to a range, so that charts cannot overlap whatever the reader's fonts."""
    left, top, right, bottom = (int(edge or 0) for edge in range_boundaries(cells))
    margin = 6 * _POINT
    chart.anchor = TwoCellAnchor(
        "twoCell", AnchorMarker(left - 1, margin, top - 1, _POINT), AnchorMarker(right, 0, bottom)
    )
    sheet.add_chart(chart)


def _dress(chart: Any, title: str, across: Axis, up: Axis) -> Any:
    chart.title, chart.varyColors, chart.roundedCorners = _title(title, 1100, NAVY, bold=True), False, False
    chart.graphical_properties = GraphicalProperties(solidFill="FFFFFF", ln=LineProperties(solidFill=RULE_GREY))
    chart.legend.position, chart.legend.overlay, chart.legend.txPr = "b", False, _small_text()
    for axis, wanted in ((chart.x_axis, across), (chart.y_axis, up)):
        axis.delete, axis.tickLblPos, axis.majorTickMark, axis.minorTickMark = False, "low", "out", "none"
        axis.title = _title(wanted.title, 900, GREY) if wanted.title else None
        axis.numFmt, axis.txPr, axis.spPr = NumFmt(wanted.number_format, False), _small_text(), _line(GREY, 0.75)
    chart.y_axis.majorGridlines = ChartLines(_line(RULE_GREY, 0.5))
    return chart


def _line(colour: str, points: float) -> GraphicalProperties:
    return GraphicalProperties(ln=LineProperties(solidFill=colour, w=round(points * _POINT)))


def _small_text() -> RichText:
    letters = CharacterProperties(sz=900, solidFill=GREY)
    return RichText(p=[Paragraph(ParagraphProperties(defRPr=letters), endParaRPr=letters, r=[])])


def _title(text: str, size: int, colour: str, bold: bool = False) -> Title:
    letters = CharacterProperties(sz=size, b=bold, solidFill=colour)
    paragraph = Paragraph(ParagraphProperties(defRPr=letters), r=[RegularTextRun(letters, text)])
    return Title(Text(rich=RichText(p=[paragraph])), overlay=False)
