"""Solve a family, or a catalogue of them."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from jrp_xl.common.errors import InputError
from jrp_xl.common.numerics import TIE, Floats
from jrp_xl.inputs.cost_models import PAPER, model_name
from jrp_xl.model.catalogue import Catalogue, many_families, one_family
from jrp_xl.model.minors import MinorPlan, plan_minors
from jrp_xl.model.optimum import optimise
from jrp_xl.model.policy import CostSplit, price
from jrp_xl.model.status import Status

TOO_EXTREME = "its numbers are too far apart in size to compute with"


class TooExtremeError(InputError):
    """Numbers that are each in range but overflow together. ``rows`` are the major items, from 0."""

    def __init__(self, rows: list[int]) -> None:
        super().__init__(TOO_EXTREME, f"major item {rows[0] + 1}" if rows else "a minor item")
        self.rows = rows


@dataclass(frozen=True, eq=False)
class Plan:
    """The cheapest policy, before purchasing terms. Each array has one entry a major item.

    ``cycle`` is T in years and ``cost`` is a year's. An item that is never ordered has cycle inf, fill rate 0
    and quantity 0. ``threshold`` is -inf where a lost sale costs nothing or there is no demand.
    """

    model: str
    threshold: Floats
    cycle: Floats
    fill_rate: Floats
    order_quantity: Floats
    cost: Floats
    minors: MinorPlan
    total_cost: float
    _inputs: Catalogue = field(repr=False)

    @cached_property
    def _catalogue(self) -> Catalogue:
        """The inputs, for figures that are worked out on demand. Borrowed ones must still give this plan."""
        if not self._inputs.borrowed:
            return self._inputs
        own = replace(self._inputs, majors=self._inputs.majors.copy(), borrowed=False)
        again = solve_catalogue(own, self.model)
        if not all(
            np.array_equal(getattr(again, name), getattr(self, name)) for name in ("threshold", "cycle", "cost")
        ):
            raise InputError("the array of major items has changed since this plan was solved: solve it again")
        return own

    @property
    def minor_cycle(self) -> float:
        """Years between the minor item's own orders; inf where it has none."""
        if len(self.minors.cycle) > 1:
            raise InputError("this plan has several minor items: read minors.cycle")
        return float(self.minors.cycle.min(initial=np.inf))

    @cached_property
    def status(self) -> list[Status]:
        items = self._catalogue.items()
        cases = {
            Status.NO_DEMAND: items.demand == 0,
            Status.DO_NOT_STOCK: self.cycle == np.inf,
            Status.DROP: self.cost > items.unit_loss * items.demand * (1 + TIE),
            Status.IN_STOCK: items.backorder_rate <= self.threshold,
            Status.STOCK_OUTS: np.ones(len(self.cost), dtype=bool),
        }
        statuses = list(cases)
        return [statuses[first] for first in np.argmax(list(cases.values()), axis=0).tolist()]

    @cached_property
    def split(self) -> CostSplit:
        return self.cost_under(self.model)

    def cost_under(self, model: str) -> CostSplit:
        """What following this plan costs when another model counts it."""
        return price(self._catalogue, self.cycle, self.fill_rate, model_name(model), self.minors.cycle)

    @property
    def plain_eoq_cost(self) -> float:
        """The yearly cost of ordering every item, major or minor, on its own by the EOQ with no stock-outs."""
        tables = (self._catalogue.majors, self._catalogue.minors)
        return float(sum(np.sqrt(2 * demand * order * holding).sum() for demand, order, _, holding, *_ in tables))


def solve(majors: ArrayLike, minor: ArrayLike | None = None, model: str = PAPER) -> Plan:
    """The cheapest policy for major items that share one minor item, or have none.

    Each row of ``majors`` is demand (units a year), order cost, lost-sale cost, holding cost (per unit a year),
    backorder cost (per unit a year), backorder rate and cross-sell rate. ``minor`` is the first four of those.

    How many laptops should one order hold?

    >>> plan = solve([[400, 200, 5, 2, 10, 0.7, 0.1]], [400, 200, 5, 1], "corrected")
    >>> round(plan.order_quantity[0]), str(plan.status[0])
    (276, 'always in stock')
    """
    return solve_catalogue(one_family(majors, minor), model)


def solve_families(majors: ArrayLike, minors: ArrayLike, family: ArrayLike, model: str = PAPER) -> Plan:
    """Solve many families at once. ``family`` gives each major item's row in ``minors``, from 0, or -1 for none."""
    return solve_catalogue(many_families(majors, minors, family), model)


def solve_catalogue(catalogue: Catalogue, model: str) -> Plan:
    model = model_name(model)
    threshold, cycle, fill_rate, quantity, cost = np.empty((5, len(catalogue)))
    attached, failed = np.zeros(catalogue.minors.shape[1]), list[int]()
    with np.errstate(all="ignore"):
        for rows, items in catalogue.blocks():
            best = optimise(items, model)
            threshold[rows], cycle[rows], fill_rate[rows], cost[rows] = best[:4]
            attached += catalogue.attached_demand(items, rows)
            served = 1 - best.fill_rate
            served *= items.backorder_rate
            served += best.fill_rate
            served *= items.demand
            np.multiply(served, best.cycle, out=quantity[rows])
            if not np.isfinite(quantity[rows].max() + best.cost.max()):
                quantity[rows][best.cycle == np.inf] = 0
                failed += (rows.start + np.flatnonzero(~np.isfinite(quantity[rows] + best.cost))).tolist()
    longest = catalogue.longest_cycle(cycle) if model == PAPER else np.zeros(catalogue.minors.shape[1])
    minors = plan_minors(catalogue.minors, attached, longest, model)
    total = float(cost.sum() + minors.cost.sum())
    if failed or not np.isfinite(total):
        raise TooExtremeError(failed)
    return Plan(model, threshold, cycle, fill_rate, quantity, cost, minors, total, catalogue)
