"""A million items against stockpyl and scipy. Needs ``pip install --no-deps stockpyl``."""

import math
import tracemalloc
from functools import partial

import numpy as np
from scipy.optimize import minimize_scalar
from stockpyl.eoq import economic_order_quantity_with_backorders

import jrp_xl
from tests.benchmarks.timing import best_seconds
from tests.support.catalogues import random_majors

COUNT = 1_000_000
SAMPLE = 1000
MINOR = (5000, 100, 5, 1)


def stockpyl_loop(rows):
    for demand, order, _, holding, backorder, _, _ in rows:
        economic_order_quantity_with_backorders(order, holding, backorder, demand)


def scipy_loop(rows, model):
    minor_demand, _, minor_lost, minor_holding = MINOR
    for demand, order, lost, holding, backorder, waiting, cross in rows:
        g1, g2 = (holding + cross * minor_holding) * demand / 2, waiting * backorder * demand / 2
        g3 = (lost + cross * minor_lost) * demand * (1 - waiting)
        g4 = minor_holding * max(0, minor_demand - cross * demand) / 2
        cost = paper_cost if model == "paper" else corrected_cost
        minimize_scalar(cost, bounds=(0, 1), args=(order, g1, g2, g3, g4), method="bounded", options={"xatol": 1e-7})


def paper_cost(fill, order, g1, g2, g3, g4):
    return 2 * math.sqrt(order * (g1 * fill**2 + g4)) + g2 * (1 - fill) ** 2 + g3 * (1 - fill)


def corrected_cost(fill, order, g1, g2, g3, _):
    return 2 * math.sqrt(order * (g1 * fill**2 + g2 * (1 - fill) ** 2)) + g3 * (1 - fill)


def main():
    majors = random_majors(np.random.default_rng(0), COUNT)
    rows = majors.tolist()
    for model in ("corrected", "paper"):
        # In turns, so that other work on the machine slows both alike.
        actions = partial(stockpyl_loop, rows), partial(jrp_xl.solve, majors, MINOR, model)
        peer, ours = np.median([[best_seconds(action, repeats=1) for action in actions] for _ in range(11)], axis=0)
        scipy = best_seconds(partial(scipy_loop, rows[:SAMPLE], model), repeats=3) * COUNT / SAMPLE
        tracemalloc.start()
        partial_share = (jrp_xl.solve(majors, MINOR, model).fill_rate < 1).mean()
        peak = (tracemalloc.get_traced_memory()[1] + majors.nbytes) / 1e6
        tracemalloc.stop()
        print(
            f"{model}: {ours:.3f} s, {peer / ours:.1f}x stockpyl ({peer:.2f} s), {scipy / ours:,.0f}x scipy, "
            f"{peak:.0f} MB with the input, {partial_share:.0%} of items have stock-outs"
        )


if __name__ == "__main__":
    main()
