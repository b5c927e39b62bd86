"""What the commands print. Item names are users' text, so Rich's markup is off."""

import json
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Annotated

import typer
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from jrp_xl.common import progress
from jrp_xl.inputs.cost_models import CORRECTED, PAPER
from jrp_xl.model.plan import Plan
from jrp_xl.reports.plan_table import PLAN_HEADERS, Row

Force = Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")]

_NUMBER_FORMATS = {"quantity": ",.1f", "days": ",.1f", "reorder_point": ",.1f", "fill_rate": ".1%", "cost": ",.2f"}
_SHORT_HEADERS = {"quantity": "Order", "days": "Every (days)", "fill_rate": "From stock"}


def console(stderr: bool = False) -> Console:
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def say(text: str) -> None:
    console().print(text, soft_wrap=True)


def complain(text: str) -> None:
    console(stderr=True).print(text, style="red", soft_wrap=True)


def print_notes(notes: list[str], aside: bool) -> None:
    """``aside`` keeps them out of standard output, where JSON stands alone."""
    for note in notes:
        console(stderr=aside).print(note, soft_wrap=True)


def print_json(document: object) -> None:
    print(json.dumps(document, allow_nan=False))


@contextmanager
def showing_progress(quiet_seconds: float = 3) -> Iterator[None]:
    """A spinner in a terminal. In a log, a line now and then, and none if the work is quick."""
    screen, done, current = console(stderr=True), threading.Event(), Text("Working")

    def tell(step: str, rows: int) -> None:
        current.plain = f"{step}: {rows:,} rows" if rows else step

    def log() -> None:
        while not done.wait(quiet_seconds):
            screen.print(f"{current.plain} ...", soft_wrap=True)

    logger = threading.Thread(target=log)
    with ExitStack() as stack:
        stack.callback(progress.listener.reset, progress.listener.set(tell))
        if screen.is_terminal:
            stack.enter_context(screen.status(current, spinner="line"))
        else:
            logger.start()
            stack.callback(logger.join)
            stack.callback(done.set)
        yield


def print_table(headers: list[str], rows: list[list[str]], words: int = 1) -> None:
    """The first ``words`` columns stand left and may fold. The others are figures, which are never cut."""
    table = _plain_table()
    for position, header in enumerate(headers):
        _add_column(table, header, is_figure=position >= words)
    for row in rows:
        table.add_row(*row)
    console().print(table)


def _plain_table() -> Table:
    return Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)


def _add_column(table: Table, header: str, is_figure: bool) -> None:
    if is_figure:
        table.add_column(header.replace(" ", "\n"), justify="right", no_wrap=True)
    else:
        table.add_column(header, overflow="fold")


def print_plan(rows: list[Row]) -> None:
    """Rows of ``plan_table``, cut to the columns that fit a terminal. Notes go underneath."""
    records = [dict(zip(PLAN_HEADERS, row, strict=True)) for row in rows]
    keys = [key for key in ("item", *_NUMBER_FORMATS, "status") if any(record[key] != "" for record in records)]
    table = _plain_table()
    for key in keys:
        _add_column(table, _SHORT_HEADERS.get(key, PLAN_HEADERS[key]), is_figure=key in _NUMBER_FORMATS)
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
