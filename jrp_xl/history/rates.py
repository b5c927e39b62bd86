"""Cross-sell rates, with the evidence for each."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.special import stdtrit

from jrp_xl.common.numerics import Floats
from jrp_xl.history.lines import History, sum_by

CONFIDENCE = 0.95


class Family(NamedTuple):
    """Items, by their place in the history's codes."""

    minor: int
    majors: list[int]


@dataclass(frozen=True)
class Rates:
    """One entry an item of the history. Rates are NaN for an item that is in no family, or in no order."""

    rate: Floats
    low: Floats
    high: Floats
    orders_together: Floats
    lift: Floats


def cross_sell_rates(history: History, families: list[Family]) -> Rates:
    """In each order, the minor item's units are shared among its major items in proportion to their units."""
    baskets, count = history.baskets, len(history.codes)
    minor_of = np.full(count, -1)
    for family in families:
        minor_of[family.majors] = family.minor
    lines = baskets.tocoo()
    of_majors = minor_of[lines.col] >= 0
    order, item, units = lines.row[of_majors], lines.col[of_majors], lines.data[of_majors]
    share = np.zeros_like(units)
    if len(units):
        minor = minor_of[item]
        family_units = csr_array((units, (order, minor)), shape=baskets.shape)
        share = baskets[order, minor] * units / family_units[order, minor]

    def total(values: Floats) -> Floats:
        return sum_by(item, values, count)

    orders, together, sold, shared = history.orders_with, total(share > 0), total(units), total(share)
    with np.errstate(all="ignore"):
        rate = shared / sold
        lift = together / orders / (orders[minor_of] / np.float64(baskets.shape[0]))
        # The usual error of a ratio is 0 when all orders agree. As Agresti and Coull do for a share, add two
        # typical orders with the minor item and two without.
        size, usual = sold / orders, np.where(together > 0, shared / total(units * (share > 0)), 1)
        centre = (shared + 2 * usual * size) / (sold + 4 * size)
        scatter = total((share - centre[item] * units) ** 2) + 2 * size**2 * (centre**2 + (usual - centre) ** 2)
        margin = stdtrit(orders + 3, (1 + CONFIDENCE) / 2) * np.sqrt(scatter) / (sold + 4 * size)
    return Rates(rate, np.clip(centre - margin, 0, rate), np.maximum(centre + margin, rate), together, lift)
