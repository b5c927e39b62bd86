"""``jrp-xl estimate`` on a million lines, against a plain Python count of the pairs in each order."""

import csv
import datetime
import json
import tempfile
from pathlib import Path

import numpy as np

from tests.benchmarks.process import in_child, python_cost
from tests.support.tools import jrp_xl

LINES, ITEMS, HUGE_ORDERS, FAMILIES = 1_000_000, 5000, 5, 200
COUNT_PAIRS = """
import collections, csv, itertools, sys
orders, pairs = collections.defaultdict(set), collections.Counter()
for line in csv.DictReader(open(sys.argv[1])):
    orders[line["InvoiceNo"]].add(line["StockCode"])
for items in orders.values():
    pairs.update(itertools.combinations(sorted(items), 2))
"""


def baskets(rng):
    """Items 4n + 1 to 4n + 3 sell item 4n, in the first FAMILIES fours. The rest is chance."""
    for _ in range(HUGE_ORDERS):
        yield rng.choice(ITEMS, 1000, replace=False).tolist()
    popularity = rng.permutation(1 / np.arange(20, ITEMS + 20) ** 0.7)
    draws = iter(rng.choice(ITEMS, 2 * LINES, p=popularity / popularity.sum()).tolist())
    while True:
        basket = [next(draws) for _ in range(rng.geometric(0.35))]
        yield basket + [item - item % 4 for item in basket if item < 4 * FAMILIES and item % 4 and rng.random() < 0.6]


def write_sales(path):
    rng, count = np.random.default_rng(0), 0
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["InvoiceNo", "StockCode", "Description", "Quantity", "InvoiceDate", "UnitPrice"])
        for order, basket in enumerate(baskets(rng)):
            when = datetime.datetime(2025, 1, 1) + datetime.timedelta(365 * count / LINES)
            for item in basket[: LINES - count]:
                count += 1
                writer.writerow([order, f"P{item}", f"Part {item}", 1 + count % 3, f"{when:%d/%m/%Y %H:%M}", 2.55])
            if count == LINES:
                return


def main():
    with tempfile.TemporaryDirectory() as name:
        sales = Path(name) / "sales.csv"
        in_child(write_sales, sales)
        peer = python_cost("-c", COUNT_PAIRS, sales, repeats=2)
        runs = {
            "proposing families, JSON": ["--json"],
            "a named family, JSON": ["--json", "--minor", "P0", "--majors", "P1,P2,P3"],
            "proposing families, planner": ["--out", sales.with_name("planner.xlsx"), "--force"],
        }
        for title, options in runs.items():
            cost = python_cost("-m", "jrp_xl", "estimate", sales, *options, repeats=2)
            print(f"{title} (target 10 s, 1,000 MB): {cost.beside(peer, 'the plain count')}")
        majors = json.loads(jrp_xl("estimate", sales, "--json", cwd=name).stdout)["majors"]
        found = {(major["item"], major["minor_item"]) for major in majors if major["minor_item"]}
        planted = {(f"P{item}", f"P{item - item % 4}") for item in range(4 * FAMILIES) if item % 4}
        print(f"found {len(found & planted)} of {len(planted)} planted links, and {len(found - planted)} others")


if __name__ == "__main__":
    main()
