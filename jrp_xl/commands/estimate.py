"""``jrp-xl estimate``: order lines in, a planner with demands and cross-sell rates out."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from jrp_xl.commands.cost_options import (
    BackorderCost,
    BackorderRate,
    HoldingCost,
    HoldingRate,
    LeadTime,
    LostSaleCost,
    OrderCost,
)
from jrp_xl.commands.options import (
    Decimal,
    Encoding,
    Json,
    SheetName,
    is_csv,
    require_output,
    without_cycle_collection,
)
from jrp_xl.commands.sales_options import (
    DateColumn,
    DateOrder,
    ExcludeItems,
    ExcludeStatus,
    ItemColumn,
    KeepStatus,
    OrderColumn,
    QuantityColumn,
)
from jrp_xl.commands.stored_values import stored_values_notes
from jrp_xl.commands.terminal import Force, print_json, print_notes, say, showing_progress
from jrp_xl.common.errors import InputError
from jrp_xl.common.progress import report
from jrp_xl.common.saving import save
from jrp_xl.readers.sales_options import SalesOptions

if TYPE_CHECKING:
    from jrp_xl.history.estimate import Estimate


class Demand(StrEnum):
    AVERAGE = "average"
    RECENT = "recent"


@without_cycle_collection()
def estimate(
    sales: Annotated[list[Path], typer.Argument(help="Order lines: order number, item, quantity and date.")],
    minor: Annotated[str | None, typer.Option(metavar="ITEM", help="The minor item. Default: find families.")] = None,
    majors: Annotated[list[str] | None, typer.Option(metavar="ITEM,ITEM", help="The items that sell it.")] = None,
    items: Annotated[Path | None, typer.Option(metavar="FILE", help="A list of names, unit costs and prices.")] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a planner (.xlsx) or a table to plan from (.csv).")
    ] = None,
    demand: Annotated[Demand, typer.Option(case_sensitive=False, help="Which demand --out writes.")] = Demand.AVERAGE,
    as_json: Json = False,
    force: Force = False,
    holding_rate: HoldingRate = None,
    order_cost: OrderCost = None,
    backorder_rate: BackorderRate = None,
    backorder_cost: BackorderCost = None,
    holding_cost: HoldingCost = None,
    lost_sale_cost: LostSaleCost = None,
    lead_time: LeadTime = None,
    exclude_items: ExcludeItems = None,
    exclude_status: ExcludeStatus = None,
    keep_status: KeepStatus = None,
    order_column: OrderColumn = None,
    item_column: ItemColumn = None,
    quantity_column: QuantityColumn = None,
    date_column: DateColumn = None,
    date_order: DateOrder = None,
    sheet: SheetName = None,
    decimal: Decimal = None,
    encoding: Encoding = None,
) -> None:
    """Find demand, families and cross-sell rates in your sales history."""
    from jrp_xl.commands.estimate_summary import print_summary
    from jrp_xl.history.cautions import why_no_family
    from jrp_xl.history.estimate import estimate as make_estimate
    from jrp_xl.history.products import item_names
    from jrp_xl.readers.cost_options import read_cost_options
    from jrp_xl.readers.named_family import named_family
    from jrp_xl.readers.product_list import read_products
    from jrp_xl.readers.sales import read_sales
    from jrp_xl.reports.estimate import doubt_notes, estimate_json
    from jrp_xl.tables.opening import Hints

    if (minor is None) != (not majors):
        raise InputError("Give --minor and --majors together, or neither to have families proposed.")
    for_all = read_cost_options(
        decimal,
        holding_rate=holding_rate,
        order_cost=order_cost,
        backorder_rate=backorder_rate,
        backorder_cost=backorder_cost,
        holding_cost=holding_cost,
        lost_sale_cost=lost_sale_cost,
        lead_time_days=lead_time,
    )
    if out:
        require_output(out, [*sales, *filter(None, [items])], force)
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
    hints = Hints(sheet, encoding, decimal)
    with showing_progress():
        history = read_sales(sales, hints, options)
        listing = read_products(items, hints, history) if items else None
        names = item_names(history, listing)
        family = named_family(minor, majors, history.codes, names) if minor is not None and majors else None
        report("Estimating")
        found = make_estimate(history, family, listing, for_all, demand is Demand.RECENT)
        closing = _write(found, out, force) if out else []
    if as_json:
        print_json(estimate_json(found))
    else:
        print_summary(found)
    no_rates = [why_no_family(history)] if as_json and found.proposed and not history.has_orders else []
    print_notes(_left_out(found) + found.notes + no_rates + doubt_notes(found) + closing, aside=as_json)
    if not out and not as_json:
        say("To save this as a planner, add --out planner.xlsx.")


def _write(found: "Estimate", out: Path, force: bool) -> list[str]:
    """Returns what to tell the user about the file."""
    from jrp_xl.reports.estimate import blanks_to_fill, estimate_csv
    from jrp_xl.workbooks.filled_estimate import estimate_workbook, fitting_a_planner

    majors, minors = (found.majors, found.minors) if is_csv(out) else fitting_a_planner(found)
    written, everything = len(majors) + len(minors), len(found.majors) + len(found.minors)
    cut = (
        f"The planner has room for {written:,} of the {everything:,} items: the strongest families, then the best "
        "sellers. To plan them all, write a .csv file."
    )
    notes = [cut] if written < everything else []
    save(out, estimate_csv(found) if is_csv(out) else estimate_workbook(found, found.notes + notes), force)
    notes += stored_values_notes(out)
    if blanks := blanks_to_fill(majors, minors):
        return [*notes, "\n  ".join([f"Wrote {out}. Fill in its blanks, or run again with the options:", *blanks])]
    return [*notes, f"Wrote {out}. For the order quantities, {_next_step(out)}"]


def _next_step(out: Path) -> str:
    name = f'"{out}"' if " " in str(out) else out
    return f"run: jrp-xl plan {name} --model corrected" if is_csv(out) else f"open it, or run: jrp-xl plan {name}"


def _left_out(found: "Estimate") -> list[str]:
    from jrp_xl.readers.sales import describe_left_out

    entries = found.history.left_out
    return ["\n  ".join(["Left out of demand and rates:", *map(describe_left_out, entries)])] if entries else []
