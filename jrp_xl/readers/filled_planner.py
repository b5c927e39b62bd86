"""Read a live workbook that someone has filled in. Every format that was ever released must stay readable."""

from itertools import islice

from jrp_xl.common.errors import FileError
from jrp_xl.common.words import some
from jrp_xl.inputs.cost_models import MODELS
from jrp_xl.inputs.described import MAJOR_INPUTS, MINOR_INPUTS, TERM_INPUTS
from jrp_xl.inputs.description import Input
from jrp_xl.inputs.names import ITEM, MINOR_ITEM
from jrp_xl.readers.figures import recognise_input
from jrp_xl.readers.item_rows import ItemRows
from jrp_xl.readers.items import Items, gather
from jrp_xl.tables.books import Book
from jrp_xl.tables.finding import Layout, Table, table_on
from jrp_xl.tables.opening import Hints
from jrp_xl.tables.problems import Problems
from jrp_xl.tables.values import Cell, quoted, text_of

NEWEST_FORMAT = 1
_SAMPLE = "Sample "
_SHEETS = {"majors": "Major items", "minors": "Minor items"}


def _layout(inputs: tuple[Input, ...], **others: str) -> Layout:
    headers = {ITEM: "Item"} | {column.key: column.header for column in inputs + TERM_INPUTS} | others
    return Layout(recognise_input, {key: f'"{header}": put that header back' for key, header in headers.items()})


_LAYOUTS = {"majors": _layout(MAJOR_INPUTS, **{MINOR_ITEM: "Minor item"}), "minors": _layout(MINOR_INPUTS)}


def is_planner(book: Book, sheet_name: str | None) -> bool:
    """Whether to read the book as a planner. Naming another of its sheets asks for a flat table there."""
    if not ("formatversion" in book.names or book.tables.keys() >= _SHEETS.keys() or _has_own_sheets(book)):
        return False
    own = [book.tables[table].sheet if table in book.tables else name for table, name in _SHEETS.items()]
    return sheet_name is None or sheet_name.strip().lower() in map(str.lower, own)


def read_planner(book: Book, hints: Hints, needs_model: bool) -> Items:
    _require_known_format(book)
    problems = Problems()
    majors, minors = (ItemRows(_table(book, name), hints.decimal, problems) for name in _SHEETS)
    majors.require_some()
    for key in majors.row_of.keys() & minors.row_of.keys():
        rule = f"is also a minor item (row {minors.table.rows[minors.row_of[key]]}), and cannot be both major and minor"
        problems.add(majors.table, majors.row_of[key], None, rule)
    items = gather(majors, majors.is_item, minors, minors.is_item, majors.minor_rows(minors, "among the minor items"))
    problems.raise_any()
    if samples := [name for name in items.majors.names + items.minors.names if name.startswith(_SAMPLE)]:
        items.notes.append(f"These look like the planner's sample rows, and count in the total: {some(samples, 2)}.")
    if needs_model:
        cell = _named_cell(book, "model")
        items.model = text_of(cell).lower()
        if items.model not in MODELS:
            found = quoted(cell) if book.names.get("model") else "no longer the name of a cell"
            raise FileError(f"{book.path}: Model is {found}. Give --model paper or --model corrected.")
    return items


def _has_own_sheets(book: Book) -> bool:
    return all(book.sheet(name) for name in _SHEETS.values())


def _require_known_format(book: Book) -> None:
    if "formatversion" not in book.names:
        return
    cell = _named_cell(book, "formatversion")
    version = text_of(cell).removesuffix(".0")
    if not version.isdecimal() or int(version) < 1:
        raise FileError(
            f"{book.path}: FormatVersion is {quoted(cell)}, so the workbook's layout is unknown. "
            "Put the number back, or copy the items into a new planner."
        )
    if int(version) > NEWEST_FORMAT:
        raise FileError(
            f"{book.path} has format {version}, from a newer jrp-xl. This one reads up to format {NEWEST_FORMAT}. "
            "Upgrade jrp-xl."
        )


def _named_cell(book: Book, name: str) -> Cell:
    area = book.names.get(name)
    if not area or not (sheet := book.sheet(area.sheet)):
        return ""
    row = next(islice(sheet.rows(), area.top, None), ())
    return row[area.left] if area.left < len(row) else ""


def _table(book: Book, name: str) -> Table:
    """Like the formulas, read a table's own sheet to the end. The older file types keep sheets but lose tables."""
    area = book.tables.get(name)
    sheet = book.sheet(area.sheet if area else _SHEETS[name])
    if sheet is None:
        raise FileError(
            f'{book.path} has lost its table {name.title()}, and has no sheet "{_SHEETS[name]}". '
            "Use a copy that was saved as .xlsx, or copy the items into a new planner."
        )
    shared = area and all(other in book.tables and book.tables[other].sheet == area.sheet for other in _SHEETS)
    if area and shared:
        return table_on(sheet, _LAYOUTS[name], area.top, area.bottom)
    return table_on(sheet, _LAYOUTS[name])
