"""Lines with a positive quantity and a negative price, which is how Xero writes goods that came back."""

from typing import NamedTuple

import numpy as np

from jrp_xl.common.numerics import Flags, Floats, Indices
from jrp_xl.readers.exports.figures import Money
from jrp_xl.readers.exports.keys import PRICE


class Credits(NamedTuple):
    """A return gives back a price that the item was sold at. Any other amount only corrects the money."""

    returns: Flags
    discounts: Flags


def find_credits(item: Indices, units: Floats, money: Money) -> Credits:
    price = abs(money.a_unit[PRICE]).round(2)
    credited, sold = money.paid_out & (units > 0), ~money.paid_out & (units > 0) & (price > 0)
    returns = np.zeros_like(credited)
    # A ledger may show every sale as a negative amount.
    if not 0 < credited.sum() <= sold.sum():
        return Credits(returns, returns)
    # An item that is only ever a credit, such as a voucher, is doubted by its name.
    credited &= np.isin(item, item[sold])
    sold &= np.isin(item, item[credited])
    charged = set(zip(item[sold].tolist(), price[sold].tolist(), strict=True))
    returns[credited] = [
        line in charged for line in zip(item[credited].tolist(), price[credited].tolist(), strict=True)
    ]
    return Credits(returns, credited & ~returns)
