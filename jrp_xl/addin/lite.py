"""The file to paste into xlwings Lite's ``main.py``, made from the package's own modules."""

import ast
from pathlib import Path

from jrp_xl import __version__
from jrp_xl.addin.joining import Joined

_FUNCTIONS_MODULE = "jrp_xl.udfs"
_HEADER = f"""\
# jrp-xl {__version__}: the JRP_ functions for xlwings Lite.
#
# 1. In Excel, open xlwings Lite and replace all that is in main.py with this whole file.
# 2. Add the lines numpy and scipy to requirements.txt. Only safety stock needs scipy.
# 3. Choose Restart in Lite's menu, and trust the workbook if it asks.
# 4. Try it in addin_check.xlsx first, which shows PASS when the functions work.
#
# `jrp-xl templates` writes this file from the jrp_xl package, so make changes there.
"""


def lite_source() -> str:
    joined = Joined(Path(__file__).parents[1])
    joined.add(_FUNCTIONS_MODULE, _functions_for_lite(joined.read(_FUNCTIONS_MODULE)))
    sections = [f"# ---- {module} ----\n\n\n{body}" for module, body in joined.bodies.items()]
    return "\n".join([_HEADER, *joined.import_lines(), "", "\n\n\n".join(sections), ""])


def _functions_for_lite(source: str) -> str:
    """The imports, help and functions of ``udfs``, with Lite's documented decorators for the classic registration."""
    parts = ["from jrp_xl.addin.lite_errors import with_lite_errors"]
    for node in ast.parse(source).body:
        text = ast.get_source_segment(source, node) or ""
        if isinstance(node, ast.Import | ast.ImportFrom) or text.startswith("ARGUMENT_HELP"):
            parts.append(text)
        elif isinstance(node, ast.FunctionDef) and node.decorator_list:
            names = [argument.arg for argument in node.args.args]
            options = [f'@xw.arg("{name}", ndim=2, err_to_str=True, doc=ARGUMENT_HELP["{name}"])' for name in names]
            parts.append("\n".join(["@xw.func", *options, "@with_lite_errors", text]))
    return "\n\n\n".join(parts)
