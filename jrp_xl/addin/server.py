"""What the add-in starts through the xlwings DLL: a COM server, under the class id in the command line."""

import sys
from importlib import import_module

from jrp_xl.addin.cell_functions import cell_functions

if __name__ == "__main__":
    cell_functions()
    import_module("xlwings").serve(sys.argv[1])
