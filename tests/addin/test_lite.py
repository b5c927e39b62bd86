"""The xlwings Lite file and the joining that makes it. ``test_udfs.py`` runs every case of the functions on it."""

import ast
import sys

import pytest
from pytest import approx

from jrp_xl.addin.joining import Joined, JoinError
from jrp_xl.addin.lite import lite_source
from jrp_xl.cells.excel_errors import EXCEL_ERRORS
from tests.support.catalogues import EXAMPLE
from tests.support.lite import Lite

MAJORS, MINOR = EXAMPLE["majors"], EXAMPLE["minor"]


def joined(folder, **modules):
    for name, source in modules.items():
        (folder / f"{name}.py").write_text(source)
    result = Joined(folder)
    result.add("jrp_xl.top")
    return result


def libraries(nodes):
    imports = [node for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]
    return {getattr(node, "module", node.names[0].name).split(".")[0] for node in imports} - sys.stdlib_module_names


def test_the_file_loads_with_numpy_and_xlwings_and_may_later_ask_for_scipy():
    tree = ast.parse(lite_source())
    assert libraries(tree.body) == {"numpy", "xlwings"}
    assert libraries(ast.walk(tree)) <= {"numpy", "xlwings", "scipy"}


def test_the_stand_in_cannot_import_the_package(tmp_path, capfd):
    with Lite("import jrp_xl.model.inputs", tmp_path) as lite:
        assert lite.wait() == 1
    assert "ModuleNotFoundError: jrp_xl" in capfd.readouterr().err


def test_no_incoming_error_comes_out_as_text(tmp_path):
    with Lite(lite_source(), tmp_path) as lite:
        for error in [*EXCEL_ERRORS, "#PYTHON!"]:
            expected = error if EXCEL_ERRORS.get(error, 9999) <= 2042 else "#VALUE!"
            assert lite("JRP_OPTIMAL_F", [MAJORS[0], [error] * 7], MINOR) == [[1], [expected]]
            assert lite("JRP_TOTAL_COST", MAJORS, error) == expected


def test_where_excel_sends_a_blank_as_zero(tmp_path):
    """As docs/install.md says: an empty row is an error, a blank demand is not noticed, and "" is still a blank."""
    with Lite(lite_source(), tmp_path, blank=0) as lite:
        assert lite("JRP_TOTAL_COST", [*MAJORS, [None] * 7], MINOR) == "#NUM!"
        assert lite("JRP_CHECK", [None, *MAJORS[0][1:]], MINOR) == "OK"
        assert lite("JRP_TOTAL_COST", ["", *MAJORS[0][1:]], MINOR) == "#VALUE!"
        assert lite("JRP_TOTAL_COST", [*MAJORS, [""] * 7], MINOR) == approx(EXAMPLE["paper"]["total_cost"])


def test_modules_are_joined_once_each_after_what_they_need(tmp_path):
    result = joined(
        tmp_path,
        top='"Top"\nimport math\nfrom jrp_xl.mid import (\n  B,\n)\nfrom jrp_xl.low import A\nC = math.prod([A, B])',
        mid="from jrp_xl.low import A\nB = sum(A for n in range(3))",
        low="import math\nA = sum(n for n in range(math.isqrt(9)))",
    )
    namespace = {}
    exec("\n".join([*result.import_lines(), *result.bodies.values()]), namespace)
    assert list(result.bodies) == ["jrp_xl.low", "jrp_xl.mid", "jrp_xl.top"]
    assert (result.import_lines(), namespace["C"]) == (["import math"], 27)


def test_a_library_that_a_function_imports_stays_in_the_function(tmp_path):
    source = "def root(x):\n    from math import sqrt\n    return sqrt(x)"
    result = joined(tmp_path, top=source)
    assert (result.import_lines(), result.bodies) == ([], {"jrp_xl.top": source})


@pytest.mark.parametrize(
    ("top", "words"),
    [
        ("def _help(): ...", "_help comes from both jrp_xl.low and jrp_xl.top"),
        ("for A, _help in []: ...", "A comes from both"),
        ("class floor: ...", "floor comes from both math.floor and jrp_xl.top"),
        ("from numpy import floor", "floor comes from both math.floor and numpy.floor"),
        ("max: int = 1", "max comes from both builtins"),
        ("from jrp_xl.low import A as B", "line 2: write"),
        ("from jrp_xl import low", "line 2: write"),
        ("import jrp_xl.low", "line 2: write"),
        ("from .low import A", "line 2: write"),
        ("def f():\n    from jrp_xl.low import A", "line 3: an import from jrp_xl must stand at the top level"),
        ("def f():\n    from .low import A", "line 3: an import from jrp_xl must stand at the top level"),
    ],
)
def test_what_would_change_meaning_is_refused(tmp_path, top, words):
    with pytest.raises(JoinError, match=words):
        joined(tmp_path, top=f"from jrp_xl.low import A\n{top}", low="from math import floor\nA = _help = 1")
