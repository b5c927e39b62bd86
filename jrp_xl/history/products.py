"""An item's costs, from what the user has given and nothing else."""

from dataclasses import dataclass, field
from typing import Protocol

from jrp_xl.inputs.buying import HOLDING_RATE, PRICE, UNIT_COST
from jrp_xl.inputs.described import HOLDING_COST, LOST_SALE_COST


@dataclass(frozen=True)
class Product:
    """``figures`` has what the product list gives, by the input's key."""

    name: str = ""
    figures: dict[str, float] = field(default_factory=dict)

    @property
    def margin(self) -> float | None:
        known = self.figures
        return known[PRICE.key] - known[UNIT_COST.key] if known.keys() >= {PRICE.key, UNIT_COST.key} else None


class Listing(Protocol):
    """A product list, joined to a history. Items go by their place in its codes."""

    @property
    def notes(self) -> list[str]: ...

    def price(self, item: int) -> float: ...

    def products(self, items: list[int]) -> dict[int, Product]: ...


def known_costs(product: Product, for_all: dict[str, float]) -> dict[str, float]:
    """A cost in the list outranks one worked out from it, which outranks the value given for all items."""
    worked_out = {}
    if HOLDING_RATE.key in for_all and product.figures.get(UNIT_COST.key):
        worked_out[HOLDING_COST.key] = product.figures[UNIT_COST.key] * for_all[HOLDING_RATE.key]
    if product.margin is not None and product.margin >= 0:
        worked_out[LOST_SALE_COST.key] = product.margin
    # Unrounded, 0.3 - 0.1 would be written as 0.19999999999999998.
    return for_all | {key: float(f"{value:.12g}") for key, value in worked_out.items()} | product.figures
