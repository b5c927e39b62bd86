"""An item's name, costs and terms, from what the user has given and nothing else."""

from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from jrp_xl.history.lines import History
from jrp_xl.inputs.buying import ITEM_INPUTS, PRICE, SUPPLIER_INPUTS, UNIT_COST
from jrp_xl.ordering.defaults import filled_blanks
from jrp_xl.ordering.stock_list import Listed


@dataclass(frozen=True)
class Product:
    """``figures`` has what the product list gives, by the input's key. Its supplier's figures are among them."""

    figures: dict[str, float] = field(default_factory=dict)
    supplier: str = ""


class Listing(Protocol):
    """A product list, joined to a history. Items go by their place in its codes."""

    def name(self, item: int) -> str: ...

    def figure(self, item: int, key: str) -> float: ...

    def products(self, items: list[int]) -> tuple[dict[int, Product], list[str]]: ...


def item_names(history: History, listing: Listing | None) -> list[str]:
    return [(listing and listing.name(item)) or name for item, name in enumerate(history.names)]


def comparable_prices(history: History, listing: Listing | None) -> list[float]:
    """NaN where it is not known. Unit costs will do where there is no price, as they are only compared."""
    for wanted, of_sales in ((PRICE, history.prices), (UNIT_COST, history.unit_costs)):
        listed = np.array([listing.figure(item, wanted.key) if listing else np.nan for item in range(len(of_sales))])
        prices: list[float] = np.where(np.isnan(listed), of_sales, listed).tolist()
        if not np.isnan(prices).all():
            break
    return prices


def known_figures(history: History, products: dict[int, Product], for_all: dict[str, float]) -> list[dict[str, float]]:
    """For each item of the history. The list outranks the sales, and both the value given for all items."""
    figures = {wanted.key: np.full(len(history.codes), np.nan) for wanted in ITEM_INPUTS + SUPPLIER_INPUTS}
    figures |= {PRICE.key: history.prices.copy(), UNIT_COST.key: history.unit_costs.copy()}
    for item, product in products.items():
        for key, value in product.figures.items():
            figures[key][item] = value
    known: list[dict[str, float]] = [{} for _ in history.codes]
    for key, values in filled_blanks(Listed(history.codes, figures), for_all).items():
        for item in np.flatnonzero(~np.isnan(values)).tolist():
            # Unrounded, 0.3 - 0.1 would be written as 0.19999999999999998.
            worked_out = np.isnan(figures[key][item])
            known[item][key] = float(f"{values[item]:.12g}" if worked_out else values[item])
    return known
