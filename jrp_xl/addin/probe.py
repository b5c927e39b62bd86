"""Run by ``jrp-xl addin status`` in the add-in's own Python: loads what Excel will need, and prints the versions."""

import json
from importlib import import_module

from jrp_xl.addin.cell_functions import cell_functions
from jrp_xl.addin.xlam import installed_versions

if __name__ == "__main__":
    cell_functions()
    import_module("xlwings.com_server")
    print(json.dumps(installed_versions()))
