"""Reports that put their lines under headings, with a total after each group."""

import re
from typing import NamedTuple

import numpy as np

from jrp_xl.common.numerics import Flags
from jrp_xl.readers.exports.texts import Texts, texts_in
from jrp_xl.tables.finding import Table
from jrp_xl.tables.totals import TOTAL_LABEL
from jrp_xl.tables.values import text_of

_TOTAL_OF = re.compile(r"(?i)(?:sub ?)?total(?: for|:)? (.+)|(.+) (?:sub ?)?total")
_OTHER = re.compile(r"(?i)(.+) - other")


class Groups(NamedTuple):
    """``heading`` is the innermost one that each row stands under."""

    headings: Flags
    totals: Flags
    heading: Texts


def find_groups(table: Table, undated: Flags) -> Groups | None:
    """A heading is a row's only cell, at its left edge. Its total repeats it, or its column has no header."""
    margin = [column for column in table.columns if not any(table.headers[: column.position])]
    margin = [column for column in margin if not column.header] or margin
    if not margin or not undated.any():
        return None
    label = texts_in(table, margin[0])
    for column in margin[1:]:
        label = label.or_else(texts_in(table, column))
    rest = [column.cells for column in table.columns if column not in margin]
    headings, totals = np.zeros_like(undated), np.zeros_like(undated)
    open_groups: list[int] = []
    under = np.full(len(undated), -1)
    closed = False
    for row in np.flatnonzero(undated & label.filled).tolist():
        total = _TOTAL_OF.fullmatch(label[row])
        named = [place for place, top in enumerate(open_groups) if total and label[top] == (total[1] or total[2])]
        if named:
            totals[row], closed = True, True
            del open_groups[named[-1] :]
        elif not any(text_of(cells[row]) for cells in rest) and not TOTAL_LABEL.fullmatch(label[row]):
            headings[row] = True
            open_groups = [*open_groups[-9:], row]
        elif total or TOTAL_LABEL.fullmatch(label[row]):
            totals[row] = True
        else:
            continue
        under[row] = label.places[open_groups[-1]] if open_groups else len(label.values)
    if not headings.any() or (margin[0].header and not closed):
        return None
    latest = np.maximum.accumulate(np.where(under >= 0, np.arange(len(under)), -1))
    # QuickBooks heads an item's own lines "Jam - Other" where it also has sub-items.
    values = [own[1] if (own := _OTHER.fullmatch(value)) else value for value in label.values]
    return Groups(headings, totals, Texts([*values, ""], np.where(latest >= 0, under[latest], len(values))))
