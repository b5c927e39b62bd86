"""Read a column of item names or codes."""

import re
from difflib import get_close_matches

from jrp_xl.files.cells import Cell, Unusable, quoted, text_of
from jrp_xl.model.headers import name_key

_ERROR_TEXT = re.compile(r"#(N/A|NV|N/D|N/B|[A-ZÄÖÜ¡¿/0_]+[!?])")
_ROUNDED_CODE = re.compile(r"\d(?:[.,]\d+)?E\+\d\d")
ROUNDED_CODE_RULE = (
    "a spreadsheet has rounded this code, so different codes may look alike; export the column again as text"
)
_TOTAL_WORDS = "(?:grand |sub ?-?)?totals?|sum|summe|gesamt|gesamtsumme|totaal|totale|totalt|totaux|итого|合计|合計"
TOTAL_LABEL = re.compile(rf"(?i)(?:{_TOTAL_WORDS}) ?:?")
HAS_TOTAL_WORD = re.compile(rf"(?i)\b(?:{_TOTAL_WORDS})\b")


def read_names(cells: list[Cell]) -> list[str]:
    """Codes keep their leading zeros. A whole column of 528.0 and the like went through floats, and loses the .0."""
    names = list(map(text_of, cells))
    if all(re.fullmatch(r"\d+\.0", name) for name in names if name):
        return [name.removesuffix(".0") for name in names]
    return names


def is_error(cell: Cell, in_text_file: bool) -> bool:
    """A workbook tells an error from the text "#N/A". A text file cannot."""
    if isinstance(cell, str):
        return in_text_file and cell.startswith("#") and bool(_ERROR_TEXT.fullmatch(cell.strip()))
    return isinstance(cell, Unusable)


def is_rounded_code(name: str) -> bool:
    return "E+" in name and bool(_ROUNDED_CODE.fullmatch(name))


def suggestion(name: str, names: list[str]) -> str:
    """The end of a message about an unknown name."""
    by_key = {name_key(known): known for known in names[:20_000]}  # a hint is not worth a long wait
    close = get_close_matches(name_key(name), by_key, n=1, cutoff=0.7)
    return f"; did you mean {quoted(by_key[close[0]])}?" if close else ""
