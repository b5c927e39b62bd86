"""Rows as a CSV file that Excel opens safely."""

import codecs
import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import Path

_FORMULA_STARTS = ("=", "+", "-", "@")


def guarded(text: str) -> str:
    """Users' text that a spreadsheet will not run. Our reader takes the apostrophe off again."""
    return f"'{text}" if text.startswith(_FORMULA_STARTS) else text


def csv_bytes(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """With a byte-order mark, without which Excel garbles accents. Pass users' text through ``guarded``."""
    content = io.BytesIO()
    with io.TextIOWrapper(content, "utf-8-sig", newline="") as text:
        writer = csv.writer(text)
        writer.writerow(headers)
        writer.writerows(rows)
        text.flush()
        return content.getvalue()


def has_headers(path: Path, headers: Sequence[str]) -> bool:
    """Whether a file exists and starts with exactly these headers."""
    try:
        with path.open("rb") as file:
            first = file.readline(10_000)
    except OSError:
        return False
    return first.removeprefix(codecs.BOM_UTF8).rstrip() == ",".join(headers).encode()
