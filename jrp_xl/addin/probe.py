"""Run by ``jrp-xl addin status`` in the add-in's own Python: does what Excel will do, and prints a line of JSON."""

import json
import sys
from importlib import import_module

from jrp_xl.addin.cell_functions import cell_functions
from jrp_xl.addin.connecting import connect
from jrp_xl.addin.launch import Launch
from jrp_xl.addin.vba_source import vba_digest
from jrp_xl.addin.xlam import installed_versions
from jrp_xl.model.example import EXAMPLE_MAJORS


def _start_fault(launch: Launch) -> str:
    try:
        answer = connect(launch)("JRP_CHECK", EXAMPLE_MAJORS, None, None)
    except Exception as error:
        return " ".join(str(error).split())
    return "" if answer == "OK" else f"JRP_CHECK answered: {str(answer).strip().splitlines()[-1]}"


if __name__ == "__main__":
    cell_functions()
    import_module("xlwings.com_server")
    launch = Launch(sys.argv[1], tuple(sys.argv[2:]))
    print(json.dumps({**installed_versions(), "vba": vba_digest(launch), "start_fault": _start_fault(launch)}))
