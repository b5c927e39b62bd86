"""A plan as the bytes of a CSV file or a workbook."""

import numpy as np

from jrp_xl.files.csv_output import csv_bytes
from jrp_xl.files.items import Items
from jrp_xl.files.limits import MOST_LIVE_ITEMS
from jrp_xl.files.solution import Solution
from jrp_xl.model.inputs import Floats
from jrp_xl.plan_table import PLAN_HEADERS
from jrp_xl.progress import counting, report


def plan_csv(solution: Solution) -> bytes:
    return csv_bytes(list(PLAN_HEADERS.values()), counting("Writing the plan", solution.rows))


def why_not_live(items: Items) -> str | None:
    """Why the workbook must hold values and not formulas."""
    count = len(items.majors.names) + len(items.minors.names)
    if count > MOST_LIVE_ITEMS:
        return f"there are {count:,} items and a live planner takes up to {MOST_LIVE_ITEMS:,}"
    return None if items.has_lost_sale_costs else "a live planner needs each item's lost-sale cost"


def plan_workbook(solution: Solution) -> bytes:
    items = solution.items
    if reason := why_not_live(items):
        from jrp_xl.workbooks.values_plan import values_workbook

        return values_workbook(solution.rows, solution.plan, solution.corrected_optimum, reason, solution.notes)
    from jrp_xl.workbooks.planner import planner_workbook

    report("Building the planner")
    majors, minors = items.majors, items.minors
    return planner_workbook(
        [
            [name, *figures, minor, *terms]
            for name, figures, minor, terms in zip(
                majors.names, _cells(majors.figures), items.minor_names, _cells(majors.terms), strict=True
            )
        ],
        [
            [name, *row]
            for name, row in zip(minors.names, _cells(np.hstack([minors.figures, minors.terms])), strict=True)
        ],
        solution.model,
    )


def _cells(values: Floats) -> list[list[float | None]]:
    return [[None if np.isnan(value) else value for value in row] for row in values.tolist()]
