"""The textbook joint replenishment problem, with backorders, solved exactly."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from jrp_xl.common.errors import InputError
from jrp_xl.common.numerics import TIE, Floats, Indices
from jrp_xl.inputs.cost_models import CORRECTED
from jrp_xl.inputs.description import Input
from jrp_xl.inputs.validation import as_rows
from jrp_xl.model.optimum import stand_alone
from jrp_xl.model.plan import TOO_EXTREME, Plan, solve
from jrp_xl.ordering.lots import Lots

SHARED_COST = Input("shared_cost", "Shared cost", "S", "per order", "Paid once an order.", zero_allowed=False)
_CELLS_AT_A_TIME = 16_000
_MOST_CELLS = 200_000_000


@dataclass(frozen=True)
class JointPlan:
    """An order goes out every ``base_cycle`` years, and each major item is on every ``multiples``-th one.

    The arrays have one entry a major item. One that is never ordered has multiple 0 and cycle inf. Where no order
    pays at all, so has every item, and ``base_cycle`` is inf. ``total_cost`` is a year's, the shared cost included.
    """

    base_cycle: float
    multiples: Indices
    total_cost: float
    cycle: Floats
    fill_rate: Floats
    order_quantity: Floats
    cost: Floats
    minor_multiple: int
    minor_order_quantity: float
    minor_cost: float


@np.errstate(all="ignore")
def solve_joint(majors: ArrayLike, shared_cost: float, minor: ArrayLike | None = None) -> JointPlan:
    """The cheapest plan for items from one supplier, where every order costs ``shared_cost`` whatever is on it.

    ``majors`` and ``minor`` are as for ``solve``, but each order cost is that of one more line. The model is
    ``corrected``.

    How often should Silver's (1976) five items be ordered?

    >>> items = [(1736, 1.87), (656, 5.27), (558, 7.94), (170, 8.19), (142, 8.87)]
    >>> plan = solve_joint([[demand, line, 1e6, 0.2, 0, 0, 0] for demand, line in items], 10)
    >>> round(plan.base_cycle, 4), plan.multiples.tolist(), round(plan.total_cost, 4)
    (0.2456, [1, 1, 2, 3, 3], 218.2516)
    """
    given = as_rows(np.array(shared_cost, dtype=object).reshape(-1, 1), [SHARED_COST], "supplier")
    if given.size != 1 or not SHARED_COST.allows(given[0, 0]):
        rule = SHARED_COST.broken_rule(given[0, 0]) if given.size == 1 else "must be one number"
        raise InputError(rule, column=SHARED_COST.key, value=shared_cost)
    shared, plan = float(given[0, 0]), solve(majors, minor, CORRECTED)
    lots, count = _joint_lots(plan), len(plan.cost)
    own_cycle, *_ = lots.optimum()
    ordered = own_cycle < np.inf
    base = _best_base_cycle(lots.take(ordered), shared) if ordered.any() else np.inf
    ordered &= base < np.inf
    multiples, cost = lots.on_calendar(own_cycle, base)
    multiples, cost = np.where(ordered, multiples, 0), np.where(ordered, cost, lots.loss * lots.demand)
    cycle = np.where(ordered, multiples * base, np.inf)
    fill_rate = np.where(ordered, lots.best_fill_rate(cycle), 0)
    quantity = np.where(ordered, lots.yearly_units(fill_rate) * cycle, 0)
    if not np.isfinite(total := float(shared / base + cost.sum())) or multiples.max(initial=0) > 2**53:
        raise InputError(TOO_EXTREME, "the family")
    of_majors = cycle[:count], fill_rate[:count], quantity[:count], cost[:count]
    of_minor = int(multiples[count:].sum()), float(quantity[count:].sum()), float(cost[count:].sum())
    return JointPlan(base, multiples[:count].astype(np.intp), total, *of_majors, *of_minor)


def _joint_lots(plan: Plan) -> Lots:
    """The major items, then the minor item's stand-alone demand."""
    items, (demand, order_cost, loss, holding) = plan._catalogue.items(), plan._catalogue.minors
    never, none = np.zeros(len(plan.cost), dtype=bool), np.zeros_like(demand)
    majors = (items.demand, items.order_cost, items.unit_holding, items.unit_loss, *items[4:6], never)
    minors = (stand_alone(demand, plan.minors.attached_demand), order_cost, holding, loss, none, none, none == 0)
    return Lots._make(np.concatenate(pair) for pair in zip(majors, minors, strict=True))


class _Curves:
    """Each item's cost c(T) is a/T + b T + c, with one set of coefficients up to ``turn`` (F = 1) and another after."""

    def __init__(self, lots: Lots) -> None:
        stock, waiting, lost = lots.coefficients
        both = stock + waiting
        self.lots, (self.best_cycle, _, self.least_cost) = lots, lots.optimum()
        self.turn = np.where(lots.never_run_out, np.inf, lost / (2 * stock))
        self.early = (lots.order_cost, stock, 0 * stock)
        self.late = (lots.order_cost - lost**2 / (4 * both), stock * waiting / both, lost * stock / both)

    def coefficients(self, cycle: Floats) -> list[Floats]:
        return [np.where(cycle <= self.turn, early, late) for early, late in zip(self.early, self.late, strict=True)]

    def bound(self, shared: float, low: Floats, high: Floats) -> tuple[Floats, Floats]:
        """For each range of base cycles, a cost that none beats and the cycle where that bound is least.

        An item that keeps its multiple and its coefficients through the range counts exactly. Any other counts at its
        least there, which is its own optimum if a multiple can hit that, and otherwise lies at an end.
        """
        short, long = low[:, None], high[:, None]
        (most, at_short), (fewest, at_long) = (self.lots.on_calendar(self.best_cycle, end) for end in (short, long))
        exact = (most == fewest) & ((most * short <= self.turn) == (most * long <= self.turn))
        hits = np.floor(self.best_cycle / short) >= self.best_cycle / long
        least = np.where(hits, self.least_cost, np.minimum(at_short, at_long))
        a, b, c = self.coefficients(most * short)
        falling, rising = shared + (exact * a / most).sum(axis=1), (exact * b * most).sum(axis=1)
        cycle = np.where(falling > 0, np.clip(np.sqrt(falling / rising), low, high), low)
        return falling / cycle + rising * cycle + np.where(exact, c, least).sum(axis=1), cycle


def _best_base_cycle(lots: Lots, shared: float) -> float:
    """Branch and bound on the base cycle. A range ends when it cannot beat the best plan so far."""
    curves, count = _Curves(lots), len(lots.demand)

    def total(cycles: Floats) -> Floats:
        return np.asarray(shared / cycles + lots.on_calendar(curves.best_cycle, cycles[:, None])[1].sum(axis=1))

    # Past every optimum and turn, all items are on every order and the cost has a closed form.
    top = max(curves.best_cycle.max(), curves.turn[curves.turn < np.inf].max(initial=0))
    a, b, c = (figure.sum() for figure in curves.coefficients(np.full(count, 2 * top)))
    best = max(top, np.sqrt((shared + a) / b)) if shared + a > 0 else top
    best_cost = total(np.array([best]))[0] if best < np.inf else c
    tries = np.geomspace(top, curves.best_cycle.min() / 1e9, 120)
    if (costs := total(tries)).min() < best_cost:
        best, best_cost = tries[costs.argmin()], costs.min()
    shortest = shared / max(best_cost - curves.least_cost.sum(), best_cost * TIE)
    ranges, step, work = np.array([[min(shortest, top), top]]), max(1, _CELLS_AT_A_TIME // count), 0
    while len(ranges):
        kept = []
        for low, high in (ranges[start : start + step].T for start in range(0, len(ranges), step)):
            bound, cycle = curves.bound(shared, low, high)
            if (hopeful := bound < best_cost).any() and (costs := total(cycle[hopeful])).min() < best_cost:
                best, best_cost = cycle[hopeful][costs.argmin()], costs.min()
            undecided = (bound < best_cost * (1 - TIE)) & (high > low * (1 + TIE))
            low, high = low[undecided], high[undecided]
            middle = np.sqrt(low * high)
            kept += [np.column_stack([low, middle]), np.column_stack([middle, high])]
        ranges = np.concatenate(kept)
        if (work := work + len(ranges) * count) > _MOST_CELLS:
            raise InputError("is too small beside the items' costs to matter", column=SHARED_COST.key, value=shared)
    # The search ends within a tie of the least cost. The closed form there gives the cycle to its last digit.
    if best < np.inf:
        _, (exact,) = curves.bound(shared, np.array([best * (1 - 1e-5)]), np.array([best * (1 + 1e-5)]))
        best = exact if total(np.array([exact]))[0] <= best_cost * (1 + TIE / 100) else best
    return float(best)
