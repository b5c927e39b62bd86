"""The last step for every workbook: put right what openpyxl leaves out or gets wrong."""

import io
import re
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ironcalc
from lxml import etree
from openpyxl import Workbook
from openpyxl.utils.cell import coordinate_to_tuple, range_to_tuple
from openpyxl.writer.excel import ExcelWriter

_SHEET = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_CHART = "{http://schemas.openxmlformats.org/drawingml/2006/chart}"
_SHEET_PART = re.compile(r"xl/worksheets/sheet(\d+)\.xml")
_FONT_ORDER = "b i strike condense extend outline shadow u vertAlign sz color name family charset scheme".split()
_ERRORS = re.compile(r"#(DIV/0!|VALUE!|REF!|NAME\?|NUM!|N/A|NULL!|ERROR!|N/IMPL!?|SPILL!|CALC!|CIRC!)")

Parts = dict[str, bytes]


class Calculated:
    """A workbook's values, as ironcalc computes them from its formulas."""

    def __init__(self, content: bytes) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "book.xlsx")
            path.write_bytes(content)
            self.engine: Any = ironcalc.load_from_xlsx(str(path), "en", "UTC")
        self.engine.evaluate()
        self.sheets = [sheet["name"] for sheet in self.engine.get_worksheets_properties()]

    def values(self, reference: str) -> list[Any]:
        """The cells of a reference such as ``Plan!$A$1:$A$9``, row by row."""
        name, edges = range_to_tuple(reference)
        left, top, right, bottom = (int(edge or 0) for edge in edges)
        sheet = self.sheets.index(name)
        cells = [(row, column) for row in range(top, bottom + 1) for column in range(left, right + 1)]
        return [self.engine.get_cell_value(sheet, row, column) for row, column in cells]


def to_bytes(book: Workbook) -> bytes:
    """The file, without cached values. The same workbook always gives the same bytes."""
    return _zip(_parts(book))


def with_cached_values(book: Workbook, verify: Callable[[Calculated], None] | None = None) -> bytes:
    """The file with every formula's value and every chart's points stored, for readers that do not calculate."""
    parts = _parts(book)
    calculated = Calculated(_zip(parts, level=1))
    if verify:
        verify(calculated)
    for name, content in parts.items():
        if number := _SHEET_PART.fullmatch(name):
            parts[name] = _cache_cells(content, calculated, int(number[1]) - 1)
        elif name.startswith("xl/charts/chart"):
            parts[name] = _cache_chart(content, calculated)
    return _zip(parts)


def _parts(book: Workbook) -> Parts:
    buffer = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(buffer, "w")).save()
    with zipfile.ZipFile(buffer) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    for name in filter(_SHEET_PART.fullmatch, parts):
        # openpyxl marks a styled empty cell as a number, and ironcalc then reads it as 0.
        parts[name] = re.sub(rb' t="n"(?:></c>| ?/>)', b"/>", parts[name])
    styles = etree.fromstring(parts["xl/styles.xml"])
    for font in styles.iter(f"{_SHEET}font"):
        font[:] = sorted(font, key=lambda child: _FONT_ORDER.index(etree.QName(child).localname))
    properties = etree.fromstring(parts["docProps/core.xml"])
    etree.strip_elements(properties, "{*}created", "{*}modified")
    return parts | {"xl/styles.xml": _xml(styles), "docProps/core.xml": _xml(properties)}


def _zip(parts: Parts, level: int = 6) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in sorted(parts):
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            archive.writestr(entry, parts[name], zipfile.ZIP_DEFLATED, level)
    return buffer.getvalue()


def _xml(root: Any) -> bytes:
    return bytes(etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True))


def _number_text(value: float) -> str:
    return repr(value + 0.0).removesuffix(".0")


def _cache_cells(content: bytes, calculated: Calculated, sheet: int) -> bytes:
    root: Any = etree.fromstring(content, etree.XMLParser(huge_tree=True))
    for formula in root.iter(f"{_SHEET}f"):
        cell, stored = formula.getparent(), formula.getnext()
        row, column = coordinate_to_tuple(cell.get("r"))
        value = calculated.engine.get_cell_value(sheet, row, column)
        if isinstance(value, bool):
            cell.set("t", "b")
            stored.text = str(int(value))
        elif isinstance(value, str):
            # A user's item may be named like an error.
            failed = _ERRORS.fullmatch(value) and "Error" in str(calculated.engine.get_cell_type(sheet, row, column))
            cell.set("t", "e" if failed else "str")
            stored.text = value
        else:
            stored.text = _number_text(value or 0.0)
    return _xml(root)


def _cache_chart(content: bytes, calculated: Calculated) -> bytes:
    root: Any = etree.fromstring(content)
    for kind in ("num", "str"):
        for reference in root.iter(f"{_CHART}{kind}Ref"):
            values = calculated.values(reference.findtext(f"{_CHART}f"))
            cache = etree.SubElement(reference, f"{_CHART}{kind}Cache")
            if kind == "num":
                etree.SubElement(cache, f"{_CHART}formatCode").text = "General"
            etree.SubElement(cache, f"{_CHART}ptCount", val=str(len(values)))
            for index, value in enumerate(values):
                if isinstance(value, str if kind == "str" else float):
                    point = etree.SubElement(cache, f"{_CHART}pt", idx=str(index))
                    etree.SubElement(point, f"{_CHART}v").text = (
                        value if isinstance(value, str) else _number_text(value)
                    )
    return _xml(root)
