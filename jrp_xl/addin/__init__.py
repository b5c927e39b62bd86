"""The two ways in which Excel loads the cell functions: the Windows add-in and the xlwings Lite file."""
