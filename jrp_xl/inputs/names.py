"""The inputs that are names."""

from jrp_xl.inputs.description import NameInput

ITEM, MINOR_ITEM, SUPPLIER = "item", "minor_item", "supplier"
# Codes come before names, which may repeat.
ITEM_SPELLINGS = (
    "item",
    "major item",
    "sku",
    "stock code",
    *(
        f"{thing} {code}"
        for thing in ("item", "product", "sku", "part", "article", "material")
        for code in ("code", "key", "id", "number", "no", "sku")
    ),
    "product",
    "article",
    "item name",
    "product name",
    "name",
)
ITEM_NAME = NameInput(ITEM, "Item", "The item's name or code. No two items may have the same one.", ITEM_SPELLINGS)
MINOR_ITEM_NAME = NameInput(
    MINOR_ITEM,
    "Minor item",
    "The item that this one sells along with it, such as a mouse with a laptop. Enter it in the table of minor "
    "items first. Leave blank if there is none.",
    ("minor item", "minor", "minor sku", "minor item name", "minor item code", "accessory"),
)
SUPPLIER_NAME = NameInput(
    SUPPLIER,
    "Supplier",
    "Optional. Who you buy it from. Items with the same supplier go on one purchase order.",
    tuple(
        f"{which}{who}{code}"
        for code in ("", " name", " code", " id", " no", " number")
        for which in ("", "preferred ", "default ", "primary ", "main ")
        for who in ("supplier", "vendor")
    ),
)
