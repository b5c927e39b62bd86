"""Reading our workbooks in tests. openpyxl takes half a minute over a planner's workings, so they are cut short."""

import io
import re
import zipfile

from lxml import etree
from openpyxl import load_workbook

_BELOW_ROW_9 = re.compile(rb'(?s)<row r="\d\d.*(?=</sheetData>)')


def load_inputs(path, data_only=False):
    """The workbook, with only the first rows of its sheets of workings."""
    slim = io.BytesIO()
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(slim, "w") as target:
        sheets = etree.fromstring(source.read("xl/workbook.xml")).iter("{*}sheet")
        workings = [f"xl/worksheets/sheet{n}.xml" for n, s in enumerate(sheets, 1) if "orkings" in s.get("name")]
        for name in source.namelist():
            part = source.read(name)
            target.writestr(name, _BELOW_ROW_9.sub(b"", part) if name in workings else part)
    return load_workbook(slim, data_only=data_only)


def named_cell(book, name):
    [(sheet, address)] = book.defined_names[name].destinations
    return book[sheet][address.replace("$", "")]
