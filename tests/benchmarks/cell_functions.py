"""JRP_PLAN on 10,000 rows through xlwings' dispatch, beside a function that only hands back a table of that size."""

from functools import partial

import numpy as np

from tests.benchmarks.timing import best_seconds
from tests.support import dispatch_server
from tests.support.catalogues import random_majors
from tests.support.dispatch import as_range

COUNT = 10_000
BLANK_PLAN = [[1.0] * 15] * COUNT


@dispatch_server.xw.func
def dispatch_only(majors):
    return BLANK_PLAN


def main():
    rows = random_majors(np.random.default_rng(0), COUNT).tolist()
    majors = as_range([[f"Item {number}", *row] for number, row in enumerate(rows)])
    peer = best_seconds(partial(dispatch_server.call, "tests.benchmarks.cell_functions", "dispatch_only", majors))
    print(f"default dispatch of a finished table: {peer:.3f} s")
    for model in ("corrected", "paper"):
        ours = best_seconds(
            partial(dispatch_server.call, "jrp_xl.udfs", "JRP_PLAN", majors, as_range([9e6, 9, 5, 1]), model)
        )
        print(f"JRP_PLAN, {model}: {ours:.3f} s, {ours / peer:.1f}x the default dispatch of a finished table")


if __name__ == "__main__":
    main()
