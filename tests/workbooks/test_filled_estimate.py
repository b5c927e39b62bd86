"""The planner that ``jrp-xl estimate`` writes."""

import math

import pytest
from openpyxl import load_workbook

from jrp_xl.workbooks import filled_estimate
from tests.support.commands import as_json, printed
from tests.support.item_files import write
from tests.support.tools import ROOT
from tests.support.workbook_checks import assert_valid
from tests.support.workbook_files import load_inputs, named_cell

SAMPLE = ROOT / "docs" / "sample"


def test_from_sales_to_order_quantities(tmp_path):
    out = tmp_path / "planner.xlsx"
    costs = ("--holding-rate", "25%", "--order-cost", 60, "--backorder-rate", "50%", "--backorder-cost", 120)
    found = as_json("estimate", SAMPLE / "sales.csv", "--items", SAMPLE / "products.csv", *costs, "--out", out)
    assert_valid(out)
    plan = {major["item"]: major for major in as_json("plan", out)["majors"]}
    laptop = next(major for major in found["majors"] if major["item"] == "L13")
    holding = (520 + laptop["cross_sell_rate"] * 9) * 0.25
    assert plan["Laptop 13 (L13)"]["order_quantity"] == pytest.approx(math.sqrt(2 * 60 * laptop["demand"] / holding))
    evidence = next(row for row in load_workbook(out, read_only=True)["Evidence"].values if row[0] == "Laptop 13 (L13)")
    assert evidence[1:3] == ("Mouse (MOU)", 1)
    expected = [laptop["cross_sell_rate"], *laptop["interval"], *map(laptop.get, ("orders", "orders_together", "lift"))]
    assert evidence[3:] == pytest.approx(expected)


def test_unknown_costs_stay_blank_and_flagged_and_a_full_planner_is_told(tmp_path, monkeypatch):
    monkeypatch.setattr(filled_estimate, "MOST_LIVE_ITEMS", 7)
    text = (SAMPLE / "sales.csv").read_text(encoding="utf-8").replace("L13", "=L13") + "1,never,CAB,1\n" * 2
    out = tmp_path / "planner.xlsx"
    assert "room for 7 of the 8 items" in printed("estimate", write(tmp_path / "sales.csv", text), "--out", out)
    book = load_inputs(out, data_only=True)
    rows = [row for row in book["Major items"].iter_rows(min_row=2, values_only=True) if row[0]]
    assert [row[0] for row in rows] == ["=L13", "L15", "L17", "PRI", "CAB"]
    assert {row[2:7] for row in rows} == {(None,) * 5}
    assert all("Order cost is missing" in row[12] for row in rows)
    assert isinstance(named_cell(book, "TotalCost").value, str)
    lines = text.count("\n")
    assert {"=L13", "MON", f"{lines - 1} to {lines}"} <= {row[0] for row in book["Evidence"].values}
