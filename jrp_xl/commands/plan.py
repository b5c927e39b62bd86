"""``jrp-xl plan``: a file of items in, order quantities out."""

import heapq
from collections import Counter
from operator import itemgetter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from jrp_xl.commands.options import Decimal, Encoding, Json, SheetName, is_csv, require_output, without_cycle_collection
from jrp_xl.commands.terminal import Force, print_json, print_notes, print_plan, print_totals, say, showing_progress
from jrp_xl.common.progress import report
from jrp_xl.common.saving import save
from jrp_xl.inputs.cost_models import CORRECTED, PAPER, model_name
from jrp_xl.reports.plan_table import PLAN_HEADERS

if TYPE_CHECKING:
    from jrp_xl.reports.solution import Solution

_MOST_SHOWN, _COSTLIEST = 50, 20
COLUMNS_HELP = (
    "A table needs the columns item, demand, order_cost and holding_cost, with demand and holding cost by the year. "
    "It may have lost_sale_cost, backorder_cost, backorder_rate, cross_sell_rate, minor_item, lead_time_days, "
    "minimum_order and pack_size."
)


@without_cycle_collection()
def plan(
    file: Annotated[Path, typer.Argument(help="A filled planner, or a table as CSV, TSV, xlsx, xls or ods.")],
    model: Annotated[
        str | None, typer.Option(metavar="paper|corrected", help="The cost model. Default: the workbook's, else paper.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a live planner (.xlsx) or the plan table (.csv).")
    ] = None,
    as_json: Json = False,
    force: Force = False,
    sheet: SheetName = None,
    decimal: Decimal = None,
    encoding: Encoding = None,
) -> None:
    """Say how much of each item in a file to order, and when."""
    from jrp_xl.readers.item_files import read_items
    from jrp_xl.reports.csv_file import has_headers
    from jrp_xl.reports.solution import Solution, plan_csv
    from jrp_xl.tables.opening import Hints
    from jrp_xl.workbooks.filled_plan import plan_workbook, why_not_live

    model = None if model is None else model_name(model)
    if out:
        # An earlier plan table holds only results, so running again may refresh it.
        force = force or (is_csv(out) and has_headers(out, list(PLAN_HEADERS.values())))
        require_output(out, [file], force)
    with showing_progress():
        report(f"Reading {file.name}")
        items = read_items(file, Hints(sheet, encoding, decimal), needs_model=model is None)
        report("Planning")
        solution = Solution(items, model or items.model or PAPER)
        notes = solution.notes
        if out:
            save(out, plan_csv(solution) if is_csv(out) else plan_workbook(solution), force)
            if not is_csv(out) and (reason := why_not_live(items)):
                notes.append(f"{out} holds values only, because {reason}.")
    if as_json:
        print_json(solution.as_json())
    else:
        _print_summary(solution)
    print_notes(notes, aside=as_json)
    if not as_json:
        say(f"Wrote {out}" if out else "To save the plan, add --out plan.xlsx or --out plan.csv.")


def _print_summary(solution: "Solution") -> None:
    keys, rows = list(PLAN_HEADERS), solution.rows[:-1]
    cost, status, note = (keys.index(key) for key in ("cost", "status", "note"))
    shown = rows
    if len(rows) > _MOST_SHOWN:
        shown = heapq.nlargest(_COSTLIEST, rows, key=itemgetter(cost))
        say(f"The {_COSTLIEST} costliest of {len(rows):,} items:")
    # The rows' own notes are printed afterwards, each kind once.
    print_plan([[*row[:note], "", *row[note + 1 :]] for row in shown])
    if shown is not rows:
        counts = Counter(map(itemgetter(status), rows)).most_common()
        say(f"All items: {'; '.join(f'{words} {count:,}' for words, count in counts)}.")
    print_totals(solution.plan, solution.corrected_optimum)
    if solution.model == CORRECTED:
        say(f"With orders rounded as shown, to whole units, packs and minimums: {solution.purchases.total_cost:,.2f}")
