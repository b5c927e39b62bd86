"""Exports often overlap. Within one file a line may well repeat, so only other files count."""

import numpy as np

from jrp_xl.common.numerics import Flags, Floats
from jrp_xl.history.lines import NO_ORDER

# The columns of a block of lines.
ORDER, ITEM, DAY, UNITS = range(4)
_SAME_EXPORT = 0.8


def among(lines: Floats, others: Floats) -> Flags:
    """The numbered lines that the others have too."""
    repeated: Flags = np.isin(lines[:, ORDER], others[:, ORDER]) & (lines[:, ORDER] != NO_ORDER)
    if repeated.any():
        repeated[repeated] = _found(lines[repeated], others[np.isin(others[:, ORDER], lines[repeated, ORDER])])
    return repeated


def repeated_totals(lines: Floats, earlier: Floats) -> Flags | None:
    """For lines with no order numbers. None where days are shared but figures are not, as with two shops' totals."""
    shared: Flags = np.isin(lines[:, DAY], earlier[:, DAY])
    if not shared.any():
        return shared
    earlier = earlier[np.isin(earlier[:, DAY], lines[shared, DAY])]
    if _found(lines[shared, ITEM:], earlier[:, ITEM:]).mean() < _SAME_EXPORT:
        return None
    # The earlier export may have been made before its last day was over.
    shared[shared] = _found(lines[shared, ITEM:UNITS], earlier[:, ITEM:UNITS])
    return shared


def _found(lines: Floats, others: Floats) -> Flags:
    known = set(map(tuple, others.tolist()))
    return np.array([tuple(line) in known for line in lines.tolist()], dtype=bool)
