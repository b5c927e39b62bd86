"""``jrp-xl estimate`` on small cases of what real exports do, and its recent demand and spread."""

import csv
import datetime
import json

import pytest
from pytest import approx

from tests.support.commands import as_json, printed, run
from tests.support.item_files import write
from tests.support.tools import ROOT

FILES = ROOT / "tests" / "fixtures" / "sales"


def items(*arguments):
    found = as_json("estimate", *arguments)
    return {entry["item"]: entry for entry in found["majors"] + found["minors"]}


def demands(*arguments):
    return {code: entry["demand"] for code, entry in items(*arguments).items()}


def written(folder, *arguments):
    printed("estimate", *arguments, "--out", folder / "items.csv", "--force")
    rows = csv.DictReader((folder / "items.csv").read_text(encoding="utf-8-sig").splitlines())
    return {row["item"]: row for row in rows}


def totals(folder, units, every=1):
    dates = (datetime.date(2025, 1, 6) + datetime.timedelta(every * step) for step in range(len(units)))
    rows = [[date, "MUG", sold] for date, sold in zip(dates, units, strict=True)]
    return write(folder / "totals.csv", [["Day", "SKU", "Units sold"], *rows])


@pytest.mark.parametrize("options", [[], ["--order-column", "Num"]])
def test_a_grouped_report_plans_the_items_and_not_the_customers(options):
    found = items(FILES / "grouped_report.csv", *options).values()
    figures = [(entry["name"], entry["demand"], entry["orders"]) for entry in found]
    assert figures == [("Quince jam", 30, 2), ("Oat cakes", 5, 1)]
    assert "could not be used" not in printed("estimate", FILES / "grouped_report.csv", *options)


def test_an_empty_order_column_is_passed_over():
    tent = items(FILES / "empty_order_column.csv", "--minor", "PEG", "--majors", "TENT")["TENT"]
    assert (tent["orders"], tent["cross_sell_rate"]) == (2, 2)


def test_an_empty_item_column_is_passed_over():
    assert demands(FILES / "empty_item_column.csv") == {"Fox badge": 2, "Owl badge": 3}


def test_order_and_date_carry_down():
    found = as_json("estimate", FILES / "first_line_only.csv", "--minor", "MOU", "--majors", "L13")
    assert (found["left_out"], found["days"]) == ([], 9)
    assert found["minors"][0]["demand"] == approx(9 * 365 / 9)
    assert (found["majors"][0]["orders_together"], found["majors"][0]["cross_sell_rate"]) == (4, 1)


def test_what_is_not_a_sale():
    path = FILES / "not_sales.csv"
    assert demands(path) == {"VASE": 300, "MUG": 10, "CARD": 5040, "SHIP": 1}
    assert {code: entry["doubts"] for code, entry in items(path).items() if entry["doubts"]} == {
        "CARD": ["one line of 5,000 is 99% of its sales"],
        "SHIP": ["looks like a fee or postage, not stock"],
    }
    summary = printed("estimate", path)
    for words in ("Gift tag (CARD): one line", "Delivery charge (SHIP): looks like", '1 line, marked "Cancelled"'):
        assert words in summary
    assert demands(path, "--exclude-items", "CARD,SHIP") == {"VASE": 300, "MUG": 10}
    assert demands(path, "--keep-status", "cancelled")["MUG"] == 100
    assert demands(path, "--keep-status", "cancelled", "--exclude-status", "shipped").keys() == {"MUG"}


def test_launched_and_dropped_items(tmp_path):
    path = FILES / "launched_and_dropped.csv"
    found = items(path)
    assert {code: (entry["demand"], entry["doubts"]) for code, entry in found.items()} == {
        "NEW": (300, ["newly launched: first sold on 2025-10-01"]),
        "OLD": (300, ["no longer selling: last sold on 2025-03-01"]),
        "STEADY": (130, []),
    }
    assert found["NEW"]["recent_demand"] == approx(1100, rel=0.1)
    assert "--demand recent allows for them" in printed("estimate", path)
    assert [float(written(tmp_path, path)[code]["demand"]) for code in ("NEW", "OLD")] == [300, 300]
    recent = written(tmp_path, path, "--demand", "recent")
    assert [float(recent[code]["demand"]) for code in ("NEW", "OLD")] == approx([found["NEW"]["recent_demand"], 0])
    assert recent["OLD"]["doubts"] == found["OLD"]["doubts"][0]
    assert items(path, "--demand", "recent") == found


@pytest.mark.parametrize("listing", ["shop_products.csv", "costs_only.csv"])
def test_the_list_and_the_sales_make_up_the_name_price_and_cost(tmp_path, listing):
    lamp = written(tmp_path, FILES / "priced_sales.csv", "--items", FILES / listing)["Desk lamp (L-1)"]
    assert [lamp[key] for key in ("demand", "price", "unit_cost", "lost_sale_cost")] == ["10", "30", "12", "18"]


def test_the_list_outranks_the_sales_and_passes_on_its_stock_columns(tmp_path):
    listing = write(tmp_path / "list.csv", "SKU,Title,Price,Cost,Vendor,In stock\nL-1,Study lamp,35,12,Acme,4\n")
    lamp = written(tmp_path, FILES / "priced_sales.csv", "--items", listing)["Study lamp (L-1)"]
    assert [lamp[key] for key in ("price", "lost_sale_cost", "supplier", "on_hand")] == ["35", "23", "Acme", "4"]


def test_a_yes_or_no_column_is_no_stock_count(tmp_path):
    listing = "SKU,In stock?,Stock,Sale price,Regular price,Cost\nL-1,1,4,,35,12"
    (lamp,) = written(tmp_path, FILES / "priced_sales.csv", "--items", write(tmp_path / "list.csv", listing)).values()
    assert [lamp[key] for key in ("price", "unit_cost", "on_hand")] == ["35", "12", "4"]


@pytest.mark.parametrize(
    ("red", "blue", "minors", "doubted"),
    [("SCARF-RED", "SCARF-BLUE", 0, 0), ("SCARF", "POSTAGE", 0, 1), ("8509A", "8509B", 1, 1), ("SCARF", "PIN", 1, 0)],
)
def test_variants_and_charges_are_no_family_or_a_doubtful_one(tmp_path, red, blue, minors, doubted):
    text = (FILES / "colours.csv").read_text(encoding="utf-8").replace("SCARF-RED", red).replace("SCARF-BLUE", blue)
    found = as_json("estimate", write(tmp_path / "sales.csv", text))
    assert len(found["minors"]) == minors
    assert sum(bool(entry["doubts"]) for entry in found["majors"]) == doubted


def test_daily_totals_give_demand_and_spread_but_no_families(tmp_path):
    path = totals(tmp_path, [2] * 56)
    mug = items(path)["MUG"]
    assert [mug[key] for key in ("demand", "recent_demand", "weekly_spread", "orders")] == approx([730, 730, 0, 0])
    assert "no order numbers, so there are no families" in printed("estimate", path)
    assert "no weekly spread" not in printed("estimate", path)


def test_recent_demand_and_spread_as_worked_by_hand(tmp_path):
    # The level is 10 until the last week, and moves a tenth of the way to 30. Only the last fortnight is off, by 20.
    path = totals(tmp_path, [10] * 7 + [30], every=7)
    spread = (20**2 / 2 / sum(0.95**age for age in range(7))) ** 0.5
    mug = items(path)["MUG"]
    assert [mug["demand"], mug["recent_demand"], mug["weekly_spread"]] == approx([100 * 365 / 56, 12 * 365 / 7, spread])
    assert float(written(tmp_path, path)["MUG"]["weekly_spread"]) == approx(spread)
    assert "weekly totals" in printed("estimate", path)


def test_monthly_totals_cover_whole_months(tmp_path):
    lines = "".join(f"2025-{month:02}-01,MUG,10\n" for month in range(1, 13))
    path = write(tmp_path / "totals.csv", "Date,SKU,Qty\n" + lines)
    assert demands(path) == {"MUG": 120}
    assert "monthly totals" in printed("estimate", path)


def test_under_eight_weeks_there_is_no_spread_and_it_says_so(tmp_path):
    path = totals(tmp_path, [1, 5, 2, 9, 3] * 11)
    outcome = run("estimate", path, "--json")
    assert json.loads(outcome.out)["majors"][0]["weekly_spread"] is None
    assert "it needs 8 weeks of sales" in outcome.err
    assert written(tmp_path, path)["MUG"]["weekly_spread"] == ""


def test_a_large_family_is_cut_short_in_the_summary_only(tmp_path):
    lines = [[order, f"Tent {order % 9}" if order < 180 else f"Book {order}", 1, "2025-01-01"] for order in range(900)]
    lines += [[order, "Peg", 1, "2025-01-01"] for order in range(180)]
    path = write(tmp_path / "sales.csv", [["Order", "Item", "Qty", "Date"], *lines])
    assert sum(entry.get("minor_item") == "Peg" for entry in items(path).values()) == 9
    summary = printed("estimate", path)
    assert summary.count("\n Tent ") == 6 and "And 3 more major items" in summary
