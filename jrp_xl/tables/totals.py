"""Tell a totals row from an item, which may itself be called Total."""

import re

import numpy as np

from jrp_xl.common.numerics import Flags, Floats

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
