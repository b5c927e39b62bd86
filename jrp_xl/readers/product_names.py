"""The names that stand beside items' codes."""

from jrp_xl.common.words import squeezed
from jrp_xl.inputs.names import ITEM
from jrp_xl.tables.finding import Column, Table
from jrp_xl.tables.names import error_rows, read_names

# The best first.
NAME_HEADERS = "itemname productname name title description itemdescription productdescription product item".split()


def names_beside(table: Table, codes: Column) -> tuple[Column | None, list[str]]:
    """The column of names, if there is one, and each row's name or an empty string."""
    others = [c for c in table.candidates(ITEM) if c is not codes and squeezed(c.header) in NAME_HEADERS]
    if not others:
        return None, [""] * len(table.rows)
    column = min(others, key=lambda column: NAME_HEADERS.index(squeezed(column.header)))
    names = read_names(column.cells)
    for row in error_rows(column.cells, names, bool(table.sheet.separator)):
        names[row] = ""
    return column, names
