"""Rows for a planner that uses the buying columns, and what it shows for them."""

import numpy as np
from pytest import approx

from jrp_xl.ordering.remarks import remark_texts
from jrp_xl.ordering.rules import make_rules
from jrp_xl.ordering.today import order_today
from jrp_xl.workbooks.contents import Contents
from jrp_xl.workbooks.formulas.columns import BUYING_COLUMNS, MAJOR_COLUMNS, MINOR_COLUMNS
from tests.support.catalogues import random_majors
from tests.support.live import plan_lines


def major(item, **figures):
    return _row(MAJOR_COLUMNS, item=item, **figures)


def minor(item, **figures):
    return _row(MINOR_COLUMNS, item=item, **figures)


def _row(columns, **figures):
    row = [figures.pop(column.key, None) for column in columns]
    assert not figures
    return row


def enter(calc, contents):
    """Paste each table over whatever is there, on either side of Check."""
    for sheet, rows, after_check in (("Major items", contents.majors, "N"), ("Minor items", contents.minors, "J")):
        if rows:
            calc.paste(f"{sheet}!A2", [row[: -len(BUYING_COLUMNS)] for row in rows])
            calc.paste(f"{sheet}!{after_check}2", [row[-len(BUYING_COLUMNS) :] for row in rows])
    if contents.suppliers:
        calc.paste("Suppliers!A2", contents.suppliers)


def random_contents(rng, majors, minors, suppliers, blanks=0.3):
    """Each optional figure is blank for that share of the rows. Some items name one of two unlisted suppliers."""

    def maybe(value):
        return None if rng.random() < blanks else value

    def buying(demand):
        cost = round(rng.uniform(2, 90), 2)
        return {
            "lead_time_days": int(rng.integers(0, 60)) if rng.random() > blanks / 3 else None,
            "minimum_order": maybe(int(rng.integers(0, 40))),
            "pack_size": maybe(float(rng.choice([0.25, 1, 6, 24]))),
            "unit_cost": maybe(cost),
            "price": maybe(cost * 1.5),
            "supplier": maybe(f"Supplier {rng.integers(suppliers + 2)}"),
            "on_hand": round(demand * rng.uniform(-0.02, 0.3)) if rng.random() > blanks / 3 else None,
            "on_order": maybe(int(rng.integers(0, 9))),
            "weekly_spread": maybe(demand / 52 * rng.uniform(0.1, 1.5)),
            "lead_time_spread_days": maybe(3) if rng.random() < 0.4 else None,
            "service_target": maybe(0.97) if rng.random() < 0.4 else None,
        }

    keys = [column.key for column in MAJOR_COLUMNS[1:8]]
    figures = random_majors(rng, majors) / [1, 10, 1, 1, 1, 1, 1]
    figures[rng.random(majors) < 0.2, 5] = 0
    major_rows = [
        major(
            f"Major {n}", minor_item=maybe(f"Minor {n % minors}"), **dict(zip(keys, row, strict=True)), **buying(row[0])
        )
        for n, row in enumerate(figures.tolist())
    ]
    minor_rows = [
        minor(f"Minor {n}", **dict(zip(keys, row, strict=False)), **buying(row[0]))
        for n, row in enumerate(rng.uniform([100, 2, 1, 0.6], [3e4, 60, 9, 4], (minors, 4)).tolist())
    ]
    supplier_rows = [
        [f"Supplier {n}", maybe(rng.uniform(20, 900)), 7 * (n % 4 == 3) or None, maybe(10 ** rng.uniform(2, 5.5))]
        for n in range(suppliers)
    ]
    return Contents(major_rows, minor_rows, supplier_rows)


def order_list(calc, last_row=460):
    """Order now as {supplier: (its note, {item: (quantity, value, note)}, total, the total's note)}."""
    orders = {}
    for name, quantity, _, value, note in calc.read(f"Order now!A6:E{last_row}"):
        if quantity != "":
            orders[next(reversed(orders))][1][name] = (quantity, value, note)
        elif value != "":
            assert name == "Total"
            orders[next(reversed(orders))] += (value, note)
        elif name:
            assert name not in orders
            orders[name] = (note, {})
    return orders


def assert_matches_rules(calc, contents):
    stock = contents.stock
    rules = make_rules(stock)
    today, lines = order_today(rules), plan_lines(calc)
    assert calc.value("Plan!B5") == approx(rules.total_cost, rel=1e-6)
    assert sorted(lines) == sorted(stock.names)
    expected = {
        "Reorder point": rules.reorder_point,
        "Order up to": rules.order_up_to,
        "Usual quantity": rules.usual_quantity,
        "Safety stock": rules.safety_stock,
        "Expected share from stock": rules.served_from_stock,
        "Expected yearly cost": rules.expected_cost,
        "Order now": today.quantity,
    }
    for header, figures in expected.items():
        found = [np.nan if isinstance(cell := lines[name][header], str) else cell for name in stock.names]
        assert found == approx(figures, rel=1e-6, abs=1e-6, nan_ok=True), header
    for name, status, remarks in zip(stock.names, rules.status, remark_texts(rules), strict=True):
        assert lines[name]["Status"].startswith(status) and remarks in lines[name]["Status"]

    due = {}
    for row in np.flatnonzero(today.quantity > 0).tolist():
        due.setdefault(stock.supplier_names[row] or "No supplier", {})[stock.names[row]] = approx(today.quantity[row])
    orders = order_list(calc)
    assert {name: {item: line[0] for item, line in order[1].items()} for name, order in orders.items()} == due
    for row, name in enumerate(stock.suppliers.names):
        if name in orders:
            note, _, total, total_note = orders[name]
            assert total == approx(today.supplier_value[row])
            assert (f"Short by {today.shortfall[row]:,.2f}" in total_note) == (today.shortfall[row] > 0)
            if rules.calendars.days[row] > 1 and not np.isnan(saving := rules.calendars.saving[row]):
                assert f"every {rules.calendars.days[row]:g} days" in note and f" {abs(saving):,.0f} a year" in note
    assert calc.errors() == []
    return rules
