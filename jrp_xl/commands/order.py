"""``jrp-xl order``: a stock list in, today's purchase orders out."""

from pathlib import Path
from typing import Annotated

import typer

from jrp_xl.commands import cost_options as cost
from jrp_xl.commands import sales_options as sold
from jrp_xl.commands.options import Decimal, Encoding, Json, SheetName, is_csv, without_cycle_collection
from jrp_xl.commands.result_files import ResultFile
from jrp_xl.commands.stored_values import stored_values_notes
from jrp_xl.commands.terminal import Force, print_json, print_notes, say, showing_progress
from jrp_xl.common.progress import report
from jrp_xl.readers.sales_options import SalesOptions

_MOST_RULES, _MOST_LINES_BESIDE_A_FILE = 50, 200
COLUMNS_HELP = (
    "A table needs item, and each item's costs: unit_cost and price will do, with --holding-rate and --order-cost. "
    "It may have demand, weekly_spread, lead_time_days, on_hand, on_order, supplier, supplier_order_cost, "
    "order_every_days, minimum_order_value, service_target, lead_time_spread_days, and every column of plan."
)


@without_cycle_collection()
def order(
    items: Annotated[Path, typer.Argument(help="A stock list: a filled planner, or a table as CSV, xlsx, xls or ods.")],
    sales: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="FILE", help="Order lines, for any demand, spread or cross-sell rate that the list lacks."
        ),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a filled planner (.xlsx) or the rules and orders (.csv).")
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
    """Say what to order today from each supplier, with safety stock. Without stock on hand, give the rules."""
    from jrp_xl.ordering.rules import make_rules
    from jrp_xl.readers.cost_options import read_cost_options
    from jrp_xl.readers.order_inputs import read_order_inputs
    from jrp_xl.reports import order_text
    from jrp_xl.reports.order_files import ORDER_CSV_HEADERS, order_csv, order_json
    from jrp_xl.reports.order_table import OrderTable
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
    target = out and ResultFile(out, ORDER_CSV_HEADERS, [items, *(sales or [])], force)
    with showing_progress():
        given = read_order_inputs(items, sales or [], Hints(sheet, encoding, decimal), options, defaults)
        report("Planning")
        table, closing = OrderTable(make_rules(given.stock), given.doubts), []
        if target and is_csv(target.path):
            closing = target.write(order_csv(table, given.left_out))
        elif target:
            from jrp_xl.workbooks.filled_plan import order_workbook

            content, closing = order_workbook(given, table)
            target.write(content)
    if as_json:
        print_json(order_json(table, given.left_out))
    elif table.has_stock_counts:
        print("\n".join(order_text.purchase_orders(table, given.labels(), _MOST_LINES_BESIDE_A_FILE if out else None)))
    else:
        print("\n".join(order_text.rule_lines(table, given.labels(), _MOST_RULES)))
    print_notes([*order_text.summary(table), *given.notes, *closing, *stored_values_notes(out)], aside=as_json)
    if not as_json:
        say(f"Wrote {out}" if out else "To save every item's rule, add --out orders.xlsx or --out orders.csv.")
