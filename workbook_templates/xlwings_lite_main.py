# jrp-xl 0.1.0: the JRP_ functions for xlwings Lite.
#
# 1. In Excel, open xlwings Lite and replace all that is in main.py with this whole file.
# 2. Add the lines numpy and scipy to requirements.txt. Only safety stock needs scipy.
# 3. Choose Restart in Lite's menu, and trust the workbook if it asks.
# 4. Try it in addin_check.xlsx first, which shows PASS when the functions work.
#
# `jrp-xl templates` writes this file from the jrp_xl package, so make changes there.

import datetime
import decimal
import os
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import Enum, IntEnum, StrEnum, auto
from functools import cache, cached_property, partial, wraps
from importlib import import_module
from itertools import compress, count, takewhile
from numbers import Real
from typing import Any, NamedTuple, cast

import numpy as np
import xlwings as xw
from numpy.typing import ArrayLike, NDArray

# ---- jrp_xl.common.errors ----


class InputError(ValueError):
    """An input that the model cannot use. ``item``, ``column``, ``value`` and ``rule`` say where and why."""

    def __init__(self, rule: str, item: str = "", column: str = "", value: object = None) -> None:
        self.rule, self.item, self.column, self.value = rule, item, column, value
        found = f"{column} is {show(value)}" if column else ""
        super().__init__(": ".join(part for part in (item, found, rule) if part))


def show(value: object) -> str:
    """A value as a message quotes it."""
    if value is None:
        return "blank"
    if isinstance(value, str):
        return f'"{value}"'
    return f"{value:.15g}" if isinstance(value, float) else str(value)


class FileError(Exception):
    """A file that cannot be read or written. The message names it and the remedy."""


class AddinError(FileError):
    """An add-in that cannot be built, installed or read. The message gives the remedy."""


# ---- jrp_xl.cells.excel_errors ----


VALUE_ERROR = "#VALUE!"
NUM_ERROR = "#NUM!"
NA_ERROR = "#N/A"
DIV_ERROR = "#DIV/0!"
# The numbers are those of VBA's CVErr.
EXCEL_ERRORS = {
    "#NULL!": 2000,
    DIV_ERROR: 2007,
    VALUE_ERROR: 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    NUM_ERROR: 2036,
    NA_ERROR: 2042,
    "#GETTING_DATA": 2043,
    "#SPILL!": 2045,
    "#CONNECT!": 2046,
    "#BLOCKED!": 2047,
    "#UNKNOWN!": 2048,
    "#FIELD!": 2049,
    "#CALC!": 2050,
    "#BUSY!": 2051,
}
# COM hands over the errors that xlwings does not know as this number plus CVErr's.
_COM_ERROR_BASE = -2146828288
_COM_ERRORS = {_COM_ERROR_BASE + number: text for text, number in EXCEL_ERRORS.items()}


def incoming_error(cell: object) -> str | None:
    if isinstance(cell, str):
        return cell if cell in EXCEL_ERRORS else None
    if type(cell) is int and 2000 <= cell - _COM_ERROR_BASE < 2100:
        return _COM_ERRORS.get(cell, VALUE_ERROR)
    return None


@dataclass(frozen=True)
class Fault:
    """Something wrong with an argument: the error that it gives, and what JRP_CHECK says of it."""

    error: str
    message: str
    passed_on: bool = False

    @classmethod
    def of(cls, error: str, cause: InputError) -> "Fault":
        return cls(error, str(cause))


def leading_error(problems: list[Fault]) -> str:
    """One error for several problems: an incoming one first, then #VALUE!, then #NUM!."""
    return min(problems, key=lambda problem: (not problem.passed_on, problem.error == NUM_ERROR)).error


class CallError(Exception):
    """Problems that spoil a whole call, not just one row."""

    def __init__(self, *problems: Fault) -> None:
        super().__init__(*(problem.message for problem in problems))
        self.problems = list(problems)


def wrong_shape(message: str) -> CallError:
    return CallError(Fault(VALUE_ERROR, message))


# ---- jrp_xl.addin.lite_errors ----


# Lite makes real errors of the first seven, up to #N/A. It would leave #SPILL! as text, which SUM ignores.
_LEFT_AS_TEXT = {text for text, number in EXCEL_ERRORS.items() if number > EXCEL_ERRORS[NA_ERROR]}


def with_lite_errors(function: Callable[..., Any]) -> Callable[..., Any]:
    """Give #VALUE! in place of an error that Lite cannot write."""

    @wraps(function)
    def call(*arguments: Any) -> Any:
        return _writable(function(*arguments))

    return call


def _writable(result: Any) -> Any:
    if isinstance(result, list):
        return [_writable(part) for part in result]
    return VALUE_ERROR if result in _LEFT_AS_TEXT else result


# ---- jrp_xl.cells.ranges ----


Grid = list[list[object]]
# So many blank rows at the end mean whole columns, such as A:H. Fewer are kept, as formulas pick results by position.
WHOLE_COLUMN_BLANKS = 5000


def as_grid(argument: object) -> Grid:
    """Any argument as rows of cells. Blank cells, and those that only look blank, are None."""
    rows: Sequence[Any] = argument if isinstance(argument, list | tuple) else [argument]
    if not rows or not isinstance(rows[0], list | tuple):
        rows = [rows]
    if len(rows) > WHOLE_COLUMN_BLANKS and _is_blank_row(rows[-1]):
        rows = _without_blank_end(rows)
    return [[None if type(cell) is str and not cell.strip() else cell for cell in row] for row in rows]


def _without_blank_end(rows: Sequence[Any]) -> Sequence[Any]:
    # Comparing whole rows gets through a million quickly.
    end = len(rows) - len(list(takewhile(rows[-1].__eq__, reversed(rows))))
    while end and _is_blank_row(rows[end - 1]):
        end -= 1
    return rows[: max(end, 1)] if len(rows) - end >= WHOLE_COLUMN_BLANKS else rows


def _is_blank_row(row: Sequence[object]) -> bool:
    return all(cell is None or (type(cell) is str and not cell.strip()) for cell in row)


def one_cell(argument: object, name: str) -> object:
    """An argument that must be a single value. An error in it is passed on."""
    grid = as_grid(argument)
    if len(grid) != 1 or len(grid[0]) != 1:
        raise wrong_shape(f"{name} must be one cell, not a range")
    if error := incoming_error(grid[0][0]):
        raise CallError(Fault(error, f"{name} is the error {error}", passed_on=True))
    return grid[0][0]


def one_line(argument: object, name: str) -> list[object]:
    grid = as_grid(argument)
    if len(grid) > 1 and len(grid[0]) > 1:
        raise wrong_shape(f"{name} must be one row or one column")
    return [cell for row in grid for cell in row]


def name_text(cell: object) -> str:
    """A name as text. An error is no name: written back, its text would become an error again."""
    return "" if cell is None or incoming_error(cell) else cell if isinstance(cell, str) else show(cell)


def cell_problem(cell: object, place: str, column: str) -> Fault:
    """Why a cell that should hold a number is of no use."""
    if error := incoming_error(cell):
        return Fault(error, f"{place}: {column} is the error {error}", passed_on=True)
    rule = "must be a number, not text" if isinstance(cell, str) else "must be a number"
    return Fault.of(VALUE_ERROR, InputError(rule, place, column, cell))


# ---- jrp_xl.common.numerics ----


Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]
DAYS_A_YEAR = 365
# A spreadsheet holds 15 digits, and products of inputs up to this size cannot overflow.
LARGEST = 1e15
# Figures this close, relatively, count as equal, so that rounding never decides a tie.
TIE = 1e-12


# ---- jrp_xl.common.words ----


CURRENCY_CODES = frozenset("usd eur gbp chf cad aud nzd jpy cny inr sek nok dkk pln czk huf zar brl mxn".split())


def name_key(name: str) -> str:
    """An item's name as it is matched: case and stray spaces do not count."""
    return unicodedata.normalize("NFC", " ".join(name.split())).lower()


def squeezed(header: str) -> str:
    """A header's name without its case, punctuation or bracketed unit: "Order_No. (x)" is "orderno"."""
    return "".join(words_of(re.split(r"[(\[]", header)[0]))


def words_of(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", unicodedata.normalize("NFKC", text))
    return re.findall(r"[^\W_]+|%", spaced.lower().replace("p.a.", "pa"))


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * (count != 1)}"


def some(words: list[str], most: int = 5) -> str:
    """The first few, and how many more there are."""
    return ", ".join(words[:most]) + (f" and {len(words) - most:,} more" if len(words) > most else "")


# ---- jrp_xl.inputs.description ----


class Measure(Enum):
    """What a figure counts, which settles the units that may stand in its header or beside it."""

    UNITS = auto()
    MONEY_A_UNIT = auto()
    MONEY_AN_ORDER = auto()
    SHARE = auto()
    DAYS = auto()


@dataclass(frozen=True)
class NameInput:
    """A column of names. Where a table has several of its ``spellings``, the earliest is taken."""

    key: str
    header: str
    help: str
    spellings: tuple[str, ...]


@dataclass(frozen=True)
class Input:
    """A column of figures. One ``per`` year may be given by the month, week or day instead."""

    key: str
    label: str
    symbol: str
    unit: str
    help: str
    spellings: tuple[str, ...] = ()
    measure: Measure = Measure.UNITS
    per: str = ""
    optional: bool = False
    zero_allowed: bool = True
    negative_allowed: bool = False
    highest: float = LARGEST
    highest_allowed: bool = True
    whole: bool = False
    zero_is_blank: bool = False

    @property
    def header(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label

    @property
    def rule(self) -> str:
        if self.highest == 1:
            return "must be from 0 to 1 (0% to 100%)" if self.highest_allowed else "must be from 0 to below 1 (100%)"
        if self.negative_allowed:
            return "must be a number"
        if self.whole:
            return "must be a whole number above 0"
        return "must be 0 or more" if self.zero_allowed else "must be above 0"

    def allows(self, values: Any) -> Any:
        """Whether a number, or each of an array's, is in range. NaN is not."""
        lowest = -self.highest if self.negative_allowed else 0
        fine = values >= lowest if self.zero_allowed else values > lowest
        fine = fine & (values <= self.highest if self.highest_allowed else values < self.highest)
        return fine & (values % 1 == 0) if self.whole else fine

    def broken_rule(self, value: float) -> str:
        """The rule that an out-of-range value breaks, with the likely remedy."""
        if self.highest == 1 and value > 1 and self.allows(value / 100):
            return f"{self.rule}; did you mean {value:g}%?"
        if value != value:
            return "must be a number"
        return f"must be at most {LARGEST:g}" if value > self.highest > 1 else self.rule


Described = Input | NameInput


# ---- jrp_xl.inputs.described ----


DEMAND = Input(
    "demand",
    "Demand",
    "D",
    "units a year",
    "Units that customers ask for in a year, whether or not you have them. Take the last twelve months' sales, "
    "plus any you know you missed.",
    ("demand rate", "requirement", "usage", "units sold", "sales units", "unit sales", "demand qty", "demand units"),
    per="year",
)
ORDER_COST = Input(
    "order_cost",
    "Order cost",
    "A",
    "per order",
    "What one order costs, whatever its size: the delivery charge, plus the time to raise, receive and pay it. "
    "Not the price of the goods.",
    ("ordering cost", "fixed order cost", "fixed ordering cost", "fixed cost", "setup cost", "cost per order"),
    Measure.MONEY_AN_ORDER,
    zero_allowed=False,
)
LOST_SALE_COST = Input(
    "lost_sale_cost",
    "Lost-sale cost",
    "Co",
    "per unit",
    "What you lose when a customer will not wait. Start from the margin, selling price less unit cost, and add "
    "something for goodwill if you wish.",
    ("lost sales cost", "cost of lost sales", "cost of sales losses", "opportunity cost"),
    Measure.MONEY_A_UNIT,
)
HOLDING_COST = Input(
    "holding_cost",
    "Holding cost",
    "Ch",
    "per unit a year",
    "What keeping one unit for a year costs: money tied up, space, insurance, ageing. Often 15% to 30% of the "
    "unit cost: a unit costing 400, at 25%, gives 100.",
    ("carrying cost", "inventory holding cost", "inventory carrying cost", "unit holding cost", "storage cost"),
    Measure.MONEY_A_UNIT,
    per="year",
    zero_allowed=False,
)
BACKORDER_COST = Input(
    "backorder_cost",
    "Backorder cost",
    "Cb",
    "per unit a year",
    "What keeping one customer waiting costs, as a yearly rate. A discount of 5 for each month of waiting gives "
    "60. It may be 0 only if the backorder rate is 0.",
    ("backordering cost", "backlog cost", "delivery delaying cost"),
    Measure.MONEY_A_UNIT,
    per="year",
)
BACKORDER_RATE = Input(
    "backorder_rate",
    "Backorder rate",
    "β",
    "",
    "The share of customers who wait when you are out of stock, 0% to 100%. From past stock-outs: backorders "
    "taken, divided by all who asked.",
    ("beta", "backordering rate", "backlog rate", "backorder fraction", "backorder share", "backorder ratio"),
    Measure.SHARE,
    highest=1,
)
CROSS_SELL_RATE = Input(
    "cross_sell_rate",
    "Cross-sell rate",
    "λ",
    "",
    "Units of the minor item that each unit of this item sells. 30 mice with 100 laptops is 0.3; two tubes a "
    "tyre is 2. Count them in orders that hold both. Not used without a minor item.",
    ("lambda", "cross sell", "cross selling rate", "attach rate", "attachment rate"),
    Measure.SHARE,
)
LEAD_TIME = Input(
    "lead_time_days",
    "Lead time",
    "L",
    "days",
    "Optional. Calendar days from placing an order to having it on the shelf, from the supplier's terms or past "
    "deliveries. The reorder point needs it.",
    ("lead time days", "lead days", "delivery time"),
    Measure.DAYS,
    optional=True,
)
MINIMUM_ORDER = Input(
    "minimum_order",
    "Minimum order",
    "",
    "units",
    "Optional. The fewest units that the supplier will sell in one order, from their price list.",
    ("moq", "min order", "minimum order quantity", "minimum order qty", "min order qty", "min order quantity"),
    optional=True,
)
PACK_SIZE = Input(
    "pack_size",
    "Pack size",
    "",
    "units",
    "Optional. Units in one case or pack, from the supplier's price list. Orders are rounded to whole packs. "
    "Leave blank for single units. For goods sold by weight it may be below 1.",
    ("pack", "case pack", "case size", "pack qty", "pack quantity", "order multiple", "units per pack"),
    optional=True,
    zero_is_blank=True,
    zero_allowed=False,
)

MAJOR_INPUTS = (DEMAND, ORDER_COST, LOST_SALE_COST, HOLDING_COST, BACKORDER_COST, BACKORDER_RATE, CROSS_SELL_RATE)
MINOR_INPUTS = (
    replace(DEMAND, help="All units that customers ask for in a year: those sold with major items and on their own."),
    ORDER_COST,
    LOST_SALE_COST,
    HOLDING_COST,
)
TERM_INPUTS = (LEAD_TIME, MINIMUM_ORDER, PACK_SIZE)
# The eleven inputs that a sweep can vary: the major item's seven, then the minor item's four.
PARAMETERS = MAJOR_INPUTS + tuple(
    replace(column, key=f"minor_{column.key}", label=f"Minor {column.label.lower()}", symbol=f"{column.symbol}'")
    for column in MINOR_INPUTS
)
FREE_WAITING_RULE = "must be above 0 where the backorder rate is above 0"


# ---- jrp_xl.inputs.buying ----


_optional = partial(Input, optional=True)
_DEVIATION = ("std dev", "stdev", "std", "sd", "standard deviation", "sigma", "spread")


def _listed(spellings: str) -> tuple[str, ...]:
    return tuple(spellings.split(", "))


UNIT_COST = _optional(
    "unit_cost",
    "Unit cost",
    "",
    "per unit",
    "Optional. What you pay for one unit. It gives each order's value and, with a holding rate, the holding cost.",
    _listed(
        "product cost, item cost, cost per unit, cost per item, standard cost, cost price, purchase price, buy price, "
        "purchase cost, average cost, default unit cost, purchases unit price, cost"
    ),
    Measure.MONEY_A_UNIT,
)
PRICE = _optional(
    "price",
    "Selling price",
    "",
    "per unit",
    "Optional. What customers pay for one unit, before tax. Less the unit cost, it gives the lost-sale cost.",
    _listed(
        "sales price, sale price, sell price, product price, item price, variant price, unit price, regular price, "
        "sales unit price, sales price rate, retail price, list price"
    ),
    Measure.MONEY_A_UNIT,
)
WEEKLY_SPREAD = _optional(
    "weekly_spread",
    "Weekly spread",
    "",
    "units",
    "Optional. How far one week's demand strays from the usual: the standard deviation (STDEV) of weekly sales. "
    "Safety stock comes from it. Blank means steady demand.",
    tuple(
        spelling.format(word)
        for word in _DEVIATION
        for spelling in ("weekly {}", "weekly demand {}", "{} per week", "{} weekly", "{} of weekly demand")
    ),
    per="week",
)
LEAD_TIME_SPREAD = _optional(
    "lead_time_spread_days",
    "Lead-time spread",
    "",
    "days",
    "Optional. How far deliveries stray from the lead time: its standard deviation. If nearly all come within "
    "6 days either way, enter 3.",
    tuple(spelling.format(word) for word in _DEVIATION for spelling in ("lead time {}", "{} of lead time")),
    Measure.DAYS,
)
SERVICE_TARGET = _optional(
    "service_target",
    "Service target",
    "",
    "",
    "Optional. The least share of demand to serve from stock, such as 98%. Leave blank to let your costs decide.",
    _listed("target fill rate, fill rate target, service level target, target service level, service level"),
    Measure.SHARE,
    highest=1,
    highest_allowed=False,
)
ON_HAND = _optional(
    "on_hand",
    "On hand",
    "",
    "units",
    "Optional. Units on the shelf today, less any that are promised. Below 0 means that customers are waiting. "
    "Today's order needs it: a blank is never taken as 0.",
    _listed(
        "qty available, quantity available, available qty, available quantity, available stock, available, "
        "qty on hand, quantity on hand, on hand qty, on hand quantity, stock on hand, units on hand, in stock, "
        "qty in stock, quantity in stock, units in stock, current stock, stock level, stock qty, stock quantity, "
        "variant inventory qty, inventory qty, inventory quantity, actual qty, qoh, soh, stock, inventory"
    ),
    negative_allowed=True,
)
ON_ORDER = _optional(
    "on_order",
    "On order",
    "",
    "units",
    "Optional. Units that you have ordered and not yet received. Blank means none.",
    _listed(
        "qty on order, quantity on order, on order qty, on order quantity, units on order, incoming, incoming qty, "
        "qty incoming, incoming quantity, incoming stock, on purchase order, quantity on purchase order, qty on po, "
        "on po, open po qty, due in, inbound"
    ),
)
SUPPLIER_ORDER_COST = _optional(
    "supplier_order_cost",
    "Supplier order cost",
    "",
    "per order",
    "Optional. Paid once an order, whatever is on it: delivery, and the work of raising and paying it. An item's "
    "own order cost is then that of one more line.",
    _listed("vendor order cost, shared order cost, joint order cost, supplier ordering cost, supplier fixed cost"),
    Measure.MONEY_AN_ORDER,
)
ORDER_EVERY = _optional(
    "order_every_days",
    "Order every",
    "",
    "days",
    "Optional. Whole days between this supplier's order days, such as 7. Blank chooses the cheapest, if there is a "
    "supplier order cost.",
    _listed("review period days, review period, order interval days, order interval, days between orders"),
    Measure.DAYS,
    zero_allowed=False,
    whole=True,
    zero_is_blank=True,
)
MINIMUM_ORDER_VALUE = _optional(
    "minimum_order_value",
    "Minimum order value",
    "",
    "per order",
    "Optional. The least that the supplier accepts for one order, in money. It needs the items' unit costs. An "
    "order below it is shown as short, not padded.",
    _listed("min order value, minimum order amount, min order amount, supplier minimum, vendor minimum, mov"),
    Measure.MONEY_AN_ORDER,
)
HOLDING_RATE = _optional(
    "holding_rate",
    "Holding rate",
    "",
    "a year",
    "Yearly holding cost as a share of unit cost: money tied up, space, insurance, ageing. Often 15% to 30%.",
    measure=Measure.SHARE,
    zero_allowed=False,
    highest=1,
)

VALUE_INPUTS = (UNIT_COST, PRICE)
# Any of these above 0 gives an item safety stock.
SWING_INPUTS = (WEEKLY_SPREAD, LEAD_TIME_SPREAD, SERVICE_TARGET)
POSITION_INPUTS = (ON_HAND, ON_ORDER)
BUYING_INPUTS = VALUE_INPUTS + SWING_INPUTS + POSITION_INPUTS
ITEM_INPUTS = MAJOR_INPUTS + TERM_INPUTS + BUYING_INPUTS
SUPPLIER_INPUTS = (SUPPLIER_ORDER_COST, ORDER_EVERY, MINIMUM_ORDER_VALUE)


# ---- jrp_xl.inputs.names ----


ITEM, MINOR_ITEM, SUPPLIER = "item", "minor_item", "supplier"
# Codes come before names, which may repeat.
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
ITEM_NAME = NameInput(ITEM, "Item", "The item's name or code. No two items may have the same one.", ITEM_SPELLINGS)
MINOR_ITEM_NAME = NameInput(
    MINOR_ITEM,
    "Minor item",
    "The item that this one sells along with it, such as a mouse with a laptop. Enter it in the table of minor "
    "items first. Leave blank if there is none.",
    ("minor item", "minor", "minor sku", "minor item name", "minor item code", "accessory"),
)
SUPPLIER_NAME = NameInput(
    SUPPLIER,
    "Supplier",
    "Optional. Who you buy it from. Items with the same supplier go on one purchase order.",
    tuple(
        f"{which}{who}{code}"
        for code in ("", " name", " code", " id", " no", " number")
        for which in ("", "preferred ", "default ", "primary ", "main ")
        for who in ("supplier", "vendor")
    ),
)


# ---- jrp_xl.inputs.headers ----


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
_MONEY = CURRENCY_CODES | {"dollars", "euros"}
_PIECES = frozenset("each ea unit units piece pieces pcs pc item items qty".split())
_FILLERS = frozenset("per a an in time calendar share fraction optional".split())
# Words that may stand in a header's unit. Whether they suit the column is settled by ``_UNIT_WORDS``.
_PLAIN_UNIT_WORDS = _MONEY | _PIECES | _FILLERS | {"order", "percent"}
_AVERAGES = ("average", "avg", "mean", "expected", "estimated", "forecast")
# The words that leave a column's meaning as it is. A minimum order in euros is another figure.
_UNIT_WORDS = {
    Measure.UNITS: _PIECES,
    Measure.MONEY_A_UNIT: _MONEY | _PIECES,
    Measure.MONEY_AN_ORDER: _MONEY | {"order", "each"},
    Measure.SHARE: _PIECES | {"%", "percent", "0", "1", "to"},
    Measure.DAYS: _PIECES,
}
_GOODS = re.compile(r"(?i)(?<=[(\[/ _])(?:kgs?|g|t|tonnes?|tons?|lbs?|oz|l|litres?|liters?|metres?|meters?|ft|m2|m3)\b")
_COUNTS = frozenset(column.key for column in POSITION_INPUTS)
_LONGEST_NAME = 8  # words
_BEFORE_TAX = re.compile(r"(?i)\b(net|ex(cl(uding)?)?\W+(vat|tax|gst))\b")


class Header(NamedTuple):
    """A recognised column. Its numbers times ``factor`` are in the model's unit.

    ``factor`` is None where the header gives a unit that cannot be converted, such as a holding cost in %.
    ``spelling`` is the place of its words among those that the column may have.
    """

    key: str
    factor: float | None = 1.0
    percent: bool = False
    spelling: int = 0

    @property
    def is_our_name(self) -> bool:
        """For a column of figures: whether it is headed by its key or its label."""
        return self.spelling < 2


class Vocabulary:
    """The columns that a reader looks for. Any other header means nothing to it."""

    def __init__(self, *columns: Described) -> None:
        self.columns = {column.key: column for column in columns}
        self.inputs = tuple(column for column in columns if isinstance(column, Input))
        self._meanings = {
            spelling: (column, place)
            for column in columns
            for place, spelling in [*enumerate(_spellings(column))][::-1]
        }

    def read(self, text: object) -> Header | None:
        """The column that a header names, with any period or unit that it states."""
        if not isinstance(text, str):
            return None
        name, *bracketed = re.split(r"[(\[]", text)
        words, unit = words_of(name), words_of(_BEFORE_TAX.sub("", " ".join(bracketed)))
        if any(unicodedata.category(sign) == "Sc" for sign in text):
            unit.append("dollars")  # any money will do
        while not (header := self._starting(words, unit)) and words:
            if (word := words.pop(0)) in _PERIODS_A_YEAR:
                unit.append(word)
            elif word not in _AVERAGES:
                break
        # "In stock?" is 1 for yes, and no count.
        return None if header and header.key in _COUNTS and text.rstrip().endswith("?") else header

    def _starting(self, words: list[str], unit: list[str]) -> Header | None:
        """The longest run of leading words that names a column. What follows must read as a unit."""
        for end in range(min(len(words), _LONGEST_NAME), 0, -1):
            meaning = self._meanings.get("".join(word for word in words[:end] if word != "%"))
            if meaning and words[end - 1] != "%":
                (column, place), rest = meaning, words[end:]
                if isinstance(column, NameInput):
                    return None if rest else Header(column.key, spelling=place)
                if all(word in _PLAIN_UNIT_WORDS or word in _PERIODS_A_YEAR or word == "%" for word in rest):
                    stated = unit + rest + [word for word in words[:end] if word == "%"]
                    return Header(column.key, _factor(column, stated), "%" in stated or "percent" in stated, place)
        return None


@cache
def _spellings(column: Described) -> list[str]:
    if isinstance(column, NameInput):
        return [name.replace(" ", "") for name in column.spellings]
    names = ["".join(words_of(name)) for name in (column.key, column.label, *column.spellings)]
    symbol = column.symbol.lower()
    symbols = [symbol, f"{symbol}i"] if symbol else []
    return names + symbols + [name + suffix for name in names for suffix in symbols]


def _factor(column: Input, unit: list[str]) -> float | None:
    periods = {_PERIODS_A_YEAR[word] for word in unit if word in _PERIODS_A_YEAR}
    known = {*_UNIT_WORDS[column.measure], *_FILLERS, *_PERIODS_A_YEAR, *_spellings(column)}
    if column.optional:
        known.update(words_of(column.label))  # a minimum order per order
    if len(periods) > 1 or not known.issuperset(unit):
        return None
    if not periods:
        return 1.0
    if column.measure is Measure.DAYS:
        return round(DAYS_A_YEAR / periods.pop(), 13)
    if column.per == "year":
        return periods.pop()
    # A spread does not scale with its period, so only its own will do.
    return 1.0 if periods == {_PERIODS_A_YEAR.get(column.per)} else None


def in_one_unit(headers: Sequence[str]) -> list[str]:
    """The headers of a table's figures, without a unit of goods such as kg where that changes nothing.

    It changes nothing if a quantity and a cost both state it, and no column states another.
    """
    stated = [{word.removesuffix("s") for word in _GOODS.findall(header.lower())} for header in headers]
    known = [_GOODS.sub("unit", header) for header in headers]
    keys = {header.key for text, units in zip(known, stated, strict=True) if units and (header := _PAIRED.read(text))}
    counted = any(re.search(r"(?i)[(\[/ ](units?|each|pcs|pieces?)\b(?! cost| price)", header) for header in headers)
    agreed = len(set().union(*stated)) == 1 and DEMAND.key in keys and len(keys) > 1 and not counted
    return known if agreed else list(headers)


_PAIRED = Vocabulary(DEMAND, HOLDING_COST, UNIT_COST)
# What the model and its purchasing terms take.
MODEL_COLUMNS = Vocabulary(ITEM_NAME, MINOR_ITEM_NAME, *MAJOR_INPUTS, *TERM_INPUTS)
read_header = MODEL_COLUMNS.read
ALL_COLUMNS = Vocabulary(ITEM_NAME, MINOR_ITEM_NAME, SUPPLIER_NAME, *ITEM_INPUTS, *SUPPLIER_INPUTS)
RULE_KEYS = frozenset(column.key for column in SWING_INPUTS + SUPPLIER_INPUTS)


def planning_columns(headers: Sequence[object]) -> Vocabulary:
    """What a plan takes from a flat table with these headers.

    Stock lists have long had columns such as Supplier and Unit cost, which must not change their plans. So those count
    only beside an input of the rules, and suppliers only beside one of their own figures.
    """
    keys = {header.key for text in headers if (header := ALL_COLUMNS.read(text))}
    has_suppliers = SUPPLIER_NAME.key in keys and any(column.key in keys for column in SUPPLIER_INPUTS)
    suppliers = (SUPPLIER_NAME, *SUPPLIER_INPUTS) if has_suppliers else ()
    if not suppliers and not any(column.key in keys for column in SWING_INPUTS):
        return MODEL_COLUMNS
    return Vocabulary(*MODEL_COLUMNS.columns.values(), *VALUE_INPUTS, *SWING_INPUTS, *suppliers)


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


# ---- jrp_xl.inputs.validation ----


_HIGHEST_BITS = np.array([column.highest for column in MAJOR_INPUTS], dtype=np.float64).view(np.uint64)


class Breach(NamedTuple):
    """A number that breaks a rule. ``row`` counts from 0."""

    row: int
    column: Input
    value: float
    rule: str


def is_number(value: object) -> bool:
    return isinstance(value, Real | Decimal) and not isinstance(value, bool)


def as_rows(values: ArrayLike, columns: Sequence[Input], kind: str, blanks: bool = False) -> Floats:
    """One row or many as an N x len(columns) array. With ``blanks``, None becomes NaN."""
    # Lists go through objects, since numpy would read True as 1 and "7" as 7.
    table = np.asarray(values) if hasattr(values, "__array__") else np.array(values, dtype=object)
    if table.size == 0:
        return np.empty((0, len(columns)))
    if table.ndim not in (1, 2) or table.shape[-1] != len(columns):
        names = ", ".join(column.key for column in columns)
        raise InputError(f"each {kind} needs {len(columns)} numbers ({names}), but the shape is {table.shape}")
    table = table.reshape(-1, len(columns))
    if isinstance(values, np.ma.MaskedArray):
        table = np.array(values.reshape(table.shape).tolist(), dtype=object)  # masked entries become None
    if table.dtype.kind not in "fiu" and not set(map(type, table.flat)) <= {float, int}:
        for (row, position), value in np.ndenumerate(table.astype(object)):
            if not is_number(value) and not (blanks and value is None):
                raise InputError("must be a number", f"{kind} {row + 1}", columns[position].key, value)
    try:
        return table.astype(np.float64, copy=False)
    except OverflowError:
        raise InputError(f"a {kind} holds a number that is too large") from None


def not_given(rows: Floats, columns: Sequence[Input]) -> Flags:
    """The blank cells, and those where 0 is how exports write a blank: a pack of 0 is no pack."""
    return np.asarray(np.isnan(rows) | ((rows == 0) & [column.zero_is_blank for column in columns]))


def breaches(rows: Floats, columns: Sequence[Input], skip: Flags | None = None) -> Iterator[Breach]:
    """Every number out of range, row by row, apart from the cells marked in ``skip``."""
    with np.errstate(invalid="ignore"):
        bad = np.column_stack([~column.allows(rows[:, position]) for position, column in enumerate(columns)])
    if columns is MAJOR_INPUTS:
        cost, rate = columns.index(BACKORDER_COST), columns.index(BACKORDER_RATE)
        bad[:, cost] |= (rows[:, cost] == 0) & (rows[:, rate] > 0)
    if skip is not None:
        bad &= ~skip
    for row, position in np.argwhere(bad).tolist():
        column, value = columns[position], float(rows[row, position])
        yield Breach(row, column, value, FREE_WAITING_RULE if column.allows(value) else column.broken_rule(value))


def require_valid(rows: Floats, columns: Sequence[Input], kind: str, skip: Flags | None = None) -> Floats:
    for breach in breaches(rows, columns, skip):
        raise InputError(breach.rule, f"{kind} {breach.row + 1}", breach.column.key, breach.value)
    return rows


def majors_are_valid(columns: Floats) -> bool:
    """The quick form of ``breaches`` for a 7 x N block. It also says no to -0.0, which is valid."""
    # Read as unsigned integers, floats keep their order, and negatives and NaN come above every limit.
    if (columns.view(np.uint64).max(axis=1) > _HIGHEST_BITS).any():
        return False
    if any(values.min() == 0 for values, column in zip(columns, MAJOR_INPUTS, strict=True) if not column.zero_allowed):
        return False
    cost, rate = columns[MAJOR_INPUTS.index(BACKORDER_COST)], columns[MAJOR_INPUTS.index(BACKORDER_RATE)]
    return bool(cost.min() > 0 or not ((cost == 0) & (rate > 0)).any())


def fill_unused_blanks(majors: Floats, blank: Flags, has_minor: Flags | bool) -> Flags:
    """Put 0 in the blank cells that the result does not depend on, and return the blanks that remain.

    Those are the backorder cost where nobody waits, and the cross-sell rate without a minor item.
    """
    cost, rate = MAJOR_INPUTS.index(BACKORDER_COST), MAJOR_INPUTS.index(BACKORDER_RATE)
    unused = np.zeros_like(blank)
    unused[:, cost] = majors[:, rate] == 0
    unused[:, -1] = np.logical_not(has_minor)
    majors[blank & unused] = 0
    return blank & ~unused


# ---- jrp_xl.tables.values ----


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


# ---- jrp_xl.cells.range_table ----


MINOR_ARGUMENT = "minor"
# The name column that tells rows apart, where there are several. A first column under any other header only labels.
CODE = "code"
# Nobody shows a cross-sell rate of more than this as a percentage.
_HIGHEST_SHOWN_AS_PERCENT = 10


class RangeTable:
    """``positions`` has each filled row's place, from 0, among the range's ``height`` data rows.

    ``first_row`` is the range's first data row, from 1. ``headers`` is empty for a range without any.
    """

    def __init__(
        self, kind: str, cells: dict[str, list[object]], first_row: int = 1, headers: Mapping[str, Header] | None = None
    ) -> None:
        self.kind, self.first_row, self.headers = kind, first_row, headers or {}
        filled = [row.count(None) < len(row) for row in zip(*cells.values(), strict=True)]
        self.height, self.positions = len(filled), list(compress(range(len(filled)), filled))
        self.cells = cells if all(filled) else {key: list(compress(column, filled)) for key, column in cells.items()}
        self.names = self.texts(ITEM)

    def __len__(self) -> int:
        return len(self.positions)

    def place(self, row: int) -> str:
        where = self.kind if self.kind == MINOR_ARGUMENT else f"{self.kind} row {self.first_row + self.positions[row]}"
        return f"{where} ({self.names[row]})" if self.names[row] else where

    def texts(self, key: str) -> list[str]:
        return list(map(name_text, self.cells[key])) if key in self.cells else [""] * len(self)

    def references(self, key: str) -> list[str]:
        """The minor item or the supplier that each row names, tidied as a file's are. A dash and the like name none."""
        return ["" if text.lower() in NOTHING else text for text in texts_of(list(self.texts(key)))]

    def codes(self) -> list[str]:
        """Each row's name as it is matched."""
        return list(map(name_key, texts_of(list(self.texts(CODE)))))

    def name_faults(self, key: str, what: str) -> Iterator[tuple[int, Fault]]:
        for row, cell in enumerate(self.cells.get(key, ())):
            if cell is not None and incoming_error(cell):
                yield row, cell_problem(cell, self.place(row), what)

    def numbers(self, wanted: Input) -> tuple[Floats, dict[int, Fault]]:
        """A column in the model's unit, NaN where a cell is blank or of no use, and why each of the latter is."""
        cells, faults = self.cells.get(wanted.key), {}
        if cells is None:
            return np.full(len(self), np.nan), {}
        if not set(map(type, cells)) <= {float, type(None)}:
            cells = list(cells)
            for row, cell in enumerate(cells):
                if cell is not None and (incoming_error(cell) or not is_number(cell)):
                    cells[row] = None
                    if not (isinstance(cell, str) and cell.strip().lower() in NOTHING):
                        faults[row] = cell_problem(cell, self.place(row), wanted.label.lower())
        values, header = np.array(cells, dtype=float) + 0.0, self.headers.get(wanted.key, Header(wanted.key))
        if header.percent:
            faults |= self._from_percent(wanted, values)
        return values * (header.factor or 1), faults

    def _from_percent(self, wanted: Input, values: Floats) -> dict[int, Fault]:
        """Under a header with %, 70 is 70%. So is 0.7, if the cell shows it so, and a function sees no formats."""
        if not (values > 1).any():
            return {}
        are_percent = (values > min(wanted.highest, _HIGHEST_SHOWN_AS_PERCENT)).any()
        doubtful, faults = (values > 0) & ((values <= 1) | ~are_percent), {}
        for row in np.flatnonzero(doubtful).tolist():
            value = float(values[row])
            rule = f"could be {value:g}% or {value * 100:g}%; write the % in the cells, and take it off the header"
            faults[row] = Fault.of(VALUE_ERROR, InputError(rule, self.place(row), wanted.label.lower(), value))
        values[:] = np.where(doubtful, np.nan, values / 100)
        return faults


# ---- jrp_xl.cells.layouts ----


def read_majors(grid: Grid, vocabulary: Vocabulary) -> RangeTable:
    if (table := _under_headers(grid, "majors", vocabulary)) is not None:
        return table
    table = _in_order(grid, "majors", MAJOR_INPUTS)
    if ITEM in table.cells and _also_valid_without_names(grid):
        raise wrong_shape(
            "majors has eight columns of numbers, and the first could be a code or the demand: "
            "select seven columns, or include a header row"
        )
    return table


def read_minor(grid: Grid, vocabulary: Vocabulary) -> RangeTable | None:
    if grid == [[None]]:
        return None
    turned = _turned(grid)
    table = _under_headers(turned if _heads_rows(grid) else grid, MINOR_ARGUMENT, vocabulary)
    if table is None:
        table = _in_order(turned if len(turned) == 1 else grid, MINOR_ARGUMENT, MINOR_INPUTS)
        if any(is_number(cell) and not incoming_error(cell) for cell in table.cells.get(ITEM, [])):
            raise wrong_shape("minor has five numbers: select its four figures, or include their headers")
    if len(table) != 1:
        raise wrong_shape(f"minor must hold one item, but it holds {len(table)}")
    return table


def read_items(grid: Grid) -> RangeTable:
    if (table := _under_headers(grid, "items", ALL_COLUMNS)) is None:
        if len(grid) == len(grid[0]) == 1:
            one_cell(grid, "items")
        raise wrong_shape("items must start with its header row, such as Item, Demand, Order cost, Holding cost")
    if not len(table):
        raise wrong_shape("items has headers but no rows under them")
    return table if CODE in table.cells or ITEM not in table.cells else _told_apart_by_label(table)


def header_cells(majors: Grid, minor: Grid) -> list[object]:
    """What would be the headers of the two ranges, if they have any."""
    return [cell for grid in (majors, _turned(minor) if _heads_rows(minor) else minor) for cell in grid[_top(grid)]]


def _told_apart_by_label(table: RangeTable) -> RangeTable:
    table.cells[CODE] = table.cells[ITEM]
    return table


def _turned(grid: Grid) -> Grid:
    return [list(column) for column in zip(*grid, strict=True)]


def _heads_rows(grid: Grid) -> bool:
    return not _are_headers(grid[_top(grid)]) and _are_headers([row[0] for row in grid])


def _are_headers(cells: Sequence[object]) -> bool:
    return sum(MODEL_COLUMNS.read(cell) is not None for cell in cells) >= 2


def _top(grid: Grid) -> int:
    """The first row with more in it than a title."""
    return next((number for number, row in enumerate(grid) if any(cell is not None for cell in row[1:])), 0)


def _also_valid_without_names(grid: Grid) -> bool:
    if any(isinstance(row[0], str) for row in grid):
        return False
    shifted = _in_order([row[:-1] for row in grid], "majors", MAJOR_INPUTS)
    columns, faults = zip(*map(shifted.numbers, MAJOR_INPUTS), strict=True)
    values = np.column_stack(columns)
    fill_unused_blanks(values, np.isnan(values), True)
    return bool(len(shifted)) and not any(faults) and not any(breaches(values, MAJOR_INPUTS))


def _in_order(grid: Grid, kind: str, columns: Sequence[Input]) -> RangeTable:
    keys, width = [column.key for column in columns], len(grid[0])
    if width not in (len(keys), len(keys) + 1):
        if len(grid) == width == 1:
            one_cell(grid, kind)
        labels = ", ".join(column.label.lower() for column in columns)
        raise wrong_shape(
            f"{kind} is {len(grid)} by {width} cells. It needs {len(keys)} figures in this order, "
            f"optionally after a name, or in any order under headers: {labels}"
        )
    table = RangeTable(kind, dict(zip([ITEM, *keys][-width:], _turned(grid), strict=True)))
    return _told_apart_by_label(table) if ITEM in table.cells else table


def _under_headers(grid: Grid, kind: str, vocabulary: Vocabulary) -> RangeTable | None:
    top = _top(grid)
    texts, rows = grid[top], grid[top + 1 :]
    if not _are_headers(texts):
        return None
    candidates = _candidates(texts, vocabulary)
    names = candidates.pop(ITEM, {})
    positions = {key: _best_column(found, texts, kind) for key, found in candidates.items()}
    figures = {column: texts[positions[column.key]] for column in vocabulary.inputs if column.key in positions}
    headers = _with_known_units(figures, vocabulary, kind)
    required = [DEMAND, ORDER_COST, HOLDING_COST, *[BACKORDER_RATE] * (BACKORDER_COST.key in positions)]
    if lacking := [column.label.lower() for column in required if column.key not in positions]:
        raise wrong_shape(f"{kind} has no header for {', '.join(lacking)}")
    if not rows:
        raise wrong_shape(f"{kind} has headers but no rows under them")
    if names:
        positions[CODE] = _code_column(names, rows, positions.get(MINOR_ITEM))
        positions[ITEM] = positions[CODE] if vocabulary is ALL_COLUMNS else min(names)
    elif ALL_COLUMNS.read(texts[0]) is None or (vocabulary is not ALL_COLUMNS and 0 not in positions.values()):
        positions[ITEM] = 0
    cells = {key: [row[position] for row in rows] for key, position in positions.items()}
    _refuse_units_row(table := RangeTable(kind, cells, top + 2, headers))
    return table


def _candidates(texts: Sequence[object], vocabulary: Vocabulary) -> dict[str, dict[int, Header]]:
    """By key, the columns that could hold it."""
    found: defaultdict[str, dict[int, Header]] = defaultdict(dict)
    for position, text in enumerate(texts):
        if (header := vocabulary.read(text)) is None:
            continue
        column = vocabulary.columns[header.key]
        # As in a file, a stock list's L is a length, and a price in a strange unit may not be needed.
        is_length = column is LEAD_TIME and len(squeezed(str(text))) <= 2 and vocabulary is not MODEL_COLUMNS
        if not is_length and not (column in VALUE_INPUTS and header.factor is None):
            found[header.key][position] = header
    return found


def _best_column(found: dict[int, Header], texts: Sequence[object], kind: str) -> int:
    """Exports have both Stock and Available, and the more exact wins. Two for one of the model's inputs are refused."""
    best, *others = sorted(found, key=lambda position: found[position].spelling)
    for other in others:
        if found[best].key in MODEL_COLUMNS.columns or found[other].spelling == found[best].spelling:
            raise wrong_shape(f"{kind}: {show(texts[best])} and {show(texts[other])} head the same figure")
    return best


def _code_column(names: dict[int, Header], rows: Grid, minor_column: int | None) -> int:
    """Of a code and a name, the one that the minor items are given by, and else the code."""

    def keys_in(position: int) -> set[str]:
        return {name_key(name_text(row[position])) for row in rows} - {""}

    if len(names) == 1:
        return min(names)
    wanted = set() if minor_column is None else keys_in(minor_column)
    return max(names, key=lambda at: (len(wanted & (keys := keys_in(at))), bool(keys), -names[at].spelling))


def _with_known_units(figures: dict[Input, object], vocabulary: Vocabulary, kind: str) -> dict[str, Header]:
    headers = {}
    for (column, text), plain in zip(figures.items(), in_one_unit(list(map(str, figures.values()))), strict=True):
        if (header := vocabulary.read(plain)) is None or header.factor is None:
            remedy = f"Give its figures as {show(column.header)}, and head it so"
            raise wrong_shape(f"{kind}: the header {show(text)} gives another unit. {remedy}")
        headers[column.key] = header
    return headers


def _refuse_units_row(table: RangeTable) -> None:
    """A row such as "per month" changes the meaning of all the others."""
    if len(table) and not re.search(r"\w", table.names[0]):
        texts = [cell for key in table.headers if (cell := table.cells[key][0]) is not None]
        if texts and all(isinstance(text, str) and not re.search(r"[\d#]", text) for text in texts):
            raise wrong_shape(f"{table.place(0)} holds units: put each in its header, in brackets, and delete the row")


# ---- jrp_xl.inputs.cost_models ----


PAPER = "paper"
CORRECTED = "corrected"
MODELS = (PAPER, CORRECTED)


def model_name(model: object) -> str:
    """The model that a user's word names, whatever its case."""
    name = model.strip().lower() if isinstance(model, str) else ""
    if name not in MODELS:
        raise InputError('must be "paper" or "corrected"', column="model", value=model)
    return name


# ---- jrp_xl.model.optimum ----


# From this start, five steps reach rounding error for any input (docs/model.md).
NEWTON_STEPS = 5
# Nearer than this to a change of regime, rounding in floats can cost more than 1e-10.
_DELICATE = 1e-5
# A threshold is always below 1. Rounding it up to 1 would forbid backorders where every customer waits.
_HIGHEST_THRESHOLD = float(np.nextafter(1, 0))
_EXACT = decimal.Context(prec=60, traps=[])


class Items(NamedTuple):
    """Major items, an array a column, with the figures of each one's minor item (0 without one)."""

    demand: Any
    order_cost: Any
    lost_sale_cost: Any
    holding_cost: Any
    backorder_cost: Any
    backorder_rate: Any
    cross_sell_rate: Any
    minor_demand: Any
    minor_order_cost: Any
    minor_lost_sale_cost: Any
    minor_holding_cost: Any

    @property
    def unit_holding(self) -> Any:
        """Ch + λ Ch': holding one unit, and the minor units that go with it, for a year."""
        return self.holding_cost + self.cross_sell_rate * self.minor_holding_cost

    @property
    def unit_loss(self) -> Any:
        """Co + λ Co': losing one sale, and the minor sales that go with it."""
        return self.lost_sale_cost + self.cross_sell_rate * self.minor_lost_sale_cost

    @property
    def minor_stock_cost(self) -> Any:
        """2 G4: the stand-alone minor stock that the paper charges to each major item."""
        return self.minor_holding_cost * stand_alone(self.minor_demand, self.cross_sell_rate * self.demand)


class Optimum(NamedTuple):
    threshold: Any
    cycle: Any
    fill_rate: Any
    cost: Any
    delicate: Any


def stand_alone(minor_demand: Any, attached: Any) -> Any:
    """The minor item's demand beyond what comes with major items, never below 0."""
    rest = minor_demand - attached
    return rest * (rest * round(1 / TIE) > minor_demand) + 0  # adding 0 turns -0.0 into 0.0


def optimise(items: Items, model: str) -> Optimum:
    """Solve every item. One that is never ordered has T = inf and F = 0."""
    formulas = _paper if model == PAPER else _corrected
    with np.errstate(all="ignore"):
        best = formulas(items)
        if best.delicate.any():
            rows = np.flatnonzero(best.delicate)
            with decimal.localcontext(_EXACT):
                exact = formulas(Items(*(_as_decimals(np.broadcast_to(c, best.cost.shape)[rows]) for c in items)))
            best.cycle[rows], best.fill_rate[rows], best.cost[rows] = exact.cycle, exact.fill_rate, exact.cost
    return best


def _as_decimals(values: Any) -> Any:
    return np.array([decimal.Decimal(value) for value in values.tolist()], dtype=object)


def _threshold(break_even: Any) -> Any:
    """From (Ch + λ Ch') T(1) / (Co + λ Co'), the share of lost customers at which running out starts to pay."""
    threshold = 1 - break_even
    if threshold.max() > _HIGHEST_THRESHOLD:
        threshold = np.minimum(threshold, _HIGHEST_THRESHOLD)
    # At a threshold of 0 an item that nobody waits for costs the same stocked or not. It is stocked.
    threshold[np.abs(threshold) < TIE] = 0
    return threshold


def _corrected(items: Items) -> Optimum:
    """The closed form, worked in place where it can be: fewer temporaries stay in the processor's cache."""
    holding, waiting = items.unit_holding, items.backorder_rate
    cycle = holding * items.demand
    np.sqrt(np.divide(2 * items.order_cost, cycle, out=cycle), out=cycle)  # at F = 1, for now
    unit_cost = holding * cycle
    break_even = unit_cost / items.unit_loss
    threshold = _threshold(break_even)
    full = waiting <= threshold

    # G3 / (2 sqrt(A G1)), which is 1 at the threshold. Holding it at 1 below gives F = 1 with no branch.
    lost_ratio = 1 - waiting
    lost_ratio /= break_even
    np.maximum(lost_ratio, full.astype(lost_ratio.dtype), out=lost_ratio)
    np.minimum(lost_ratio, 1, out=lost_ratio)
    gap = 1 - lost_ratio * lost_ratio
    wait_ratio = waiting * items.backorder_cost
    wait_ratio /= holding  # G2 / G1
    stretch = np.divide(gap, wait_ratio, out=break_even)
    stretch += 1
    if wait_ratio.min() == 0:
        np.copyto(stretch, wait_ratio + 1, where=stretch != stretch)  # 0 / 0: always in stock, and nobody waits
    np.sqrt(stretch, out=stretch)

    cycle *= stretch
    fill_rate = np.divide(lost_ratio, stretch, out=lost_ratio)
    fill_rate += wait_ratio
    fill_rate /= 1 + wait_ratio
    cost = np.multiply(unit_cost, items.demand, out=unit_cost)  # the optimum costs (Ch + λ Ch') D T F
    cost *= stretch
    cost *= fill_rate
    if not cycle.max() < np.inf:
        never = np.flatnonzero(cycle == np.inf)
        fill_rate[never] = 0
        cost[never] = items.unit_loss[never] * items.demand[never]
    gap += wait_ratio
    return Optimum(threshold, cycle, fill_rate, cost, (gap < _DELICATE) & ~full)


def _paper(items: Items) -> Optimum:
    holding, loss, waiting = items.unit_holding, items.unit_loss, items.backorder_rate
    twice_order_cost = 2 * items.order_cost
    stock_cost, minor_stock_cost = holding * items.demand, items.minor_stock_cost  # 2 G1, 2 G4
    threshold = _threshold(holding * np.sqrt(twice_order_cost / (stock_cost + minor_stock_cost)) / loss)
    idle = items.demand == 0
    partial = np.flatnonzero((waiting > threshold) & ~idle)

    waiting_cost = waiting * items.backorder_cost * items.demand  # 2 G2
    lost_cost = loss * items.demand * (1 - waiting)  # G3
    scale = np.sqrt(twice_order_cost * stock_cost)[partial]
    wait = waiting_cost[partial] / scale
    pull = wait + lost_cost[partial] / scale
    fill_rate = np.ones_like(stock_cost)
    fill_rate[partial] = _paper_fill_rate(wait, pull, minor_stock_cost[partial] / stock_cost[partial])

    out = 1 - fill_rate
    cycle = np.sqrt(twice_order_cost / (stock_cost * fill_rate * fill_rate + minor_stock_cost))
    if idle.any():
        threshold[idle], cycle[idle], fill_rate[idle] = -np.inf, np.inf, 0
    cost = twice_order_cost / cycle + out * (waiting_cost * out / 2 + lost_cost)
    delicate = np.zeros(len(cost), dtype=bool)
    delicate[partial] = np.abs(pull - 1) < _DELICATE
    return Optimum(threshold, cycle, fill_rate, cost, delicate)


def _paper_fill_rate(wait: Any, pull: Any, extra: Any) -> Any:
    """The root in (0, 1] of F / sqrt(F² + extra) + wait F = pull, or 0 where there is none."""
    # The root at extra = 0; where that is 0 / 0, nothing is gained by stocking.
    plain = np.where(pull > 1, (pull - 1) / wait, 0 * pull)
    # Two upper bounds, each close where the other is loose. Without them a tiny G4 needs dozens of steps.
    fill = np.minimum(plain + _cube_root(extra / (2 * wait)), 1)
    fill = np.where(pull < 1, np.minimum(fill, pull * np.sqrt(extra / (1 - pull * pull))), fill)
    for _ in range(NEWTON_STEPS):
        square = fill * fill
        power = square + extra
        power = power * np.sqrt(power)
        fill = (pull * power - square * fill) / (wait * power + extra)
    return np.minimum(np.where(extra > 0, fill, plain * (plain > TIE)), 1)


def _cube_root(values: Any) -> Any:
    return values ** (decimal.Decimal(1) / 3) if values.dtype == object else np.cbrt(values)


# ---- jrp_xl.model.catalogue ----


NO_MINOR = -1
# Rows worked on at a time: few enough that their temporaries stay in the processor's cache.
_BLOCK = 12_000
# Copying a larger table would take a third of the time to solve it.
_LARGEST_COPIED = 200_000


@dataclass(frozen=True)
class Catalogue:
    """``majors`` is 7 x N and ``minors`` 4 x M. ``family`` is each major item's minor item, or NO_MINOR.

    ``family`` is None where all share the one minor item, which spares a large family the look-ups.
    ``majors`` is checked as ``blocks`` reads it. If ``borrowed``, it is a view of the caller's array.
    """

    majors: Floats
    minors: Floats
    family: Indices | None
    borrowed: bool = False

    def __len__(self) -> int:
        return int(self.majors.shape[1])

    def blocks(self) -> Iterator[tuple[slice, Items]]:
        """The items, a few thousand at a time. Each block's arrays are overwritten by the next."""
        scratch = np.empty((len(MAJOR_INPUTS), min(_BLOCK, len(self))))
        for start in range(0, len(self), _BLOCK):
            rows, block = slice(start, start + _BLOCK), scratch[:, : len(self) - start]
            block[:] = self.majors[:, rows]
            if not majors_are_valid(block):
                block += 0.0  # turns -0.0 into 0.0, which would otherwise flip the sign of an infinity
                if not majors_are_valid(block):
                    self.require_valid()
            yield rows, self._with_minors(block, rows)

    def require_valid(self) -> None:
        require_valid(self.majors.T, MAJOR_INPUTS, "major item")

    def items(self) -> Items:
        return self._with_minors(self.majors, slice(None))

    def _with_minors(self, majors: Floats, rows: slice) -> Items:
        if self.family is None:
            return Items(*majors, *self.minors[:, 0])
        if not self.minors.size:
            return Items(*majors[:-1], *np.zeros(1 + len(MINOR_INPUTS)))
        has_minor = self.family[rows] != NO_MINOR
        minors = self.minors[:, self.family[rows]] * has_minor
        return Items(*majors, *minors)._replace(cross_sell_rate=majors[-1] * has_minor)

    def attached_demand(self, items: Items, rows: slice = slice(None)) -> Floats:
        """Σ λ D for each minor item, over ``items``, which are those of ``rows``."""
        if not self.minors.size:
            return np.empty(0)
        attached = items.cross_sell_rate * items.demand
        if self.family is None:
            return np.array([attached.sum()])
        return np.bincount(self.family[rows] + 1, attached, self.minors.shape[1] + 1)[1:].astype(np.float64)

    def longest_cycle(self, cycle: Floats) -> Floats:
        """The longest finite cycle in each family, or 0."""
        finite = cycle < np.inf
        if self.family is None:
            return np.array([(cycle if finite.all() else cycle[finite]).max(initial=0)])
        longest = np.zeros(self.minors.shape[1] + 1)
        np.maximum.at(longest, self.family[finite] + 1, cycle[finite])
        return longest[1:]


def one_family(majors: ArrayLike, minor: ArrayLike | None) -> Catalogue:
    rows = as_rows(majors, MAJOR_INPUTS, "major item")
    if minor is None:
        return _catalogue_of(rows, np.empty((len(MINOR_INPUTS), 0)), np.broadcast_to(NO_MINOR, len(rows)))
    minors = _minor_columns(minor)
    if minors.shape[1] != 1:
        raise InputError(f"a family has one minor item, not {minors.shape[1]}; solve_families takes several")
    return _catalogue_of(rows, minors, None)


def many_families(majors: ArrayLike, minors: ArrayLike, family: ArrayLike) -> Catalogue:
    rows, minor_columns, links = as_rows(majors, MAJOR_INPUTS, "major item"), _minor_columns(minors), np.asarray(family)
    if links.shape != (len(rows),) or (links.size and links.dtype.kind not in "iu"):
        raise InputError(f"family needs one whole number for each of the {len(rows)} major items")
    for row in np.flatnonzero((links < NO_MINOR) | (links >= minor_columns.shape[1])):
        rule = f"must be a row of minors, counting from 0, or {NO_MINOR} for none"
        raise InputError(rule, f"major item {row + 1}", "family", int(links[row]))
    return _catalogue_of(rows, minor_columns, links.astype(np.intp))


def _catalogue_of(rows: Floats, minors: Floats, family: Indices | None) -> Catalogue:
    borrowed = len(rows) > _LARGEST_COPIED
    return Catalogue(rows.T if borrowed else rows.T.copy(), minors, family, borrowed)


def _minor_columns(minors: ArrayLike) -> Floats:
    return require_valid(as_rows(minors, MINOR_INPUTS, "minor item"), MINOR_INPUTS, "minor item").T + 0.0


# ---- jrp_xl.ordering.stock_list ----


NO_SUPPLIER = -1


@dataclass(frozen=True, eq=False)
class Listed:
    """Named rows. ``figures`` go by the input's key. A blank is NaN, and so is all of a column that is left out."""

    names: list[str] = field(default_factory=list)
    figures: Mapping[str, Floats] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.names)

    def __getitem__(self, wanted: Input) -> Floats:
        return self.figures[wanted.key] if wanted.key in self.figures else np.full(len(self), np.nan)

    def or_zero(self, wanted: Input) -> Floats:
        return np.nan_to_num(self[wanted])

    def side_by_side(self, inputs: Sequence[Input]) -> Floats:
        return np.column_stack([self[wanted] for wanted in inputs])


@dataclass(frozen=True, eq=False, kw_only=True)
class StockList(Listed):
    """Major and minor items together, in the user's order.

    ``minor`` is the row of each item's minor item, or NO_MINOR, and ``supplier`` a row of ``suppliers``, or
    NO_SUPPLIER. An item with no lost-sale cost is never planned to run out.
    """

    minor: Indices
    is_minor: Flags
    supplier: Indices
    suppliers: Listed = field(default_factory=Listed)

    @cached_property
    def major_rows(self) -> Indices:
        return np.flatnonzero(~self.is_minor)

    @cached_property
    def minor_rows(self) -> Indices:
        return np.flatnonzero(self.is_minor)

    @property
    def has_minor(self) -> Flags:
        return np.asarray(self.minor != NO_MINOR)

    @property
    def minor_names(self) -> list[str | None]:
        return [None if row == NO_MINOR else self.names[row] for row in self.minor.tolist()]

    @property
    def supplier_names(self) -> list[str | None]:
        return [None if row == NO_SUPPLIER else self.suppliers.names[row] for row in self.supplier.tolist()]

    def names_of(self, rows: Indices | Flags) -> list[str]:
        return [self.names[row] for row in np.arange(len(self))[rows].tolist()]

    def of_minor(self, values: Floats) -> Floats:
        """For each item, the figure of its minor item, or 0."""
        return np.append(values, 0)[self.minor]

    def by_minor(self, values: Floats) -> Floats:
        """For each item, the sum over the major items that sell it."""
        return np.bincount(self.minor + 1, values, len(self) + 1)[1:].astype(np.float64)

    def of_supplier(self, values: Floats) -> Floats:
        """For each item, the figure of its supplier, or 0."""
        return np.append(values, 0)[self.supplier]

    def by_supplier(self, values: Floats | Flags) -> Floats:
        """For each supplier, the sum over its items."""
        return np.bincount(self.supplier + 1, values, len(self.suppliers) + 1)[1:].astype(np.float64)

    def with_figures(self, figures: Mapping[str, Floats]) -> "StockList":
        return replace(self, figures={**self.figures, **figures})

    def only(self, keep: Flags) -> "StockList":
        """Some of the items. A major item whose minor item goes is left with none."""
        new_row = np.append(np.where(keep, np.cumsum(keep) - 1, NO_MINOR), NO_MINOR)
        return replace(
            self,
            names=self.names_of(keep),
            figures={key: values[keep] for key, values in self.figures.items()},
            minor=new_row[self.minor[keep]],
            is_minor=self.is_minor[keep],
            supplier=self.supplier[keep],
        )

    @cached_property
    def model_figures(self) -> Floats:
        """The model's seven inputs side by side, with a stand-in for each blank that the result does not need."""
        figures = np.nan_to_num(self.side_by_side(MAJOR_INPUTS))
        demand, order_cost, lost_sale_cost, holding_cost, backorder_cost = figures.T[:5]
        for cost, wanted in ((order_cost, ORDER_COST), (holding_cost, HOLDING_COST), (backorder_cost, BACKORDER_COST)):
            cost[(demand == 0) & np.isnan(self[wanted])] = 1
        # Any lost-sale cost above the EOQ's cost a unit gives the EOQ, and adds nothing to it.
        unknown = np.isnan(self[LOST_SALE_COST]) & (demand > 0) & ~self.is_minor
        enough = 2 * np.sqrt(2 * order_cost[unknown] * holding_cost[unknown] / demand[unknown])
        lost_sale_cost[unknown] = np.minimum(enough, LARGEST)
        return figures

    def catalogue(self) -> Catalogue:
        """The items as the model takes them: ``major_rows``, and ``minor_rows``."""
        links = self.minor[self.major_rows]
        family = np.where(links == NO_MINOR, NO_MINOR, np.searchsorted(self.minor_rows, links))
        figures = self.model_figures
        return many_families(figures[self.major_rows], figures[self.minor_rows, : len(MINOR_INPUTS)], family)


def link_suppliers(names: Sequence[str], known: Sequence[str] = ()) -> tuple[list[str], Indices]:
    """The suppliers, ``known`` ones first and each as first spelt, and every item's place among them."""
    spelt: dict[str, str] = {}
    keys = {name: name_key(name) for name in dict.fromkeys([*known, *names])}
    for name, key in keys.items():
        if key:
            spelt.setdefault(key, name.strip())
    places = {key: place for place, key in enumerate(spelt)}
    return list(spelt.values()), np.array([places.get(keys[name], NO_SUPPLIER) for name in names], dtype=np.intp)


def supplier_figure(values: Floats, supplier: Indices, count: int) -> tuple[Floats, Iterator[tuple[int, int]]]:
    """A supplier's figure, which may stand on one of its items' rows or on all.

    Also each row that contradicts an earlier one, with that earlier row.
    """
    given = np.flatnonzero(~np.isnan(values) & (supplier != NO_SUPPLIER))
    first = np.full(count, len(values))
    np.minimum.at(first, supplier[given], given)
    figure = np.append(values, np.nan)[first]
    differing = given[values[given] != figure[supplier[given]]]
    return figure, zip(differing.tolist(), first[supplier[differing]].tolist(), strict=True)


# ---- jrp_xl.ordering.checks ----


OF_MAJORS_ONLY = (BACKORDER_COST, BACKORDER_RATE, CROSS_SELL_RATE)


def out_of_range(listed: Listed, inputs: Sequence[Input]) -> Iterator[Breach]:
    """Among the figures that are given. A minor item's backorder and cross-sell figures play no part."""
    given = [wanted for wanted in inputs if wanted.key in listed.figures]
    if not given:
        return
    values = listed.side_by_side(given)
    skip = not_given(values, given)
    if isinstance(listed, StockList):
        skip |= listed.is_minor[:, None] & [wanted in OF_MAJORS_ONLY for wanted in given]
        for row in np.flatnonzero((listed[BACKORDER_COST] == 0) & (listed[BACKORDER_RATE] > 0) & ~listed.is_minor):
            yield Breach(int(row), BACKORDER_COST, 0.0, FREE_WAITING_RULE)
    yield from breaches(values, given, skip)


def missing(stock: StockList) -> dict[Input, Flags]:
    """The blanks that a result depends on, once defaults are filled in.

    An item with no demand needs no costs. With no column at all for the backorder rate nobody waits, and with none
    for the lost-sale cost items never run out, if nothing else needs that cost.
    """
    sells = stock[DEMAND] != 0
    in_use = sells | (stock.by_minor(sells.astype(float)) > 0)
    is_major, waits = sells & ~stock.is_minor, sells & ~stock.is_minor & (stock[BACKORDER_RATE] > 0)
    swings = (stock[WEEKLY_SPREAD] > 0) | (stock[LEAD_TIME_SPREAD] > 0)
    weighs_a_loss = waits | stock.has_minor | stock.is_minor | (swings & ~(stock[SERVICE_TARGET] > 0))
    needed = {
        DEMAND: sells,
        ORDER_COST: in_use,
        LOST_SALE_COST: in_use & (weighs_a_loss | (LOST_SALE_COST.key in stock.figures)),
        HOLDING_COST: in_use,
        BACKORDER_COST: waits,
        BACKORDER_RATE: is_major & (BACKORDER_RATE.key in stock.figures),
        CROSS_SELL_RATE: is_major & stock.has_minor,
    }
    return {wanted: rows for wanted, need in needed.items() if (rows := need & np.isnan(stock[wanted])).any()}


# ---- jrp_xl.ordering.defaults ----


def filled_blanks(items: Listed, defaults: Mapping[str, float]) -> dict[str, Floats]:
    """An item's own figure outranks one worked out from its cost and price, which outranks the default.

    A unit cost of 0 gives no holding cost, and a price below cost no lost-sale cost.
    """
    unit_cost, margin = items[UNIT_COST], items[PRICE] - items[UNIT_COST]
    worked_out = {}
    if HOLDING_RATE.key in defaults:
        worked_out[HOLDING_COST.key] = np.where(unit_cost > 0, unit_cost * defaults[HOLDING_RATE.key], np.nan)
    if not np.isnan(margin).all():
        worked_out[LOST_SALE_COST.key] = np.where(margin >= 0, margin, np.nan)
    figures = dict(items.figures)
    for source in (worked_out, {key: value for key, value in defaults.items() if key != HOLDING_RATE.key}):
        for key, values in source.items():
            own = figures.get(key, np.full(len(items), np.nan))
            figures[key] = np.where(np.isnan(own), values, own)
    return figures


# ---- jrp_xl.ordering.slips ----


# A holding cost is doubted if it would make a usual rate, and is this small beside what a unit is worth.
LOWEST_RATE, HIGHEST_RATE, LEAST_SHARE_OF_WORTH = 0.05, 0.5, 0.025
LONGEST_LEAD_DAYS = 730


class Slip(StrEnum):
    RATE_AS_COST = "holding cost looks like a percentage, but must be money per unit a year"
    SHARE_AS_DEMAND = "demand is under 1 unit a year: check that it is no percentage"
    DATE_AS_LEAD_TIME = "lead time is over two years: check that it is no date"


def slips(items: Listed) -> dict[Slip, Flags]:
    """The items that each is suspected of. A unit is worth its cost or, without one, its lost-sale cost."""
    holding, demand = items[HOLDING_COST], items[DEMAND]
    worth = np.where(items[UNIT_COST] > 0, items[UNIT_COST], items[LOST_SALE_COST])
    like_a_rate = (holding >= LOWEST_RATE) & (holding <= HIGHEST_RATE) & (np.round(holding, 2) == holding)
    lasts_over_a_year = 2 * items[ORDER_COST] > holding * demand  # the EOQ, that is; dear goods sold by weight do not
    return {
        Slip.RATE_AS_COST: like_a_rate & (holding < LEAST_SHARE_OF_WORTH * worth) & (demand > 0),
        Slip.SHARE_AS_DEMAND: (demand > 0) & (demand < 1) & lasts_over_a_year,
        Slip.DATE_AS_LEAD_TIME: items[LEAD_TIME] > LONGEST_LEAD_DAYS,
    }


def slip_texts(items: Listed) -> list[str]:
    """For each item, its suspected slips with semicolons between, or an empty string."""
    texts = [""] * len(items)
    for slip, flags in slips(items).items():
        for row in np.flatnonzero(flags).tolist():
            texts[row] = f"{texts[row]}; {slip}" if texts[row] else slip.value
    return texts


# ---- jrp_xl.model.status ----


class Status(StrEnum):
    """The kind of answer that an item has. Each is equal to its words."""

    IN_STOCK = "always in stock"
    STOCK_OUTS = "planned stock-outs"
    DROP = "dropping the item is cheaper"
    DO_NOT_STOCK = "do not stock"
    NO_DEMAND = "no demand"
    SAFETY_STOCK = "holds safety stock"
    OWN_ORDER = "has its own order"
    NO_OWN_ORDER = "no order of its own"


SHORT_DEMAND_WARNING = (
    "demand ({demand}) is below the {attached} units sold with major items, so stand-alone demand counts as 0"
)


def short_demand_warning(demand: float, attached: float) -> str:
    return SHORT_DEMAND_WARNING.format(demand=f"{demand:.10g}", attached=f"{attached:.10g}")


# ---- jrp_xl.model.minors ----


@dataclass(frozen=True)
class MinorPlan:
    """One entry a minor item. One with no order of its own has cycle inf, quantity 0 and cost 0."""

    demand: Floats
    attached_demand: Floats
    cycle: Floats
    order_quantity: Floats
    ordering_cost: Floats
    holding_cost: Floats

    @property
    def cost(self) -> Floats:
        return self.ordering_cost + self.holding_cost

    @property
    def demand_is_short(self) -> Flags:
        """Where major items sell more of the minor item than its whole demand."""
        return np.asarray(stand_alone(self.attached_demand, self.demand) > 0)

    @property
    def status(self) -> list[Status]:
        return [Status.OWN_ORDER if ordered else Status.NO_OWN_ORDER for ordered in (self.cycle < np.inf).tolist()]

    @property
    def warning(self) -> list[str]:
        """For each minor item, a sentence where its demand is short, else an empty string."""
        figures = zip(self.demand.tolist(), self.attached_demand.tolist(), self.demand_is_short.tolist(), strict=True)
        return [short_demand_warning(demand, attached) if short else "" for demand, attached, short in figures]


def plan_minors(
    minors: Floats, attached: Floats, longest: Floats, model: str, given: Floats | None = None
) -> MinorPlan:
    """Order each minor item (4 x M) at the model's cycle, or at the ``given`` one where that is finite."""
    demand, order_cost, _, holding_cost = minors
    alone = stand_alone(demand, attached)
    with np.errstate(all="ignore"):
        if model == PAPER:
            cycle = np.where(longest > 0, longest, np.inf)
        else:
            cycle = np.sqrt(2 * order_cost / (holding_cost * alone))
        if given is not None:
            cycle = np.where((given < np.inf) & ((alone > 0) | (model == PAPER)), given, cycle)
        quantity = np.where(cycle < np.inf, alone * cycle, 0)
    # The paper charges the minor item's stock to the major items, as G4.
    holding = np.zeros_like(quantity) if model == PAPER else holding_cost * quantity / 2
    return MinorPlan(demand, attached, cycle, quantity, order_cost / cycle, holding)


# ---- jrp_xl.model.policy ----


CYCLE = Input("cycle", "Cycle", "T", "years", "Years between orders.", zero_allowed=False, highest=np.inf)
FILL_RATE = Input("fill_rate", "Fill rate", "F", "", "The share of each cycle with stock on hand.", highest=1)


@dataclass(frozen=True)
class CostSplit:
    """A yearly cost in its five parts."""

    ordering: float
    holding: float
    backorders: float
    lost_major_sales: float
    lost_minor_sales: float

    @property
    def total(self) -> float:
        return self.ordering + self.holding + self.backorders + self.lost_major_sales + self.lost_minor_sales


def price(catalogue: Catalogue, cycle: Floats, fill_rate: Floats, model: str, minor_cycle: Floats | None) -> CostSplit:
    items = catalogue.items()
    cycle = np.where(items.demand > 0, cycle, np.inf)
    ordered = cycle < np.inf
    span, out = np.where(ordered, cycle, 0), 1 - fill_rate
    holding = items.unit_holding * items.demand * span * fill_rate**2 / 2
    backorders = items.backorder_rate * items.backorder_cost * items.demand * out**2 / 2
    if model == PAPER:
        holding += items.minor_stock_cost * span / 2
        lost = items.demand * (1 - items.backorder_rate) * out
    else:
        backorders *= span
        # Nobody waits for an order that is never placed.
        lost = items.demand * (1 - items.backorder_rate * ordered) * out
    minors = plan_minors(
        catalogue.minors, catalogue.attached_demand(items), catalogue.longest_cycle(cycle), model, minor_cycle
    )
    return CostSplit(
        float((items.order_cost / cycle).sum() + minors.ordering_cost.sum()),
        float(holding.sum() + minors.holding_cost.sum()),
        float(backorders.sum()),
        float((items.lost_sale_cost * lost).sum()),
        float((items.cross_sell_rate * items.minor_lost_sale_cost * lost).sum()),
    )


def policy_cost(
    majors: ArrayLike,
    minor: ArrayLike | None,
    cycles: ArrayLike,
    fill_rates: ArrayLike,
    model: str = PAPER,
    minor_cycle: float | None = None,
) -> CostSplit:
    """The yearly cost of ordering each major item every T years, with stock for the share F of each cycle.

    T = inf with F = 0 never orders the item. Without ``minor_cycle`` the minor item follows the model's rule.

    >>> policy_cost([1300, 8, 0, 0.225, 0, 0, 0], None, [250 / 1300], [1]).total
    69.725
    """
    catalogue, model = one_family(majors, minor), model_name(model)
    catalogue.require_valid()
    cycle, fill_rate = _one_each(cycles, CYCLE, len(catalogue)), _one_each(fill_rates, FILL_RATE, len(catalogue))
    for row in np.flatnonzero((cycle == np.inf) & (fill_rate > 0)):
        rule = "must be 0 for an item that is never ordered"
        raise InputError(rule, f"major item {row + 1}", FILL_RATE.key, float(fill_rate[row]))
    given = None if minor_cycle is None else _one_each(minor_cycle, CYCLE, 1, "minor item")
    if given is not None and minor is None and given[0] < np.inf:
        raise InputError("needs a minor item", column="minor_cycle", value=minor_cycle)
    with np.errstate(all="ignore"):
        split = price(catalogue, cycle, fill_rate, model, given)
    if not np.isfinite(split.total):
        raise InputError("the policy's cycles are too short or too long to price")
    return split


def _one_each(values: ArrayLike, column: Input, count: int, kind: str = "major item") -> Floats:
    rows = as_rows(np.array(values, dtype=object).reshape(-1, 1), [column], kind)
    if len(rows) != count:
        raise InputError(f"the policy needs one {column.key} for each {kind}: {count}, not {len(rows)}")
    return require_valid(rows, [column], kind)[:, 0]


# ---- jrp_xl.model.plan ----


TOO_EXTREME = "its numbers are too far apart in size to compute with"


class TooExtremeError(InputError):
    """Numbers that are each in range but overflow together. ``rows`` are the major items, from 0."""

    def __init__(self, rows: list[int]) -> None:
        super().__init__(TOO_EXTREME, f"major item {rows[0] + 1}" if rows else "a minor item")
        self.rows = rows


@dataclass(frozen=True, eq=False)
class Plan:
    """The cheapest policy, before purchasing terms. Each array has one entry a major item.

    ``cycle`` is T in years and ``cost`` is a year's. An item that is never ordered has cycle inf, fill rate 0
    and quantity 0. ``threshold`` is -inf where a lost sale costs nothing or there is no demand.
    """

    model: str
    threshold: Floats
    cycle: Floats
    fill_rate: Floats
    order_quantity: Floats
    cost: Floats
    minors: MinorPlan
    total_cost: float
    _inputs: Catalogue = field(repr=False)

    @cached_property
    def _catalogue(self) -> Catalogue:
        """The inputs, for figures that are worked out on demand. Borrowed ones must still give this plan."""
        if not self._inputs.borrowed:
            return self._inputs
        own = replace(self._inputs, majors=self._inputs.majors.copy(), borrowed=False)
        again = solve_catalogue(own, self.model)
        if not all(
            np.array_equal(getattr(again, name), getattr(self, name)) for name in ("threshold", "cycle", "cost")
        ):
            raise InputError("the array of major items has changed since this plan was solved: solve it again")
        return own

    @property
    def minor_cycle(self) -> float:
        """Years between the minor item's own orders; inf where it has none."""
        if len(self.minors.cycle) > 1:
            raise InputError("this plan has several minor items: read minors.cycle")
        return float(self.minors.cycle.min(initial=np.inf))

    @cached_property
    def status(self) -> list[Status]:
        items = self._catalogue.items()
        cases = {
            Status.NO_DEMAND: items.demand == 0,
            Status.DO_NOT_STOCK: self.cycle == np.inf,
            Status.DROP: self.cost > items.unit_loss * items.demand * (1 + TIE),
            Status.IN_STOCK: items.backorder_rate <= self.threshold,
            Status.STOCK_OUTS: np.ones(len(self.cost), dtype=bool),
        }
        statuses = list(cases)
        return [statuses[first] for first in np.argmax(list(cases.values()), axis=0).tolist()]

    @cached_property
    def split(self) -> CostSplit:
        return self.cost_under(self.model)

    def cost_under(self, model: str) -> CostSplit:
        """What following this plan costs when another model counts it."""
        return price(self._catalogue, self.cycle, self.fill_rate, model_name(model), self.minors.cycle)

    @property
    def plain_eoq_cost(self) -> float:
        """The yearly cost of ordering every item, major or minor, on its own by the EOQ with no stock-outs."""
        tables = (self._catalogue.majors, self._catalogue.minors)
        return float(sum(np.sqrt(2 * demand * order * holding).sum() for demand, order, _, holding, *_ in tables))


def solve(majors: ArrayLike, minor: ArrayLike | None = None, model: str = PAPER) -> Plan:
    """The cheapest policy for major items that share one minor item, or have none.

    Each row of ``majors`` is demand (units a year), order cost, lost-sale cost, holding cost (per unit a year),
    backorder cost (per unit a year), backorder rate and cross-sell rate. ``minor`` is the first four of those.

    How many laptops should one order hold?

    >>> plan = solve([[400, 200, 5, 2, 10, 0.7, 0.1]], [400, 200, 5, 1], "corrected")
    >>> round(plan.order_quantity[0]), str(plan.status[0])
    (276, 'always in stock')
    """
    return solve_catalogue(one_family(majors, minor), model)


def solve_families(majors: ArrayLike, minors: ArrayLike, family: ArrayLike, model: str = PAPER) -> Plan:
    """Solve many families at once. ``family`` gives each major item's row in ``minors``, from 0, or -1 for none."""
    return solve_catalogue(many_families(majors, minors, family), model)


def solve_catalogue(catalogue: Catalogue, model: str) -> Plan:
    model = model_name(model)
    threshold, cycle, fill_rate, quantity, cost = np.empty((5, len(catalogue)))
    attached, failed = np.zeros(catalogue.minors.shape[1]), list[int]()
    with np.errstate(all="ignore"):
        for rows, items in catalogue.blocks():
            best = optimise(items, model)
            threshold[rows], cycle[rows], fill_rate[rows], cost[rows] = best[:4]
            attached += catalogue.attached_demand(items, rows)
            served = 1 - best.fill_rate
            served *= items.backorder_rate
            served += best.fill_rate
            served *= items.demand
            np.multiply(served, best.cycle, out=quantity[rows])
            if not np.isfinite(quantity[rows].max() + best.cost.max()):
                quantity[rows][best.cycle == np.inf] = 0
                failed += (rows.start + np.flatnonzero(~np.isfinite(quantity[rows] + best.cost))).tolist()
    longest = catalogue.longest_cycle(cycle) if model == PAPER else np.zeros(catalogue.minors.shape[1])
    minors = plan_minors(catalogue.minors, attached, longest, model)
    total = float(cost.sum() + minors.cost.sum())
    if failed or not np.isfinite(total):
        raise TooExtremeError(failed)
    return Plan(model, threshold, cycle, fill_rate, quantity, cost, minors, total, catalogue)


# ---- jrp_xl.ordering.lots ----


class Lots(NamedTuple):
    """An array a column. ``holding`` is h = Ch + λ Ch' and ``loss`` is Co + λ Co'.

    Items that ``never_run_out`` keep F = 1 at every cycle, as a minor item does.
    """

    demand: Floats
    order_cost: Floats
    holding: Floats
    loss: Floats
    backorder_cost: Floats
    backorder_rate: Floats
    never_run_out: Flags

    def take(self, rows: Any) -> "Lots":
        return Lots._make(column[rows] for column in self)

    @property
    def coefficients(self) -> tuple[Floats, Floats, Floats]:
        """G1, G2 and G3."""
        waiting = self.backorder_rate
        return (
            self.holding * self.demand / 2,
            waiting * self.backorder_cost * self.demand / 2,
            self.loss * self.demand * (1 - waiting),
        )

    def optimum(self) -> tuple[Floats, Floats, Floats]:
        """Each item's own best T, F and yearly cost. One that is never ordered has T = inf."""
        if not len(self.demand):
            return self.demand, self.demand, self.demand
        none = np.zeros_like(self.demand)
        own = (self.demand, self.order_cost, self.loss, self.holding, self.backorder_cost, self.backorder_rate)
        best = optimise(Items(*own, *[none] * 5), CORRECTED)
        plain = self.never_run_out & (self.demand > 0)
        cycle = np.where(plain, np.sqrt(2 * self.order_cost / (self.holding * self.demand)), best.cycle)
        return cycle, np.where(plain, 1, best.fill_rate), np.where(plain, 2 * self.order_cost / cycle, best.cost)

    def best_fill_rate(self, cycle: Floats) -> Floats:
        stock, waiting, lost = self.coefficients
        free = np.minimum(1, (2 * waiting * cycle + lost) / (2 * cycle * (stock + waiting)))
        return np.where(self.never_run_out, 1, free)

    def cost(self, cycle: Floats, fill_rate: Floats | None = None) -> Floats:
        """A year's cost at a finite cycle, with the best F for it unless one is given."""
        stock, waiting, lost = self.coefficients
        fill_rate = self.best_fill_rate(cycle) if fill_rate is None else fill_rate
        out = 1 - fill_rate
        return np.asarray(self.order_cost / cycle + cycle * (stock * fill_rate**2 + waiting * out**2) + lost * out)

    def yearly_units(self, fill_rate: Floats) -> Floats:
        """The demand that is not lost, and so is bought."""
        return self.demand * (fill_rate + self.backorder_rate * (1 - fill_rate))

    def on_calendar(self, own_cycle: Floats, period: Any) -> tuple[Floats, Floats]:
        """The cheaper whole number of periods beside an item's own cycle, and its yearly cost. Ties go down."""
        fewer = np.maximum(np.floor(own_cycle / period), 1)
        below, above = self.cost(fewer * period), self.cost((fewer + 1) * period)
        longer = above < below * (1 - TIE)
        return fewer + longer, np.where(longer, above, below)


# ---- jrp_xl.ordering.order_days ----


# Intervals that a buyer can keep: a few days, or whole weeks.
ORDER_DAY_CHOICES = (1, 2, 3, 5, 7, 10, 14, 21, 28, 35, 42, 56, 70, 91, 126, 182, 364)


@dataclass(frozen=True)
class Calendars:
    """One entry a supplier. ``days`` is NaN for one that takes an order on any day.

    ``cost`` is a year of its own order cost. ``saving`` is a year's, before purchasing terms, against ordering each
    of its items on its own and paying that cost every time.
    """

    days: Floats
    cost: Floats
    saving: Floats


def plan_calendars(stock: StockList, lots: Lots, own_cycle: Floats, yearly_value: Floats) -> Calendars:
    """``yearly_value`` is what a year of each item costs to buy. Items that are never ordered take no part."""
    suppliers, ordered = stock.suppliers, own_cycle < np.inf
    shared_cost = suppliers.or_zero(SUPPLIER_ORDER_COST)
    days = np.where(suppliers[ORDER_EVERY] > 0, suppliers[ORDER_EVERY], np.nan)
    in_use = stock.by_supplier(ordered) > 0
    to_choose = np.isnan(days) & (shared_cost > 0) & in_use

    def yearly_cost(days: Floats) -> Floats:
        period = days / DAYS_A_YEAR
        _, costs = lots.on_calendar(own_cycle, stock.of_supplier(period))
        return shared_cost / period + stock.by_supplier(np.where(ordered, costs, 0))

    if to_choose.any():
        choices = np.array(ORDER_DAY_CHOICES, dtype=float)
        costs = np.array([yearly_cost(np.full(len(suppliers), choice)) for choice in choices])
        usual_order = choices[:, None] / DAYS_A_YEAR * stock.by_supplier(yearly_value)
        costs[usual_order < suppliers.or_zero(MINIMUM_ORDER_VALUE) * (1 - TIE)] = np.inf
        cheapest = costs.min(axis=0)
        chosen = np.where(cheapest < np.inf, choices[(costs <= cheapest * (1 + TIE)).argmax(axis=0)], choices[-1])
        days = np.where(to_choose, chosen, days)
    kept = in_use & ~np.isnan(days)
    if not kept.any():
        return Calendars(days, np.zeros(len(days)), np.full(len(days), np.nan))
    *_, alone = lots._replace(order_cost=lots.order_cost + stock.of_supplier(shared_cost)).optimum()
    saving = stock.by_supplier(np.where(ordered, alone, 0)) - yearly_cost(days)
    return Calendars(days, np.where(kept, shared_cost * DAYS_A_YEAR / days, 0), np.where(kept, saving, np.nan))


# ---- jrp_xl.ordering.rounding ----


# A count this near to a whole number is that number.
NEARLY_WHOLE = 1e-9


def round_down(values: Floats, unit: Floats | float = 1) -> Floats:
    return np.asarray(np.floor(values / unit + NEARLY_WHOLE) * unit + 0.0)


def round_up(values: Floats, unit: Floats | float = 1) -> Floats:
    return np.asarray(np.ceil(values / unit - NEARLY_WHOLE) * unit + 0.0)


def nearest_packs(quantity: Floats, pack: Floats) -> Floats:
    """The quantity in whole packs, a half going up."""
    return round_down(quantity + pack / 2, pack)


def least_order(minimum: Floats, pack: Floats) -> Floats:
    """The fewest whole packs that reach the minimum, and at least one, in units."""
    return np.asarray(np.maximum(np.ceil(minimum / pack * (1 - TIE)), 1) * pack)


def cheapest_packs(quantity: Floats, ideal: Floats, minimum: Floats, pack: Floats) -> Floats:
    """The cheaper allowed quantity beside ``quantity``. ``ideal`` is the best one at the same F, with no calendar."""
    below, above = round_down(quantity / pack), round_up(quantity / pack)
    # Cost is symmetric in the logarithm of the quantity, so the neighbours tie at their geometric mean.
    packs = np.where((ideal / pack) ** 2 > below * above * (1 + TIE), above, below)
    return np.asarray(np.maximum(packs * pack, least_order(minimum, pack)))


# ---- jrp_xl.ordering.swings ----


# Every route halves the same range this often, so all give the same point.
HALVINGS = 24
# Far below the demand to come, a unit's cost and gain both round to 0. Where nobody waits, that would end the search
# at a point that serves no one. So a shelf that has stock for less of the time than this is always too low.
EMPTY_SHELF = 1e-9
_NEGLIGIBLE = 1e-25
_ITEMS_A_TASK = 12_500
NEEDS_SCIPY = "safety stock needs the scipy package: in xlwings Lite, add the line scipy to requirements.txt"


class Shelf(NamedTuple):
    """What safety stock depends on beside the costs. ``review_days`` is 1 without a calendar."""

    cycle: Floats
    fill_rate: Floats
    lead_days: Floats
    review_days: Floats
    weekly_spread: Floats
    lead_spread_days: Floats
    target: Floats


class Swings(NamedTuple):
    """``position`` is x, which counts lost demand too. ``undershoot`` is u."""

    position: Floats
    undershoot: Floats
    served_from_stock: Floats
    cost: Floats


class Gamma:
    """Demand until a delivery, averaged over a stock position that is anywhere from x to x + ``span``."""

    def __init__(self, mean: Floats, variance: Floats, span: Floats) -> None:
        self.mean, self.variance, self.span = mean, np.maximum(variance, (mean / 100) ** 2), span
        self.shape, self.scale = mean**2 / self.variance, self.variance / mean
        try:
            # Only here, so that steady plans run on numpy alone.
            self._special = import_module("scipy.special")
        except ImportError:
            raise InputError(NEEDS_SCIPY) from None
        self._log_factorial = self._special.gammaln(self.shape + 1)

    def _losses(self, x: Floats, count: int) -> list[Floats]:
        """The first ``count`` of Z0, Z1 and Z2. Each higher tail is the one before plus a density, which is quicker."""
        scaled = np.maximum(x, 0) / self.scale
        step = np.exp(self.shape * np.log(scaled) - scaled - self._log_factorial)
        # Most of the time goes on this function, which far out gives nothing but 0 or 1.
        tail = (scaled < self.shape).astype(np.float64)
        near = np.flatnonzero(step > _NEGLIGIBLE)
        tail[near] = self._special.gammaincc(self.shape[near], scaled[near])
        first = tail + step
        losses = [tail, self.mean * first - x * tail]
        if count > len(losses):
            second = first + step * scaled / (self.shape + 1)
            losses.append(((self.variance + self.mean**2) * second - 2 * x * self.mean * first + x * x * tail) / 2)
        return losses

    def averaged(self, x: Floats, count: int = 2) -> list[Floats]:
        """[Z0], [Z1] and so on."""
        ends = zip(self._losses(x, count), self._losses(x + self.span, count), strict=True)
        return [(near - far) / self.span for near, far in ends]


def meet_swings(lots: Lots, shelf: Shelf) -> Swings:
    """For items that are ordered and have a lead time. A long list is shared among the processor's cores."""
    if len(lots.demand) <= _ITEMS_A_TASK:
        return _search(lots, shelf)
    blocks = [slice(start, start + _ITEMS_A_TASK) for start in range(0, len(lots.demand), _ITEMS_A_TASK)]
    with ThreadPoolExecutor(min(os.cpu_count() or 1, 8)) as pool:
        found = list(pool.map(lambda rows: _search(lots.take(rows), Shelf._make(c[rows] for c in shelf)), blocks))
    return Swings._make(map(np.concatenate, zip(*found, strict=True)))


@np.errstate(all="ignore")
def _search(lots: Lots, shelf: Shelf) -> Swings:
    cycle, fill_rate, lead, review, spread, lead_spread, target = shelf
    daily, variance, span = lots.demand / DAYS_A_YEAR, spread**2 / 7, lots.demand * cycle
    lump, between_looks = variance / daily, daily * review
    undershoot = (between_looks + lump) / 2
    late, over_a_cycle = (daily * lead_spread) ** 2, DAYS_A_YEAR * cycle * variance
    undershoot_variance = (between_looks + lump) * (between_looks + 2 * lump) / 3 - undershoot**2
    by_sale = Gamma(
        daily * lead + undershoot, variance * lead + late + np.minimum(undershoot_variance, over_a_cycle), span
    )
    wait = lead + review / 2
    by_clock = Gamma(daily * wait, variance * wait + late + np.minimum(between_looks**2 / 12, over_a_cycle / 2), span)
    waiting_cost, (_, _, lost_cost) = lots.backorder_rate * lots.backorder_cost, lots.coefficients

    low = np.minimum(0, daily * lead - (1 - fill_rate) * span)
    high = by_sale.mean + 8 * np.sqrt(by_sale.variance) + 10 * by_sale.scale
    for _ in range(HALVINGS):
        middle = (low + high) / 2
        (saved, short), (_, out) = by_sale.averaged(middle), by_clock.averaged(middle)
        pays = (lots.holding * (1 - out) < waiting_cost * out + lost_cost * saved) | (1 - out < EMPTY_SHELF)
        too_low = pays | ((target > 0) & (1 - short < target))
        low, high = np.where(too_low, middle, low), np.where(too_low, high, middle)
    short, owed = np.clip(by_sale.averaged(high)[1], 0, 1), by_clock.averaged(high, 3)[2]
    on_shelf = high + span / 2 - by_clock.mean + owed
    cost = lots.order_cost / cycle + lots.holding * on_shelf + waiting_cost * owed + lost_cost * short
    return Swings(high, undershoot, 1 - short, cost)


# ---- jrp_xl.ordering.terms ----


Masked = np.ma.MaskedArray[tuple[int], np.dtype[np.float64]]


@dataclass(frozen=True)
class Orders:
    """One entry an item, after purchasing terms. ``cycle`` is in years; ``lost_units`` and ``cost`` are a year's.

    ``reorder_point`` is masked where there is none: no lead time given, no order, or the ``paper`` model.
    """

    quantity: Floats
    cycle: Floats
    reorder_point: Masked
    minor_units: Floats
    peak_stock: Floats
    peak_backorders: Floats
    lost_units: Floats
    cost: Floats


@dataclass(frozen=True)
class Purchases:
    majors: Orders
    minors: Orders

    @property
    def total_cost(self) -> float:
        return float(self.majors.cost.sum() + self.minors.cost.sum())


def purchase(plan: Plan, terms: ArrayLike | None = None, minor_terms: ArrayLike | None = None) -> Purchases:
    """Apply purchasing terms: a row an item of lead time in days, minimum order and pack size, None where not given.

    Under ``corrected`` each quantity becomes whole packs (or units), F stays and T follows. The ``paper`` model
    has no terms, so its quantities come back as they are.

    >>> from jrp_xl import solve
    >>> orders = purchase(solve([1300, 8, 50, 0.225, 0, 0, 0], model="corrected"), [[14, None, 24]]).majors
    >>> float(orders.quantity[0]), round(orders.reorder_point[0])
    (312.0, 50)
    """
    items, minors = plan._catalogue.items(), plan.minors
    zeros = np.zeros_like(minors.cycle)
    of_majors, of_minors = _terms(terms, len(plan.cost), "major item"), _terms(minor_terms, len(zeros), "minor item")
    majors = _orders(
        plan.model,
        of_majors,
        (items.demand, items.order_cost, items.backorder_rate, items.cross_sell_rate),
        (plan.cycle, plan.fill_rate, plan.order_quantity, plan.cost),
    )
    own = _orders(
        plan.model,
        of_minors,
        (stand_alone(minors.demand, minors.attached_demand), plan._catalogue.minors[1], zeros, zeros),
        (minors.cycle, zeros + 1, minors.order_quantity, minors.cost),
    )
    # A buyer counts all of a minor item's stock, so its point covers all of its demand.
    whole = np.maximum(minors.demand, minors.attached_demand)
    point = np.where((whole > 0) & (plan.model != PAPER), whole * of_minors[:, 0] / DAYS_A_YEAR, np.nan)
    return Purchases(majors, replace(own, reorder_point=masked(point)))


def _terms(terms: ArrayLike | None, count: int, kind: str) -> Floats:
    if terms is None:
        return np.full((count, len(TERM_INPUTS)), np.nan)
    rows = as_rows(terms, TERM_INPUTS, kind, blanks=True)
    if len(rows) != count:
        raise InputError(f"the terms need one row for each {kind}: {count}, not {len(rows)}")
    return require_valid(rows, TERM_INPUTS, kind, skip=not_given(rows, TERM_INPUTS))


def _orders(model: str, terms: Floats, inputs: tuple[Floats, ...], optimum: tuple[Floats, ...]) -> Orders:
    lead_days, minimum, pack = terms.T
    demand, order_cost, waiting, cross_sell_rate = inputs
    cycle, fill_rate, quantity, cost = optimum
    ordered, point = cycle < np.inf, np.full(len(cycle), np.nan)
    if model != PAPER:
        with np.errstate(all="ignore"):
            allowed = cheapest_packs(quantity, quantity, np.nan_to_num(minimum), np.where(pack > 0, pack, 1))
            ratio = np.where(ordered, allowed / quantity, 1)
            # Ordering and stock cost A / T each at the optimum; one falls and the other rises with the ratio.
            cost = cost + order_cost / cycle * (ratio - 1) ** 2 / ratio
            cycle, quantity = cycle * ratio, np.where(ordered, allowed, 0)
            point = steady_point(demand, waiting, lead_days, cycle, fill_rate)
    return steady_orders((demand, waiting, cross_sell_rate), quantity, cycle, fill_rate, point, cost)


def steady_orders(
    inputs: tuple[Floats, ...], quantity: Floats, cycle: Floats, fill_rate: Floats, point: Floats, cost: Floats
) -> Orders:
    """``inputs`` are the demand, the backorder rate and the cross-sell rate."""
    demand, waiting, cross_sell_rate = inputs
    ordered, out = cycle < np.inf, 1 - fill_rate
    span = np.where(ordered, cycle, 0)
    return Orders(
        quantity,
        cycle,
        masked(point),
        cross_sell_rate * quantity,
        demand * span * fill_rate,
        waiting * demand * span * out,
        demand * (1 - waiting * ordered) * out,
        cost,
    )


def steady_point(demand: Floats, waiting: Floats, lead_days: Floats, cycle: Floats, fill_rate: Floats) -> Floats:
    """NaN without a lead time, or for an item that is never ordered."""
    span = np.where(cycle < np.inf, cycle, np.nan)
    whole_cycles, rest = np.divmod(lead_days / DAYS_A_YEAR, span)
    with_stock, quantity = rest - (1 - fill_rate) * span, demand * span * (fill_rate + waiting * (1 - fill_rate))
    return np.asarray(whole_cycles * quantity + demand * with_stock * np.where(with_stock >= 0, 1, waiting) + 0.0)


def masked(values: Floats) -> Masked:
    return np.ma.masked_array(np.nan_to_num(values), np.isnan(values))


# ---- jrp_xl.ordering.rules ----


@dataclass(frozen=True)
class Batch:
    """Each item's usual order, on its supplier's calendar and after purchasing terms.

    ``unrounded`` is the quantity before those terms, and ``cost`` a year's under steady demand. An item that is never
    ordered has quantity 0 and cycle inf.
    """

    unrounded: Floats
    quantity: Floats
    cycle: Floats
    fill_rate: Floats
    cost: Floats

    @property
    def ordered(self) -> Flags:
        return np.asarray(self.cycle < np.inf)


@dataclass(frozen=True, eq=False)
class Rules:
    """Each array has an entry for each item of ``stock``. Points and levels are NaN for an item that has none.

    A minor item's ``own`` batch is for the demand that does not ride on major items' orders, and its ``shelf`` batch
    for all its demand. For a major item the two are the same. ``riding_rate`` is λ where the minor item rides, else 0.
    """

    stock: StockList
    lots: Lots
    demand: Floats
    riding_rate: Floats
    calendars: Calendars
    own: Batch
    shelf: Batch
    swings: Flags
    reorder_point: Floats
    order_up_to: Floats
    safety_stock: Floats
    served_from_stock: Floats
    expected_cost: Floats

    @property
    def usual_quantity(self) -> Floats:
        """A minor item with no order of its own still needs a lot for the day when it runs low."""
        return np.where(self.own.ordered, self.own.quantity, self.shelf.quantity)

    @property
    def total_cost(self) -> float:
        """A year's, after calendars, purchasing terms and swings."""
        return float(self.expected_cost.sum() + self.calendars.cost.sum())

    @property
    def lacks_safety_stock(self) -> Flags:
        return self.shelf.ordered & ~self.swings

    @cached_property
    def status(self) -> list[Status]:
        """Dropping is weighed against the cost after terms and swings. No item that swings is always in stock."""
        is_minor, ordered, lots = self.stock.is_minor, self.own.ordered, self.lots
        wait = self.stock[LEAD_TIME] + np.nan_to_num(self.stock.of_supplier(self.calendars.days)) / 2
        cases = {
            Status.OWN_ORDER: is_minor & ordered,
            Status.NO_OWN_ORDER: is_minor,
            Status.NO_DEMAND: self.demand == 0,
            Status.DO_NOT_STOCK: ~ordered,
            Status.DROP: (self.expected_cost > lots.loss * lots.demand * (1 + TIE)) & ~lots.never_run_out,
            Status.SAFETY_STOCK: self.swings & (self.reorder_point > self.demand * wait / DAYS_A_YEAR * (1 + TIE)),
            Status.STOCK_OUTS: self.swings | (self.own.fill_rate < 1 - TIE),
            Status.IN_STOCK: ordered,
        }
        statuses = list(cases)
        return [statuses[first] for first in np.argmax(list(cases.values()), axis=0).tolist()]

    @cached_property
    def purchases(self) -> Purchases:
        """The same in the form of ``purchase``, each cost being the expected one."""

        def orders(rows: Flags) -> Orders:
            inputs = (self.lots.demand[rows], self.lots.backorder_rate[rows], self.riding_rate[rows])
            batch = (self.own.quantity[rows], self.own.cycle[rows], self.own.fill_rate[rows])
            return steady_orders(inputs, *batch, self.reorder_point[rows], self.expected_cost[rows])

        return Purchases(orders(~self.stock.is_minor), orders(self.stock.is_minor))


def packs_of(stock: StockList) -> Floats:
    return np.where(stock[PACK_SIZE] > 0, stock[PACK_SIZE], 1)


@np.errstate(all="ignore")
def make_rules(stock: StockList) -> Rules:
    """For a list whose figures have been checked, and whose blanks have taken their defaults."""
    lots, whole, riding_rate = _lots(stock)
    optimum = lots.optimum()
    bought = np.where(stock.is_minor, whole.demand, np.where(optimum[0] < np.inf, lots.yearly_units(optimum[1]), 0))
    calendars = plan_calendars(stock, lots, optimum[0], bought * stock.or_zero(UNIT_COST))
    days = np.nan_to_num(stock.of_supplier(calendars.days))
    own = _batch(stock, lots, optimum, days)
    shelf = _batch(stock, whole, whole.optimum(), days) if stock.is_minor.any() else own

    lead_days, quantity = stock[LEAD_TIME], shelf.quantity
    steady = steady_point(whole.demand, whole.backorder_rate, lead_days, shelf.cycle, shelf.fill_rate)
    level = steady + np.where(own.ordered, own.quantity, quantity)
    steady += whole.demand * days / DAYS_A_YEAR / 2
    point, served, cost = steady.copy(), np.where(whole.demand > 0, shelf.fill_rate, np.nan), own.cost.copy()

    swing_figures = [stock.or_zero(wanted) for wanted in SWING_INPUTS]
    swings = ~np.isnan(steady) & (np.sum(swing_figures, axis=0) > 0)
    if swings.any():
        figures = Shelf(shelf.cycle, shelf.fill_rate, lead_days, np.maximum(days, 1), *swing_figures)
        figures, swinging = Shelf._make(column[swings] for column in figures), whole.take(swings)
        met = meet_swings(swinging, figures)
        unit = np.minimum(packs_of(stock)[swings], 1)
        point[swings] = round_down(_counted_point(met, swinging, figures, quantity[swings]), unit)
        gap = np.maximum(own.quantity[swings] - met.undershoot, quantity[swings] / 2)
        level[swings] = point[swings] + np.maximum(round_up(gap, unit), unit)
        served[swings] = met.served_from_stock
        cost[swings] += met.cost - shelf.cost[swings]
    if (failed := ~np.isfinite(cost + quantity) | (swings & ~np.isfinite(level))).any():
        raise InputError(TOO_EXTREME, some(stock.names_of(failed)))
    results = (point, level, np.maximum(point - steady, 0), served, cost)
    return Rules(stock, lots, whole.demand, riding_rate, calendars, own, shelf, swings, *results)


def _lots(stock: StockList) -> tuple[Lots, Lots, Floats]:
    """What each item's own orders must cover, what its shelf must, and the riding rates."""
    demand, order_cost, _, holding_cost, backorder_cost, backorder_rate, rate = stock.model_figures.T
    is_minor, supplier = stock.is_minor, stock.supplier
    rate, of_minor = np.where(stock.has_minor, rate, 0), supplier[stock.minor]
    rides = (supplier == of_minor) | (supplier == NO_SUPPLIER) | (of_minor == NO_SUPPLIER)
    riding_rate, lost_sale_cost = rate * rides, stock.or_zero(LOST_SALE_COST)
    whole = Lots(
        np.maximum(demand, stock.by_minor(rate * demand)),
        order_cost,
        holding_cost + riding_rate * stock.of_minor(holding_cost),
        lost_sale_cost + rate * stock.of_minor(lost_sale_cost),
        backorder_cost,
        np.where(is_minor, 0, backorder_rate),
        is_minor | np.isnan(stock[LOST_SALE_COST]),
    )
    return whole._replace(demand=stand_alone(whole.demand, stock.by_minor(riding_rate * demand))), whole, riding_rate


def _batch(stock: StockList, lots: Lots, optimum: tuple[Floats, Floats, Floats], days: Floats) -> Batch:
    cycle, fill_rate, cost = optimum
    ordered, ideal_cycle = cycle < np.inf, cycle
    if (on_calendar := ordered & (days > 0)).any():
        period = days / DAYS_A_YEAR
        cycle = np.where(on_calendar, lots.on_calendar(cycle, period)[0] * period, cycle)
        fill_rate = np.where(on_calendar, lots.best_fill_rate(cycle), fill_rate)
        holding, waiting, _ = lots.coefficients
        at_that_fill_rate = np.sqrt(lots.order_cost / (holding * fill_rate**2 + waiting * (1 - fill_rate) ** 2))
        ideal_cycle = np.where(on_calendar, at_that_fill_rate, ideal_cycle)
    units = lots.yearly_units(fill_rate)
    unrounded = np.where(ordered, units * cycle, 0)
    quantity = cheapest_packs(unrounded, units * ideal_cycle, stock.or_zero(MINIMUM_ORDER), packs_of(stock))
    cycle = np.where(ordered, quantity / units, np.inf)
    cost = np.where(ordered, lots.cost(cycle, fill_rate), cost)
    return Batch(unrounded, np.where(ordered, quantity, 0), cycle, fill_rate, cost)


def _counted_point(met: Swings, lots: Lots, shelf: Shelf, quantity: Floats) -> Floats:
    """x as a buyer's count of stock, which leaves out the demand that is lost and so never reordered."""
    on_their_way = round_down(shelf.lead_days / (DAYS_A_YEAR * shelf.cycle))
    rest = met.position - on_their_way * lots.demand * shelf.cycle
    return np.asarray(on_their_way * quantity + rest * np.where(rest < 0, lots.backorder_rate, 1))


# ---- jrp_xl.reports.plan_table ----


# Formulas pick these columns by position, so new ones go at the end.
PLAN_HEADERS = {
    "item": "Item",
    "quantity": "Order quantity",
    "days": "Order every (days)",
    "reorder_point": "Reorder point",
    "minor_units": "Minor units to add",
    "fill_rate": "Served from stock (F)",
    "peak_backorders": "Peak backorders",
    "lost_units": "Lost units a year",
    "cost": "Yearly cost",
    "status": "Status",
    "threshold": "Threshold (β*)",
    "cycle": "Optimal T (years)",
    "optimal_quantity": "Optimal quantity",
    "optimal_cost": "Optimal yearly cost",
    "note": "Note",
}
NEVER = "never"
NO_THRESHOLD = "none"
TOTAL = "Total"
UNUSED_RATE_NOTE = "no minor item, so the cross-sell rate is not used"
UNUSED_TERMS_NOTE = "purchasing terms apply under the corrected model only"

Row = list[object]


def unused_rate_notes(stock: StockList) -> list[str]:
    unused = (stock[CROSS_SELL_RATE] > 0) & ~stock.has_minor & ~stock.is_minor
    return [UNUSED_RATE_NOTE if flag else "" for flag in unused.tolist()]


def minor_notes(rules: Rules) -> list[str]:
    """For each item, where a minor item's demand goes if it has no order of its own, or an empty string."""
    notes, entered, ordered = [""] * len(rules.stock), rules.stock[DEMAND], rules.own.ordered
    short = stand_alone(rules.demand, entered) > 0
    for row in np.flatnonzero(rules.stock.is_minor & (short | (rules.shelf.ordered & ~ordered))).tolist():
        demand, lot = rules.demand[row], rules.shelf.quantity[row]
        warning = [short_demand_warning(entered[row], demand)] if short[row] else []
        riding = f"all its {demand:.10g} a year sell with major items; if it runs low, order {lot:.12g}"
        notes[row] = "; ".join(warning if ordered[row] else [*warning, riding])
    return notes


def joined_notes(*notes: Sequence[str]) -> list[str]:
    """Each item's notes as one."""
    return ["; ".join(filter(None, parts)) for parts in zip(*(notes[0], *filter(any, notes[1:])), strict=True)]


def major_rows(plan: Plan, purchases: Purchases, names: list[str], notes: list[str]) -> list[Row]:
    idle = [status is Status.NO_DEMAND for status in plan.status]
    return _rows(
        _order_columns(purchases.majors),
        item=names,
        fill_rate=["" if none else fill for none, fill in zip(idle, plan.fill_rate.tolist(), strict=True)],
        status=[status.value for status in plan.status],
        threshold=finite_or(plan.threshold, NO_THRESHOLD),
        cycle=finite_or(plan.cycle, NEVER),
        optimal_quantity=plan.order_quantity.tolist(),
        optimal_cost=plan.cost.tolist(),
        note=notes,
    )


def minor_rows(plan: Plan, purchases: Purchases, names: list[str]) -> list[Row]:
    own = _order_columns(purchases.minors)
    return _rows(
        {key: own[key] for key in ("quantity", "days", "reorder_point", "cost")},
        item=names,
        status=[status.value for status in plan.minors.status],
        cycle=finite_or(plan.minors.cycle, NEVER),
        optimal_quantity=plan.minors.order_quantity.tolist(),
        optimal_cost=plan.minors.cost.tolist(),
        note=plan.minors.warning,
    )


def plan_row(**cells: object) -> Row:
    return [cells.get(key, "") for key in PLAN_HEADERS]


def _order_columns(orders: Orders) -> dict[str, Row]:
    return {
        "quantity": orders.quantity.tolist(),
        "days": finite_or(orders.cycle * DAYS_A_YEAR, NEVER),
        "reorder_point": finite_or(orders.reorder_point.filled(np.inf), ""),
        "minor_units": orders.minor_units.tolist(),
        "peak_backorders": orders.peak_backorders.tolist(),
        "lost_units": orders.lost_units.tolist(),
        "cost": orders.cost.tolist(),
    }


def finite_or(values: Floats, stand_in: str | None) -> Row:
    cells = values.astype(object)
    cells[~np.isfinite(values)] = stand_in
    return list(cells)


def _rows(orders: dict[str, Row], **others: Row | list[str]) -> list[Row]:
    columns = {**orders, **others}
    blank = [""] * len(columns["item"])
    return [list(row) for row in zip(*(columns.get(key, blank) for key in PLAN_HEADERS), strict=True)]


# ---- jrp_xl.tables.totals ----


_WORDS = "total totals subtotal totaal totale totalt totaux sum summe gesamt gesamtsumme итого 合计 合計".split()
TOTAL_LABEL = re.compile(rf"(?i)(?:grand |sub[ -])?(?:{'|'.join(_WORDS)}) ?:?")
_HAS_TOTAL_WORD = re.compile(rf"(?i)\b(?:{'|'.join(_WORDS)})\b")
DOUBTFUL_TOTAL = "could be a totals row or an item, as its demand is not the sum above it: delete the row or rename it"


def find_totals(names: list[str], figures: Floats, could_be_item: Flags) -> tuple[Flags, bool]:
    """Which rows are totals, and whether the last row is in doubt. The first column of ``figures`` is demand."""
    totals = np.zeros(len(names), dtype=bool)
    running = np.vstack([np.zeros(figures.shape[1]), np.nancumsum(figures, axis=0)])
    counted, start, last = np.zeros(figures.shape[1]), 0, len(names) - 1
    text = " ".join(names[:last]).lower()
    worded = any(word in text for word in _WORDS)  # spares most files a search of each name
    for row, name in enumerate(names):
        if name and row < last and not (worded and _HAS_TOTAL_WORD.search(name)):
            continue
        # A subtotal adds the rows since the last one, and a grand total all but the subtotals.
        sums = [running[row] - running[start], running[row] - counted]
        adds_up = np.isclose(figures[row], sums, rtol=1e-3, atol=0) & (figures[row] > 0)
        if TOTAL_LABEL.fullmatch(name):
            totals[row] = adds_up[:, 0].any() or not could_be_item[row]
        elif not name or _HAS_TOTAL_WORD.search(name):
            totals[row] = row > 1 and adds_up[:, 0].any() and (not could_be_item[row] or adds_up.all(axis=1).any())
        else:
            totals[row] = row > 2 and adds_up.all(axis=1).any()
        if totals[row]:
            counted, start = counted + np.nan_to_num(figures[row]), row + 1
    return totals, bool(names and TOTAL_LABEL.fullmatch(names[last]) and not totals[last])


# ---- jrp_xl.cells.stock_range ----


TOTALS_ROW = "is a totals row: leave it out of the range"


class Reach(IntEnum):
    """The first of a row's results that a fault spoils. It spoils the later ones too."""

    OPTIMUM = 1
    SUM = 2
    RULE = 3
    TODAY = 4


class StockRange:
    """``stock`` has the filled rows of the tables, one after another, and is blank where a cell is of no use.

    ``minor`` is each row's minor item. ``supplier_faults`` go by a row of ``stock.suppliers``. ``passed_over``
    has a note for each row on the cells that it does without, or an empty string.
    """

    def __init__(self, tables: Sequence[RangeTable], minor: Indices, is_minor: Flags) -> None:
        self.tables = tables
        self.supplier_faults: defaultdict[int, list[Fault]] = defaultdict(list)
        self._faults: defaultdict[int, list[tuple[Reach, Fault]]] = defaultdict(list)
        self._unusable: set[tuple[int, str]] = set()
        self.passed_over = [""] * len(minor)
        named, supplier = link_suppliers([name for table in tables for name in table.references(SUPPLIER)])
        self.stock = StockList(self._names(), minor=minor, is_minor=is_minor, supplier=supplier)
        figures = self._figures()
        shared = {
            wanted.key: self._shared(wanted, figures, named) for wanted in SUPPLIER_INPUTS if wanted.key in figures
        }
        own = filled_blanks(Listed(self.stock.names, figures), {})
        self.stock = replace(self.stock, figures=own, suppliers=Listed(named, shared))
        self._find_blanks()
        self._find_repeats()
        self.is_total = self._find_totals()

    def place(self, row: int) -> str:
        table, own_row = self._origin(row)
        return table.place(own_row)

    def add(self, row: int, reach: Reach, fault: Fault) -> None:
        self._faults[row].append((reach, fault))

    def faults(self, up_to: Reach) -> dict[int, list[Fault]]:
        """By row, in order, its own faults that spoil that result."""
        found = {row: [fault for reach, fault in self._faults[row] if reach <= up_to] for row in sorted(self._faults)}
        return {row: faults for row, faults in found.items() if faults}

    def warnings(self) -> list[str]:
        """For each row, what is doubtful but does not stop its plan, or an empty string."""
        return joined_notes(self.passed_over, slip_texts(self.stock))

    def _origin(self, row: int) -> tuple[RangeTable, int]:
        first = self.tables[0]
        return (first, row) if row < len(first) else (self.tables[1], row - len(first))

    def _started(self) -> Iterator[tuple[int, RangeTable]]:
        return zip((0, len(self.tables[0])), self.tables, strict=False)

    def _names(self) -> list[str]:
        names = []
        for start, table in self._started():
            for key, what in ((ITEM, "a name"), (MINOR_ITEM, "its minor item"), (SUPPLIER, "its supplier")):
                for row, fault in table.name_faults(key, what):
                    self.add(start + row, Reach.RULE if key == SUPPLIER else Reach.OPTIMUM, fault)
            for name, position in zip(table.names, table.positions, strict=True):
                names.append(name or ("Minor item" if table.kind == MINOR_ARGUMENT else f"Item {position + 1}"))
        return names

    def _figures(self) -> dict[str, Floats]:
        figures = {}
        for wanted in ITEM_INPUTS + SUPPLIER_INPUTS:
            if any(wanted.key in table.cells for table in self.tables[: 1 if wanted in OF_MAJORS_ONLY else None]):
                read = [(start, *table.numbers(wanted)) for start, table in self._started()]
                figures[wanted.key] = np.concatenate([values for _, values, _ in read])
                for row, fault in ((start + row, faults[row]) for start, _, faults in read for row in faults):
                    if not (wanted in OF_MAJORS_ONLY and self.stock.is_minor[row]):
                        self._reject(row, wanted, fault)
        for row, wanted, value, rule in list(
            out_of_range(self.stock.with_figures(figures), ITEM_INPUTS + SUPPLIER_INPUTS)
        ):
            figures[wanted.key][row] = np.nan
            self._reject(row, wanted, self._fault(NUM_ERROR, row, wanted, value, rule))
        return figures

    def _fault(self, error: str, row: int, wanted: Input, value: float, rule: str) -> Fault:
        return Fault.of(error, InputError(rule, self.place(row), wanted.label.lower(), value))

    def _reject(self, row: int, wanted: Input, fault: Fault) -> None:
        self._unusable.add((row, wanted.key))
        if wanted in VALUE_INPUTS:  # price lists hold "POA" and the like
            words = f"its {wanted.label.lower()} is no usable figure, so it counts as blank"
            self.passed_over[row] = "; ".join(filter(None, (self.passed_over[row], words)))
            return
        reach = Reach.OPTIMUM if wanted in MAJOR_INPUTS else Reach.TODAY if wanted in POSITION_INPUTS else Reach.RULE
        self.add(row, reach, fault)
        if wanted in SUPPLIER_INPUTS and self.stock.supplier[row] != NO_SUPPLIER:
            self.supplier_faults[int(self.stock.supplier[row])].append(fault)

    def _shared(self, wanted: Input, figures: dict[str, Floats], named: list[str]) -> Floats:
        """Takes a supplier's figure out of its items' rows."""
        values, supplier = figures.pop(wanted.key), self.stock.supplier
        values[wanted.zero_is_blank & (values == 0)] = np.nan
        for row in np.flatnonzero((values > 0) & (supplier == NO_SUPPLIER)).tolist():
            rule = "belongs to a supplier, but this row names none"
            self._reject(row, wanted, self._fault(VALUE_ERROR, row, wanted, values[row], rule))
        figure, conflicts = supplier_figure(values, supplier, len(named))
        for row, first in conflicts:
            rule = (
                f"{self.place(first)} gives {named[supplier[row]]} {show(values[first])}, and a supplier has only one"
            )
            self._reject(row, wanted, self._fault(VALUE_ERROR, row, wanted, values[row], rule))
        return figure

    def _find_blanks(self) -> None:
        for wanted, rows in missing(self.stock).items():
            for row in np.flatnonzero(rows).tolist():
                if (row, wanted.key) not in self._unusable:
                    fault = cell_problem(None, self.place(row), wanted.label.lower())
                    if wanted.key not in self._origin(row)[0].cells:
                        fault = Fault(VALUE_ERROR, f"{self.place(row)}: there is no header for {wanted.label.lower()}")
                    self.add(row, Reach.OPTIMUM, fault)

    def _find_repeats(self) -> None:
        codes = [code for table in self.tables for code in table.codes()]
        first_row: dict[str, int] = {}
        twins: dict[int, int] = {}
        for row, code in enumerate(codes):
            if code and (first := first_row.setdefault(code, row)) != row:
                twins |= {row: first, first: twins.get(first, row)}
        for row, twin in twins.items():
            rule = f"{self.place(twin)} has the same name, and each item has one row"
            self.add(row, Reach.SUM, Fault(VALUE_ERROR, f"{self.place(row)}: {rule}"))

    def _find_totals(self) -> Flags:
        table, is_total = self.tables[0], np.zeros(len(self.stock), dtype=bool)
        if any(table.names):
            sums = self.stock.side_by_side((DEMAND, ORDER_COST, HOLDING_COST))[: len(table)]
            could_be_item = ~np.isnan(sums).any(axis=1) & ~(table.numbers(BACKORDER_RATE)[0] > 1)
            is_total[: len(table)], in_doubt = find_totals([name.strip() for name in table.names], sums, could_be_item)
            if in_doubt:
                self.add(
                    len(table) - 1, Reach.SUM, Fault(VALUE_ERROR, f"{self.place(len(table) - 1)} {DOUBTFUL_TOTAL}")
                )
        elif len(table) > 2:
            # With no name to go by, every figure must be the sum of the others. The LAMBDAs ask the same.
            figures = np.nan_to_num(np.column_stack([table.numbers(wanted)[0] for wanted in MAJOR_INPUTS]))
            adds_up = np.abs(2 * figures - figures.sum(axis=0)) <= TIE * figures
            is_total[: len(table)] = adds_up.all(axis=1) & (figures[:, 0] > 0)
        for row in np.flatnonzero(is_total).tolist():
            self._faults[row] = [(Reach.OPTIMUM, Fault(VALUE_ERROR, f"{self.place(row)} {TOTALS_ROW}"))]
        return is_total


# ---- jrp_xl.ordering.remarks ----


LONG_SUPPLY_YEARS = 2
# Whole units are worth a word once they add this share to the best quantity.
COARSE_UNITS = 1.0


class Remark(StrEnum):
    RAISED = "raised to the minimum order"
    PACKS = "packs of"
    PART_UNITS = "rounded up to 1 unit, though a pack size below 1 allows part units"
    LONG_ORDER = "one order is more than two years' supply"
    LONG_POINT = "the reorder point is more than two years' supply"
    OTHER_SUPPLIER = "its minor item comes from another supplier, so is ordered apart"
    CANNOT_RIDE = "its terms stop it riding along with major items' orders, so it will be ordered on its own"
    NO_LEAD_TIME = "safety stock needs a lead time"
    TARGET_UNUSED = "not stocked, so its service target is not met"


def remarks(rules: Rules) -> dict[Remark, Flags]:
    """The items that each remark is true of. PACKS goes before the pack size."""
    stock, ordered, quantity = rules.stock, rules.shelf.ordered, rules.usual_quantity
    pack, supply = packs_of(stock), LONG_SUPPLY_YEARS * rules.demand * (1 + TIE)
    least = least_order(stock.or_zero(MINIMUM_ORDER), pack)
    unrounded = np.where(rules.own.ordered, rules.own.unrounded, rules.shelf.unrounded)
    raised = ordered & (least > np.maximum(round_up(unrounded, pack), pack) * (1 + TIE))
    minor_pack, minor_least = (np.where(stock.has_minor, stock.of_minor(values), 1) for values in (pack, least))
    riding = rules.riding_rate * rules.own.quantity
    too_few = (riding > 0) & (minor_least > 1) & (nearest_packs(riding, minor_pack) < minor_least * (1 - TIE))
    wants_safety = np.nansum(stock.side_by_side(SWING_INPUTS), axis=1) > 0
    return {
        Remark.RAISED: raised,
        Remark.PACKS: ordered & ~raised & (pack != 1),
        Remark.PART_UNITS: ordered & ~raised & ~(stock[PACK_SIZE] > 0) & (unrounded * (1 + COARSE_UNITS) < 1),
        Remark.LONG_ORDER: quantity > supply,
        Remark.LONG_POINT: rules.reorder_point > supply,
        Remark.OTHER_SUPPLIER: stock.has_minor & (stock.model_figures[:, -1] > rules.riding_rate),
        Remark.CANNOT_RIDE: stock.by_minor(too_few.astype(float)) > 0,
        Remark.NO_LEAD_TIME: ordered & wants_safety & ~rules.swings,
        Remark.TARGET_UNUSED: ~ordered & (rules.demand > 0) & (stock[SERVICE_TARGET] > 0),
    }


def remark_texts(rules: Rules, without: tuple[Remark, ...] = ()) -> list[str]:
    """For each item, its remarks with semicolons between, or an empty string."""
    texts, pack = [""] * len(rules.stock), packs_of(rules.stock)
    for remark, flags in remarks(rules).items():
        for row in np.flatnonzero(flags).tolist() if remark not in without else ():
            words = f"{remark} {pack[row]:.15g}" if remark is Remark.PACKS else remark.value
            texts[row] = f"{texts[row]}; {words}" if texts[row] else words
    return texts


# ---- jrp_xl.reports.solution ----


SHARED_COSTS = "Suppliers' order costs"


@dataclass(frozen=True)
class Solution:
    """``plan`` is the model's optimum, which knows no supplier. Under ``corrected``, ``rules`` turn it into orders."""

    stock: StockList
    model: str

    @cached_property
    def plan(self) -> Plan:
        return self._solve(self.model)

    @property
    def best_corrected_cost(self) -> float:
        """What the best plan that can be ordered costs, where there are terms to meet."""
        return self.rules.total_cost if self.has_terms else self._solve(CORRECTED).total_cost

    @cached_property
    def rules(self) -> Rules:
        return make_rules(self.stock)

    @cached_property
    def purchases(self) -> Purchases:
        return self.rules.purchases if self.model == CORRECTED else purchase(self.plan)

    @property
    def final_cost(self) -> float:
        """A year's cost of the orders as listed."""
        return self.rules.total_cost if self.model == CORRECTED else self.plan.total_cost

    @property
    def has_terms(self) -> bool:
        """Whether anything is given that only ``corrected`` uses."""
        given = (
            self.stock.side_by_side(TERM_INPUTS + SWING_INPUTS),
            self.stock.suppliers.side_by_side(SUPPLIER_INPUTS),
        )
        return not all(np.isnan(figures).all() for figures in given)

    def _solve(self, model: str) -> Plan:
        try:
            return solve_catalogue(self.stock.catalogue(), model)
        except TooExtremeError as error:
            names = self.stock.names_of(self.stock.major_rows[error.rows])
            raise InputError(TOO_EXTREME, some(names) or error.item) from None

    @cached_property
    def statuses(self) -> list[str]:
        """For each item of the stock list."""
        if self.model == CORRECTED:
            return [status.value for status in self.rules.status]
        return self._in_list_order(self.plan.status, self.plan.minors.status)

    @cached_property
    def item_notes(self) -> list[str]:
        stock = self.stock
        if self.model != CORRECTED:
            has_terms = np.asarray(~np.isnan(stock.side_by_side(TERM_INPUTS + SWING_INPUTS)).all(axis=1))
            short = self._in_list_order([""] * len(stock.major_rows), self.plan.minors.warning)
            return joined_notes(
                slip_texts(stock),
                short,
                unused_rate_notes(stock),
                [UNUSED_TERMS_NOTE * has for has in has_terms.tolist()],
            )
        levels = zip(self.rules.swings.tolist(), self.rules.order_up_to.tolist(), strict=True)
        up_to = [f"order up to {level:.12g}" if swings else "" for swings, level in levels]
        return joined_notes(
            slip_texts(stock), minor_notes(self.rules), unused_rate_notes(stock), remark_texts(self.rules), up_to
        )

    def _in_list_order(self, *groups: Sequence[str]) -> list[str]:
        texts = np.empty(len(self.stock), dtype=object)
        texts[np.concatenate([self.stock.major_rows, self.stock.minor_rows])] = [
            str(t) for group in groups for t in group
        ]
        return list(texts)

    @cached_property
    def item_rows(self) -> list[Row]:
        """Major items, then minor items."""
        stock, keys = self.stock, list(PLAN_HEADERS)
        majors = major_rows(self.plan, self.purchases, stock.names_of(stock.major_rows), [""] * len(stock.major_rows))
        minors = minor_rows(self.plan, self.purchases, stock.names_of(stock.minor_rows))
        status, note, served, threshold = (keys.index(key) for key in ("status", "note", "fill_rate", "threshold"))
        for row, item in zip(majors + minors, [*stock.major_rows.tolist(), *stock.minor_rows.tolist()], strict=True):
            row[status], row[note] = self.statuses[item], self.item_notes[item]
        for position in np.flatnonzero(np.isnan(stock[LOST_SALE_COST][stock.major_rows])).tolist():
            majors[position][threshold] = NO_THRESHOLD
        if self.model == CORRECTED:
            for row, share in zip(majors, finite_or(self.rules.served_from_stock[stock.major_rows], ""), strict=True):
                row[served] = share
        return majors + minors

    @property
    def closing_rows(self) -> list[Row]:
        """The suppliers' own order costs, where there are any, and the total."""
        shared = float(self.rules.calendars.cost.sum()) if self.model == CORRECTED else 0
        return [plan_row(item=SHARED_COSTS, cost=shared)] * (shared > 0) + [
            plan_row(item=TOTAL, cost=self.final_cost, optimal_cost=self.plan.total_cost, note=f"{self.model} model")
        ]

    @property
    def rows(self) -> list[Row]:
        return self.item_rows + self.closing_rows

    def as_json(self) -> dict[str, object]:
        plan, stock, majors = self.plan, self.stock, self.stock.major_rows
        return {
            "model": plan.model,
            "total_cost": plan.total_cost,
            "rounded_total_cost": self.final_cost,
            "majors": self._entries(
                majors,
                plan,
                self.purchases.majors,
                threshold=_finite(np.where(np.isnan(stock[LOST_SALE_COST][majors]), np.nan, plan.threshold)),
                fill_rate=_finite(np.where(stock[DEMAND][majors] > 0, plan.fill_rate, np.nan)),
                minor_item=_picked(stock.minor_names, majors),
            ),
            "minors": self._entries(stock.minor_rows, plan.minors, self.purchases.minors),
        }

    def _entries(self, rows: Indices, best: Plan | MinorPlan, orders: Orders, **others: Row) -> list[dict[str, object]]:
        columns = {
            "item": self.stock.names_of(rows),
            "cycle": _finite(best.cycle),
            "order_quantity": best.order_quantity.tolist(),
            "cost": best.cost.tolist(),
            "status": _picked(self.statuses, rows),
            **others,
            "rounded_quantity": orders.quantity.tolist(),
            "rounded_cycle": _finite(orders.cycle),
            "rounded_cost": orders.cost.tolist(),
            "reorder_point": _finite(orders.reorder_point.filled(np.nan)),
            "demand": self.stock[DEMAND][rows].tolist(),
            "note": [note or None for note in _picked(self.item_notes, rows)],
        }
        return [dict(zip(columns, entry, strict=True)) for entry in zip(*columns.values(), strict=True)]


def _picked(cells: Sequence[object], rows: Indices) -> Row:
    return [cells[row] for row in rows.tolist()]


def _finite(values: Floats) -> Row:
    return finite_or(values, None)


# ---- jrp_xl.cells.spoiling ----


Faults = dict[int, list[Fault]]


@dataclass(frozen=True)
class PartSolution:
    """``solution`` has the range's rows that are listed in ``rows``. Those in ``spoiled`` must not be shown."""

    solution: Solution
    rows: list[int]
    spoiled: Faults


def optimum_of_usable(source: StockRange, model: str, up_to: Reach = Reach.OPTIMUM) -> tuple[Plan, Flags]:
    """The model's optimum, and the rows that it has: those with no such fault, and none in their minor item."""
    while True:
        bad = _flags(source.faults(up_to), source.stock)
        usable = ~bad & ~(source.stock.of_minor(bad.astype(float)) > 0)
        try:
            return solve_catalogue(_some_of(source.stock, usable).catalogue(), model), usable
        except TooExtremeError as error:
            if not error.rows:
                raise
            for row in np.flatnonzero(usable & ~source.stock.is_minor)[error.rows].tolist():
                source.add(row, Reach.OPTIMUM, Fault(NUM_ERROR, f"{source.place(row)}: {TOO_EXTREME}"))


def solve_usable(source: StockRange, model: str) -> PartSolution:
    _, usable = optimum_of_usable(source, model, Reach.SUM)
    solution = Solution(_some_of(source.stock, usable), model)
    try:
        _ = solution.final_cost
    except InputError as error:
        if error.rule != NEEDS_SCIPY:
            raise
        solution = Solution(_some_of(_without_swings(source), usable), model)
    return PartSolution(solution, np.flatnonzero(usable).tolist(), _spoiled(source, model))


def with_their_minors(faults: Faults, stock: StockList) -> Faults:
    """A minor item's order follows those of its major items."""
    links = ((int(stock.minor[row]), found) for row, found in reversed(faults.items()))
    return {minor: _depending(found) for minor, found in links if minor != NO_MINOR} | faults


def _spoiled(source: StockRange, model: str) -> Faults:
    stock, unknown = source.stock, source.faults(Reach.SUM)
    sellers = np.flatnonzero(stock.of_minor(_flags(unknown, stock).astype(float))).tolist()
    unknown = with_their_minors(unknown, stock) | {
        row: _depending(unknown[stock.minor[row]]) for row in sellers if row not in unknown
    }
    # A supplier's order days, unless they are given, are chosen from all its items.
    chosen = (stock.suppliers[SUPPLIER_ORDER_COST] > 0) & np.isnan(stock.suppliers[ORDER_EVERY]) & (model == CORRECTED)
    suppliers = dict(source.supplier_faults)
    for row, faults in unknown.items():
        if (supplier := int(stock.supplier[row])) != NO_SUPPLIER and chosen[supplier] and not source.is_total[row]:
            suppliers.setdefault(supplier, faults)
    supplied = np.flatnonzero(np.isin(stock.supplier, list(suppliers))).tolist()
    shared = {row: _depending(suppliers[stock.supplier[row]]) for row in supplied}
    return with_their_minors(shared | unknown | source.faults(Reach.RULE), stock)


def _depending(faults: list[Fault]) -> list[Fault]:
    return [replace(fault, message=f"depends on {fault.message.removeprefix('depends on ')}") for fault in faults[:1]]


def _without_swings(source: StockRange) -> StockList:
    stock = source.stock
    swings = (stock.side_by_side(SWING_INPUTS) > 0).any(axis=1) & ~np.isnan(stock[LEAD_TIME])
    for row in np.flatnonzero(swings).tolist():
        source.add(row, Reach.RULE, Fault(VALUE_ERROR, f"{source.place(row)}: {NEEDS_SCIPY}"))
    return stock.with_figures({wanted.key: np.where(swings, np.nan, stock[wanted]) for wanted in SWING_INPUTS})


def _flags(faults: Faults, stock: StockList) -> Flags:
    flags = np.zeros(len(stock), dtype=bool)
    flags[list(faults)] = True
    return flags


def _some_of(stock: StockList, rows: Flags) -> StockList:
    return stock if rows.all() else stock.only(rows)


# ---- jrp_xl.cells.arguments ----


class Arguments:
    """``source`` has the filled rows of ``majors``, then the minor item. ``warning`` is about the call as a whole."""

    def __init__(self, majors: object, minor: object, model: object) -> None:
        self.model = _read_model(model)
        self.source, self.warning = _as_plan_reads(as_grid(majors), as_grid(minor))
        self.majors, *minors = self.source.tables
        self.has_minor, self.minor_name = bool(minors), minors[0].names[0] if minors else ""
        self.require_usable_minor(Reach.OPTIMUM)

    def require_usable_minor(self, up_to: Reach) -> None:
        if faults := self.source.faults(up_to).get(len(self.majors)):
            raise CallError(*faults)

    def solve(self) -> tuple[Plan, list[int]]:
        """The optimum, and the filled rows of ``majors`` that it has."""
        plan, usable = optimum_of_usable(self.source, self.model)
        return plan, np.flatnonzero(usable[: len(self.majors)]).tolist()

    def require_every_row(self) -> None:
        """For results that depend on the whole table. The first bad row gives the error."""
        for faults in self.source.faults(Reach.SUM).values():
            raise CallError(*faults)
        if not len(self.majors):
            raise wrong_shape("majors is empty")

    def as_arrays(self) -> tuple[Floats, Floats | None]:
        """The whole table and its minor item, as the library's one-family functions take them."""
        self.require_every_row()
        stock, count = self.source.stock, len(self.majors)
        if self.has_minor and not stock.has_minor[:count].all():
            raise wrong_shape("every row of majors must name the minor item, or none")
        return stock.model_figures[:count], stock.model_figures[count, : len(MINOR_INPUTS)] if self.has_minor else None

    def require_costs(self, of_idle_items: bool) -> None:
        """The best policy can do without some costs, which another policy or another demand needs."""
        stock = self.source.stock
        blank = np.isnan(stock.side_by_side(MINOR_INPUTS)) & ((stock[DEMAND] > 0) | of_idle_items)[:, None]
        for row, position in np.argwhere(blank).tolist():
            raise wrong_shape(f"{self.source.place(row)} needs its {MINOR_INPUTS[position].label.lower()}")

    def lined_up(self, rows: list[int], results: Sequence[object]) -> Grid:
        """A column beside the data rows: each usable row's result, a bad row's error, and blanks kept."""
        column: Grid = [[""] for _ in range(self.majors.height)]
        errors = {row: leading_error(faults) for row, faults in self.source.faults(Reach.OPTIMUM).items()}
        for row, cell in (*zip(rows, results, strict=True), *errors.items()):
            column[self.majors.positions[row]] = [cell]
        return column


def _read_model(argument: object) -> str:
    model = one_cell(argument, "model")
    try:
        return PAPER if model is None else model_name(model)
    except InputError as error:
        raise CallError(Fault.of(VALUE_ERROR, error)) from None


def _as_plan_reads(majors: Grid, minor: Grid) -> tuple[StockRange, str]:
    """Under a loose header such as "Service level", a column may hold anything. Then the plan does without it."""
    texts = header_cells(majors, minor)
    vocabulary = planning_columns(texts)
    added = {show(text): header for text in texts if (header := vocabulary.read(text)) and not MODEL_COLUMNS.read(text)}
    if not added or any(header.is_our_name and header.key in RULE_KEYS for header in added.values()):
        return _family(majors, minor, vocabulary), ""
    try:
        whole = _family(majors, minor, vocabulary)
    except CallError:
        whole = None
    if whole and not whole.faults(Reach.RULE):
        return whole, ""
    plain = _family(majors, minor, MODEL_COLUMNS)
    if whole and plain.faults(Reach.RULE):
        return whole, ""
    return plain, f"planned without {some(list(added))}; JRP_ORDERS says why"


def _family(majors: Grid, minor: Grid, vocabulary: Vocabulary) -> StockRange:
    table, own = read_majors(majors, vocabulary), read_minor(minor, vocabulary)
    links = np.where(_members(table, own), len(table), NO_MINOR)
    if own is None:
        return StockRange([table], links, np.zeros(len(table), dtype=bool))
    return StockRange([table, own], np.append(links, NO_MINOR), np.arange(len(table) + 1) == len(table))


def _members(majors: RangeTable, minor: RangeTable | None) -> Flags:
    """Which rows sell the minor item: all of them, unless a "minor item" column says otherwise."""
    if MINOR_ITEM not in majors.cells:
        return np.full(len(majors), minor is not None)
    sold = majors.references(MINOR_ITEM)
    named = {name_key(name): name for name in dict.fromkeys(sold) if name}
    if minor is not None and minor.names[0] and minor.codes()[0] not in named:
        named[name_key(minor.names[0])] = minor.names[0]
    whole_list = "JRP_ORDERS takes a whole list"
    if len(named) > 1:
        names = ", ".join(show(name) for name in list(named.values())[:3])
        raise wrong_shape(f"one call plans one family, but several minor items are named: {names}. {whole_list}")
    if named and minor is None:
        name = show(named.popitem()[1])
        raise wrong_shape(f"majors names the minor item {name}, but minor is not given. {whole_list}")
    return np.array([bool(name) for name in sold], dtype=bool)


# ---- jrp_xl.model.sweeps ----


@dataclass(frozen=True)
class Sweep:
    """One row a value. Where no item was chosen, a figure that differs by major item has a column for each."""

    values: Floats
    total_cost: Floats
    cycle: Floats
    fill_rate: Floats
    demand_is_short: Flags


def sweep(
    majors: ArrayLike,
    minor: ArrayLike | None,
    parameter: str,
    values: ArrayLike,
    item: int | None = None,
    model: str = PAPER,
) -> Sweep:
    """Solve again for each value of one parameter, with all else unchanged.

    ``parameter`` is a column's name, such as "order_cost", or the minor item's, such as "minor_order_cost".
    ``item`` is a major item's row, from 0. Without it each major item takes its turn.

    What would a cheaper delivery save?

    >>> sweep([100, 50, 9, 4, 0, 0, 0], None, "order_cost", [50, 32], item=0).total_cost.round(2).tolist()
    [200.0, 160.0]
    """
    base, column = solve_catalogue(one_family(majors, minor), model), read_parameter(parameter)
    steps = as_rows(np.array(values, dtype=object).reshape(-1, 1), [column], "value")
    steps = require_valid(steps, [column], "value")[:, 0] + 0.0
    count, position = len(base.cost), PARAMETERS.index(column)
    if not len(steps) or not count:
        raise InputError("a sweep needs at least one value and one major item")
    if item is not None and (isinstance(item, bool) or not isinstance(item, int | np.integer) or not 0 <= item < count):
        raise InputError(f"must be a row of majors, from 0 to {count - 1}", column="item", value=item)
    chosen = np.arange(count) if item is None else np.array([item])
    if position < len(MAJOR_INPUTS):
        figures = [_vary_majors(base, chosen, position, step) for step in steps]
    elif minor is None:
        raise InputError("needs a minor item", column="parameter", value=parameter)
    else:
        figures = [_vary_minor(base, chosen, position - len(MAJOR_INPUTS), step) for step in steps]
    arrays = [np.array(figure) for figure in zip(*figures, strict=True)]
    return Sweep(steps, *(array if item is None else array.reshape(-1) for array in arrays))


def _vary_minor(base: Plan, chosen: Indices, position: int, value: float) -> tuple[object, ...]:
    minors = base._catalogue.minors.copy()
    minors[position] = value
    plan = solve_catalogue(replace(base._catalogue, minors=minors), base.model)
    return plan.total_cost, plan.cycle[chosen], plan.fill_rate[chosen], plan.minors.demand_is_short[0]


def _vary_majors(base: Plan, chosen: Indices, position: int, value: float) -> tuple[object, ...]:
    """Change each chosen item alone. Only it and the minor item move, so all are solved in one pass."""
    catalogue = base._catalogue
    before = catalogue.majors[:, chosen]
    after = before.copy()
    after[position] = value
    for breach in breaches(after.T, MAJOR_INPUTS):
        raise InputError(breach.rule, f"major item {chosen[breach.row] + 1}", breach.column.key, breach.value)
    family = None if catalogue.family is None else catalogue.family[chosen]
    plan = solve_catalogue(Catalogue(after, catalogue.minors, family), base.model)
    total = _without_each(np.add, base.cost)[chosen] + plan.cost
    if not catalogue.minors.size:
        return total, plan.cycle, plan.fill_rate, np.zeros(len(chosen), dtype=bool)
    attached = _without_each(np.add, catalogue.majors[0] * catalogue.majors[-1])[chosen] + after[0] * after[-1]
    others = _without_each(np.maximum, np.nan_to_num(base.cycle, posinf=0))[chosen]
    longest = np.maximum(others, np.nan_to_num(plan.cycle, posinf=0))
    minors = plan_minors(catalogue.minors, attached, longest, base.model)
    return total + minors.cost, plan.cycle, plan.fill_rate, minors.demand_is_short


def _without_each(combine: np.ufunc, values: Floats) -> Floats:
    """For each entry, all the others combined. Subtracting from a grand total would lose small items' digits."""
    before = combine.accumulate(np.concatenate([[0], values[:-1]]))
    after = combine.accumulate(np.concatenate([[0], values[:0:-1]]))[::-1]
    return np.asarray(combine(before, after))


# ---- jrp_xl.cells.answers ----


_PROBLEMS_LISTED = 10


def answer(compute: Callable[[Arguments], Grid], majors: object, minor: object, model: object) -> object:
    """Run a function so that bad input comes back as an Excel error, and one cell as a plain value."""
    try:
        cells = compute(Arguments(majors, minor, model))
    except CallError as error:
        return leading_error(error.problems)
    except InputError:
        return NUM_ERROR
    return cells[0][0] if len(cells) == len(cells[0]) == 1 else cells


def thresholds(family: Arguments) -> Grid:
    if LOST_SALE_COST.key not in family.source.stock.figures:
        raise wrong_shape("a threshold needs the lost-sale cost")
    return _each_row(family, "threshold", DIV_ERROR)


def optimal_cycles(family: Arguments) -> Grid:
    return _each_row(family, "cycle", NA_ERROR)


def optimal_fill_rates(family: Arguments) -> Grid:
    return _each_row(family, "fill_rate", NUM_ERROR)


def _each_row(family: Arguments, figure: str, if_infinite: str) -> Grid:
    plan, rows = family.solve()
    answers = zip(finite_or(getattr(plan, figure), if_infinite), plan.status, strict=True)
    return family.lined_up(rows, [NA_ERROR if status is Status.NO_DEMAND else cell for cell, status in answers])


def total_cost(family: Arguments, cycles: object, fill_rates: object, minor_cycle: object) -> Grid:
    plan, _ = family.solve()
    family.require_every_row()
    given = [as_grid(argument) != [[None]] for argument in (cycles, fill_rates, minor_cycle)]
    if not any(given):
        return [[plan.total_cost]]
    if given[0] != given[1]:
        raise wrong_shape("a policy needs both cycles and fill_rates")
    cycle, fill_rate = plan.cycle, plan.fill_rate
    if given[0]:
        family.require_costs(of_idle_items=False)
        # JRP_OPTIMAL_T and JRP_OPTIMAL_F give #N/A for an item that is never ordered, and may be fed back in.
        cycle = _policy_column(family, cycles, "cycles", plan.cycle, plan.cycle == np.inf)
        idle = np.array([status is Status.NO_DEMAND for status in plan.status])
        fill_rate = _policy_column(family, fill_rates, "fill_rates", plan.fill_rate, idle)
    own_cycle = number_in(one_cell(minor_cycle, "minor_cycle"), "minor_cycle") if given[2] else None
    return [[policy_cost(*family.as_arrays(), cycle, fill_rate, family.model, own_cycle).total]]


def _policy_column(family: Arguments, argument: object, name: str, optimum: Floats, may_be_absent: Flags) -> Floats:
    cells, table = one_line(argument, name), family.majors
    for above in (0, table.first_row - 1):  # a whole column starts beside the headers
        if len(cells) == above + table.height:
            cells = [cells[above + position] for position in table.positions]
            break
    if len(cells) != len(table):
        raise wrong_shape(f"{name} needs one value for each row of majors")
    entries = zip(cells, optimum.tolist(), may_be_absent.tolist(), strict=True)
    return np.array(
        [
            best if absent and incoming_error(cell) == NA_ERROR else number_in(cell, name)
            for cell, best, absent in entries
        ]
    )


def number_in(cell: object, name: str) -> float:
    if incoming_error(cell) or not is_number(cell):
        raise CallError(cell_problem(cell, name, "a value"))
    return float(np.array(cell, dtype=float))


def check(majors: object, minor: object, model: object) -> str:
    try:
        family = Arguments(majors, minor, model)
        solve_usable(family.source, family.model)
        if faults := [fault for found in family.source.faults(Reach.RULE).values() for fault in found]:
            raise CallError(*faults)
        family.require_every_row()
    except CallError as error:
        return _first_few([fault.message for fault in error.problems])
    except InputError as error:
        return str(error)
    doubts = [f"{family.source.place(row)}: {text}" for row, text in enumerate(family.source.warnings()) if text]
    warnings = [family.warning, *doubts] if family.warning else doubts
    return f"Warning: {_first_few(warnings)}" if warnings else "OK"


def _first_few(messages: list[str]) -> str:
    more = [f"and {len(messages) - _PROBLEMS_LISTED} more"] * (len(messages) > _PROBLEMS_LISTED)
    return " | ".join(messages[:_PROBLEMS_LISTED] + more)


def sensitivity(family: Arguments, parameter: object, values: object, item: object) -> Grid:
    majors, minor = family.as_arrays()
    family.require_costs(of_idle_items=True)
    of_minor, chosen = _read_item(family, one_cell(item, "item"))
    try:
        column = read_parameter(one_cell(parameter, "parameter"), of_minor)
    except InputError as error:
        raise wrong_shape(str(error)) from None
    if column not in MAJOR_INPUTS and minor is None:
        raise wrong_shape(f"{column.key} needs a minor item")
    width = len(majors) if chosen is None and column in MAJOR_INPUTS else 1

    def totals(cell: object) -> Row:
        try:
            if cell is None:
                return [""] * width
            found = sweep(majors, minor, column.key, number_in(cell, "values"), chosen, family.model)
            return list(found.total_cost.reshape(-1).tolist())
        except CallError as error:
            return [leading_error(error.problems)] * width
        except InputError:
            return [NUM_ERROR] * width

    lines = [totals(cell) for cell in one_line(values, "values")]
    across = len(as_grid(values)[0]) > 1
    return [list(line) for line in zip(*lines, strict=True)] if across else lines


def _read_item(family: Arguments, item: object) -> tuple[bool, int | None]:
    """Whether ``item`` means the minor item, and else which usable row it names or numbers."""
    if item is None:
        return False, None
    key, rows = name_key(name_text(item)), family.majors.positions
    named = [row for row, name in enumerate(family.majors.names) if name_key(name) == key]
    if len(named) == 1:
        return False, named[0]
    if not named and key in ("minor", name_key(family.minor_name)):
        return True, None
    if not named and is_number(item):
        row = number_in(item, "item") - 1
        if row not in rows:
            raise CallError(Fault(NUM_ERROR, f"majors has no item in row {show(item)}"))
        return False, rows.index(int(row))
    raise wrong_shape(f"item {show(item)} must be the name of exactly one row of majors")


# ---- jrp_xl.ordering.joint ----


SHARED_COST = Input("shared_cost", "Shared cost", "S", "per order", "Paid once an order.", zero_allowed=False)
_CELLS_AT_A_TIME = 16_000
_MOST_CELLS = 200_000_000


@dataclass(frozen=True)
class JointPlan:
    """An order goes out every ``base_cycle`` years, and each major item is on every ``multiples``-th one.

    The arrays have one entry a major item. One that is never ordered has multiple 0 and cycle inf. Where no order
    pays at all, so has every item, and ``base_cycle`` is inf. ``total_cost`` is a year's, the shared cost included.
    """

    base_cycle: float
    multiples: Indices
    total_cost: float
    cycle: Floats
    fill_rate: Floats
    order_quantity: Floats
    cost: Floats
    minor_multiple: int
    minor_order_quantity: float
    minor_cost: float


@np.errstate(all="ignore")
def solve_joint(majors: ArrayLike, shared_cost: float, minor: ArrayLike | None = None) -> JointPlan:
    """The cheapest plan for items from one supplier, where every order costs ``shared_cost`` whatever is on it.

    ``majors`` and ``minor`` are as for ``solve``, but each order cost is that of one more line. The model is
    ``corrected``.

    How often should Silver's (1976) five items be ordered?

    >>> items = [(1736, 1.87), (656, 5.27), (558, 7.94), (170, 8.19), (142, 8.87)]
    >>> plan = solve_joint([[demand, line, 1e6, 0.2, 0, 0, 0] for demand, line in items], 10)
    >>> round(plan.base_cycle, 4), plan.multiples.tolist(), round(plan.total_cost, 4)
    (0.2456, [1, 1, 2, 3, 3], 218.2516)
    """
    given = as_rows(np.array(shared_cost, dtype=object).reshape(-1, 1), [SHARED_COST], "supplier")
    if given.size != 1 or not SHARED_COST.allows(given[0, 0]):
        rule = SHARED_COST.broken_rule(given[0, 0]) if given.size == 1 else "must be one number"
        raise InputError(rule, column=SHARED_COST.key, value=shared_cost)
    shared, plan = float(given[0, 0]), solve(majors, minor, CORRECTED)
    lots, count = _joint_lots(plan), len(plan.cost)
    own_cycle, *_ = lots.optimum()
    ordered = own_cycle < np.inf
    base = _best_base_cycle(lots.take(ordered), shared) if ordered.any() else np.inf
    ordered &= base < np.inf
    multiples, cost = lots.on_calendar(own_cycle, base)
    multiples, cost = np.where(ordered, multiples, 0), np.where(ordered, cost, lots.loss * lots.demand)
    cycle = np.where(ordered, multiples * base, np.inf)
    fill_rate = np.where(ordered, lots.best_fill_rate(cycle), 0)
    quantity = np.where(ordered, lots.yearly_units(fill_rate) * cycle, 0)
    if not np.isfinite(total := float(shared / base + cost.sum())) or multiples.max(initial=0) > 2**53:
        raise InputError(TOO_EXTREME, "the family")
    of_majors = cycle[:count], fill_rate[:count], quantity[:count], cost[:count]
    of_minor = int(multiples[count:].sum()), float(quantity[count:].sum()), float(cost[count:].sum())
    return JointPlan(base, multiples[:count].astype(np.intp), total, *of_majors, *of_minor)


def _joint_lots(plan: Plan) -> Lots:
    """The major items, then the minor item's stand-alone demand."""
    items, (demand, order_cost, loss, holding) = plan._catalogue.items(), plan._catalogue.minors
    never, none = np.zeros(len(plan.cost), dtype=bool), np.zeros_like(demand)
    majors = (items.demand, items.order_cost, items.unit_holding, items.unit_loss, *items[4:6], never)
    minors = (stand_alone(demand, plan.minors.attached_demand), order_cost, holding, loss, none, none, none == 0)
    return Lots._make(np.concatenate(pair) for pair in zip(majors, minors, strict=True))


class _Curves:
    """Each item's cost c(T) is a/T + b T + c, with one set of coefficients up to ``turn`` (F = 1) and another after."""

    def __init__(self, lots: Lots) -> None:
        stock, waiting, lost = lots.coefficients
        both = stock + waiting
        self.lots, (self.best_cycle, _, self.least_cost) = lots, lots.optimum()
        self.turn = np.where(lots.never_run_out, np.inf, lost / (2 * stock))
        self.early = (lots.order_cost, stock, 0 * stock)
        self.late = (lots.order_cost - lost**2 / (4 * both), stock * waiting / both, lost * stock / both)

    def coefficients(self, cycle: Floats) -> list[Floats]:
        return [np.where(cycle <= self.turn, early, late) for early, late in zip(self.early, self.late, strict=True)]

    def bound(self, shared: float, low: Floats, high: Floats) -> tuple[Floats, Floats]:
        """For each range of base cycles, a cost that none beats and the cycle where that bound is least.

        An item that keeps its multiple and its coefficients through the range counts exactly. Any other counts at its
        least there, which is its own optimum if a multiple can hit that, and otherwise lies at an end.
        """
        short, long = low[:, None], high[:, None]
        (most, at_short), (fewest, at_long) = (self.lots.on_calendar(self.best_cycle, end) for end in (short, long))
        exact = (most == fewest) & ((most * short <= self.turn) == (most * long <= self.turn))
        hits = np.floor(self.best_cycle / short) >= self.best_cycle / long
        least = np.where(hits, self.least_cost, np.minimum(at_short, at_long))
        a, b, c = self.coefficients(most * short)
        falling, rising = shared + (exact * a / most).sum(axis=1), (exact * b * most).sum(axis=1)
        cycle = np.where(falling > 0, np.clip(np.sqrt(falling / rising), low, high), low)
        return falling / cycle + rising * cycle + np.where(exact, c, least).sum(axis=1), cycle


def _best_base_cycle(lots: Lots, shared: float) -> float:
    """Branch and bound on the base cycle. A range ends when it cannot beat the best plan so far."""
    curves, count = _Curves(lots), len(lots.demand)

    def total(cycles: Floats) -> Floats:
        return np.asarray(shared / cycles + lots.on_calendar(curves.best_cycle, cycles[:, None])[1].sum(axis=1))

    # Past every optimum and turn, all items are on every order and the cost has a closed form.
    top = max(curves.best_cycle.max(), curves.turn[curves.turn < np.inf].max(initial=0))
    a, b, c = (figure.sum() for figure in curves.coefficients(np.full(count, 2 * top)))
    best = max(top, np.sqrt((shared + a) / b)) if shared + a > 0 else top
    best_cost = total(np.array([best]))[0] if best < np.inf else c
    tries = np.geomspace(top, curves.best_cycle.min() / 1e9, 120)
    if (costs := total(tries)).min() < best_cost:
        best, best_cost = tries[costs.argmin()], costs.min()
    shortest = shared / max(best_cost - curves.least_cost.sum(), best_cost * TIE)
    ranges, step, work = np.array([[min(shortest, top), top]]), max(1, _CELLS_AT_A_TIME // count), 0
    while len(ranges):
        kept = []
        for low, high in (ranges[start : start + step].T for start in range(0, len(ranges), step)):
            bound, cycle = curves.bound(shared, low, high)
            if (hopeful := bound < best_cost).any() and (costs := total(cycle[hopeful])).min() < best_cost:
                best, best_cost = cycle[hopeful][costs.argmin()], costs.min()
            undecided = (bound < best_cost * (1 - TIE)) & (high > low * (1 + TIE))
            low, high = low[undecided], high[undecided]
            middle = np.sqrt(low * high)
            kept += [np.column_stack([low, middle]), np.column_stack([middle, high])]
        ranges = np.concatenate(kept)
        if (work := work + len(ranges) * count) > _MOST_CELLS:
            raise InputError("is too small beside the items' costs to matter", column=SHARED_COST.key, value=shared)
    # The search ends within a tie of the least cost. The closed form there gives the cycle to its last digit.
    if best < np.inf:
        _, (exact,) = curves.bound(shared, np.array([best * (1 - 1e-5)]), np.array([best * (1 + 1e-5)]))
        best = exact if total(np.array([exact]))[0] <= best_cost * (1 + TIE / 100) else best
    return float(best)


# ---- jrp_xl.cells.plan_rows ----


# Formulas pick these columns by position, so new ones go at the end.
JOINT_HEADERS = [
    "Item",
    "On every nth order",
    "Order every (days)",
    "Order quantity",
    "Served from stock (F)",
    "Yearly cost",
    "T (years)",
    "Note",
]
BASE_CYCLE = "Base cycle"
WITHOUT_TERMS = "these quantities ignore packs and minimum orders, which JRP_ORDERS applies"


def spoiled_row(headers: Mapping[str, str], name: str, faults: list[Fault]) -> Row:
    words = {"item": name, "status": "check the inputs", "note": ". ".join(fault.message for fault in faults)}
    return [words.get(key, leading_error(faults)) for key in headers]


def plan_rows(family: Arguments) -> Grid:
    source = family.source
    part = solve_usable(source, family.model)
    family.require_usable_minor(Reach.RULE)
    if not len(family.majors):
        family.require_every_row()
    rows = dict(zip(part.rows, part.solution.item_rows, strict=True))
    for row, warning in enumerate(source.passed_over):
        if warning and row in rows:
            _warn(rows[row], warning)
    rows |= {row: spoiled_row(PLAN_HEADERS, source.stock.names[row], faults) for row, faults in part.spoiled.items()}
    if part.spoiled:
        closing = [spoiled_row(PLAN_HEADERS, TOTAL, next(iter(source.faults(Reach.RULE).values())))]
    else:
        closing = part.solution.closing_rows
        _warn(closing[-1], family.warning)
    return [*_under(list(PLAN_HEADERS.values()), family, rows), *closing]


def _warn(row: Row, warning: str) -> None:
    [row[-1]] = joined_notes([warning], [str(row[-1])])


def _under(headers: list[str], family: Arguments, rows: Mapping[int, Row]) -> Grid:
    """The headers, a row for each data row of ``majors``, and the minor item."""
    table, blank = family.majors, [""] * len(headers)
    placed = {position: rows[row] for row, position in enumerate(table.positions)}
    body = [placed.get(position) or list(blank) for position in range(table.height)]
    return [list(headers), *body, *([rows[len(table)]] if family.has_minor else [])]


def joint_rows(family: Arguments, shared_cost: object) -> Grid:
    shared = number_in(one_cell(shared_cost, "shared_cost"), "shared_cost")
    (majors, minor), stock = family.as_arrays(), family.source.stock
    # The usual stand-in keeps an item in stock only at its own cycle, and here the cycle may be longer.
    majors = majors.copy()
    majors[np.isnan(stock[LOST_SALE_COST][: len(majors)]), MAJOR_INPUTS.index(LOST_SALE_COST)] = LARGEST
    plan = solve_joint(majors, shared, minor)
    sells = (stock[DEMAND][: len(majors)] > 0).tolist()
    shares = [share if sold else "" for share, sold in zip(plan.fill_rate.tolist(), sells, strict=True)]
    figures = zip(plan.multiples.tolist(), plan.order_quantity.tolist(), shares, plan.cost.tolist(), strict=True)
    of_minor = [(plan.minor_multiple, plan.minor_order_quantity, "", plan.minor_cost)] * family.has_minor

    def line(name: str, multiple: int, quantity: object, fill_rate: object, cost: float, note: str) -> Row:
        cycle = multiple * plan.base_cycle
        days, years = (cycle * DAYS_A_YEAR, cycle) if 0 < cycle < np.inf else (NEVER, NEVER)
        return [name, float(multiple), days, quantity, fill_rate, cost, years, note]

    entries = zip(stock.names, [*figures, *of_minor], family.source.warnings(), strict=True)
    rows = {row: line(name, *own, warning) for row, (name, own, warning) in enumerate(entries)}
    base = line(BASE_CYCLE, int(plan.base_cycle < np.inf), "", "", shared / plan.base_cycle, "the shared cost")
    note = WITHOUT_TERMS if (stock.side_by_side((MINIMUM_ORDER, PACK_SIZE)) > 0).any() else ""
    return [*_under(JOINT_HEADERS, family, rows), base, [TOTAL, "", "", "", "", plan.total_cost, "", note]]


# ---- jrp_xl.ordering.today ----


@dataclass(frozen=True)
class Today:
    """``quantity`` is NaN where an item's stock on hand or lead time is missing, and ``value`` where its cost is too.

    ``supplier_value`` adds the values that are known, and ``shortfall`` is what an order lacks of the minimum value.
    """

    position: Floats
    quantity: Floats
    value: Floats
    supplier_value: Floats
    shortfall: Floats


def order_today(rules: Rules) -> Today:
    stock = rules.stock
    position = stock[ON_HAND] + stock.or_zero(ON_ORDER)
    quantity = due_quantities(rules, position)
    value = np.where(quantity == 0, 0, quantity * stock[UNIT_COST])
    total, minimum = stock.by_supplier(np.nan_to_num(value)), stock.suppliers.or_zero(MINIMUM_ORDER_VALUE)
    short = (stock.by_supplier(quantity > 0) > 0) & (total < minimum * (1 - TIE))
    return Today(position, quantity, value, total, np.where(short, minimum - total, 0))


def due_quantities(rules: Rules, position: Floats) -> Floats:
    """What to order at these stock positions. For a supplier with a calendar, that is on its order day."""
    stock, point, level = rules.stock, rules.reorder_point, rules.order_up_to
    pack = packs_of(stock)
    least = least_order(stock.or_zero(MINIMUM_ORDER), pack)
    past_the_point = round_down(point - position, pack) + pack
    wanted = np.maximum(np.maximum(nearest_packs(level - position, pack), past_the_point), least)
    quantity = np.where((point - position) / pack + NEARLY_WHOLE >= 0, wanted, 0)
    quantity[np.isnan(point + position) & rules.shelf.ordered] = np.nan
    if not stock.is_minor.any():
        return quantity
    with_majors = stock.by_minor(rules.riding_rate * np.nan_to_num(quantity))
    room = level + stock.by_minor(rules.riding_rate * rules.own.quantity) - position
    riding = nearest_packs(np.minimum(with_majors, room), pack)
    return np.asarray(np.maximum(quantity, np.where(riding >= least * (1 - TIE), riding, 0)))


# ---- jrp_xl.reports.order_table ----


# Formulas and imports pick these columns by position, so new ones go at the end.
ORDER_HEADERS = {
    "item": "Item",
    "supplier": "Supplier",
    "order_now": "Order now",
    "order_value": "Order value",
    "reorder_point": "Reorder point",
    "order_up_to": "Order up to",
    "order_quantity": "Usual quantity",
    "safety_stock": "Safety stock",
    "served_from_stock": "Expected share from stock",
    "expected_cost": "Expected yearly cost",
    "order_every_days": "Supplier's order days: every",
    "demand": "Demand (units a year)",
    "weekly_spread": "Weekly spread",
    "status": "Status",
    "note": "Note",
}
NO_STOCK_COUNT = "on hand is blank, so today's order is unknown"
NO_LEAD_TIME = "no lead time, so no reorder point"


@dataclass(frozen=True)
class OrderTable:
    """``doubts`` has, for each item, what makes its inputs doubtful or an empty string. They lead its note."""

    rules: Rules
    doubts: Sequence[str] = ()

    @cached_property
    def today(self) -> Today:
        return order_today(self.rules)

    @property
    def has_stock_counts(self) -> bool:
        return not np.isnan(self.today.position).all()

    @cached_property
    def notes(self) -> list[str]:
        stock, ordered = self.rules.stock, self.rules.shelf.ordered
        uncounted = ordered & np.isnan(stock[ON_HAND]) & (ON_HAND.key in stock.figures)
        return joined_notes(
            self.doubts or [""] * len(stock),
            [NO_STOCK_COUNT if flag else "" for flag in uncounted.tolist()],
            [NO_LEAD_TIME if flag else "" for flag in (ordered & np.isnan(stock[LEAD_TIME])).tolist()],
            slip_texts(stock),
            minor_notes(self.rules),
            unused_rate_notes(stock),
            remark_texts(self.rules, without=(Remark.NO_LEAD_TIME,)),
        )

    def columns(self, blank: str | None) -> dict[str, Row]:
        """Those of ORDER_HEADERS, with ``blank`` for what is not known."""
        rules, stock = self.rules, self.rules.stock
        days = stock.of_supplier(rules.calendars.days)
        figures = {
            "order_now": self.today.quantity,
            "order_value": self.today.value,
            "reorder_point": rules.reorder_point,
            "order_up_to": rules.order_up_to,
            "order_quantity": rules.usual_quantity,
            "safety_stock": rules.safety_stock,
            "served_from_stock": rules.served_from_stock,
            "expected_cost": rules.expected_cost,
            "order_every_days": np.where(days > 0, days, np.nan),
            "demand": stock[DEMAND],
            "weekly_spread": stock[WEEKLY_SPREAD],
        }
        cells: dict[str, Row] = {
            **{key: finite_or(values, blank) for key, values in figures.items()},
            "item": list(stock.names),
            "supplier": [name or blank for name in stock.supplier_names],
            "status": [status.value for status in rules.status],
            "note": [note or blank for note in self.notes],
        }
        return {key: cells[key] for key in ORDER_HEADERS}

    def minimum_and_maximum(self, blank: str | None) -> dict[str, Row]:
        """The rule as an ERP takes it: in whole units and never below 0. A point below 0 rises with its level."""
        unit, point = np.minimum(packs_of(self.rules.stock), 1), self.rules.reorder_point
        minimum = round_down(np.maximum(point, 0), unit)
        maximum = np.maximum(nearest_packs(self.rules.order_up_to - np.minimum(point, 0), unit), minimum + unit)
        return {"minimum": finite_or(minimum, blank), "maximum": finite_or(maximum, blank)}


# ---- jrp_xl.cells.order_rows ----


_OF_TODAY = ("order_now", "order_value", "status", "note")


def order_rows(items: object) -> Grid:
    """A row for each data row. An error that spoils the whole call has its cause beside it."""
    try:
        table = read_items(as_grid(items))
        source = _linked(table)
        rows = _rule_rows(source, solve_usable(source, CORRECTED))
    except CallError as error:
        return [[leading_error(error.problems), error.problems[0].message]]
    except InputError as error:
        return [[NUM_ERROR, str(error)]]
    body: Grid = [[""] * len(ORDER_HEADERS) for _ in range(table.height)]
    for row, position in enumerate(table.positions):
        body[position] = rows[row]
    return [list(ORDER_HEADERS.values()), *body]


def _linked(table: RangeTable) -> StockRange:
    """A row that another names as its minor item is a minor item."""
    sold, row_of = table.references(MINOR_ITEM), {code: row for row, code in enumerate(table.codes()) if code}
    found = {name: row_of.get(name_key(name), NO_MINOR) for name in set(sold)}
    links = np.array([found[name] for name in sold], dtype=np.intp)
    is_minor = np.isin(np.arange(len(table)), links)
    source = StockRange([table], np.where(is_minor, NO_MINOR, links), is_minor)
    for row, name in enumerate(sold):
        if ITEM in table.cells and table.cells[ITEM][row] is None and not source.is_total[row]:
            source.add(row, Reach.OPTIMUM, Fault(VALUE_ERROR, f"{table.place(row)} has no name"))
        if name and (links[row] == NO_MINOR or is_minor[row]):
            rule = "an item cannot be both major and minor" if is_minor[row] else "no row has that name"
            fault = Fault(VALUE_ERROR, f"{table.place(row)}: its minor item is {show(name)}, but {rule}")
            for spoilt in {row, int(links[row])} - {NO_MINOR}:
                source.add(spoilt, Reach.OPTIMUM, fault)
    return source


def _rule_rows(source: StockRange, part: PartSolution) -> dict[int, Row]:
    stock = source.stock
    uncounted = with_their_minors(source.faults(Reach.TODAY), stock)
    orders = OrderTable(part.solution.rules, [source.passed_over[row] for row in part.rows])
    columns = orders.columns("")
    shortfalls = _shortfall_notes(source, orders, part.spoiled | uncounted)
    columns["note"] = list(joined_notes(list(map(str, columns["note"])), shortfalls))
    rows = dict(zip(part.rows, map(list, zip(*columns.values(), strict=True)), strict=True))
    suppliers = stock.supplier_names
    for row, faults in (uncounted | part.spoiled).items():
        cells = dict(zip(ORDER_HEADERS, spoiled_row(ORDER_HEADERS, stock.names[row], faults), strict=True))
        if source.is_total[row]:
            cells = dict.fromkeys(cells, "") | {"item": cells["item"], "note": "left out as a totals row"}
        elif row in part.spoiled:
            cells["supplier"] = suppliers[row] or ""
        else:
            cells = dict(zip(cells, rows[row], strict=True)) | {key: cells[key] for key in _OF_TODAY}
        rows[row] = list(cells.values())
    return rows


def _shortfall_notes(source: StockRange, orders: OrderTable, spoiled: Faults) -> list[str]:
    """For each item that is due, what its supplier's order lacks of the minimum, where all of that order is known."""
    stock, today = orders.rules.stock, orders.today
    unknown = np.isin(
        np.arange(len(stock.suppliers)), [source.stock.supplier[r] for r in spoiled if not source.is_total[r]]
    )
    unknown |= stock.by_supplier(np.isnan(today.value)) > 0
    lacking = stock.of_supplier(np.where(unknown, 0, today.shortfall)) * (today.quantity > 0)
    return [f"its supplier's order is {short:,.2f} short of the minimum" if short else "" for short in lacking.tolist()]


# ---- jrp_xl.udfs ----


ARGUMENT_HELP = {
    "majors": "A row for each major item: demand a year, order cost, lost-sale cost, holding cost, backorder cost, "
    "backorder rate, cross-sell rate. A name may come first. Under a header row, any order works.",
    "minor": "The item that sells along with them, as a row or a column: demand a year, order cost, lost-sale cost, "
    "holding cost. Leave out if there is none.",
    "model": '"corrected" counts stock day by day and is the one to order by. "paper", the default, is the published '
    "equation.",
    "cycles": "Your own policy: years between orders, one value for each major item. Leave out for the best policy.",
    "fill_rates": "Your own policy: the share of demand served from stock, 0% to 100%, one value for each major item.",
    "minor_cycle": "Your own policy: years between the minor item's own orders. Leave out to let the model choose.",
    "parameter": 'The input to vary, such as "demand", "order cost", "backorder rate" or "minor holding cost".',
    "values": "The values to try, as a row or a column. The totals line up with them.",
    "item": "The major item to change: its name, or its row number in majors. Leave out to change each in turn.",
    "shared_cost": "What each order costs whatever is on it, such as the delivery. An item's own order cost is then "
    "that of one more line.",
    "items": "Your whole list under its header row: item, demand, order cost and holding cost, and any of lost-sale "
    "cost, lead time, weekly spread, on hand, on order, supplier, supplier order cost, minor item and more.",
}


@xw.func
@xw.arg("majors", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["majors"])
@xw.arg("minor", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["minor"])
@xw.arg("model", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["model"])
@with_lite_errors
def JRP_THRESHOLD(majors: Any, minor: Any = None, model: Any = None) -> Any:
    """The backorder rate above which it pays to run out on purpose. At or below it, always keep the item in stock."""
    return answer(thresholds, majors, minor, model)


@xw.func
@xw.arg("majors", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["majors"])
@xw.arg("minor", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["minor"])
@xw.arg("model", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["model"])
@with_lite_errors
def JRP_OPTIMAL_T(majors: Any, minor: Any = None, model: Any = None) -> Any:
    """The cheapest time between orders, in years (times 365 for days). #N/A means: do not order this item."""
    return answer(optimal_cycles, majors, minor, model)


@xw.func
@xw.arg("majors", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["majors"])
@xw.arg("minor", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["minor"])
@xw.arg("model", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["model"])
@with_lite_errors
def JRP_OPTIMAL_F(majors: Any, minor: Any = None, model: Any = None) -> Any:
    """The cheapest share of demand to serve from stock. 1 means never run out; 0 means do not stock."""
    return answer(optimal_fill_rates, majors, minor, model)


@xw.func
@xw.arg("majors", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["majors"])
@xw.arg("minor", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["minor"])
@xw.arg("model", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["model"])
@xw.arg("cycles", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["cycles"])
@xw.arg("fill_rates", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["fill_rates"])
@xw.arg("minor_cycle", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["minor_cycle"])
@with_lite_errors
def JRP_TOTAL_COST(
    majors: Any,
    minor: Any = None,
    model: Any = None,
    cycles: Any = None,
    fill_rates: Any = None,
    minor_cycle: Any = None,
) -> Any:
    """The yearly cost of ordering, holding, backorders and lost sales: of the best policy, or of the one you give."""
    return answer(lambda family: total_cost(family, cycles, fill_rates, minor_cycle), majors, minor, model)


@xw.func
@xw.arg("majors", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["majors"])
@xw.arg("minor", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["minor"])
@xw.arg("model", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["model"])
@with_lite_errors
def JRP_PLAN(majors: Any, minor: Any = None, model: Any = None) -> Any:
    """The whole plan as a table: how much of each item to order, how often, at what stock level and at what cost."""
    return answer(plan_rows, majors, minor, model)


@xw.func
@xw.arg("majors", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["majors"])
@xw.arg("minor", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["minor"])
@xw.arg("model", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["model"])
@with_lite_errors
def JRP_CHECK(majors: Any, minor: Any = None, model: Any = None) -> Any:
    """Says in words what is wrong with the inputs and where, or "OK". Use it when a JRP function gives an error."""
    return check(majors, minor, model)


@xw.func
@xw.arg("majors", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["majors"])
@xw.arg("minor", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["minor"])
@xw.arg("parameter", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["parameter"])
@xw.arg("values", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["values"])
@xw.arg("item", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["item"])
@xw.arg("model", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["model"])
@with_lite_errors
def JRP_SENSITIVITY(majors: Any, minor: Any, parameter: Any, values: Any, item: Any = None, model: Any = None) -> Any:
    """The best policy's yearly total cost at each value of one input, with everything else unchanged."""
    return answer(lambda family: sensitivity(family, parameter, values, item), majors, minor, model)


@xw.func
@xw.arg("majors", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["majors"])
@xw.arg("shared_cost", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["shared_cost"])
@xw.arg("minor", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["minor"])
@with_lite_errors
def JRP_JOINT(majors: Any, shared_cost: Any, minor: Any = None) -> Any:
    """The cheapest way to order items that share a delivery: how often to order, and what goes on which order."""
    return answer(lambda family: joint_rows(family, shared_cost), majors, minor, CORRECTED)


@xw.func
@xw.arg("items", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["items"])
@with_lite_errors
def JRP_ORDERS(items: Any) -> Any:
    """What to order today, with each item's reorder point, order-up-to level and safety stock, for a whole list."""
    return order_rows(items)
