"""What the commands print. Item names are users' text, so Rich's markup is off."""

import json
import re
import threading
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Annotated

import typer
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from jrp_xl.common import progress
from jrp_xl.common.words import counted, some
from jrp_xl.inputs.cost_models import CORRECTED
from jrp_xl.model.plan import Plan
from jrp_xl.reports.plan_table import PLAN_HEADERS, Row
from jrp_xl.reports.units import decimals_shown, units_text

Force = Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")]

_NUMBER_FORMATS = {"quantity": ",.1f", "days": ",.1f", "reorder_point": ",.1f", "fill_rate": ".1%", "cost": ",.2f"}
_MOST_ALIKE = 5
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
        table.add_row(*(_cell_text(key, record) for key in keys))
    console().print(table)
    print_item_notes((str(record["item"]), str(record["note"])) for record in records)


def print_item_notes(notes: Iterable[tuple[str, str]], aside: bool = False) -> None:
    """Each note once with its items, and of notes that differ only in their figures, the first few."""
    named: dict[str, list[str]] = {}
    for name, text in notes:
        for note in filter(None, text.split("; ")):
            named.setdefault(note, []).append(name)
    alike: dict[str, list[str]] = {}
    for note in named:
        alike.setdefault(re.sub(r"[\d.]+", "", note), []).append(note)
    for kind in alike.values():
        lines = [f"{some(named[note])}: {note}." for note in kind[:_MOST_ALIKE]]
        more = sum(len(named[note]) for note in kind[_MOST_ALIKE:])
        print_notes(lines + [f"The like holds for {counted(more, 'more item')}."] * (more > 0), aside)


def _cell_text(key: str, record: dict[str, object]) -> str:
    if not isinstance(value := record[key], float):
        return str(value)
    if key not in ("quantity", "reorder_point"):
        return format(value, _NUMBER_FORMATS[key]).removesuffix(".0")
    return units_text(value, decimals_shown(float(str(record["quantity"]))))


def print_totals(plan: Plan, best_corrected: float) -> None:
    say(f"Model: {plan.model}. Total yearly cost: {plan.total_cost:,.2f}")
    say(
        f"Under the corrected model, which is the one to order by, this plan costs "
        f"{plan.cost_under(CORRECTED).total:,.2f} and the best plan {best_corrected:,.2f}."
    )
