"""What people type and paste into the planner, under English and German settings."""

import shutil

import pytest

from jrp_xl.workbooks.planner import sample_planner
from tests.support.live import plan_lines

SUPPLIER_COST, SHARE = "Suppliers!B2", "Major items!G3"
READ = {
    "$200": 200,
    "200 €": 200,
    "1,234.5": 1234.5,
    "1.234,5": 1234.5,
    "1 200": 1200,
    "1\u202f200,5": 1200.5,
    "1'200.50": 1200.5,
    "1,234,567": 1234567,
    "4,5": 4.5,
    "4.5": 4.5,
    "0.125": 0.125,
    "1234,567": 1234.567,
}
UNCLEAR = ["1.200", "1,200", "$1,200", "70%", "1/2", "3-4", "1.3.2026", "1 2", "12,34.5", "0 200", "1,2,3", "$", "5 kg"]


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    path = tmp_path_factory.mktemp("planner") / "planner.xlsx"
    path.write_bytes(sample_planner(10))
    return path


@pytest.fixture(params=["calc", "german_calc"])
def in_each_locale(request, samples, tmp_path):
    office = request.getfixturevalue(request.param)
    office.open(shutil.copy(samples, tmp_path))  # the other LibreOffice may have locked the first
    return office


@pytest.fixture
def planner(calc, samples):
    calc.open(samples)
    return calc


def total_with(calc, cell, value):
    calc.paste(cell, [[value]])
    return calc.value("Plan!B5")


def test_text_is_read_if_it_can_be_only_one_number(in_each_locale):
    cases = [(SUPPLIER_COST, *case) for case in READ.items()]
    cases += [(SHARE, "92,5 %", 0.925), (SHARE, "92.50%", 0.925), (SHARE, "0,9", 0.9)]
    for cell, text, number in cases:
        assert total_with(in_each_locale, cell, text) == pytest.approx(total_with(in_each_locale, cell, number)), text
        assert in_each_locale.value("Plan!B5") != "No total"
    for text in UNCLEAR:
        assert total_with(in_each_locale, SUPPLIER_COST, text) == "No total", text
        assert "row 2: Supplier order cost is not a clear number" in in_each_locale.value("Plan!B6")


def test_a_negative_count_as_text(planner):
    planner.paste("Major items!Q5", [["-1 200"]])
    assert plan_lines(planner)["Sample desk"]["Order now"] == 1258  # up to 58.4


def test_a_slip_is_warned_of_and_still_planned(in_each_locale):
    calc = in_each_locale
    for cell, typed, words in [
        ("E2", "25%", "holding cost looks like a percentage"),
        ("E4", "60%", "holding cost looks like a percentage"),  # a likely cost, but for its format
        ("J3", "2026-03-01", "lead time is over two years"),
        ("B5", "70%", "demand is under 1 unit"),
    ]:
        before = calc.value(f"Major items!{cell}")
        calc.type(f"Major items!{cell}", typed)
        assert calc.value("Plan!B5") > 0 and calc.value("Plan!B6").startswith("Warning")
        assert words in calc.value(f"Major items!M{cell[1]}") and words in calc.value(f"Plan!J{int(cell[1]) + 7}")
        assert "has a warning" in calc.value("Order now!A4")
        calc.paste(f"Major items!{cell}", [[before]])


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (["Item", "Demand", "Order cost", "Lost-sale cost"], "row 6: This is a header row: delete it."),
        (["Artikel", "Bedarf", "Bestellkosten"], "row 6: This is a header row: delete it."),
        (["Total", 3650, 255, 372, 499, 720, 0.9], "row 6: This is a totals row"),
        (["Grand total:", 3000], "row 6: This is a totals row"),
        (["Total", 40, 5, 9, 2, None, 0], "Warning. Major items, row 6: this may be a totals row"),
        (["Yhteensä", 3650, 255, 372, 499, 720, 0.9], "Warning. Major items, row 6: this may be a totals row"),
        (["Total care kit", 40, 5, 9, 2, None, 0], "OK"),
    ],
)
def test_header_and_totals_rows(planner, row, words):
    planner.paste("Major items!A6", [row])
    assert words in planner.value("Plan!B6")


def test_no_sample_figure_survives_unnoticed(planner):
    assert planner.value("Plan!B6") == "OK. The totals include sample rows."
    planner.paste("Major items!A2", [[f"Mine {n}", 100, 20, 9, 2, 5, 0.5] for n in range(4)])
    assert "Major items, row 2 and 3 more: sample figures may be left" in planner.value("Plan!B6")
    planner.paste("Suppliers!A4", [["Acme"]])
    assert "Suppliers, row 4: sample figures may be left" in planner.value("Plan!B6")
    for sheet in ("Major items", "Minor items", "Suppliers"):
        planner.delete(sheet, "Rows", 2, 4)
    planner.paste("Major items!A2", [["Mine", 100, 20, 9, 2, 5, 0.5]])
    assert planner.value("Plan!B6") == "OK"
