"""From a plan's T and F to orders that a supplier accepts."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from jrp_xl.common.errors import InputError
from jrp_xl.common.numerics import DAYS_A_YEAR, Floats
from jrp_xl.inputs.cost_models import PAPER
from jrp_xl.inputs.described import TERM_INPUTS
from jrp_xl.inputs.validation import as_rows, not_given, require_valid
from jrp_xl.model.optimum import stand_alone
from jrp_xl.model.plan import Plan
from jrp_xl.ordering.rounding import cheapest_packs

Masked = np.ma.MaskedArray[tuple[int], np.dtype[np.float64]]


@dataclass(frozen=True)
class Orders:
    """One entry an item, after purchasing terms. ``cycle`` is in years; ``lost_units`` and ``cost`` are a year's.

    ``reorder_point`` is masked where there is none: no lead time given, no order, or the ``paper`` model.
    """

    quantity: Floats
    cycle: Floats
    reorder_point: Masked
    minor_units: Floats
    peak_stock: Floats
    peak_backorders: Floats
    lost_units: Floats
    cost: Floats


@dataclass(frozen=True)
class Purchases:
    majors: Orders
    minors: Orders

    @property
    def total_cost(self) -> float:
        return float(self.majors.cost.sum() + self.minors.cost.sum())


def purchase(plan: Plan, terms: ArrayLike | None = None, minor_terms: ArrayLike | None = None) -> Purchases:
    """Apply purchasing terms: a row an item of lead time in days, minimum order and pack size, None where not given.

    Under ``corrected`` each quantity becomes whole packs (or units), F stays and T follows. The ``paper`` model
    has no terms, so its quantities come back as they are.

    >>> from jrp_xl import solve
    >>> orders = purchase(solve([1300, 8, 50, 0.225, 0, 0, 0], model="corrected"), [[14, None, 24]]).majors
    >>> float(orders.quantity[0]), round(orders.reorder_point[0])
    (312.0, 50)
    """
    items, minors = plan._catalogue.items(), plan.minors
    zeros = np.zeros_like(minors.cycle)
    of_majors, of_minors = _terms(terms, len(plan.cost), "major item"), _terms(minor_terms, len(zeros), "minor item")
    majors = _orders(
        plan.model,
        of_majors,
        (items.demand, items.order_cost, items.backorder_rate, items.cross_sell_rate),
        (plan.cycle, plan.fill_rate, plan.order_quantity, plan.cost),
    )
    own = _orders(
        plan.model,
        of_minors,
        (stand_alone(minors.demand, minors.attached_demand), plan._catalogue.minors[1], zeros, zeros),
        (minors.cycle, zeros + 1, minors.order_quantity, minors.cost),
    )
    # A buyer counts all of a minor item's stock, so its point covers all of its demand.
    whole = np.maximum(minors.demand, minors.attached_demand)
    point = np.where((whole > 0) & (plan.model != PAPER), whole * of_minors[:, 0] / DAYS_A_YEAR, np.nan)
    return Purchases(majors, replace(own, reorder_point=masked(point)))


def _terms(terms: ArrayLike | None, count: int, kind: str) -> Floats:
    if terms is None:
        return np.full((count, len(TERM_INPUTS)), np.nan)
    rows = as_rows(terms, TERM_INPUTS, kind, blanks=True)
    if len(rows) != count:
        raise InputError(f"the terms need one row for each {kind}: {count}, not {len(rows)}")
    return require_valid(rows, TERM_INPUTS, kind, skip=not_given(rows, TERM_INPUTS))


def _orders(model: str, terms: Floats, inputs: tuple[Floats, ...], optimum: tuple[Floats, ...]) -> Orders:
    lead_days, minimum, pack = terms.T
    demand, order_cost, waiting, cross_sell_rate = inputs
    cycle, fill_rate, quantity, cost = optimum
    ordered, point = cycle < np.inf, np.full(len(cycle), np.nan)
    if model != PAPER:
        with np.errstate(all="ignore"):
            allowed = cheapest_packs(quantity, quantity, np.nan_to_num(minimum), np.where(pack > 0, pack, 1))
            ratio = np.where(ordered, allowed / quantity, 1)
            # Ordering and stock cost A / T each at the optimum; one falls and the other rises with the ratio.
            cost = cost + order_cost / cycle * (ratio - 1) ** 2 / ratio
            cycle, quantity = cycle * ratio, np.where(ordered, allowed, 0)
            point = steady_point(demand, waiting, lead_days, cycle, fill_rate)
    return steady_orders((demand, waiting, cross_sell_rate), quantity, cycle, fill_rate, point, cost)


def steady_orders(
    inputs: tuple[Floats, ...], quantity: Floats, cycle: Floats, fill_rate: Floats, point: Floats, cost: Floats
) -> Orders:
    """``inputs`` are the demand, the backorder rate and the cross-sell rate."""
    demand, waiting, cross_sell_rate = inputs
    ordered, out = cycle < np.inf, 1 - fill_rate
    span = np.where(ordered, cycle, 0)
    return Orders(
        quantity,
        cycle,
        masked(point),
        cross_sell_rate * quantity,
        demand * span * fill_rate,
        waiting * demand * span * out,
        demand * (1 - waiting * ordered) * out,
        cost,
    )


def steady_point(demand: Floats, waiting: Floats, lead_days: Floats, cycle: Floats, fill_rate: Floats) -> Floats:
    """NaN without a lead time, or for an item that is never ordered."""
    span = np.where(cycle < np.inf, cycle, np.nan)
    whole_cycles, rest = np.divmod(lead_days / DAYS_A_YEAR, span)
    with_stock, quantity = rest - (1 - fill_rate) * span, demand * span * (fill_rate + waiting * (1 - fill_rate))
    return np.asarray(whole_cycles * quantity + demand * with_stock * np.where(with_stock >= 0, 1, waiting) + 0.0)


def masked(values: Floats) -> Masked:
    return np.ma.masked_array(np.nan_to_num(values), np.isnan(values))
