"""Read a user's items from any file that ``jrp-xl plan`` takes."""

from pathlib import Path

from jrp_xl.readers.filled_planner import is_planner, read_planner
from jrp_xl.readers.flat import read_flat
from jrp_xl.readers.items import Items
from jrp_xl.tables.opening import Hints, open_book


def read_items(path: Path, hints: Hints, needs_model: bool = True) -> Items:
    book = open_book(path, hints.encoding)
    items = read_planner(book, hints, needs_model) if is_planner(book, hints.sheet) else read_flat(book, hints)
    items.notes[:0] = book.notes
    return items
