"""An estimate as a live planner, with its evidence."""

from collections import Counter
from functools import partial

from jrp_xl.common.progress import report
from jrp_xl.history.estimate import Entry, Estimate
from jrp_xl.inputs.planner_format import MOST_LIVE_ITEMS
from jrp_xl.reports.estimate import major_cells, minor_cells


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
