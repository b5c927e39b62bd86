"""JRP_JOINT, on each route."""

import json

import pytest
from pytest import approx

from tests.support.dispatch import COM_ERRORS
from tests.support.tools import ROOT

CASES = json.loads((ROOT / "tests" / "cases" / "joint.json").read_text(encoding="utf-8"))
SILVER = CASES[0]


def by_name(table):
    return {row[0]: dict(zip(table[0], row, strict=True)) for row in table[1:]}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_reference_cases(excel, case):
    *items, base, total = by_name(excel("JRP_JOINT", case["majors"], case["shared_cost"])).values()
    assert [item["On every nth order"] for item in items] == case["multiples"]
    assert (base["T (years)"], base["Order every (days)"] / 365) == approx([case["base_cycle"]] * 2, rel=1e-6)
    assert total["Yearly cost"] == approx(case["cost"], rel=1e-9)
    assert sum(row["Yearly cost"] for row in (*items, base)) == approx(case["cost"], rel=1e-9)


def test_the_textbooks_three_columns_are_enough(excel):
    rows = [[f"Part {number}", row[0], row[1], row[3]] for number, row in enumerate(SILVER["majors"])]
    table = by_name(excel("JRP_JOINT", [["Item", "Demand", "Order cost", "Holding cost"], *rows], 10))
    assert table["Total"]["Yearly cost"] == approx(SILVER["cost"], rel=1e-9)
    assert table["Part 3"]["Order quantity"] == approx(170 * 3 * SILVER["base_cycle"])


@pytest.mark.parametrize("header", ["Pack size", "Minimum order"])
def test_terms_that_it_ignores_are_mentioned(excel, header):
    def total_note(term):
        table = [["Item", "Demand", "Order cost", "Holding cost", header], ["Jug", 1200, 50, 3, term]]
        return excel("JRP_JOINT", table, 10)[-1][-1]

    assert "ignore packs and minimum orders" in total_note(500) and total_note(None) == ""


def test_a_minor_item_joins_with_its_stand_alone_demand(excel):
    """Silver's last item, with 100 more that ride along at a holding cost which the first item gives up."""
    majors = [list(row) for row in SILVER["majors"][:4]]
    majors[0][3], majors[0][6] = 0.2 - 0.2 * 100 / 1736, 100 / 1736
    table = by_name(excel("JRP_JOINT", majors, 10, ["Tube", 242, 8.87, 0, 0.2]))
    assert table["Tube"]["On every nth order"] == 3
    assert table["Total"]["Yearly cost"] == approx(SILVER["cost"], rel=1e-9)


def test_blank_rows_and_items_that_are_never_ordered(excel):
    table = excel("JRP_JOINT", [[None] * 7, [0, *[None] * 6], [10, 400, 1, 5, 0, 0, 0], *SILVER["majors"]], 10)
    assert set(table[1]) == {""}
    assert [row[1:6] for row in table[2:4]] == [[0, "never", 0, "", 0], [0, "never", 0, 0, 10]]
    assert table[-1][5] == approx(SILVER["cost"] + 10)


@pytest.mark.parametrize(
    ("cost", "error"),
    [(None, "#VALUE!"), ("ten", "#VALUE!"), ([5, 5], "#VALUE!"), (-1, "#NUM!"), (COM_ERRORS["#REF!"], "#REF!")],
)
def test_a_bad_shared_cost(excel, cost, error):
    assert excel("JRP_JOINT", SILVER["majors"], cost) == error


def test_every_row_shares_in_the_answer_so_a_bad_one_spoils_it(excel):
    assert excel("JRP_JOINT", [*SILVER["majors"], [-1, *SILVER["majors"][0][1:]]], 10) == "#NUM!"
