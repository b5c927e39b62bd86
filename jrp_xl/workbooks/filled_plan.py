"""A plan as a workbook: a live planner where that fits, else values."""

import numpy as np

from jrp_xl.common.numerics import Floats
from jrp_xl.common.progress import report
from jrp_xl.inputs.planner_format import MOST_LIVE_ITEMS
from jrp_xl.readers.items import Items
from jrp_xl.reports.solution import Solution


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
