"""Rows as a CSV file that Excel opens safely."""

import codecs
import io
import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import chain
from pathlib import Path

_FORMULA_STARTS = ("=", "+", "-", "@")
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')


def csv_bytes(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """Cells are floats or text. There is a byte-order mark, without which Excel garbles accents.

    One format string a row is twice as quick as the csv module, which writes every float to 17 digits.
    """
    content = io.BytesIO()
    content.write(codecs.BOM_UTF8)
    for row in chain([headers], rows):
        template, texts = _shape(tuple(map(type, row)))
        cells = list(row)
        for position in texts:
            cells[position] = _field(cells[position] or "")
        content.write((template % tuple(cells)).encode())
    return content.getvalue()


@cache
def _shape(types: tuple[type, ...]) -> tuple[str, list[int]]:
    """A row's format, and where its text and blanks stand."""
    texts = [position for position, kind in enumerate(types) if not issubclass(kind, float | int)]
    return ",".join("%s" if position in texts else "%.13g" for position in range(len(types))) + "\r\n", texts


@lru_cache(maxsize=100)
def _field(text: str) -> str:
    """Text that a spreadsheet will not run. Our reader takes the apostrophe off again."""
    text = f"'{text}" if text.startswith(_FORMULA_STARTS) else text
    return '"{}"'.format(text.replace('"', '""')) if _NEEDS_QUOTES.search(text) else text


def has_headers(path: Path, headers: Sequence[str]) -> bool:
    """Whether a file exists and starts with exactly these headers."""
    try:
        with path.open("rb") as file:
            first = file.readline(10_000)
    except OSError:
        return False
    return first.removeprefix(codecs.BOM_UTF8).rstrip() == ",".join(headers).encode()
