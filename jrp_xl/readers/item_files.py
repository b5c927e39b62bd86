"""Read a user's items from a planner or a flat table."""

from pathlib import Path

from jrp_xl.readers.filled_planner import is_planner, planner_model, read_planner
from jrp_xl.readers.flat import read_flat_plan, read_flat_stock
from jrp_xl.readers.items import ItemFile, kind_notes
from jrp_xl.tables.opening import Hints, open_book


def read_items(path: Path, hints: Hints, needs_model: bool = True) -> ItemFile:
    """For a plan: every item has all the figures that it needs."""
    book = open_book(path, hints.encoding)
    if is_planner(book, hints.sheet):
        items = read_planner(book, hints)
        items.whole()
        items.model = planner_model(book) if needs_model else None
    else:
        items = read_flat_plan(book, hints)
        items.notes[:0] = kind_notes(items.filled())
    items.notes[:0] = book.notes
    return items


def read_stock(path: Path, hints: Hints, defaults: dict[str, float]) -> ItemFile:
    """For orders: figures may be missing. ``defaults`` outrank a planner's own."""
    book = open_book(path, hints.encoding)
    items = (
        read_planner(book, hints, for_orders=True) if is_planner(book, hints.sheet) else read_flat_stock(book, hints)
    )
    items.defaults |= defaults
    items.problems.raise_any()
    items.notes[:0] = book.notes
    return items
