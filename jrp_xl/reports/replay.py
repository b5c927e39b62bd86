"""A replay as a comparison of the policies, a row for each item, CSV and JSON."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from jrp_xl.common.numerics import Floats
from jrp_xl.history.policies import Policy
from jrp_xl.history.replay import Outcome, Replay
from jrp_xl.history.stockroom import Costs
from jrp_xl.inputs.buying import UNIT_COST
from jrp_xl.reports.csv_file import csv_bytes

POLICY_NAMES = {Policy.OURS: "jrp-xl", Policy.TEXTBOOK: "Textbook", Policy.STEADY: "Steady"}
COMPARED = [*POLICY_NAMES.values(), "jrp-xl expected"]
SERVED = "Served from stock"
COST_NAMES = dict(zip(Costs._fields, ("Ordering", "Holding", "Customers waiting", "Lost sales"), strict=True))
# What each policy reports of an item, by key.
_MEASURES = {
    "yearly_cost": "Yearly cost",
    "served_from_stock": SERVED,
    "average_stock": "Average stock",
    "orders_placed": "Orders placed",
}
ITEM_HEADERS = {
    "item": "Item",
    "supplier": "Supplier",
    "units_asked": "Units asked for",
    "extra_cost": "Yearly cost above the textbook's",
    **{
        f"{policy}.{key}": f"{title}, {name}"
        for key, title in _MEASURES.items()
        for policy, name in POLICY_NAMES.items()
    },
    "expected.served_from_stock": "Served from stock, expected",
    **{
        f"{Policy.OURS}.{key}": f"Cost of {title.lower()}, {POLICY_NAMES[Policy.OURS]}"
        for key, title in COST_NAMES.items()
    },
    "note": "Note",
}
REPLAY_CSV_HEADERS = [key.replace(".", "_") for key in ITEM_HEADERS]


class Totals(NamedTuple):
    """One policy over all items. None is not known: nothing was asked for, or a unit cost is missing."""

    yearly_cost: float
    cost_split: dict[str, float]
    served_from_stock: float | None
    average_stock: float
    average_stock_value: float | None
    orders_placed: int
    order_lines: int
    orders_under_minimum_value: int


class Comparison:
    """``labels`` name the items for a reader, and ``item_notes`` has what is doubtful about each, or nothing."""

    def __init__(self, replay: Replay, labels: Sequence[str], item_notes: Sequence[str]) -> None:
        self.replay, self.labels, self.item_notes = replay, labels, item_notes
        self.totals = {policy: self._totals(outcome) for policy, outcome in replay.outcomes.items()}
        self.expected_served = _share(replay.expected.served, replay.expected.demand)
        self.extra_cost = replay.outcomes[Policy.OURS].cost - replay.outcomes[Policy.TEXTBOOK].cost
        self.worst_first = np.argsort(-self.extra_cost, kind="stable")

    def _totals(self, outcome: Outcome) -> Totals:
        value = (outcome.average_stock * self.replay.stock[UNIT_COST])[outcome.average_stock > 0].sum()
        return Totals(
            float(outcome.cost.sum()),
            {key: float(cost.sum()) for key, cost in outcome.costs._asdict().items()},
            _share(outcome.served, self.replay.demand),
            float(outcome.average_stock.sum()),
            None if np.isnan(value) else float(value),
            outcome.orders,
            int(outcome.lines.sum()),
            outcome.short_orders,
        )

    @property
    def measures(self) -> dict[str, list[float | None]]:
        """The totals by title, in the order of COMPARED. Only cost and service have an expected figure."""
        totals = self.totals.values()
        measures: dict[str, list[float | None]] = {
            "Yearly cost": [*(one.yearly_cost for one in totals), self.replay.expected.cost],
            **{title: [one.cost_split[key] for one in totals] for key, title in COST_NAMES.items()},
            SERVED: [*(one.served_from_stock for one in totals), self.expected_served],
            "Average stock (units)": [one.average_stock for one in totals],
            "Average stock (at cost)": [one.average_stock_value for one in totals],
            "Orders placed": [one.orders_placed for one in totals],
            "Lines on them": [one.order_lines for one in totals],
        }
        return {title: values for title, values in measures.items() if values[0] is not None}

    @cached_property
    @np.errstate(invalid="ignore")
    def item_columns(self) -> dict[str, list[Any]]:
        """The columns of ITEM_HEADERS, worst item first. A blank is None."""
        replay = self.replay
        figures = {"units_asked": replay.demand, "extra_cost": self.extra_cost}
        for policy, outcome in replay.outcomes.items():
            measures = (outcome.cost, outcome.served / replay.demand, outcome.average_stock, outcome.lines)
            own = dict(zip(_MEASURES, measures, strict=True)) | outcome.costs._asdict()
            figures |= {f"{policy}.{key}": values for key, values in own.items()}
        figures["expected.served_from_stock"] = replay.expected.served / replay.expected.demand
        columns: dict[str, list[Any]] = {key: np.ma.masked_invalid(values).tolist() for key, values in figures.items()}
        columns |= {"item": replay.stock.names, "supplier": replay.stock.supplier_names, "note": list(self.item_notes)}
        rows = self.worst_first.tolist()
        return {key: [columns[key][row] for row in rows] for key in ITEM_HEADERS}

    @property
    def item_rows(self) -> list[tuple[Any, ...]]:
        return list(zip(*self.item_columns.values(), strict=True))

    @property
    def order_days(self) -> dict[str, int]:
        """For the suppliers that have order days."""
        days = zip(self.replay.stock.suppliers.names, self.replay.order_days.tolist(), strict=True)
        return {name: int(every) for name, every in days if every > 0}

    def as_csv(self, left_out: Mapping[str, list[str]]) -> bytes:
        """``left_out`` has the inputs that each other item lacks. Those come last, so that none goes missing unseen."""
        blanks = [None] * (len(ITEM_HEADERS) - 2)
        others = [(name, *blanks, f"left out: needs {', '.join(keys)}") for name, keys in left_out.items()]
        return csv_bytes(REPLAY_CSV_HEADERS, self.item_rows + others)

    def as_json(self, left_out: Mapping[str, list[str]]) -> dict[str, Any]:
        return {
            "from": self.replay.first_date.isoformat(),
            "to": self.replay.last_date.isoformat(),
            "days": self.replay.days,
            "policies": {policy.value: totals._asdict() for policy, totals in self.totals.items()},
            "expected": {"yearly_cost": self.replay.expected.cost, "served_from_stock": self.expected_served},
            "suppliers": [{"supplier": name, "order_every_days": days} for name, days in self.order_days.items()],
            "items": list(map(_nested, self.item_rows)),
            "left_out": [{"item": name, "needs": keys} for name, keys in left_out.items()],
        }


def _share(part: Floats, whole: Floats) -> float | None:
    return float(part.sum() / whole.sum()) if whole.any() else None


def _nested(row: tuple[Any, ...]) -> dict[str, Any]:
    item: dict[str, Any] = {}
    for key, value in zip(ITEM_HEADERS, row, strict=True):
        group, _, name = key.rpartition(".")
        (item.setdefault(group, {}) if group else item)[name] = value
    return item
