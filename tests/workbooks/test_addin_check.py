"""``addin_check.xlsx`` in LibreOffice. It has no JRP_ functions, so each call is made outside and its answer put in."""

import ast
import re

import pytest
from openpyxl import load_workbook
from openpyxl.utils import get_column_letter

from jrp_xl.addin.launch import this_python
from jrp_xl.addin.lite import lite_source
from jrp_xl.addin.xlam import build_addin
from jrp_xl.workbooks.addin_check import addin_check_workbook
from tests.support.dispatch import as_table
from tests.support.lite import Lite
from tests.support.vba import Addin
from tests.support.workbook_checks import assert_valid

CALL = re.compile(r"(JRP_\w+)\(([^()]*)\)")


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("check") / "addin_check.xlsx"
    path.write_bytes(addin_check_workbook())
    return path


@pytest.fixture
def addin(path, excel):
    (path.parent / "jrp_xl.xlam").write_bytes(build_addin(this_python()))
    addin = Addin(path.parent / "jrp_xl.xlam", excel)
    addin.app.open_workbook(path)
    return addin


def calls(book):
    return [cell for cell in book["Check"]["C"] if CALL.search(str(cell.value))]


def stored_values(path):
    book = load_workbook(path, data_only=True)
    areas = {name: book["Inputs"][next(defined.destinations)[1]] for name, defined in book.defined_names.items()}
    return {name: [[cell.value for cell in row] for row in area] for name, area in areas.items()}.get


@pytest.fixture
def verdict(path, calc, tmp_path):
    """The top cell and the advice beside it, once ``route`` has answered every call."""

    def calculate(route, named=None, errors_as_text=False):
        book, named = load_workbook(path), named or stored_values(path)
        answers = book.create_sheet("Answers")
        for cell in calls(book):
            call, top = CALL.search(cell.value), answers.max_row + 1
            arguments = [named(text) if text.isidentifier() else ast.literal_eval(text) for text in call[2].split(",")]
            table = as_table(route(call[1], *arguments))
            for row, values in enumerate(table, top):
                for column, value in enumerate(values, 1):
                    answer = answers.cell(row, column, '=""' if value == "" else value)
                    if errors_as_text and answer.data_type == "e":
                        answer.data_type = "s"
            cell.value = cell.value.replace(call[0], f"Answers!A{top}:{get_column_letter(column)}{row}")
        book.save(tmp_path / "answered.xlsx")
        calc.open(tmp_path / "answered.xlsx")
        return tuple(calc.read("Check!A2:B2")[0])

    return calculate


def test_it_is_valid_and_always_the_same(path):
    assert_valid(path)
    assert addin_check_workbook() == path.read_bytes()


def test_every_function_meets_the_example_and_bad_input(path, excel):
    formulas = [CALL.search(cell.value) for cell in calls(load_workbook(path))]
    for inputs in ("Laptop|Parts|Stock", 'Faulty|Seventy|"price"|Stock'):
        assert {call[1] for call in formulas if re.search(inputs, call[2])} == set(excel.declarations())


def test_without_the_functions_it_fails_and_says_what_to_do(path, calc):
    stored = load_workbook(path, data_only=True)["Check"]
    assert "PASS" not in {value for row in stored.values for value in row}
    calc.open(path)
    for top, advice in ((stored["A2"].value, stored["B2"].value), calc.read("Check!A2:B2")[0]):
        assert top == "FAIL" and "has not found the JRP_ functions" in advice


def test_the_add_in_passes_on_the_workbooks_own_ranges(verdict, addin):
    assert verdict(addin, addin.cells)[0] == "PASS"


@pytest.mark.parametrize(
    ("blank", "packages", "errors_as_text", "top", "words"),
    [
        (None, ["scipy"], False, "PASS", "checks pass"),
        (None, [], False, "PASS", "add the line scipy"),
        (0, ["scipy"], False, "FAIL", "blank cell as 0"),
        (None, [], True, "FAIL", "as text"),
    ],
)
def test_lite_passes_unless_excel_falls_short(verdict, tmp_path, blank, packages, errors_as_text, top, words):
    with Lite(lite_source(), tmp_path, blank, packages) as lite:
        shown, advice = verdict(lite, errors_as_text=errors_as_text)
    assert shown == top and words in advice


def test_a_python_that_does_not_start_is_named(verdict, addin):
    addin.windows.absent = ["dll$"]
    top, advice = verdict(addin)
    assert top == "FAIL" and "jrp-xl addin status" in advice and "Could not load" in advice


def test_any_one_wrong_answer_fails(verdict, excel, path, calc):
    assert verdict(excel)[0] == "PASS"
    for cell in calls(load_workbook(path)):
        result, expected = f"Check!{cell.coordinate}", calc.value(f"Check!D{cell.row}")
        wrong = ['="other"', "=1/0"]
        if isinstance(expected, float):
            wrong += [f"={expected * 1.000001 or 1e-9}", f'="{expected}"']
        right = f"={expected}" if not isinstance(expected, str) or expected[0] == "#" else f'="{expected}"'
        for formula in wrong:
            calc.formula(result, formula)
            assert calc.value("Check!A2") == "FAIL", (result, formula)
        calc.formula(result, right)
        assert calc.value("Check!A2") == "PASS", result
    calc.delete("Check", "Rows", cell.row, 1)
    assert calc.value("Check!A2") == "FAIL"
