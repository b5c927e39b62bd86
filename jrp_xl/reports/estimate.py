"""An estimate as a table that ``jrp-xl plan`` reads, or as JSON. What is not known stays blank."""

from collections.abc import Sequence

from jrp_xl.common.words import counted
from jrp_xl.history.estimate import Entry, Estimate, Link
from jrp_xl.inputs.buying import HOLDING_RATE, UNIT_COST
from jrp_xl.inputs.described import (
    BACKORDER_COST,
    BACKORDER_RATE,
    CROSS_SELL_RATE,
    HOLDING_COST,
    MAJOR_INPUTS,
    MINOR_INPUTS,
    TERM_INPUTS,
)
from jrp_xl.inputs.description import Input
from jrp_xl.inputs.names import ITEM, MINOR_ITEM
from jrp_xl.readers.cost_options import option_name
from jrp_xl.reports.csv_file import csv_bytes

_Cells = list[str | float | None]


def _figures(entry: Entry, inputs: Sequence[Input]) -> _Cells:
    return [entry.figures.get(wanted.key) for wanted in inputs]


def major_cells(major: Entry) -> _Cells:
    minor = major.link.minor.label if major.link else None
    return [major.label, *_figures(major, MAJOR_INPUTS), minor, *_figures(major, TERM_INPUTS)]


def minor_cells(minor: Entry, gap: int = 0) -> _Cells:
    return [minor.label, *_figures(minor, MINOR_INPUTS), *[None] * gap, *_figures(minor, TERM_INPUTS)]


def estimate_csv(estimate: Estimate) -> bytes:
    headers = [ITEM, *(c.key for c in MAJOR_INPUTS), MINOR_ITEM, *(c.key for c in TERM_INPUTS)]
    gap = len(MAJOR_INPUTS) - len(MINOR_INPUTS) + 1
    rows = [*map(major_cells, estimate.majors), *(minor_cells(minor, gap) for minor in estimate.minors)]
    return csv_bytes(headers, rows)


def blanks_to_fill(majors: list[Entry], minors: list[Entry]) -> list[str]:
    """A line for each input that some item still lacks, with the option that would give it."""
    lacking: dict[Input, list[Entry]] = {wanted: [] for wanted in MAJOR_INPUTS}
    for entries, count in ((majors, len(MAJOR_INPUTS)), (minors, len(MINOR_INPUTS))):
        for entry in entries:
            for wanted in MAJOR_INPUTS[:count]:
                if wanted.key not in entry.figures and _matters(wanted, entry):
                    lacking[wanted].append(entry)
    return [
        f"{wanted.label.lower()}, for {counted(len(entries), 'item')}{_remedy(wanted, entries)}"
        for wanted, entries in lacking.items()
        if entries
    ]


def _matters(wanted: Input, entry: Entry) -> bool:
    if wanted is BACKORDER_COST:
        return entry.figures.get(BACKORDER_RATE.key) != 0
    return wanted is not CROSS_SELL_RATE or entry.link is not None


def _remedy(wanted: Input, entries: list[Entry]) -> str:
    if wanted is HOLDING_COST and any(entry.figures.get(UNIT_COST.key) for entry in entries):
        wanted = HOLDING_RATE
    return "" if wanted is CROSS_SELL_RATE else f" ({option_name(wanted)})"


def estimate_json(estimate: Estimate) -> dict[str, object]:
    def basics(entry: Entry) -> dict[str, object]:
        return {"item": entry.code, "name": entry.name or None, "demand": entry.demand, "orders": entry.orders}

    def evidence(link: Link | None) -> dict[str, object]:
        return {
            "minor_item": link and link.minor.code,
            "cross_sell_rate": link.rate if link else 0.0,
            "interval": [link.low, link.high] if link and link.rate is not None else None,
            "orders_together": link and link.orders_together,
            "lift": link and link.lift,
        }

    history = estimate.history
    return {
        "first_date": history.first_date.isoformat(),
        "last_date": history.last_date.isoformat(),
        "days": history.days,
        "majors": [basics(major) | evidence(major.link) for major in estimate.majors],
        "minors": [basics(minor) for minor in estimate.minors],
        "left_out": [{"file": entry.file, "reason": entry.reason, "rows": entry.rows} for entry in history.left_out],
    }
