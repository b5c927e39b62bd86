"""Reading a live workbook that LibreOffice has open, and comparing it with the solver."""

import numpy as np
from pypdf import PdfReader
from pytest import approx

from jrp_xl import Status, purchase, solve_families
from tests.support.tools import ROOT

TEMPLATES = ROOT / "workbook_templates"
# The planner's words for the example's columns.
SAME_COLUMNS = {"Expected yearly cost": "Yearly cost", "Expected share from stock": "Served from stock (F)"}


def plan_lines(calc, last_row=400):
    headers, *rows = calc.read(f"Plan!A8:N{last_row}")
    return {row[0]: dict(zip(headers, row, strict=True)) for row in rows if row[0] != ""}


def printed_pages(calc, folder):
    """The words of each page. Only print shows the number formats that depend on a condition."""
    calc.save(folder / "printed.pdf", "calc_pdf_Export")
    return [" ".join(page.extract_text().split()) for page in PdfReader(folder / "printed.pdf").pages]


def solved(majors, minors, model):
    """The library's plan and purchases for rows in the tables' column order."""
    rows = {minor[0]: number for number, minor in enumerate(minors)}
    figures = [[cell or 0 for cell in major[1:8]] for major in majors]
    plan = solve_families(
        figures, [minor[1:5] for minor in minors], [rows.get(major[8], -1) for major in majors], model
    )
    return plan, purchase(plan, [major[9:] for major in majors], [minor[5:] for minor in minors])


def assert_matches_solver(calc, majors, minors, model, last_row=400):
    """For rows with none of the buying columns, whose plan is that of ``purchase``."""
    plan, purchases = solved(majors, minors, model)
    assert calc.value("TotalCost") == approx(plan.total_cost, rel=1e-10)
    lines = {
        item: {SAME_COLUMNS.get(header, header): cell for header, cell in line.items()}
        for item, line in plan_lines(calc, last_row).items()
    }
    assert sorted(lines) == sorted(row[0] for row in [*majors, *minors])
    for rows, orders, statuses in (
        (majors, purchases.majors, plan.status),
        (minors, purchases.minors, plan.minors.status),
    ):
        for number, row in enumerate(rows):
            line = lines[row[0]]
            status = statuses[number]
            if rows is majors and orders.quantity[number]:  # the terms may tip it
                minor_loss = next((minor[3] * row[7] for minor in minors if minor[0] == row[8]), 0)
                status = Status.DROP if orders.cost[number] > (row[3] + minor_loss) * row[1] * (1 + 1e-12) else status
            assert line["Status"].split(";")[0] == status
            quantity = line.get("Order quantity", line.get("Usual quantity"))
            as_needed = model == "corrected" and rows is minors and not orders.quantity[number] and row[1] > 0
            assert as_needed or quantity == approx(orders.quantity[number], rel=1e-7, abs=0)
            assert line["Yearly cost"] == approx(
                orders.cost[number], rel=1e-7 if model == "corrected" else 1e-10, abs=0
            )
            days, point = orders.cycle[number] * 365, orders.reorder_point.tolist()[number]
            never = "as needed" if as_needed else "never"
            assert line["Order every (days)"] == (never if days == np.inf else approx(days, rel=1e-7, abs=0))
            assert line["Reorder point"] == (
                "" if point is None else approx(point, rel=1e-6, abs=1e-6 * orders.quantity[number])
            )
    for number, major in enumerate(majors):
        line, orders = lines[major[0]], purchases.majors
        assert line["Served from stock (F)"] == (approx(plan.fill_rate[number], rel=1e-7, abs=0) if major[1] else "")
        assert line["Peak backorders"] == approx(orders.peak_backorders[number], abs=1e-7 * orders.quantity[number])
        assert line["Lost units a year"] == approx(orders.lost_units[number], abs=1e-7 * major[1])
        assert line["Minor units to add"] == (approx(orders.minor_units[number]) if major[8] else "")
    assert calc.errors() == []
    return plan
