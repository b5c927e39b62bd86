"""``jrp-xl estimate``: order lines in, a planner with demands and cross-sell rates out."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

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
from jrp_xl.commands.terminal import Force, print_json, print_notes, print_table, say, showing_progress
from jrp_xl.common.errors import InputError
from jrp_xl.common.progress import report
from jrp_xl.common.saving import save
from jrp_xl.readers.sales_options import SalesOptions

if TYPE_CHECKING:
    from jrp_xl.history.estimate import Estimate

_MOST_FAMILIES, _MOST_OTHERS = 10, 10


def _cost(help: str, metavar: str = "COST") -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(
        help=help, metavar=metavar, rich_help_panel="One value for all items that --items gives none for"
    )
    return option


@without_cycle_collection()
def estimate(
    sales: Annotated[list[Path], typer.Argument(help="Order lines: order number, item, quantity and date.")],
    minor: Annotated[str | None, typer.Option(metavar="ITEM", help="The minor item. Default: find families.")] = None,
    majors: Annotated[list[str] | None, typer.Option(metavar="ITEM,ITEM", help="The items that sell it.")] = None,
    items: Annotated[Path | None, typer.Option(metavar="FILE", help="A list of names, unit costs and prices.")] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a planner (.xlsx) or a table to plan from (.csv).")
    ] = None,
    as_json: Json = False,
    force: Force = False,
    holding_rate: Annotated[str | None, _cost("Yearly holding cost over unit cost, such as 25%.", "SHARE")] = None,
    order_cost: Annotated[str | None, _cost("What one order costs.")] = None,
    backorder_rate: Annotated[str | None, _cost("The share of customers who wait, such as 70%.", "SHARE")] = None,
    backorder_cost: Annotated[str | None, _cost("Per waiting unit a year.")] = None,
    holding_cost: Annotated[str | None, _cost("Per unit a year.")] = None,
    lost_sale_cost: Annotated[str | None, _cost("Per lost unit.")] = None,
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
    from jrp_xl.history.estimate import estimate as make_estimate
    from jrp_xl.readers.cost_options import read_cost_options
    from jrp_xl.readers.named_family import named_family
    from jrp_xl.readers.product_list import read_products
    from jrp_xl.readers.sales import read_sales
    from jrp_xl.reports.estimate import estimate_json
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
        listing = read_products(items, hints, history.codes) if items else None
        names = list(map(listing.name, range(len(history.codes)))) if listing else []
        family = named_family(minor, majors, history.codes, names) if minor is not None and majors else None
        report("Estimating")
        found = make_estimate(history, family, listing, for_all)
        closing = _write(found, out, force) if out else []
    if as_json:
        print_json(estimate_json(found))
    else:
        _print_summary(found)
    print_notes(_left_out(found) + found.notes + closing, aside=as_json)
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


def _print_summary(found: "Estimate") -> None:
    from jrp_xl.history.cautions import NO_FAMILY, coverage

    say(coverage(found.history))
    for rank, minor in enumerate(found.minors[:_MOST_FAMILIES], 1):
        title = f"Proposed family {rank}" if found.proposed else "Family"
        say(f"\n{title}: minor item {minor.label}, demand {minor.demand:,.2f} a year")
        print_table(
            ["Major item", "Demand a\u00a0year", "Cross-sell rate", "95% interval", "Orders", "With minor", "Lift"],
            [
                [
                    major.label,
                    f"{major.demand:,.2f}",
                    "unknown" if link.rate is None else f"{link.rate:.4f}",
                    "" if link.rate is None else f"{link.low:.2f} to {link.high:.2f}",
                    f"{major.orders:,}",
                    f"{link.orders_together:,}",
                    "" if link.lift is None else f"{link.lift:.1f}",
                ]
                for major, link in found.linked
                if link.family == rank
            ],
        )
    if len(found.minors) > _MOST_FAMILIES:
        say(f"These are the strongest {_MOST_FAMILIES} of {len(found.minors):,} families. --out and --json have all.")
    if not found.minors:
        say(NO_FAMILY)
    if others := [major for major in found.majors if not major.link]:
        part = f" (the {_MOST_OTHERS} best sellers of {len(others):,})" if len(others) > _MOST_OTHERS else ""
        say(f"In no family{part}:")
        rows = [[item.label, f"{item.demand:,.2f}", f"{item.orders:,}"] for item in others[:_MOST_OTHERS]]
        print_table(["Item", "Demand a\u00a0year", "Orders"], rows)
