"""What is said about an input. Validation, headers, tooltips and messages all come from it."""

from dataclasses import dataclass
from typing import Any

from jrp_xl.common.numerics import LARGEST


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
