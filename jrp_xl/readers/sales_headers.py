"""The usual headers of order lines. Where a file has several for one thing, the earliest here is taken."""

from jrp_xl.common.words import name_key, squeezed
from jrp_xl.inputs.names import ITEM, ITEM_SPELLINGS
from jrp_xl.tables.finding import Layout, Match

ORDER, QUANTITY, DATE = "order", "quantity", "date"
_DOCUMENTS = ("order", "sales order", "invoice", "transaction", "receipt", "basket", "ticket", "document", "sale")
_SPELLINGS = {
    ORDER: [f"{paper} {code}" for paper in _DOCUMENTS for code in ("number", "no", "id", "num", "nr", "ref", "key")]
    + list(_DOCUMENTS[:-1]),
    # Beside a product code, "item" or "item no" is often the line's number within the order.
    ITEM: [name for name in ITEM_SPELLINGS if not name.startswith("item") and not name.endswith("name")]
    + ["line item sku", "variant sku", "material", *ITEM_SPELLINGS, "description"],
    QUANTITY: [
        *("quantity", "qty", "order quantity", "order qty", "quantity ordered", "qty ordered", "ordered quantity"),
        *("quantity sold", "qty sold", "units sold", "sales quantity", "sales qty", "line item quantity"),
        *("item quantity", "quantity purchased", "units"),
    ],
    DATE: [
        *(f"{paper} date" for paper in _DOCUMENTS),
        *("date", "sales date", "date ordered", "purchase date", "posting date", "order date key", "created at"),
        *("date time", "timestamp"),
    ],
}
_MATCHES = {
    squeezed(name): Match(key, rank) for key, names in _SPELLINGS.items() for rank, name in [*enumerate(names)][::-1]
}
LABELS = {ORDER: "order number", ITEM: "item", QUANTITY: "quantity", DATE: "date"}


def sales_layout(named: dict[str, str]) -> Layout:
    """``named`` has the headers that the user gave, by key."""
    own = {name_key(header): Match(key) for key, header in named.items()}

    def recognise(header: str) -> Match | None:
        usual = _MATCHES.get(squeezed(header))
        return own.get(name_key(header)) or (usual if usual and usual.key not in named else None)

    advice = {key: f"the {label}: give its header with --{key}-column" for key, label in LABELS.items()}
    del advice[ORDER]
    return Layout(recognise, advice | {key: f'"{header}", from --{key}-column' for key, header in named.items()})
