"""A user's items with their plan, as table rows and as JSON."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from jrp_xl.common.errors import InputError
from jrp_xl.common.numerics import Floats
from jrp_xl.common.progress import counting
from jrp_xl.common.words import some
from jrp_xl.inputs.cost_models import CORRECTED
from jrp_xl.model.catalogue import NO_MINOR
from jrp_xl.model.minors import MinorPlan
from jrp_xl.model.plan import TOO_EXTREME, Plan, TooExtremeError, solve_families
from jrp_xl.ordering.terms import Orders, Purchases, purchase
from jrp_xl.readers.items import Group, Items
from jrp_xl.reports.csv_file import csv_bytes
from jrp_xl.reports.plan_table import (
    NO_THRESHOLD,
    PLAN_HEADERS,
    UNUSED_RATE_NOTE,
    Row,
    finite_or,
    major_rows,
    minor_rows,
    rate_is_unused,
    terms_are_unused,
    total_row,
    unused_input_notes,
)


@dataclass(frozen=True)
class Solution:
    items: Items
    model: str

    @cached_property
    def plan(self) -> Plan:
        return self._solve(self.model)

    @cached_property
    def corrected_optimum(self) -> Plan:
        return self.plan if self.model == CORRECTED else self._solve(CORRECTED)

    @cached_property
    def purchases(self) -> Purchases:
        return purchase(self.plan, self.items.majors.terms, self.items.minors.terms)

    def _solve(self, model: str) -> Plan:
        majors = self.items.majors
        try:
            return solve_families(majors.figures, self.items.minors.figures, self.items.family, model)
        except TooExtremeError as error:
            raise InputError(TOO_EXTREME, some([majors.names[row] for row in error.rows]) or error.item) from None

    @property
    def notes(self) -> list[str]:
        """What the reader of a summary must know, however many items there are."""
        majors, minors, notes = self.items.majors, self.items.minors, list(self.items.notes)
        unused = rate_is_unused(majors.figures, self.items.family != NO_MINOR)
        if names := [majors.names[row] for row in np.flatnonzero(unused).tolist()]:
            notes.append(f"{some(names)}: {UNUSED_RATE_NOTE}.")
        if any(terms_are_unused(group.terms, self.model).any() for group in (majors, minors)):
            notes.append("Lead times, minimum orders and pack sizes are not used: they need --model corrected.")
        short = [f"{name}: {text}." for name, text in zip(minors.names, self.plan.minors.warning, strict=True) if text]
        more = [f"The same holds for {len(short) - 5:,} more minor items."] if len(short) > 5 else []
        return notes + short[:5] + more

    @cached_property
    def rows(self) -> list[Row]:
        """Major items, minor items and the total."""
        group = self.items.majors
        notes = unused_input_notes(group.figures, self.items.family != NO_MINOR, group.terms, self.model)
        majors = major_rows(self.plan, self.purchases, group.names, notes)
        if not self.items.has_lost_sale_costs:
            position = list(PLAN_HEADERS).index("threshold")
            for row in majors:
                row[position] = NO_THRESHOLD
        minors = minor_rows(self.plan, self.purchases, self.items.minors.names)
        return [*majors, *minors, total_row(self.plan, self.purchases)]

    def as_json(self) -> dict[str, object]:
        plan, items = self.plan, self.items
        has_demand = items.majors.figures[:, 0] > 0
        return {
            "model": plan.model,
            "total_cost": plan.total_cost,
            "rounded_total_cost": self.purchases.total_cost,
            "majors": _entries(
                items.majors,
                plan,
                self.purchases.majors,
                threshold=_finite(np.where(items.has_lost_sale_costs, plan.threshold, np.nan)),
                fill_rate=_finite(np.where(has_demand, plan.fill_rate, np.nan)),
                minor_item=list(items.minor_names),
            ),
            "minors": _entries(items.minors, plan.minors, self.purchases.minors),
        }


def _entries(group: Group, best: Plan | MinorPlan, orders: Orders, **others: Row) -> list[dict[str, object]]:
    columns = {
        "item": group.names,
        "cycle": _finite(best.cycle),
        "order_quantity": best.order_quantity.tolist(),
        "cost": best.cost.tolist(),
        "status": [status.value for status in best.status],
        **others,
        "rounded_quantity": orders.quantity.tolist(),
        "rounded_cycle": _finite(orders.cycle),
        "rounded_cost": orders.cost.tolist(),
        "reorder_point": _finite(orders.reorder_point.filled(np.nan)),
    }
    return [dict(zip(columns, entry, strict=True)) for entry in zip(*columns.values(), strict=True)]


def _finite(values: Floats) -> Row:
    return finite_or(values, None)


def plan_csv(solution: Solution) -> bytes:
    return csv_bytes(list(PLAN_HEADERS.values()), counting("Writing the plan", solution.rows))
