"""``jrp-xl replay``: what jrp-xl's orders would have cost on a user's own history, beside two other policies."""

import datetime
from pathlib import Path
from typing import Annotated

import typer

from jrp_xl.commands import cost_options as cost
from jrp_xl.commands import sales_options as sold
from jrp_xl.commands.options import Decimal, Encoding, Json, SheetName, is_csv, without_cycle_collection
from jrp_xl.commands.result_files import ResultFile
from jrp_xl.commands.stored_values import stored_values_notes
from jrp_xl.commands.terminal import Force, print_json, print_notes, print_table, say, showing_progress
from jrp_xl.common.errors import InputError
from jrp_xl.common.progress import report
from jrp_xl.readers.sales_options import SalesOptions

COLUMNS_HELP = (
    "It takes the same files and options as order. Each item needs a lead time, and its order, holding and "
    "lost-sale costs. The list's demand, spread and stock on hand are not used."
)


@without_cycle_collection()
def replay(
    items: Annotated[Path, typer.Argument(help="A stock list: a filled planner, or a table as CSV, xlsx, xls or ods.")],
    sales: Annotated[list[Path], typer.Option(metavar="FILE", help="Order lines, best a year or more. Repeatable.")],
    start: Annotated[
        str | None,
        typer.Option("--from", metavar="DATE", help="The first day to replay, as 2025-07-01. Default: the middle."),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a workbook with charts (.xlsx) or a row an item (.csv).")
    ] = None,
    as_json: Json = False,
    force: Force = False,
    holding_rate: cost.HoldingRate = None,
    order_cost: cost.OrderCost = None,
    backorder_rate: cost.BackorderRate = None,
    backorder_cost: cost.BackorderCost = None,
    holding_cost: cost.HoldingCost = None,
    lost_sale_cost: cost.LostSaleCost = None,
    lead_time: cost.LeadTime = None,
    exclude_items: sold.ExcludeItems = None,
    exclude_status: sold.ExcludeStatus = None,
    keep_status: sold.KeepStatus = None,
    order_column: sold.OrderColumn = None,
    item_column: sold.ItemColumn = None,
    quantity_column: sold.QuantityColumn = None,
    date_column: sold.DateColumn = None,
    date_order: sold.DateOrder = None,
    sheet: SheetName = None,
    decimal: Decimal = None,
    encoding: Encoding = None,
) -> None:
    """Show what jrp-xl's orders would have cost on your own sales, beside the textbook's and the steady plan's."""
    from jrp_xl.history import replay as engine
    from jrp_xl.readers.cost_options import read_cost_options
    from jrp_xl.readers.replay_inputs import read_replay_inputs
    from jrp_xl.reports import replay_words as words
    from jrp_xl.reports.replay import REPLAY_CSV_HEADERS, Comparison
    from jrp_xl.tables.opening import Hints

    defaults = read_cost_options(
        decimal,
        holding_rate=holding_rate,
        order_cost=order_cost,
        backorder_rate=backorder_rate,
        backorder_cost=backorder_cost,
        holding_cost=holding_cost,
        lost_sale_cost=lost_sale_cost,
        lead_time_days=lead_time,
    )
    options = SalesOptions(
        order_column=order_column,
        item_column=item_column,
        quantity_column=quantity_column,
        date_column=date_column,
        date_order=date_order,
        exclude_items=exclude_items,
        exclude_status=exclude_status,
        keep_status=keep_status,
    )
    first_date = _date(start)
    target = out and ResultFile(out, REPLAY_CSV_HEADERS, [items, *sales], force)
    with showing_progress():
        given = read_replay_inputs(items, sales, Hints(sheet, encoding, decimal), options, defaults)
        replayed = engine.replay(given.stock, given.history, given.places, first_date)
        comparison = Comparison(replayed, given.labels, given.doubts)
        notes = words.replay_notes(comparison, given.history.first_date) + given.notes
        if target and is_csv(target.path):
            notes += target.write(comparison.as_csv(given.left_out))
        elif target:
            from jrp_xl.workbooks.replay import replay_workbook

            report(f"Writing {target.path.name}")
            notes += target.write(replay_workbook(comparison, notes)) + stored_values_notes(out)
    if as_json:
        print_json(comparison.as_json(given.left_out))
    else:
        say(f"Replayed {words.period(replayed)}")
        print_table(*words.totals_table(comparison))
        print_notes([words.verdict(comparison), words.worst_items(comparison), ""], aside=False)
    print_notes(notes, aside=as_json)
    if not as_json:
        say(f"Wrote {out}" if out else "For the charts and every item, add --out replay.xlsx or --out replay.csv.")


def _date(typed: str | None) -> datetime.date | None:
    """Only with the year first, which cannot be read two ways."""
    try:
        return None if typed is None else datetime.datetime.strptime(typed.strip().replace("/", "-"), "%Y-%m-%d").date()
    except ValueError:
        raise InputError("must be a date with the year first, such as 2025-07-01", "", "--from", typed) from None
