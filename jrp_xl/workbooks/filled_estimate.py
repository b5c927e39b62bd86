"""An estimate as a live planner, with its evidence."""

from collections import Counter
from functools import partial

import numpy as np

from jrp_xl.common.progress import report
from jrp_xl.history.estimate import Entry, Estimate
from jrp_xl.inputs.buying import ITEM_INPUTS, SUPPLIER_INPUTS
from jrp_xl.inputs.planner_format import MOST_LIVE_ITEMS
from jrp_xl.model.catalogue import NO_MINOR
from jrp_xl.ordering.stock_list import Listed, StockList, link_suppliers, supplier_figure
from jrp_xl.reports.estimate import minor_figures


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
    from jrp_xl.workbooks.planner import planner_for
    from jrp_xl.workbooks.sheets.evidence import add_evidence

    report("Building the planner")
    evidence = partial(add_evidence, estimate=estimate, notes=notes)
    return planner_for(_stock_list(*fitting_a_planner(estimate)), add_sheets=evidence)


def _stock_list(majors: list[Entry], minors: list[Entry]) -> StockList:
    entries, known = majors + minors, [major.figures for major in majors] + list(map(minor_figures, minors))
    figures = {c.key: np.array([row.get(c.key, np.nan) for row in known]) for c in ITEM_INPUTS + SUPPLIER_INPUTS}
    suppliers, supplier = link_suppliers([entry.supplier for entry in entries])
    of_suppliers = {c.key: supplier_figure(figures.pop(c.key), supplier, len(suppliers))[0] for c in SUPPLIER_INPUTS}
    return StockList(
        [entry.label for entry in entries],
        figures,
        minor=np.array([len(majors) + entry.link.family - 1 if entry.link else NO_MINOR for entry in entries]),
        is_minor=np.arange(len(entries)) >= len(majors),
        supplier=supplier,
        suppliers=Listed(suppliers, of_suppliers),
    )
