"""What a cell of any file may hold, and how it reads as a name."""

import datetime
import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass
from itertools import count
from typing import cast

import numpy as np

from jrp_xl.common.errors import show
from jrp_xl.common.numerics import Indices


@dataclass(frozen=True)
class Unusable:
    """An error cell or a formula with no saved value. Spreadsheet readers would pass both off as blanks."""

    what: str
    remedy: str


@dataclass(frozen=True)
class Percent:
    """A number that the sheet shows as a percentage: 0.7 for 70%."""

    value: float


@dataclass(frozen=True)
class Padded:
    """A number that the sheet shows with leading zeros, as codes are."""

    value: float
    shown: str


Cell = str | float | bool | datetime.date | datetime.time | datetime.timedelta | Unusable | Percent | Padded

UNSAVED_FORMULA = Unusable("a formula with no saved value", "open the file in Excel or LibreOffice and save it")
# What people type for "nothing here".
NOTHING = frozenset(("", "-", "--", "–", "—", "n/a", "na", "none", "(none)", "null"))
_UNSEEN = re.compile(r"\x1b\[[0-9;]*m|[\u200b\ufeff\ufffe\uffff]")
_SPACING = re.compile(r"[\s\x00-\x1f\x7f-\x9f]+")
_GUARDED = re.compile(r"""="(.*)"|'([=+\-@].*)""")


def error_cell(error: str) -> Unusable:
    return Unusable(f"the error {error}", "correct it")


def as_shown(value: float, number_format: str) -> Percent | Padded | None:
    """The cell, where its number format changes what a reader sees in it."""
    if "%" in re.sub(r'"[^"]*"|[\\_*].', "", number_format):
        return Percent(value)
    if re.fullmatch("00+", number_format) and value >= 0 and value.is_integer():
        return Padded(value, f"{value:0{len(number_format)}.0f}")
    return None


def text_of(cell: Cell) -> str:
    """A cell as one line of text. The guards that keep CSV text from turning into a formula are taken off."""
    if isinstance(cell, str):
        if not (cell.isascii() and cell.isprintable()):
            cell = unicodedata.normalize("NFC", _SPACING.sub(" ", _UNSEEN.sub("", cell)))
        text = cell.strip()
        guarded = text.startswith(("=", "'")) and _GUARDED.fullmatch(text)
        return (guarded[1] or guarded[2] or "") if guarded else text
    if isinstance(cell, Unusable):
        return cell.what
    if isinstance(cell, Padded):
        return cell.shown
    if isinstance(cell, Percent):
        return f"{cell.value * 100:.15g}%"
    if isinstance(cell, bool):
        return str(cell).upper()
    return f"{cell:.0f}" if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e20 else show(cell)


def texts_of(cells: list[Cell]) -> list[str]:
    """``text_of`` each cell. One look at the whole column usually shows that trimming is enough."""
    if set(map(type, cells)) <= {str}:
        texts = cast(list[str], cells)
        whole = " ".join(texts)
        if whole.isprintable() and unicodedata.is_normalized("NFC", whole) and not re.search("=\"|'[=+@-]", whole):
            return list(map(str.strip, texts))
    return list(map(text_of, cells))


def quoted(cell: Cell) -> str:
    """A cell as a message quotes it."""
    text = text_of(cell)
    text = text if len(text) <= 60 else f"{text[:57]}..."
    return show(text or None) if isinstance(cell, str) else text


def distinct(cells: list[Cell]) -> tuple[list[Cell], Indices]:
    """The different values, and each cell's place among them. A long column has few, so each is read once."""
    places: dict[Cell, int] = defaultdict(count().__next__)
    codes = np.fromiter(map(places.__getitem__, cells), np.intp, len(cells))
    return list(places), codes
