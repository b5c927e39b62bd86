"""The cell functions over real COM."""

import datetime
import io
from decimal import Decimal
from functools import partial

import pytest
from openpyxl import load_workbook
from pytest import approx

from jrp_xl.cells.check_cases import CASES
from jrp_xl.cells.ranges import WHOLE_COLUMN_BLANKS
from jrp_xl.workbooks.addin_check import addin_check_workbook
from tests.compatibility.calls import calls
from tests.compatibility.test_released import RELEASED, assert_kept
from tests.support.catalogues import EXAMPLE, FAMILIES, MODELS
from tests.support.dispatch import COM_ERRORS, as_table
from tests.support.windows import FOREIGN

MAJORS, MINOR = EXAMPLE["majors"], EXAMPLE["minor"]
ALL_CASES = [case for cases in CASES.values() for case in cases]


@pytest.fixture(scope="module")
def worksheet(com):
    """What a formula of ``addin_check.xlsx`` can name. Its formulas are valid Python too."""
    book = load_workbook(io.BytesIO(addin_check_workbook()))
    names = {function: partial(com, function) for function in com.counts}
    for name, defined in book.defined_names.items():
        sheet, cells = next(defined.destinations)
        area = as_table(book[sheet][cells])
        names[name] = [[COM_ERRORS["#N/A"] if cell.value == "=NA()" else cell.value for cell in row] for row in area]
    return names | {"INDEX": lambda table, row, column: as_table(table)[row - 1][column - 1], "LEN": len}


@pytest.mark.parametrize("case", ALL_CASES, ids=lambda case: case.formula)
def test_a_case_of_the_check_workbook(worksheet, case):
    result = eval(case.formula, worksheet)
    if not isinstance(case.expected, str):
        assert result == approx(case.expected, rel=1e-7)
    else:
        assert result == case.expected if case.expected in COM_ERRORS else case.expected in result


def test_the_cases_call_every_function(com):
    assert [name for name in com.counts if not any(f"{name}(" in case.formula for case in ALL_CASES)] == []


@pytest.mark.parametrize("model", MODELS)
def test_the_reference_families(com, model):
    totals = [com("JRP_TOTAL_COST", family["majors"], family["minor"], model) for family in FAMILIES]
    assert totals == approx([family[model]["total_cost"] for family in FAMILIES], rel=1e-9)


# xlwings' own record of the arguments is not sent over COM.
@pytest.mark.parametrize("name", sorted(name for name in RELEASED if not name.startswith("cell function arguments")))
def test_a_released_answer_is_the_same_on_windows(com, name):
    assert_kept(calls(com)[name](), RELEASED[name], name)


@pytest.mark.parametrize("error", COM_ERRORS)
def test_an_error_in_a_cell_is_passed_on(com, error):
    assert com("JRP_OPTIMAL_F", [MAJORS[0], [COM_ERRORS[error], *MAJORS[0][1:]]], MINOR) == [[1], [error]]


def test_a_date_is_refused_and_currency_is_a_number(com):
    dated = [datetime.datetime(2024, 3, 1, tzinfo=datetime.UTC), *MAJORS[0][1:]]
    assert com("JRP_TOTAL_COST", dated) == "#VALUE!" and "2024-03-01" in com("JRP_CHECK", dated)
    assert com("JRP_TOTAL_COST", [1300, 8, 50, Decimal("0.225"), 1, 0, 0]) == approx((2 * 1300 * 8 * 0.225) ** 0.5)


def test_a_long_plan_keeps_its_names_and_its_shape(com):
    names = [f"{FOREIGN} 📦 {number}" for number in range(2000)]
    plan = com("JRP_PLAN", [[name, 1300, 8, 50, 0.225, 1, 0, 0] for name in names])
    assert [row[0] for row in plan[1:-1]] == names
    assert [row[1] for row in plan[1:-1]] == approx([(2 * 1300 * 8 / 0.225) ** 0.5] * len(names))


def test_the_blank_end_of_whole_columns_is_dropped(com):
    plan = com("JRP_PLAN", [*MAJORS, *[[None] * 7] * WHOLE_COLUMN_BLANKS], MINOR)
    assert len(plan) == len(MAJORS) + 3 and plan[-1][8] == approx(EXAMPLE["paper"]["total_cost"])
