"""The minor items' own orders."""

from dataclasses import dataclass

import numpy as np

from jrp_xl.common.numerics import Flags, Floats
from jrp_xl.inputs.cost_models import PAPER
from jrp_xl.model.optimum import stand_alone
from jrp_xl.model.status import Status, short_demand_warning


@dataclass(frozen=True)
class MinorPlan:
    """One entry a minor item. One with no order of its own has cycle inf, quantity 0 and cost 0."""

    demand: Floats
    attached_demand: Floats
    cycle: Floats
    order_quantity: Floats
    ordering_cost: Floats
    holding_cost: Floats

    @property
    def cost(self) -> Floats:
        return self.ordering_cost + self.holding_cost

    @property
    def demand_is_short(self) -> Flags:
        """Where major items sell more of the minor item than its whole demand."""
        return np.asarray(stand_alone(self.attached_demand, self.demand) > 0)

    @property
    def status(self) -> list[Status]:
        return [Status.OWN_ORDER if ordered else Status.NO_OWN_ORDER for ordered in (self.cycle < np.inf).tolist()]

    @property
    def warning(self) -> list[str]:
        """For each minor item, a sentence where its demand is short, else an empty string."""
        figures = zip(self.demand.tolist(), self.attached_demand.tolist(), self.demand_is_short.tolist(), strict=True)
        return [short_demand_warning(demand, attached) if short else "" for demand, attached, short in figures]


def plan_minors(
    minors: Floats, attached: Floats, longest: Floats, model: str, given: Floats | None = None
) -> MinorPlan:
    """Order each minor item (4 x M) at the model's cycle, or at the ``given`` one where that is finite."""
    demand, order_cost, _, holding_cost = minors
    alone = stand_alone(demand, attached)
    with np.errstate(all="ignore"):
        if model == PAPER:
            cycle = np.where(longest > 0, longest, np.inf)
        else:
            cycle = np.sqrt(2 * order_cost / (holding_cost * alone))
        if given is not None:
            cycle = np.where((given < np.inf) & ((alone > 0) | (model == PAPER)), given, cycle)
        quantity = np.where(cycle < np.inf, alone * cycle, 0)
    # The paper charges the minor item's stock to the major items, as G4.
    holding = np.zeros_like(quantity) if model == PAPER else holding_cost * quantity / 2
    return MinorPlan(demand, attached, cycle, quantity, order_cost / cycle, holding)
