"""What any policy costs, and where the money goes."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from jrp_xl.common.errors import InputError
from jrp_xl.common.numerics import Floats
from jrp_xl.inputs.cost_models import PAPER, model_name
from jrp_xl.inputs.description import Input
from jrp_xl.inputs.validation import as_rows, require_valid
from jrp_xl.model.catalogue import Catalogue, one_family
from jrp_xl.model.minors import plan_minors

CYCLE = Input("cycle", "Cycle", "T", "years", "Years between orders.", zero_allowed=False, highest=np.inf)
FILL_RATE = Input("fill_rate", "Fill rate", "F", "", "The share of each cycle with stock on hand.", highest=1)


@dataclass(frozen=True)
class CostSplit:
    """A yearly cost in its five parts."""

    ordering: float
    holding: float
    backorders: float
    lost_major_sales: float
    lost_minor_sales: float

    @property
    def total(self) -> float:
        return self.ordering + self.holding + self.backorders + self.lost_major_sales + self.lost_minor_sales


def price(catalogue: Catalogue, cycle: Floats, fill_rate: Floats, model: str, minor_cycle: Floats | None) -> CostSplit:
    items = catalogue.items()
    cycle = np.where(items.demand > 0, cycle, np.inf)
    ordered = cycle < np.inf
    span, out = np.where(ordered, cycle, 0), 1 - fill_rate
    holding = items.unit_holding * items.demand * span * fill_rate**2 / 2
    backorders = items.backorder_rate * items.backorder_cost * items.demand * out**2 / 2
    if model == PAPER:
        holding += items.minor_stock_cost * span / 2
        lost = items.demand * (1 - items.backorder_rate) * out
    else:
        backorders *= span
        # Nobody waits for an order that is never placed.
        lost = items.demand * (1 - items.backorder_rate * ordered) * out
    minors = plan_minors(
        catalogue.minors, catalogue.attached_demand(items), catalogue.longest_cycle(cycle), model, minor_cycle
    )
    return CostSplit(
        float((items.order_cost / cycle).sum() + minors.ordering_cost.sum()),
        float(holding.sum() + minors.holding_cost.sum()),
        float(backorders.sum()),
        float((items.lost_sale_cost * lost).sum()),
        float((items.cross_sell_rate * items.minor_lost_sale_cost * lost).sum()),
    )


def policy_cost(
    majors: ArrayLike,
    minor: ArrayLike | None,
    cycles: ArrayLike,
    fill_rates: ArrayLike,
    model: str = PAPER,
    minor_cycle: float | None = None,
) -> CostSplit:
    """The yearly cost of ordering each major item every T years, with stock for the share F of each cycle.

    T = inf with F = 0 never orders the item. Without ``minor_cycle`` the minor item follows the model's rule.

    >>> policy_cost([1300, 8, 0, 0.225, 0, 0, 0], None, [250 / 1300], [1]).total
    69.725
    """
    catalogue, model = one_family(majors, minor), model_name(model)
    catalogue.require_valid()
    cycle, fill_rate = _one_each(cycles, CYCLE, len(catalogue)), _one_each(fill_rates, FILL_RATE, len(catalogue))
    for row in np.flatnonzero((cycle == np.inf) & (fill_rate > 0)):
        rule = "must be 0 for an item that is never ordered"
        raise InputError(rule, f"major item {row + 1}", FILL_RATE.key, float(fill_rate[row]))
    given = None if minor_cycle is None else _one_each(minor_cycle, CYCLE, 1, "minor item")
    if given is not None and minor is None and given[0] < np.inf:
        raise InputError("needs a minor item", column="minor_cycle", value=minor_cycle)
    with np.errstate(all="ignore"):
        split = price(catalogue, cycle, fill_rate, model, given)
    if not np.isfinite(split.total):
        raise InputError("the policy's cycles are too short or too long to price")
    return split


def _one_each(values: ArrayLike, column: Input, count: int, kind: str = "major item") -> Floats:
    rows = as_rows(np.array(values, dtype=object).reshape(-1, 1), [column], kind)
    if len(rows) != count:
        raise InputError(f"the policy needs one {column.key} for each {kind}: {count}, not {len(rows)}")
    return require_valid(rows, [column], kind)[:, 0]
