"""Turn array-likes into checked arrays, or say what is wrong with them."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from numbers import Real
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from jrp_xl.common.errors import InputError
from jrp_xl.common.numerics import Flags, Floats
from jrp_xl.inputs.described import BACKORDER_COST, BACKORDER_RATE, FREE_WAITING_RULE, MAJOR_INPUTS
from jrp_xl.inputs.description import Input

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
