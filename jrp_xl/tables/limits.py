"""How much one file may hold. Each limit is checked before the work that it would make slow."""

from pathlib import Path

from jrp_xl.common.errors import FileError

MOST_ROWS = 5_000_000
MOST_BYTES = 2_000_000_000
# The spreadsheet reader sets memory aside for the whole rectangle, blank cells included.
MOST_CELLS = 100_000_000


def require_size(path: Path, size: int) -> None:
    if size > MOST_BYTES:
        raise FileError(
            f"{path} holds {size / 1e6:,.0f} MB when unpacked, and the limit is {MOST_BYTES / 1e6:,.0f} MB. "
            "Export fewer rows or columns."
        )


def require_extent(place: str, rows: int, columns: int = 1) -> None:
    if rows > MOST_ROWS:
        raise FileError(f"{place} has {rows:,} rows, and the limit is {MOST_ROWS:,}. Split it into smaller files.")
    if rows * columns > MOST_CELLS:
        raise FileError(
            f"{place} reaches row {rows:,} and column {columns:,}, and the limit is {MOST_CELLS:,} cells. "
            "Delete any stray cells far from the table, or save the table as CSV."
        )
