"""What the user says about sales files, where they leave it open."""

import csv
from collections.abc import Container, Sequence
from dataclasses import dataclass

from jrp_xl.common.words import name_key


@dataclass(frozen=True, kw_only=True)
class SalesOptions:
    """Each field is the option of that name, as typed. An entry of a list may hold several names, with commas."""

    order_column: str | None = None
    item_column: str | None = None
    quantity_column: str | None = None
    date_column: str | None = None
    date_order: str | None = None
    exclude_items: Sequence[str] | None = None
    exclude_status: Sequence[str] | None = None
    keep_status: Sequence[str] | None = None

    @property
    def headers(self) -> dict[str, str]:
        """The headers that were given, by the column's key."""
        keys = ("order", "item", "quantity", "date")
        return {key: header for key in keys if (header := getattr(self, f"{key}_column"))}


def listed_names(typed: Sequence[str] | None, known: Container[str] = ()) -> list[str]:
    """Each text is one name, or several with commas. ``known`` has the ``name_key`` of those that are never split."""

    def split(text: str) -> list[str]:
        return [name for row in csv.reader(text.splitlines(), skipinitialspace=True) for name in row if name.strip()]

    return [name for text in typed or () for name in ([text] if name_key(text) in known else split(text))]
