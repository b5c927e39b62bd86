"""The named LAMBDAs, run in ironcalc beside their xlwings twins."""

import io

import ironcalc
import numpy as np
import pytest
from openpyxl import Workbook, load_workbook
from pytest import approx

from jrp_xl import solve
from jrp_xl.workbooks.formulas.lambdas import define_lambdas
from jrp_xl.workbooks.planner import sample_planner
from jrp_xl.workbooks.samples import SAMPLE_MAJORS, SAMPLE_MINORS
from jrp_xl.workbooks.toolkit.finish import to_bytes
from tests.support.catalogues import EXAMPLE, FAMILIES, MODELS, wide_majors
from tests.support.dispatch import COM_ERRORS, OMITTED
from tests.support.live import TEMPLATES
from tests.support.workbook_files import load_inputs

MAJORS, MINOR = EXAMPLE["majors"], EXAMPLE["minor"]
FUNCTIONS = ("THRESHOLD", "OPTIMAL_T", "OPTIMAL_F", "TOTAL_COST")


def lambdas_of(name):
    defined = load_workbook(TEMPLATES / name, read_only=True).defined_names
    return {name: entry for name, entry in defined.items() if name.startswith("JRP.")}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """Each function's results as a list. A range is a list of rows; OMITTED leaves an argument out."""
    path = tmp_path_factory.mktemp("lambdas") / "book.xlsx"

    def evaluate(*arguments):
        book, references = Workbook(), []
        define_lambdas(book)
        for number, rows in enumerate(arguments):
            if rows is OMITTED:
                references.append("")
                continue
            sheet = book.create_sheet(f"Argument{number}")
            rows = rows if isinstance(rows, list) else [[rows]]
            for row in rows:
                sheet.append(row)
            references.append(f"{sheet.title}!A1:{sheet.cell(len(rows), len(rows[0])).coordinate}")
        path.write_bytes(to_bytes(book))
        engine = ironcalc.load_from_xlsx(str(path), "en", "UTC")
        for column, function in enumerate(FUNCTIONS, 1):
            engine.set_user_input(0, 1, column, f"=JRP.{function}({','.join(references)})")
        engine.evaluate()
        columns = ([engine.get_cell_value(0, row, column) for row in range(1, 400)] for column in range(1, 5))
        return {
            name: [cell for cell in cells if cell is not None] for name, cells in zip(FUNCTIONS, columns, strict=True)
        }

    return evaluate


def close(cells, tolerance):
    return [cell if isinstance(cell, str) else approx(cell, rel=tolerance, abs=1e-300) for cell in cells]


def assert_twins(run, excel, *arguments):
    def as_com(argument):
        return [as_com(part) for part in argument] if isinstance(argument, list) else COM_ERRORS.get(argument, argument)

    for function, cells in run(*arguments).items():
        twin = excel(f"JRP_{function}", *map(as_com, arguments))
        twin = [row[0] for row in twin] if isinstance(twin, list) else [twin]
        assert cells == close(twin, 1e-10 if function == "TOTAL_COST" else 1e-7), function


def test_both_workbooks_define_the_same_functions():
    example, planner = (
        {n: d.attr_text for n, d in lambdas_of(f"{book}.xlsx").items()} for book in ("paper_example", "planner")
    )
    assert example == planner and len(example) == len(FUNCTIONS)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family["name"])
def test_reference_families(run, family, model):
    found, majors = run(family["majors"], [family["minor"]], model), family[model]["majors"]
    assert found["THRESHOLD"] == close(["#DIV/0!" if m["threshold"] is None else m["threshold"] for m in majors], 1e-7)
    assert found["OPTIMAL_T"] == close([major["cycle"] or "#N/A" for major in majors], 1e-7)
    assert found["OPTIMAL_F"] == close([major["fill_rate"] for major in majors], 1e-7)
    assert found["TOTAL_COST"] == close([family[model]["total_cost"]], 1e-10)


@pytest.mark.parametrize("model", MODELS)
def test_any_scale(run, excel, model):
    assert_twins(run, excel, wide_majors(np.random.default_rng(5), 300).tolist(), [[3e4, 20, 0.5, 70]], model)


@pytest.mark.parametrize(
    "arguments",
    [
        (MAJORS, [MINOR]),
        (MAJORS[:1], [[value] for value in MINOR], " Corrected"),
        (MAJORS,),
        (MAJORS, OMITTED, "corrected"),
        (MAJORS, None, None),
        ([MAJORS[0], [None] * 7, [" ", *[None] * 6], MAJORS[2]], [MINOR]),
        ([[None] * 7] * 2, [MINOR]),
        ([[1300, 8, 50, 0.225, None, 0, None]],),
        ([[0, *MAJORS[0][1:]], MAJORS[1]], [MINOR]),
        ([[0, *[None] * 6], [0, None, None, 2, None, 0.5, None], MAJORS[1]], [MINOR]),
        ([*MAJORS[:2], np.sum(MAJORS[:2], axis=0).tolist()], [MINOR]),
        ([MAJORS[0], MAJORS[0]], [MINOR]),
        ([MAJORS[0], MAJORS[0], MAJORS[1]], [MINOR]),
        ([*MAJORS, *[[None] * 7] * 5000], [MINOR]),
        ([*MAJORS, [None, *MAJORS[0][1:]], *[[None] * 7] * 5000], [MINOR]),
        ([row[:6] for row in MAJORS], [MINOR]),
        ("#N/A", [MINOR]),
        (MAJORS, [MINOR[:3]]),
        (MAJORS, [MINOR[:2], MINOR[2:]]),
        (MAJORS, [[None] * 4]),
        (MAJORS, [[400, 0, 5, 1]]),
        (MAJORS, [[400, 0, "five", 1]]),
        (MAJORS, [[400, None, "#REF!", 1]]),
        (MAJORS, "#NAME?"),
        (MAJORS, [MINOR], "best"),
        (MAJORS, [MINOR], "#N/A"),
    ],
)
def test_arguments_give_the_twins_results_and_errors(run, excel, arguments):
    assert_twins(run, excel, *arguments)


@pytest.mark.parametrize(
    "changes",
    [
        {0: None},
        {0: -1},
        {0: 1e20},
        {1: "600"},
        {1: True},
        {3: 0},
        {4: 0},
        {4: None},
        {5: 70},
        {6: None},
        {0: -1, 3: "x"},
        {1: "x", 4: "#DIV/0!"},
    ],
    ids=str,
)
def test_a_bad_row_gives_the_twins_error(run, excel, changes):
    bad = [changes.get(position, cell) for position, cell in enumerate(MAJORS[1])]
    assert_twins(run, excel, [MAJORS[0], bad, MAJORS[2]], [MINOR])


def test_a_formula_to_copy_has_no_apostrophe_to_bring_along():
    sheet = load_inputs(io.BytesIO(sample_planner(2)))["Functions"]
    cells = [cell for cell in sheet["C"] if str(cell.value).startswith("=")]
    assert {(cell.data_type, cell.number_format, cell.quotePrefix) for cell in cells} == {("s", "@", False)}


@pytest.mark.parametrize(
    ("name", "majors", "minor", "model"),
    [
        ("paper_example.xlsx", MAJORS, MINOR, "paper"),
        ("planner.xlsx", [row[1:8] for row in SAMPLE_MAJORS[:2]], SAMPLE_MINORS[0][1:5], "corrected"),
    ],
)
def test_the_formula_to_copy_works_in_its_own_workbook(name, majors, minor, model):
    rows = load_workbook(TEMPLATES / name, read_only=True)["Functions"].iter_rows(values_only=True)
    formula = next(row[2] for row in rows if row and row[0] == "JRP.OPTIMAL_T")
    engine = ironcalc.load_from_xlsx(str(TEMPLATES / name), "en", "UTC")
    engine.set_user_input(0, 9, 20, formula)
    engine.evaluate()
    cycles = [engine.get_cell_value(0, 9 + row, 20) for row in range(len(majors))]
    assert cycles == approx(solve(majors, minor, model).cycle)
