"""What the commands print. Item names are users' text, so Rich's markup is off."""

from typing import Annotated

import typer
from rich import box
from rich.console import Console
from rich.table import Table

from jrp_xl.model.inputs import CORRECTED, PAPER
from jrp_xl.model.plan import Plan
from jrp_xl.plan_table import PLAN_HEADERS, Row

Force = Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")]

_NUMBER_FORMATS = {"quantity": ",.1f", "days": ",.1f", "reorder_point": ",.1f", "fill_rate": ".1%", "cost": ",.2f"}
_SHORT_HEADERS = {"quantity": "Order", "days": "Every (days)", "fill_rate": "From stock"}


def console(stderr: bool = False) -> Console:
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def say(text: str) -> None:
    console().print(text, soft_wrap=True)


def complain(text: str) -> None:
    console(stderr=True).print(text, style="red", soft_wrap=True)


def print_plan(rows: list[Row]) -> None:
    """Rows of ``plan_table``, cut to the columns that fit a terminal. Notes go underneath."""
    records = [dict(zip(PLAN_HEADERS, row, strict=True)) for row in rows]
    keys = [key for key in ("item", *_NUMBER_FORMATS, "status") if any(record[key] != "" for record in records)]
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for key in keys:
        header = _SHORT_HEADERS.get(key, PLAN_HEADERS[key])
        if key in _NUMBER_FORMATS:
            table.add_column(header.replace(" ", "\n"), justify="right", no_wrap=True)
        else:
            table.add_column(header, overflow="fold")
    for record in records:
        table.add_row(*(_cell_text(key, record[key]) for key in keys))
    console().print(table)
    for record in records:
        if record["note"]:
            say(f"{record['item']}: {record['note']}.")


def _cell_text(key: str, value: object) -> str:
    return format(value, _NUMBER_FORMATS[key]).removesuffix(".0") if isinstance(value, float) else str(value)


def print_totals(plan: Plan, corrected_optimum: Plan) -> None:
    say(f"Model: {plan.model}. Total yearly cost: {plan.total_cost:,.2f}")
    if plan.model == PAPER:
        say(
            f"Under the corrected model, which is the one to order by, this plan costs "
            f"{plan.cost_under(CORRECTED).total:,.2f} and the best plan {corrected_optimum.total_cost:,.2f}."
        )
