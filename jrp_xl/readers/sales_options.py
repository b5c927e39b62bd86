"""What the user says about sales files, where they leave it open."""

from collections.abc import Sequence
from dataclasses import dataclass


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
