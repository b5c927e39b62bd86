"""A plan or an estimate as a workbook: a live planner where that fits, else values."""

from collections import Counter
from functools import partial

import numpy as np

from jrp_xl.common.numerics import Floats
from jrp_xl.common.progress import report
from jrp_xl.history.estimate import Entry, Estimate
from jrp_xl.readers.items import Items
from jrp_xl.reports.estimate import major_cells, minor_cells
from jrp_xl.reports.solution import Solution

# Beyond this a workbook of formulas is slow to build and to edit.
MOST_LIVE_ITEMS = 2000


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


def fitting_a_planner(estimate: Estimate) -> tuple[list[Entry], list[Entry]]:
    """The major and minor items that a live planner has room for: whole families first, then best sellers."""
    room, families = MOST_LIVE_ITEMS, 0
    for size in Counter(link.family for _, link in estimate.linked).values():
        if families and size + 1 > room:
            break
        room, families = room - size - 1, families + 1
    members = [major for major, link in estimate.linked if link.family <= families]
    others = [major for major in estimate.majors if not major.link]
    return members + others[: max(room, 0)], estimate.minors[:families]


def estimate_workbook(estimate: Estimate, notes: list[str]) -> bytes:
    from jrp_xl.workbooks.planner import planner_workbook
    from jrp_xl.workbooks.sheets.evidence import add_evidence

    report("Building the planner")
    majors, minors = fitting_a_planner(estimate)
    evidence = partial(add_evidence, estimate=estimate, notes=notes)
    return planner_workbook(list(map(major_cells, majors)), list(map(minor_cells, minors)), add_sheets=evidence)
