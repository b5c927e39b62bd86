"""What ``jrp-xl plan`` prints and writes."""

import csv
import json
import math
import time

import pytest

from jrp_xl.commands.terminal import showing_progress
from jrp_xl.common.progress import report
from tests.support.catalogues import EXAMPLE, FAMILIES, MODELS
from tests.support.commands import as_json, printed, refusal
from tests.support.item_files import HEADERS, flat_rows, write
from tests.support.tools import jrp_xl


@pytest.fixture
def example(tmp_path):
    return write(tmp_path / "items.csv", flat_rows())


def read_table(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


@pytest.mark.parametrize("model", MODELS)
def test_every_reference_family_in_one_file(tmp_path, model):
    rows = []
    for number, family in enumerate(FAMILIES):
        rows.append([f"minor {number}", *family["minor"]])
        rows += [[f"major {number}.{n}", *major, f"minor {number}"] for n, major in enumerate(family["majors"])]
    plan = as_json("plan", write(tmp_path / "items.csv", [HEADERS, *rows]), "--model", model)
    expected = [family[model] for family in FAMILIES]
    assert plan["model"] == model
    assert plan["total_cost"] == pytest.approx(sum(family["total_cost"] for family in expected), rel=1e-10)
    for found, major in zip(plan["majors"], (major for family in expected for major in family["majors"]), strict=True):
        assert {key: found[key] for key in major} == pytest.approx(major)
    for found, family in zip(plan["minors"], expected, strict=True):
        assert (found["cycle"], found["cost"]) == pytest.approx((family["minor_cycle"], family["minor_cost"]))


def test_json_stands_alone_and_keeps_its_keys(example):
    done = jrp_xl("plan", example, "--json", cwd=example.parent)
    plan = json.loads(done.stdout)
    shared = {"item", "cycle", "order_quantity", "cost", "status"}
    shared |= {"rounded_quantity", "rounded_cycle", "rounded_cost", "reorder_point", "demand", "note"}
    assert plan.keys() == {"model", "total_cost", "rounded_total_cost", "majors", "minors"}
    assert plan["majors"][0].keys() == shared | {"threshold", "fill_rate", "minor_item"}
    assert plan["minors"][0].keys() == shared
    assert "below the 443 units" in done.stderr
    assert list(example.parent.iterdir()) == [example]


def test_the_summary_names_the_model_and_prices_paper_under_corrected(example):
    summary = printed("plan", example)
    assert "Model: paper. Total yearly cost: 6,816.66" in summary
    assert "and the best plan 6,081.51" in summary
    assert "Model: corrected. Total yearly cost: 6,081.51" in printed("plan", example, "--model", "Corrected")
    assert '"paper" or "corrected"' in refusal("plan", example, "--model", "best")


@pytest.mark.parametrize("lost_sale_cost", [[], [50]])
def test_plain_eoq_items_with_terms(tmp_path, lost_sale_cost):
    headers = ["item", "demand", "order_cost", "holding_cost", "lead_time_days", "MOQ", "pack_size", "lost_sale_cost"]
    row = ["Pencil", 1300, 8, 0.225, 14, 100, 24, *lost_sale_cost]
    path = write(tmp_path / "items.csv", [headers[: len(row)], row, ["Idle", 0, *row[2:]]])
    pencil, idle = as_json("plan", path, "--model", "corrected")["majors"]
    assert pencil["order_quantity"] == pytest.approx(math.sqrt(2 * 1300 * 8 / 0.225))
    assert pencil["cost"] == pytest.approx(math.sqrt(2 * 1300 * 8 * 0.225))
    assert (pencil["rounded_quantity"], pencil["reorder_point"]) == pytest.approx((312, 1300 * 14 / 365))
    assert (pencil["threshold"] is None) == (not lost_sale_cost)
    assert (idle["status"], idle["cycle"], idle["fill_rate"], idle["cost"]) == ("no demand", None, None, 0)
    summary = printed("plan", path)
    assert "plain EOQ items" in summary
    assert "they need --model corrected" in summary


def test_a_rate_with_no_minor_item_is_told(tmp_path):
    rows = flat_rows()
    rows[1][-1] = None
    assert "Laptop 1: no minor item, so the cross-sell rate" in printed("plan", write(tmp_path / "items.csv", rows))


def test_problems_are_listed_together_and_nothing_is_written(tmp_path):
    rows = flat_rows()
    rows[1][2], rows[2][4], rows[3][5], rows[4][1] = "lots", -2, 0, None
    path = write(tmp_path / "items.xlsx", rows)
    assert refusal("plan", path, "--out", tmp_path / "plan.csv").splitlines() == [
        "4 problems to correct. Nothing was written.",
        f'{path}, sheet "Items":',
        '  row 2 (Laptop 1), column C "order_cost" is "lots": must be a number',
        '  row 3 (Laptop 2), column E "holding_cost" is -2: must be above 0',
        '  row 4 (Laptop 3), column F "backorder_cost" is 0: must be above 0 where the backorder rate is above 0',
        '  row 5 (Mouse), column B "demand" is blank: needs a number, which must be 0 or more',
    ]
    assert list(tmp_path.iterdir()) == [path]


def test_long_lists_are_cut_and_counted(tmp_path):
    rows = [[f"Part {number}", number, 10, 500, 2] for number in range(1, 201)]
    summary = printed("plan", write(tmp_path / "good.csv", [HEADERS[:5], *rows]))
    assert "Part 181 " in summary
    assert "Part 180 " not in summary
    assert "always in stock 200" in summary
    message = refusal("plan", write(tmp_path / "bad.csv", [HEADERS[:5], *([*row[:4], 0] for row in rows)]))
    assert 'and 150 more in column E "holding_cost"' in message


def test_the_csv_is_the_plan_table_and_names_stay_text(tmp_path):
    rows = flat_rows()
    rows[1][0], rows[2][0], rows[3][0] = "=1+1", "@Café, [b]", "007"
    out = tmp_path / "plan.csv"
    assert "@Café, [b]" in printed("plan", write(tmp_path / "items.csv", rows), "--out", out)
    table = read_table(out)
    assert [row["Item"] for row in table] == ["'=1+1", "'@Café, [b]", "007", "Mouse", "Total"]
    expected = [major["order_quantity"] for major in EXAMPLE["paper"]["majors"]]
    assert [float(row["Order quantity"]) for row in table[:3]] == pytest.approx(expected)
    assert float(table[-1]["Yearly cost"]) == pytest.approx(EXAMPLE["paper"]["total_cost"])


def test_only_an_earlier_plan_table_is_replaced_without_force(example):
    out = example.with_name("plan.csv")
    printed("plan", example, "--out", out)
    printed("plan", example, "--out", out, "--model", "corrected")
    assert read_table(out)[-1]["Note"] == "corrected model"
    for name in ("mine.csv", "mine.xlsx"):
        mine = write(example.with_name(name), b"work")
        assert "--force" in refusal("plan", example, "--out", mine)
        assert mine.read_bytes() == b"work"
    printed("plan", example, "--out", example.with_name("mine.csv"), "--force")
    assert len(read_table(example.with_name("mine.csv"))) == 5


def test_the_input_is_never_overwritten(example):
    before, link = example.read_bytes(), example.with_name("link.csv")
    link.hardlink_to(example)
    for out in (example, link):
        assert "is the input file" in refusal("plan", example, "--out", out, "--force")
    assert example.read_bytes() == before


def test_bad_paths(example):
    assert "does not exist" in refusal("plan", example.with_name("other.csv"))
    assert "is a folder" in refusal("plan", example.parent)
    assert "must end in .xlsx or .csv" in refusal("plan", example, "--out", example.with_name("plan.pdf"))


def test_progress_reaches_a_log_only_when_the_work_is_long(capsys, monkeypatch):
    monkeypatch.setenv("TTY_COMPATIBLE", "0")
    with showing_progress(quiet_seconds=1000):
        report("Reading", 4000)
    assert capsys.readouterr() == ("", "")
    shown = ""
    with showing_progress(quiet_seconds=0.01):
        report("Reading", 4000)
        for _ in range(1000):
            time.sleep(0.01)
            if "Reading" in (shown := capsys.readouterr().err):
                break
    assert "Reading: 4,000 rows ..." in shown
