"""CSV and its kin. Which separator is right shows when the header is looked for."""

import csv
import io
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from jrp_xl.common.errors import FileError
from jrp_xl.tables.books import Book, Sheet, SheetRow
from jrp_xl.tables.decoding import as_utf8
from jrp_xl.tables.limits import require_extent

SEPARATORS = ",;\t|"


class OpenQuoteError(FileError):
    def __init__(self, path: Path, row: int) -> None:
        super().__init__(
            f'{path}, row {row} opens a quotation mark (") and does not close it, which hides the rows below. '
            "Close it or remove it."
        )


def open_delimited(path: Path, content: bytes, encoding: str | None) -> Book:
    require_extent(str(path), max(content.count(b"\n"), content.count(b"\r")))
    content, notes = as_utf8(path, content, encoding)
    if not content or content.isspace():
        raise FileError(f"{path} is empty.")
    if re.match(rb"(?i)\s*<(\?xml|!doctype|html|table|meta|head|style)", content):
        raise FileError(f"{path} is a web page or XML inside. Open it in Excel and save it as .xlsx or CSV.")
    stated = re.match(rb'(?i)"?sep=([!-~\t])', content)
    separators = stated[1].decode() if stated else SEPARATORS
    sheets = [Sheet(path, "", partial(_rows, path, content, mark), separator=mark) for mark in separators]
    return Book(path, sheets, notes=notes)


def _rows(path: Path, content: bytes, separator: str) -> Iterator[SheetRow]:
    text = io.TextIOWrapper(io.BytesIO(content), encoding="utf-8", newline="")
    reader = csv.reader(text, delimiter=separator, skipinitialspace=True)
    line = width = 0
    try:
        for row in reader:
            line += 1
            if reader.line_num == line:
                width = len(row) or width
            elif any(_holds_a_row(cell, separator, width) for cell in row):
                raise OpenQuoteError(path, line)
            else:
                line = reader.line_num
            yield row
    except csv.Error:  # a field of more than 131,072 characters
        raise OpenQuoteError(path, line + 1) from None


def _holds_a_row(cell: str, separator: str, width: int) -> bool:
    """Whether a cell of several lines has swallowed rows. In prose, a space follows each comma."""
    separators = cell.count(separator) - cell.count(f"{separator} ")
    return width > 2 and separators >= width - 1 and ("\n" in cell or "\r" in cell)
