"""Recognise the ways in which people head a column or name a parameter."""

import re
import unicodedata
from typing import NamedTuple

from jrp_xl.common.errors import InputError
from jrp_xl.common.numerics import DAYS_A_YEAR
from jrp_xl.common.words import CURRENCY_CODES, words_of
from jrp_xl.inputs.described import (
    BACKORDER_COST,
    BACKORDER_RATE,
    CROSS_SELL_RATE,
    DEMAND,
    HOLDING_COST,
    LEAD_TIME,
    LOST_SALE_COST,
    MAJOR_INPUTS,
    MINIMUM_ORDER,
    ORDER_COST,
    PARAMETERS,
    TERM_INPUTS,
)
from jrp_xl.inputs.description import Input

ITEM = "item"
MINOR_ITEM = "minor_item"
# Where a table has several of these, the earliest is its key: codes before names, which may repeat.
ITEM_SPELLINGS = (
    "item",
    "major item",
    "sku",
    "stock code",
    *(
        f"{thing} {code}"
        for thing in ("item", "product", "sku", "part", "article", "material")
        for code in ("code", "key", "id", "number", "no", "sku")
    ),
    "product",
    "article",
    "item name",
    "product name",
    "name",
)
_NAME_SPELLINGS = {
    ITEM: ITEM_SPELLINGS,
    MINOR_ITEM: ("minor item", "minor", "minor sku", "minor item name", "minor item code", "accessory"),
}
_PERIODS_A_YEAR = {
    word: float(count)
    for count, words in {
        1: "year years yearly annual annum yr pa",
        4: "quarter quarters quarterly qtr",
        12: "month months monthly mo mth pm",
        DAYS_A_YEAR / 7: "week weeks weekly wk wks",
        DAYS_A_YEAR: "day days daily",
    }.items()
    for word in words.split()
}
_YEARLY_RATES = (DEMAND.key, HOLDING_COST.key, BACKORDER_COST.key)
_SHARES = (BACKORDER_RATE.key, CROSS_SELL_RATE.key)
_COSTS = (ORDER_COST.key, LOST_SALE_COST.key, HOLDING_COST.key, BACKORDER_COST.key)
_MONEY = CURRENCY_CODES | {"dollars", "euros"}
_PIECES = frozenset("each ea unit units piece pieces pcs pc item items qty".split())
_FILLERS = frozenset("per a an in time calendar share fraction optional".split())
# Words that may stand in a header's unit. Whether they suit the column is settled by ``_unit_words``.
_PLAIN_UNIT_WORDS = _MONEY | _PIECES | _FILLERS | {"order", "percent"}
_AVERAGES = ("average", "avg", "mean", "expected", "estimated", "forecast")


class Header(NamedTuple):
    """A recognised column. Its numbers times ``factor`` are in the model's unit.

    ``factor`` is None where the header gives a unit that cannot be converted, such as a holding cost in %.
    """

    key: str
    factor: float | None = 1.0
    percent: bool = False


def _spellings(column: Input) -> list[str]:
    names = ["".join(words_of(name)) for name in (column.key, column.label, *column.spellings)]
    symbol = column.symbol.lower()
    symbols = [symbol, f"{symbol}i"] if symbol else []
    return names + symbols + [name + suffix for name in names for suffix in symbols]


_KEYS = {spelling: column.key for column in MAJOR_INPUTS + TERM_INPUTS for spelling in _spellings(column)}
_KEYS |= {name.replace(" ", ""): key for key, names in _NAME_SPELLINGS.items() for name in names}


def read_header(text: object) -> Header | None:
    """The column that a header names, with any period or unit that it states."""
    if not isinstance(text, str):
        return None
    name, *bracketed = re.split(r"[(\[]", text)
    words, unit = words_of(name), words_of(" ".join(bracketed))
    if any(unicodedata.category(sign) == "Sc" for sign in text):
        unit.append("dollars")  # any money will do
    while words and (words[0] in _PERIODS_A_YEAR or words[0] in _AVERAGES):
        if (word := words.pop(0)) in _PERIODS_A_YEAR:
            unit.append(word)
    # The longest run of leading words that names a column; what follows must read as a unit.
    for end in range(len(words), 0, -1):
        key = _KEYS.get("".join(word for word in words[:end] if word != "%"))
        if key and words[end - 1] != "%":
            rest = words[end:]
            if key in _NAME_SPELLINGS:
                return None if rest else Header(key)
            if all(word in _PLAIN_UNIT_WORDS or word in _PERIODS_A_YEAR or word == "%" for word in rest):
                return _with_unit(key, unit + rest + [word for word in words[:end] if word == "%"])
    return None


def _unit_words(key: str) -> frozenset[str]:
    """The words that leave a column's meaning as it is. A minimum order in euros is another figure."""
    if key == ORDER_COST.key:
        return _MONEY | {"order", "each"}
    if key in _COSTS:
        return _MONEY | _PIECES
    if key in _SHARES:
        return _PIECES | {"%", "percent", "0", "1", "to"}
    return _PIECES | {"order"} if key == MINIMUM_ORDER.key else _PIECES


def _with_unit(key: str, unit: list[str]) -> Header:
    percent = "%" in unit or "percent" in unit
    periods = {_PERIODS_A_YEAR[word] for word in unit if word in _PERIODS_A_YEAR}
    known = _unit_words(key) | _FILLERS | _PERIODS_A_YEAR.keys()
    if len(periods) > 1 or any(word not in known and _KEYS.get(word) != key for word in unit):
        return Header(key, None, percent)
    if not periods:
        return Header(key, 1.0, percent)
    if key == LEAD_TIME.key:
        return Header(key, DAYS_A_YEAR / periods.pop())
    return Header(key, periods.pop() if key in _YEARLY_RATES else None)


def read_parameter(text: object, of_minor: bool = False) -> Input:
    """The one of the eleven parameters that a user's words name, such as "holding cost", "minor_demand" or "A'"."""
    if isinstance(text, str):
        name, marks = re.subn(r"(?i)^\s*minor(?:[ _]item(?:['’]s)?)?[ _]+|['’′]", "", text)
        header = read_header(name)
        if header and header.factor == 1:
            key = f"minor_{header.key}" if marks or of_minor else header.key
            for parameter in PARAMETERS:
                if parameter.key == key:
                    return parameter
    choices = ", ".join(parameter.key for parameter in PARAMETERS)
    raise InputError(f"must be one of {choices}", column="parameter", value=text)
