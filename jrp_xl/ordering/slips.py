"""Figures that are in range but look like slips. A formula sees 25% as 0.25 and a date as 46,000, so can only warn."""

from enum import StrEnum

import numpy as np

from jrp_xl.common.numerics import Flags
from jrp_xl.inputs.buying import UNIT_COST
from jrp_xl.inputs.described import DEMAND, HOLDING_COST, LEAD_TIME, LOST_SALE_COST, ORDER_COST
from jrp_xl.ordering.stock_list import Listed

# A holding cost is doubted if it would make a usual rate, and is this small beside what a unit is worth.
LOWEST_RATE, HIGHEST_RATE, LEAST_SHARE_OF_WORTH = 0.05, 0.5, 0.025
LONGEST_LEAD_DAYS = 730


class Slip(StrEnum):
    RATE_AS_COST = "holding cost looks like a percentage, but must be money per unit a year"
    SHARE_AS_DEMAND = "demand is under 1 unit a year: check that it is no percentage"
    DATE_AS_LEAD_TIME = "lead time is over two years: check that it is no date"


def slips(items: Listed) -> dict[Slip, Flags]:
    """The items that each is suspected of. A unit is worth its cost or, without one, its lost-sale cost."""
    holding, demand = items[HOLDING_COST], items[DEMAND]
    worth = np.where(items[UNIT_COST] > 0, items[UNIT_COST], items[LOST_SALE_COST])
    like_a_rate = (holding >= LOWEST_RATE) & (holding <= HIGHEST_RATE) & (np.round(holding, 2) == holding)
    lasts_over_a_year = 2 * items[ORDER_COST] > holding * demand  # the EOQ, that is; dear goods sold by weight do not
    return {
        Slip.RATE_AS_COST: like_a_rate & (holding < LEAST_SHARE_OF_WORTH * worth) & (demand > 0),
        Slip.SHARE_AS_DEMAND: (demand > 0) & (demand < 1) & lasts_over_a_year,
        Slip.DATE_AS_LEAD_TIME: items[LEAD_TIME] > LONGEST_LEAD_DAYS,
    }


def slip_texts(items: Listed) -> list[str]:
    """For each item, its suspected slips with semicolons between, or an empty string."""
    texts = [""] * len(items)
    for slip, flags in slips(items).items():
        for row in np.flatnonzero(flags).tolist():
            texts[row] = f"{texts[row]}; {slip}" if texts[row] else slip.value
    return texts
