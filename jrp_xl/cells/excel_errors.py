"""Excel's errors, as the text that stands for them until the VBA wrapper or xlwings Lite makes them real."""

from dataclasses import dataclass

from jrp_xl.common.errors import InputError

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
