"""What is said about an input. Validation, headers, tooltips and messages all come from it."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from jrp_xl.common.numerics import LARGEST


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
