"""What is due today."""

from dataclasses import dataclass

import numpy as np

from jrp_xl.common.numerics import TIE, Floats
from jrp_xl.inputs.buying import MINIMUM_ORDER_VALUE, ON_HAND, ON_ORDER, UNIT_COST
from jrp_xl.inputs.described import MINIMUM_ORDER
from jrp_xl.ordering.rounding import NEARLY_WHOLE, least_order, nearest_packs, round_down
from jrp_xl.ordering.rules import Rules, packs_of


@dataclass(frozen=True)
class Today:
    """``quantity`` is NaN where an item's stock on hand or lead time is missing, and ``value`` where its cost is too.

    ``supplier_value`` adds the values that are known, and ``shortfall`` is what an order lacks of the minimum value.
    """

    position: Floats
    quantity: Floats
    value: Floats
    supplier_value: Floats
    shortfall: Floats


def order_today(rules: Rules) -> Today:
    stock = rules.stock
    position = stock[ON_HAND] + stock.or_zero(ON_ORDER)
    quantity = due_quantities(rules, position)
    value = np.where(quantity == 0, 0, quantity * stock[UNIT_COST])
    total, minimum = stock.by_supplier(np.nan_to_num(value)), stock.suppliers.or_zero(MINIMUM_ORDER_VALUE)
    short = (stock.by_supplier(quantity > 0) > 0) & (total < minimum * (1 - TIE))
    return Today(position, quantity, value, total, np.where(short, minimum - total, 0))


def due_quantities(rules: Rules, position: Floats) -> Floats:
    """What to order at these stock positions. For a supplier with a calendar, that is on its order day."""
    stock, point, level = rules.stock, rules.reorder_point, rules.order_up_to
    pack = packs_of(stock)
    least = least_order(stock.or_zero(MINIMUM_ORDER), pack)
    past_the_point = round_down(point - position, pack) + pack
    wanted = np.maximum(np.maximum(nearest_packs(level - position, pack), past_the_point), least)
    quantity = np.where((point - position) / pack + NEARLY_WHOLE >= 0, wanted, 0)
    quantity[np.isnan(point + position) & rules.shelf.ordered] = np.nan
    if not stock.is_minor.any():
        return quantity
    with_majors = stock.by_minor(rules.riding_rate * np.nan_to_num(quantity))
    room = level + stock.by_minor(rules.riding_rate * rules.own.quantity) - position
    riding = nearest_packs(np.minimum(with_majors, room), pack)
    return np.asarray(np.maximum(quantity, np.where(riding >= least * (1 - TIE), riding, 0)))
