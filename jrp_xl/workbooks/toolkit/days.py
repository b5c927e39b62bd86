"""Dates as a cell holds them."""

import datetime

_DAY_ZERO = datetime.date(1899, 12, 30)


def day_number(date: datetime.date) -> int:
    """Right from March 1900, before which Excel counts a leap day that never was."""
    return (date - _DAY_ZERO).days
