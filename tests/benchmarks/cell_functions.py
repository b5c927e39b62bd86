"""JRP_PLAN and JRP_ORDERS through xlwings' dispatch, on 10,000 rows and on whole columns.

The peers are xlwings' own converters, in a function that only takes or hands back a table of that size.
"""

from functools import partial

import numpy as np

from tests.benchmarks.timing import best_seconds
from tests.support import dispatch_server
from tests.support.catalogues import random_majors
from tests.support.dispatch import as_range

COUNT, SHEET_ROWS, IN_WHOLE_COLUMNS, SUPPLIERS = 10_000, 1_048_576, 300, 200
BLANK_PLAN = [[1.0] * 15] * COUNT
MINOR = as_range([9e6, 9, 5, 1])
HEADERS = (
    "item demand order_cost lost_sale_cost holding_cost backorder_cost backorder_rate "
    "lead_time_days weekly_spread on_hand supplier supplier_order_cost"
).split()


@dispatch_server.xw.func
def dispatch_only(majors):
    return BLANK_PLAN


@dispatch_server.xw.func
def count_rows(majors):
    return len(majors)


def peer_seconds(function, table):
    return best_seconds(partial(dispatch_server.call, "tests.benchmarks.cell_functions", function, table))


def report(label, peer, function, *arguments):
    call = partial(dispatch_server.call, "jrp_xl.udfs", function, *arguments)
    table = call()
    assert len(table) >= IN_WHOLE_COLUMNS and not any(str(cell).startswith("#") for row in table for cell in row)
    ours = best_seconds(call)
    print(f"  {function}, {label}: {ours:.3f} s, {ours / peer:.1f}x that; {len(table):,} rows come back")


def as_whole_columns(table):
    """Each blank row is a tuple of its own, as COM makes them."""
    top = table[:IN_WHOLE_COLUMNS]
    return top + tuple((None,) * len(top[0]) for _ in range(SHEET_ROWS - len(top)))


def main():
    rows = list(enumerate(random_majors(np.random.default_rng(0), COUNT).tolist()))
    majors = as_range([[f"Item {number}", *row] for number, row in rows])
    stock = [
        [f"Item {n}", *row[:6], 14, row[0] / 100, row[0] // 20, f"Supplier {n % SUPPLIERS}", 50] for n, row in rows
    ]
    items = as_range([HEADERS, *stock])

    peer = peer_seconds("dispatch_only", majors)
    print(f"{COUNT:,} rows. Default dispatch of a finished table: {peer:.3f} s")
    for model in ("corrected", "paper"):
        report(model, peer, "JRP_PLAN", majors, MINOR, model)
    report(f"with spreads and {SUPPLIERS} suppliers", peer, "JRP_ORDERS", items)

    columns = as_whole_columns(majors)
    peer = peer_seconds("count_rows", columns)
    print(f"Whole columns with {IN_WHOLE_COLUMNS} rows filled. Default conversion of A:H: {peer:.3f} s")
    report("A:H", peer, "JRP_PLAN", columns, MINOR, "corrected")
    report("A:L", peer, "JRP_ORDERS", as_whole_columns(items))


if __name__ == "__main__":
    main()
