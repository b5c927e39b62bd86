"""Tell a totals row from an item, which may itself be called Total."""

import numpy as np

from jrp_xl.files.names import HAS_TOTAL_WORD, TOTAL_LABEL
from jrp_xl.model.inputs import Flags, Floats

DOUBTFUL_TOTAL = "could be a totals row or an item, as its demand is not the sum above it: delete the row or rename it"


def find_totals(names: list[str], figures: Floats, could_be_item: Flags) -> tuple[Flags, bool]:
    """Which rows are totals, and whether the last row is in doubt. The first column of ``figures`` is demand."""
    totals = np.zeros(len(names), dtype=bool)
    running = np.vstack([np.zeros(figures.shape[1]), np.nancumsum(figures, axis=0)])
    counted, start, last = np.zeros(figures.shape[1]), 0, len(names) - 1
    for row, name in enumerate(names):
        if name and row < last and not HAS_TOTAL_WORD.search(name):
            continue
        # A subtotal adds the rows since the last one, and a grand total all but the subtotals.
        sums = [running[row] - running[start], running[row] - counted]
        adds_up = np.isclose(figures[row], sums, rtol=1e-3, atol=0) & (figures[row] > 0)
        if TOTAL_LABEL.fullmatch(name):
            totals[row] = adds_up[:, 0].any() or not could_be_item[row]
        elif not name or HAS_TOTAL_WORD.search(name):
            totals[row] = row > 1 and adds_up[:, 0].any() and (not could_be_item[row] or adds_up.all(axis=1).any())
        else:
            totals[row] = row > 2 and adds_up.all(axis=1).any()
        if totals[row]:
            counted, start = counted + np.nan_to_num(figures[row]), row + 1
    return totals, bool(names and TOTAL_LABEL.fullmatch(names[last]) and not totals[last])
