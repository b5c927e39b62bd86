"""The best cycle T and fill rate F of each major item, under either cost model.

The formulas use only arithmetic and square roots, and whole-number constants, so that they run unchanged on
arrays of floats and on arrays of Decimals.
"""

import decimal
from typing import Any, NamedTuple

import numpy as np

from jrp_xl.common.numerics import TIE
from jrp_xl.inputs.cost_models import PAPER

# From this start, five steps reach rounding error for any input (docs/model.md).
NEWTON_STEPS = 5
# Nearer than this to a change of regime, rounding in floats can cost more than 1e-10.
_DELICATE = 1e-5
# A threshold is always below 1. Rounding it up to 1 would forbid backorders where every customer waits.
_HIGHEST_THRESHOLD = float(np.nextafter(1, 0))
_EXACT = decimal.Context(prec=60, traps=[])


class Items(NamedTuple):
    """Major items, an array a column, with the figures of each one's minor item (0 without one)."""

    demand: Any
    order_cost: Any
    lost_sale_cost: Any
    holding_cost: Any
    backorder_cost: Any
    backorder_rate: Any
    cross_sell_rate: Any
    minor_demand: Any
    minor_order_cost: Any
    minor_lost_sale_cost: Any
    minor_holding_cost: Any

    @property
    def unit_holding(self) -> Any:
        """Ch + λ Ch': holding one unit, and the minor units that go with it, for a year."""
        return self.holding_cost + self.cross_sell_rate * self.minor_holding_cost

    @property
    def unit_loss(self) -> Any:
        """Co + λ Co': losing one sale, and the minor sales that go with it."""
        return self.lost_sale_cost + self.cross_sell_rate * self.minor_lost_sale_cost

    @property
    def minor_stock_cost(self) -> Any:
        """2 G4: the stand-alone minor stock that the paper charges to each major item."""
        return self.minor_holding_cost * stand_alone(self.minor_demand, self.cross_sell_rate * self.demand)


class Optimum(NamedTuple):
    threshold: Any
    cycle: Any
    fill_rate: Any
    cost: Any
    delicate: Any


def stand_alone(minor_demand: Any, attached: Any) -> Any:
    """The minor item's demand beyond what comes with major items, never below 0."""
    rest = minor_demand - attached
    return rest * (rest * round(1 / TIE) > minor_demand) + 0  # adding 0 turns -0.0 into 0.0


def optimise(items: Items, model: str) -> Optimum:
    """Solve every item. One that is never ordered has T = inf and F = 0."""
    formulas = _paper if model == PAPER else _corrected
    with np.errstate(all="ignore"):
        best = formulas(items)
        if best.delicate.any():
            rows = np.flatnonzero(best.delicate)
            with decimal.localcontext(_EXACT):
                exact = formulas(Items(*(_as_decimals(np.broadcast_to(c, best.cost.shape)[rows]) for c in items)))
            best.cycle[rows], best.fill_rate[rows], best.cost[rows] = exact.cycle, exact.fill_rate, exact.cost
    return best


def _as_decimals(values: Any) -> Any:
    return np.array([decimal.Decimal(value) for value in values.tolist()], dtype=object)


def _threshold(break_even: Any) -> Any:
    """From (Ch + λ Ch') T(1) / (Co + λ Co'), the share of lost customers at which running out starts to pay."""
    threshold = 1 - break_even
    if threshold.max() > _HIGHEST_THRESHOLD:
        threshold = np.minimum(threshold, _HIGHEST_THRESHOLD)
    # At a threshold of 0 an item that nobody waits for costs the same stocked or not. It is stocked.
    threshold[np.abs(threshold) < TIE] = 0
    return threshold


def _corrected(items: Items) -> Optimum:
    """The closed form, worked in place where it can be: fewer temporaries stay in the processor's cache."""
    holding, waiting = items.unit_holding, items.backorder_rate
    cycle = holding * items.demand
    np.sqrt(np.divide(2 * items.order_cost, cycle, out=cycle), out=cycle)  # at F = 1, for now
    unit_cost = holding * cycle
    break_even = unit_cost / items.unit_loss
    threshold = _threshold(break_even)
    full = waiting <= threshold

    # G3 / (2 sqrt(A G1)), which is 1 at the threshold. Holding it at 1 below gives F = 1 with no branch.
    lost_ratio = 1 - waiting
    lost_ratio /= break_even
    np.maximum(lost_ratio, full.astype(lost_ratio.dtype), out=lost_ratio)
    np.minimum(lost_ratio, 1, out=lost_ratio)
    gap = 1 - lost_ratio * lost_ratio
    wait_ratio = waiting * items.backorder_cost
    wait_ratio /= holding  # G2 / G1
    stretch = np.divide(gap, wait_ratio, out=break_even)
    stretch += 1
    if wait_ratio.min() == 0:
        np.copyto(stretch, wait_ratio + 1, where=stretch != stretch)  # 0 / 0: always in stock, and nobody waits
    np.sqrt(stretch, out=stretch)

    cycle *= stretch
    fill_rate = np.divide(lost_ratio, stretch, out=lost_ratio)
    fill_rate += wait_ratio
    fill_rate /= 1 + wait_ratio
    cost = np.multiply(unit_cost, items.demand, out=unit_cost)  # the optimum costs (Ch + λ Ch') D T F
    cost *= stretch
    cost *= fill_rate
    if not cycle.max() < np.inf:
        never = np.flatnonzero(cycle == np.inf)
        fill_rate[never] = 0
        cost[never] = items.unit_loss[never] * items.demand[never]
    gap += wait_ratio
    return Optimum(threshold, cycle, fill_rate, cost, (gap < _DELICATE) & ~full)


def _paper(items: Items) -> Optimum:
    holding, loss, waiting = items.unit_holding, items.unit_loss, items.backorder_rate
    twice_order_cost = 2 * items.order_cost
    stock_cost, minor_stock_cost = holding * items.demand, items.minor_stock_cost  # 2 G1, 2 G4
    threshold = _threshold(holding * np.sqrt(twice_order_cost / (stock_cost + minor_stock_cost)) / loss)
    idle = items.demand == 0
    partial = np.flatnonzero((waiting > threshold) & ~idle)

    waiting_cost = waiting * items.backorder_cost * items.demand  # 2 G2
    lost_cost = loss * items.demand * (1 - waiting)  # G3
    scale = np.sqrt(twice_order_cost * stock_cost)[partial]
    wait = waiting_cost[partial] / scale
    pull = wait + lost_cost[partial] / scale
    fill_rate = np.ones_like(stock_cost)
    fill_rate[partial] = _paper_fill_rate(wait, pull, minor_stock_cost[partial] / stock_cost[partial])

    out = 1 - fill_rate
    cycle = np.sqrt(twice_order_cost / (stock_cost * fill_rate * fill_rate + minor_stock_cost))
    if idle.any():
        threshold[idle], cycle[idle], fill_rate[idle] = -np.inf, np.inf, 0
    cost = twice_order_cost / cycle + out * (waiting_cost * out / 2 + lost_cost)
    delicate = np.zeros(len(cost), dtype=bool)
    delicate[partial] = np.abs(pull - 1) < _DELICATE
    return Optimum(threshold, cycle, fill_rate, cost, delicate)


def _paper_fill_rate(wait: Any, pull: Any, extra: Any) -> Any:
    """The root in (0, 1] of F / sqrt(F² + extra) + wait F = pull, or 0 where there is none."""
    # The root at extra = 0; where that is 0 / 0, nothing is gained by stocking.
    plain = np.where(pull > 1, (pull - 1) / wait, 0 * pull)
    # Two upper bounds, each close where the other is loose. Without them a tiny G4 needs dozens of steps.
    fill = np.minimum(plain + _cube_root(extra / (2 * wait)), 1)
    fill = np.where(pull < 1, np.minimum(fill, pull * np.sqrt(extra / (1 - pull * pull))), fill)
    for _ in range(NEWTON_STEPS):
        square = fill * fill
        power = square + extra
        power = power * np.sqrt(power)
        fill = (pull * power - square * fill) / (wait * power + extra)
    return np.minimum(np.where(extra > 0, fill, plain * (plain > TIE)), 1)


def _cube_root(values: Any) -> Any:
    return values ** (decimal.Decimal(1) / 3) if values.dtype == object else np.cbrt(values)
