"""``jrp-xl order`` on 100,000 items with spreads and 2,000 suppliers, and ``solve_joint`` on 1,000 items."""

import csv
import tempfile
from pathlib import Path

import numpy as np

from jrp_xl import solve_joint
from tests.benchmarks.plan_files import COPY_CSV, COUNT, catalogue
from tests.benchmarks.process import in_child, python_cost
from tests.benchmarks.timing import best_seconds
from tests.support.catalogues import random_majors

ITEMS_A_SUPPLIER = 50


def stock_list(count):
    rng, rows = np.random.default_rng(1), catalogue(count)
    yield [*next(rows), "weekly_spread", "unit_cost", "on_hand", "supplier", "supplier_order_cost"]
    for number, row in enumerate(rows):
        weekly, supplier = row[1] / 52, number // ITEMS_A_SUPPLIER
        spread, on_hand = round(weekly * rng.uniform(0.2, 1.5), 1), round(weekly * rng.uniform(0, 15))
        yield [*row, spread, round(row[4] * 4, 2), on_hand, supplier + 1000, 20 + supplier % 200]


def write_inputs(folder):
    for count in (COUNT // 10, COUNT, COUNT * 10):
        with (folder / f"{count}.csv").open("w", newline="") as file:
            csv.writer(file).writerows(stock_list(count))


def order_cost(source, repeats=3):
    return python_cost("-m", "jrp_xl", "order", source, "--out", source.with_stem("out"), "--force", repeats=repeats)


def grid_search(majors, shared_cost):
    """The usual way: try a thousand base cycles, with no backorders."""
    demand, line, _, holding, *_ = majors.T
    own, cycles = np.sqrt(2 * line / (demand * holding)), np.geomspace(1e-3, 1, 1000)[:, None]
    every = np.maximum(np.round(own / cycles), 1) * cycles
    return (shared_cost / cycles[:, 0] + (line / every + demand * holding * every / 2).sum(axis=1)).min()


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        in_child(write_inputs, folder)
        source = folder / f"{COUNT}.csv"
        peer, cost = python_cost("-c", COPY_CSV, source, folder / "copy.csv"), order_cost(source)
        print(f"CSV to CSV (target 8 s, 600 MB): {cost.beside(peer, 'a copy with csv')}")
        print(f"100,000 rows (target 12x): {cost.beside(order_cost(folder / f'{COUNT // 10}.csv'), '10,000')}")
        print(f"1,000,000 rows (target 12x): {order_cost(folder / f'{COUNT * 10}.csv', 1).beside(cost, '100,000')}")
    majors = random_majors(np.random.default_rng(0), 1000)
    for shared_cost in (1, 100, 10_000):
        ours, peer = (best_seconds(lambda s=shared_cost, f=f: f(majors, s)) for f in (solve_joint, grid_search))
        print(f"solve_joint, shared cost {shared_cost} (target 0.5 s): {ours:.3f} s; {ours / peer:.1f}x a grid search")


if __name__ == "__main__":
    main()
