# jrp-xl 0.1.0: the JRP_ functions for xlwings Lite.
#
# 1. In Excel, open xlwings Lite and replace all that is in main.py with this whole file.
# 2. Add the line numpy to requirements.txt, and restart Lite if it asks.
# 3. Try it in addin_check.xlsx first, which shows PASS when the functions work.
#
# `jrp-xl templates` writes this file from the jrp_xl package, so make changes there.

import decimal
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import StrEnum
from functools import cached_property, wraps
from numbers import Real
from typing import Any, NamedTuple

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


# ---- jrp_xl.common.numerics ----


Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]
DAYS_A_YEAR = 365
# A spreadsheet holds 15 digits, and products of inputs up to this size cannot overflow.
LARGEST = 1e15
# Figures this close, relatively, count as equal, so that rounding never decides a tie.
TIE = 1e-12


# ---- jrp_xl.inputs.description ----


@dataclass(frozen=True)
class Input:
    """One numeric column."""

    key: str
    label: str
    symbol: str
    unit: str
    help: str
    spellings: tuple[str, ...] = ()
    zero_allowed: bool = True
    highest: float = LARGEST

    @property
    def header(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label

    @property
    def rule(self) -> str:
        if self.highest == 1:
            return "must be from 0 to 1 (0% to 100%)"
        return "must be 0 or more" if self.zero_allowed else "must be above 0"

    def allows(self, values: Any) -> Any:
        """Whether a number, or each of an array's, is in range. NaN is not."""
        return (values >= 0 if self.zero_allowed else values > 0) & (values <= self.highest)

    def broken_rule(self, value: float) -> str:
        """The rule that an out-of-range value breaks, with the likely remedy."""
        if self.highest == 1 and 1 < value <= 100:
            return f"{self.rule}; did you mean {value:g}%?"
        if value != value:
            return "must be a number"
        return f"must be at most {LARGEST:g}" if value > self.highest > 1 else self.rule


# ---- jrp_xl.inputs.described ----


DEMAND = Input(
    "demand",
    "Demand",
    "D",
    "units a year",
    "Units that customers ask for in a year, whether or not you have them. Take the last twelve months' sales, "
    "plus any you know you missed.",
    ("demand rate", "requirement", "usage", "units sold", "sales units", "unit sales", "demand qty", "demand units"),
)
ORDER_COST = Input(
    "order_cost",
    "Order cost",
    "A",
    "per order",
    "What one order costs, whatever its size: the delivery charge, plus the time to raise, receive and pay it. "
    "Not the price of the goods.",
    ("ordering cost", "fixed order cost", "fixed ordering cost", "fixed cost", "setup cost", "cost per order"),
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
)
HOLDING_COST = Input(
    "holding_cost",
    "Holding cost",
    "Ch",
    "per unit a year",
    "What keeping one unit for a year costs: money tied up, space, insurance, ageing. Often 15% to 30% of the "
    "unit cost: a unit costing 400, at 25%, gives 100.",
    ("carrying cost", "inventory holding cost", "inventory carrying cost", "unit holding cost", "storage cost"),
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
)
BACKORDER_RATE = Input(
    "backorder_rate",
    "Backorder rate",
    "β",
    "",
    "The share of customers who wait when you are out of stock, 0% to 100%. From past stock-outs: backorders "
    "taken, divided by all who asked.",
    ("beta", "backordering rate", "backlog rate", "backorder fraction", "backorder share", "backorder ratio"),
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
)
LEAD_TIME = Input(
    "lead_time_days",
    "Lead time",
    "L",
    "days",
    "Optional. Calendar days from placing an order to having it on the shelf, from the supplier's terms or past "
    "deliveries. The reorder point needs it.",
    ("lead time days", "lead days", "delivery time"),
)
MINIMUM_ORDER = Input(
    "minimum_order",
    "Minimum order",
    "",
    "units",
    "Optional. The fewest units that the supplier will sell in one order, from their price list.",
    ("moq", "min order", "minimum order quantity", "minimum order qty", "min order qty", "min order quantity"),
)
PACK_SIZE = Input(
    "pack_size",
    "Pack size",
    "",
    "units",
    "Optional. Units in one case or pack, from the supplier's price list. Orders are rounded to whole packs. "
    "Leave blank for single units.",
    ("pack", "case pack", "case size", "pack qty", "pack quantity", "order multiple", "units per pack"),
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


# ---- jrp_xl.inputs.headers ----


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


def breaches(rows: Floats, columns: Sequence[Input], skip: Flags | None = None) -> Iterator[Breach]:
    """Every number out of range, row by row, apart from the cells marked in ``skip``."""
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


# ---- jrp_xl.cells.ranges ----


Grid = list[list[object]]


def as_grid(argument: object) -> Grid:
    """Any argument as rows of cells. Blank cells, and those that only look blank, are None."""
    rows: Sequence[Any] = argument if isinstance(argument, list | tuple) else [argument]
    if not rows or not isinstance(rows[0], list | tuple):
        rows = [rows]
    return [[None if type(cell) is str and not cell.strip() else cell for cell in row] for row in rows]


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


@dataclass
class RangeTable:
    """The data rows of a range, blank ones included. Rows count from 0."""

    kind: str
    cells: dict[str, list[object]]
    first_row: int
    problems: defaultdict[int, list[Fault]] = field(default_factory=lambda: defaultdict(list))

    def __post_init__(self) -> None:
        rows = zip(*self.cells.values(), strict=True)
        self.filled: Flags = np.array([row.count(None) < len(row) for row in rows], dtype=bool)
        self.names, self.minor_names = self._names(ITEM), self._names(MINOR_ITEM)

    def _names(self, key: str) -> list[str]:
        cells = self.cells.get(key, [None] * len(self.filled))
        for row, cell in enumerate(cells):
            if incoming_error(cell):
                self.problems[row].append(cell_problem(cell, f"{self.kind} row {self.first_row + row}", "a name"))
        return [name_text(cell) for cell in cells]

    def place(self, row: int) -> str:
        where = f"{self.kind} row {self.first_row + row}" if self.kind == "majors" else self.kind
        return f"{where} ({self.names[row]})" if self.names[row] else where

    def numbers(self, columns: Sequence[Input], has_minor: Flags | bool = False) -> Floats:
        """The columns as an array, NaN where a cell is blank or of no use. Purchasing terms may be blank."""
        values = np.full((len(self.filled), len(columns)), np.nan)
        blank, unusable = np.ones(values.shape, dtype=bool), np.zeros(values.shape, dtype=bool)
        for position, column in enumerate(columns):
            if cells := self.cells.get(column.key):
                blank[:, position] = [cell is None for cell in cells]
                usable = [type(c) is float or (is_number(c) and not incoming_error(c)) for c in cells]
                values[:, position] = [cell if ok else np.nan for cell, ok in zip(cells, usable, strict=True)]
                unusable[:, position] = np.logical_not(usable) & ~blank[:, position]
        if columns is MAJOR_INPUTS:
            blank = fill_unused_blanks(values, blank, has_minor)
        missing = blank & self.filled[:, None] & (columns is not TERM_INPUTS)
        for row, position in np.argwhere(unusable | missing).tolist():
            column = columns[position]
            self.problems[row].append(cell_problem(self.cells[column.key][row], self.place(row), column.label.lower()))
        for row, column, value, rule in breaches(values, columns, skip=blank | unusable):
            cause = InputError(rule, self.place(row), column.label.lower(), value)
            self.problems[row].append(Fault.of(NUM_ERROR, cause))
        return values


def read_majors(argument: object) -> RangeTable:
    grid = as_grid(argument)
    table = _under_headers(grid, "majors", MAJOR_INPUTS) or _in_order(grid, "majors", MAJOR_INPUTS)
    if ITEM in table.cells and table.first_row == 1 and _also_valid_without_names(grid):
        raise wrong_shape(
            "majors has eight columns of numbers, and the first could be a code or the demand: "
            "select seven columns, or include a header row"
        )
    return table


def read_minor(argument: object) -> RangeTable | None:
    grid = as_grid(argument)
    if grid == [[None]]:
        return None
    turned = [list(column) for column in zip(*grid, strict=True)]
    table = _under_headers(grid, "minor", MINOR_INPUTS) or _under_headers(turned, "minor", MINOR_INPUTS)
    if table is None:
        table = _in_order(turned if len(turned) == 1 else grid, "minor", MINOR_INPUTS)
        if any(is_number(cell) and not incoming_error(cell) for cell in table.cells.get(ITEM, [])):
            raise wrong_shape("minor has five numbers: select its four figures, or include their headers")
    if table.filled.sum() != 1:
        raise wrong_shape(f"minor must hold one item, but it holds {table.filled.sum()}")
    return table


def _also_valid_without_names(grid: Grid) -> bool:
    shifted = _in_order([row[:-1] for row in grid], "majors", MAJOR_INPUTS)
    if any(isinstance(cell, str) for cell in shifted.cells[MAJOR_INPUTS[0].key]):
        return False
    shifted.numbers(MAJOR_INPUTS, has_minor=True)
    return bool(shifted.filled.any() and not shifted.problems)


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
    keys = [ITEM, *keys][-width:]
    return RangeTable(kind, {key: [row[position] for row in grid] for position, key in enumerate(keys)}, 1)


def _under_headers(grid: Grid, kind: str, columns: Sequence[Input]) -> RangeTable | None:
    top = next((number for number, row in enumerate(grid) if row.count(None) < len(row)), 0)
    headers = [read_header(cell) for cell in grid[top]]
    if sum(header is not None for header in headers) < 2:
        return None
    positions: dict[str, int] = {}
    for position, header in enumerate(headers):
        if header is None:
            continue
        if header.factor != 1:
            raise wrong_shape(
                f"{kind}: the header {show(grid[top][position])} gives another unit. "
                "Demand and costs are by the year, in units and money, and lead time is in days"
            )
        first = positions.setdefault(header.key, position)
        if first != position and header.key != ITEM:
            raise wrong_shape(f"{kind}: {show(grid[top][first])} and {show(grid[top][position])} head the same figure")
    if missing := [column.label.lower() for column in columns if column.key not in positions]:
        raise wrong_shape(f"{kind} has no header for {', '.join(missing)}")
    if headers[0] is None:
        positions.setdefault(ITEM, 0)
    if top + 1 == len(grid):
        raise wrong_shape(f"{kind} has headers but no rows under them")
    rows = grid[top + 1 :]
    return RangeTable(kind, {key: [row[position] for row in rows] for key, position in positions.items()}, top + 2)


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


# ---- jrp_xl.model.status ----


class Status(StrEnum):
    """The kind of answer that an item has. Each is equal to its words."""

    IN_STOCK = "always in stock"
    STOCK_OUTS = "planned stock-outs"
    DROP = "dropping the item is cheaper"
    DO_NOT_STOCK = "do not stock"
    NO_DEMAND = "no demand"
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


# ---- jrp_xl.cells.arguments ----


class Arguments:
    """``solve`` plans the usable rows of ``majors``, whose positions are ``rows``."""

    def __init__(self, majors: object, minor: object, model: object) -> None:
        self.model = _read_model(model)
        self.majors, self.minor = read_majors(majors), read_minor(minor)
        self.minor_values = np.empty((0, len(MINOR_INPUTS)))
        self.minor_name = ""
        if self.minor:
            self.minor_values = self.minor.numbers(MINOR_INPUTS)[self.minor.filled]
            self.minor_name = self.minor.names[int(self.minor.filled.argmax())]
            self.require_usable_minor()
        self.has_minor = self._members()
        self.values = self.majors.numbers(MAJOR_INPUTS, self.has_minor)

    def require_usable_minor(self) -> None:
        if self.minor and self.minor.problems:
            raise CallError(*(problem for problems in self.minor.problems.values() for problem in problems))

    def _members(self) -> Flags:
        """Which rows sell the minor item: all of them, unless a "minor item" column says otherwise."""
        if MINOR_ITEM not in self.majors.cells:
            return np.full(len(self.majors.filled), self.minor is not None)
        named = {name_key(name): name for name in (self.minor_name, *self.majors.minor_names) if name}
        if len(named) > 1:
            names = ", ".join(show(name) for name in list(named.values())[:3])
            raise wrong_shape(f"one call plans one family, but several minor items are named: {names}")
        if named and not self.minor:
            raise wrong_shape(f"majors names the minor item {show(named.popitem()[1])}, but minor is not given")
        return np.array([bool(name) for name in self.majors.minor_names])

    @property
    def rows(self) -> list[int]:
        return [row for row in np.flatnonzero(self.majors.filled).tolist() if row not in self.majors.problems]

    def solve(self) -> Plan:
        rows = self.rows
        family = np.where(self.has_minor[rows], 0, NO_MINOR)
        try:
            return solve_families(self.values[rows], self.minor_values, family, self.model)
        except TooExtremeError as error:
            if not error.rows:
                raise
            for position in error.rows:
                row = rows[position]
                self.majors.problems[row].append(Fault(NUM_ERROR, f"{self.majors.place(row)}: {TOO_EXTREME}"))
            return self.solve()

    def require_every_row(self) -> None:
        """For results that depend on the whole table. The first bad row gives the error."""
        if self.majors.problems:
            raise CallError(*self.majors.problems[min(self.majors.problems)])
        if not self.majors.filled.any():
            raise wrong_shape("majors is empty")

    def as_arrays(self) -> tuple[Floats, Floats | None]:
        """The whole table and its minor item, as the library's one-family functions take them."""
        self.require_every_row()
        if self.minor and not self.has_minor[self.rows].all():
            raise wrong_shape("every row of majors must name the minor item, or none")
        return self.values[self.rows], self.minor_values[0] if self.minor else None

    def lined_up(self, results: Sequence[object]) -> Grid:
        """A column beside the data rows: each usable row's result, a bad row's error, and blanks kept."""
        column: Grid = [[""] for _ in self.majors.filled]
        for row, result in zip(self.rows, results, strict=True):
            column[row] = [result]
        for row, problems in self.majors.problems.items():
            column[row] = [leading_error(problems)]
        return column


def _read_model(argument: object) -> str:
    model = one_cell(argument, "model")
    try:
        return PAPER if model is None else model_name(model)
    except InputError as error:
        raise CallError(Fault.of(VALUE_ERROR, error)) from None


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


# ---- jrp_xl.ordering.terms ----


@dataclass(frozen=True)
class Orders:
    """One entry an item, after purchasing terms. ``cycle`` is in years; ``lost_units`` and ``cost`` are a year's.

    ``reorder_point`` is masked where there is none: no lead time given, no order, or the ``paper`` model.
    """

    quantity: Floats
    cycle: Floats
    reorder_point: np.ma.MaskedArray[tuple[int], np.dtype[np.float64]]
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
    return Purchases(
        _orders(
            plan.model,
            _terms(terms, len(plan.cost), "major item"),
            (items.demand, items.order_cost, items.backorder_rate, items.cross_sell_rate),
            (plan.cycle, plan.fill_rate, plan.order_quantity, plan.cost),
        ),
        _orders(
            plan.model,
            _terms(minor_terms, len(zeros), "minor item"),
            (stand_alone(minors.demand, minors.attached_demand), plan._catalogue.minors[1], zeros, zeros),
            (minors.cycle, zeros + 1, minors.order_quantity, minors.cost),
        ),
    )


def _terms(terms: ArrayLike | None, count: int, kind: str) -> Floats:
    if terms is None:
        return np.full((count, len(TERM_INPUTS)), np.nan)
    rows = as_rows(terms, TERM_INPUTS, kind, blanks=True)
    if len(rows) != count:
        raise InputError(f"the terms need one row for each {kind}: {count}, not {len(rows)}")
    return require_valid(rows, TERM_INPUTS, kind, skip=np.isnan(rows))


def _orders(model: str, terms: Floats, inputs: tuple[Floats, ...], optimum: tuple[Floats, ...]) -> Orders:
    lead_days, minimum, pack = terms.T
    demand, order_cost, waiting, cross_sell_rate = inputs
    cycle, fill_rate, quantity, cost = optimum
    ordered, out = cycle < np.inf, 1 - fill_rate
    with np.errstate(all="ignore"):
        if model != PAPER:
            allowed = _cheapest_allowed(quantity, np.nan_to_num(minimum), np.nan_to_num(pack, nan=1))
            ratio = np.where(ordered, allowed / quantity, 1)
            # Ordering and stock cost A / T each at the optimum; one falls and the other rises with the ratio.
            cost = cost + order_cost / cycle * (ratio - 1) ** 2 / ratio
            cycle, quantity = cycle * ratio, np.where(ordered, allowed, 0)
        span = np.where(ordered, cycle, 0)
        whole_cycles, rest = np.divmod(lead_days / DAYS_A_YEAR, span)
        with_stock = rest - out * span
        reorder_point = whole_cycles * quantity + demand * with_stock * np.where(with_stock >= 0, 1, waiting) + 0.0
    missing = np.isnan(reorder_point) | (model == PAPER)
    return Orders(
        quantity,
        cycle,
        np.ma.masked_array(np.where(missing, 0, reorder_point), missing),
        cross_sell_rate * quantity,
        demand * span * fill_rate,
        waiting * demand * span * out,
        demand * (1 - waiting * ordered) * out,
        cost,
    )


def _cheapest_allowed(quantity: Floats, minimum: Floats, pack: Floats) -> Floats:
    packs = quantity / pack
    below = np.floor(packs)
    # Cost is symmetric in the logarithm of the quantity, so the neighbours tie at their geometric mean.
    nearest = below + (packs * packs > below * (below + 1) * (1 + TIE))
    fewest = np.maximum(np.ceil(minimum / pack * (1 - TIE)), 1)
    return np.asarray(np.maximum(nearest, fewest) * pack)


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


def rate_is_unused(majors: Floats, has_minor: Flags) -> Flags:
    return np.asarray((majors[:, -1] > 0) & ~has_minor)


def terms_are_unused(terms: Floats, model: str) -> Flags:
    return np.asarray(~np.isnan(terms).all(axis=1) & (model == PAPER))


def unused_input_notes(majors: Floats, has_minor: Flags, terms: Floats, model: str) -> list[str]:
    """For each major item, a note on what was entered but plays no part, or an empty string."""
    kinds = np.where(rate_is_unused(majors, has_minor), 2, terms_are_unused(terms, model))
    return [("", UNUSED_TERMS_NOTE, UNUSED_RATE_NOTE)[kind] for kind in kinds.tolist()]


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


def total_row(plan: Plan, purchases: Purchases) -> Row:
    return plan_row(item=TOTAL, cost=purchases.total_cost, optimal_cost=plan.total_cost, note=f"{plan.model} model")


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
    return _each_row(family, "threshold", DIV_ERROR)


def optimal_cycles(family: Arguments) -> Grid:
    return _each_row(family, "cycle", NA_ERROR)


def optimal_fill_rates(family: Arguments) -> Grid:
    return _each_row(family, "fill_rate", NUM_ERROR)


def _each_row(family: Arguments, figure: str, if_infinite: str) -> Grid:
    plan = family.solve()
    answers = zip(finite_or(getattr(plan, figure), if_infinite), plan.status, strict=True)
    return family.lined_up([NA_ERROR if status is Status.NO_DEMAND else cell for cell, status in answers])


def total_cost(family: Arguments, cycles: object, fill_rates: object, minor_cycle: object) -> Grid:
    plan = family.solve()
    family.require_every_row()
    given = [as_grid(argument) != [[None]] for argument in (cycles, fill_rates, minor_cycle)]
    if not any(given):
        return [[plan.total_cost]]
    if given[0] != given[1]:
        raise wrong_shape("a policy needs both cycles and fill_rates")
    cycle, fill_rate = plan.cycle, plan.fill_rate
    if given[0]:
        # JRP_OPTIMAL_T and JRP_OPTIMAL_F give #N/A for an item that is never ordered, and may be fed back in.
        cycle = _policy_column(family, cycles, "cycles", plan.cycle, plan.cycle == np.inf)
        idle = np.array([status is Status.NO_DEMAND for status in plan.status])
        fill_rate = _policy_column(family, fill_rates, "fill_rates", plan.fill_rate, idle)
    own_cycle = _number(one_cell(minor_cycle, "minor_cycle"), "minor_cycle") if given[2] else None
    return [[policy_cost(*family.as_arrays(), cycle, fill_rate, family.model, own_cycle).total]]


def _policy_column(family: Arguments, argument: object, name: str, optimum: Floats, may_be_absent: Flags) -> Floats:
    cells, rows = one_line(argument, name), family.rows
    if len(cells) == len(family.majors.filled):
        cells = [cells[row] for row in rows]
    if len(cells) != len(rows):
        raise wrong_shape(f"{name} needs one value for each row of majors")
    entries = zip(cells, optimum.tolist(), may_be_absent.tolist(), strict=True)
    return np.array([best if absent and cell == NA_ERROR else _number(cell, name) for cell, best, absent in entries])


def _number(cell: object, name: str) -> float:
    if incoming_error(cell) or not is_number(cell):
        raise CallError(cell_problem(cell, name, "a value"))
    return float(np.array(cell, dtype=float))


def _read_terms(family: Arguments) -> tuple[Floats, Floats | None]:
    minor_terms = family.minor.numbers(TERM_INPUTS)[family.minor.filled] if family.minor else None
    family.require_usable_minor()
    return family.majors.numbers(TERM_INPUTS), minor_terms


def whole_plan(family: Arguments) -> Grid:
    terms, minor_terms = _read_terms(family)
    plan, table = family.solve(), family.majors
    if not table.filled.any():
        family.require_every_row()
    rows = family.rows
    purchases = purchase(plan, terms[rows], minor_terms)
    names = [name or f"Item {row + 1}" for row, name in enumerate(table.names)]
    notes = unused_input_notes(family.values[rows], family.has_minor[rows], terms[rows], plan.model)

    body = [plan_row() for _ in names]
    for row, cells in zip(rows, major_rows(plan, purchases, [names[r] for r in rows], notes), strict=True):
        body[row] = cells
    for row, problems in table.problems.items():
        body[row] = _spoiled_row(names[row], problems)
    minor_names = [family.minor_name or "Minor item"] if family.minor else []
    if table.problems:
        closing = [_spoiled_row(name, table.problems[min(table.problems)]) for name in (*minor_names, TOTAL)]
    else:
        closing = [*minor_rows(plan, purchases, minor_names), total_row(plan, purchases)]
    return [list(PLAN_HEADERS.values()), *body, *closing]


def _spoiled_row(name: str, problems: list[Fault]) -> Row:
    words = {"item": name, "status": "check the inputs", "note": ". ".join(problem.message for problem in problems)}
    return plan_row(**dict.fromkeys(PLAN_HEADERS, leading_error(problems)) | words)


def check(majors: object, minor: object, model: object) -> str:
    try:
        family = Arguments(majors, minor, model)
        _read_terms(family)
        family.solve()
        problems = [problem for _, found in sorted(family.majors.problems.items()) for problem in found]
        if not problems:
            family.require_every_row()
    except CallError as error:
        problems = error.problems
    except InputError as error:
        problems = [Fault.of(NUM_ERROR, error)]
    messages = [problem.message for problem in problems[:_PROBLEMS_LISTED]]
    if len(problems) > _PROBLEMS_LISTED:
        messages.append(f"and {len(problems) - _PROBLEMS_LISTED} more")
    return " | ".join(messages) or "OK"


def sensitivity(family: Arguments, parameter: object, values: object, item: object) -> Grid:
    majors, minor = family.as_arrays()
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
            found = sweep(majors, minor, column.key, _number(cell, "values"), chosen, family.model)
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
    key, rows = name_key(name_text(item)), family.rows
    named = [position for position, row in enumerate(rows) if name_key(family.majors.names[row]) == key]
    if len(named) == 1:
        return False, named[0]
    if not named and key in ("minor", name_key(family.minor_name)):
        return True, None
    if not named and is_number(item):
        row = _number(item, "item") - 1
        if row not in rows:
            raise CallError(Fault(NUM_ERROR, f"majors has no item in row {show(item)}"))
        return False, rows.index(int(row))
    raise wrong_shape(f"item {show(item)} must be the name of exactly one row of majors")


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
    return answer(whole_plan, majors, minor, model)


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
