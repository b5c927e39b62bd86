"""Put a history, its families and a product list together as the items of a planner."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from jrp_xl.common.words import counted, some
from jrp_xl.history.cautions import FEW_ORDERS, UPPER_ESTIMATE, history_cautions
from jrp_xl.history.families import propose_families
from jrp_xl.history.lines import History
from jrp_xl.history.matching import item_label
from jrp_xl.history.pairs import LARGEST_BASKET
from jrp_xl.history.products import Listing, Product, known_costs
from jrp_xl.history.rates import Family, Rates, cross_sell_rates
from jrp_xl.inputs.described import CROSS_SELL_RATE, DEMAND


class Link(NamedTuple):
    """A major item's tie to its minor item. ``family`` counts from 1, the strongest. None is not known."""

    family: int
    minor: "Entry"
    rate: float | None
    low: float | None
    high: float | None
    orders_together: int
    lift: float | None


@dataclass(frozen=True)
class Entry:
    """One item. ``figures`` has the inputs that are known, by key."""

    code: str
    name: str
    sold: float
    returned: float
    orders: int
    figures: dict[str, float]
    link: Link | None = None

    @property
    def demand(self) -> float:
        return self.figures[DEMAND.key]

    @property
    def label(self) -> str:
        return item_label(self.code, self.name)


@dataclass(frozen=True)
class Estimate:
    """``majors`` go family by family. After them come the items in no family, best sellers first."""

    history: History
    proposed: bool
    majors: list[Entry]
    minors: list[Entry]
    notes: list[str]

    @property
    def linked(self) -> list[tuple[Entry, Link]]:
        return [(major, major.link) for major in self.majors if major.link]


def estimate(history: History, named: Family | None, listing: Listing | None, for_all: dict[str, float]) -> Estimate:
    """With a ``named`` family, just that. Without, every item, in the families that the orders suggest."""
    everything = range(len(history.codes))
    prices = [listing.price(item) if listing else math.nan for item in everything]
    families = [named] if named else propose_families(history, prices)
    members = [item for family in families for item in (family.minor, *family.majors)]
    others = sorted(set(everything) - set(members), key=lambda item: (-history.demand[item], history.codes[item]))
    others = [] if named else others
    products = listing.products(members + others) if listing else {}
    rates = cross_sell_rates(history, families)

    def entry(item: int, link: Link | None = None) -> Entry:
        product = products.get(item, Product())
        figures = known_costs(product, for_all) | {DEMAND.key: float(history.demand[item])}
        if link and link.rate is not None:
            figures[CROSS_SELL_RATE.key] = link.rate
        counts = float(history.sold[item]), float(history.returned[item]), int(history.orders_with[item])
        return Entry(history.codes[item], product.name, *counts, figures, link)

    minors = [entry(family.minor) for family in families]
    majors = [
        entry(item, _link(rank, minor, rates, item))
        for rank, (family, minor) in enumerate(zip(families, minors, strict=True), 1)
        for item in family.majors
    ]
    notes = [*history.notes, *(listing.notes if listing else ()), *history_cautions(history, members + others)]
    if listing:
        notes += _product_notes(history, members + others, products)
    if not named:
        notes += _proposal_notes(history, [prices[item] for item in members])
    return Estimate(history, not named, majors + list(map(entry, others)), minors, notes + _rate_notes(majors))


def _link(rank: int, minor: Entry, rates: Rates, item: int) -> Link:
    rate, low, high, lift = (
        float(figures[item]) if np.isfinite(figures[item]) else None
        for figures in (rates.rate, rates.low, rates.high, rates.lift)
    )
    return Link(rank, minor, rate, low, high, int(rates.orders_together[item]), lift)


def _product_notes(history: History, items: list[int], products: dict[int, Product]) -> list[str]:
    groups = {
        "Not in the product list": [item for item in items if item not in products],
        "Priced below cost, so the price gives no lost-sale cost": [
            item for item, product in products.items() if (product.margin or 0) < 0
        ],
    }
    return [f"{why}: {some([history.codes[item] for item in group])}." for why, group in groups.items() if group]


def _proposal_notes(history: History, member_prices: list[float]) -> list[str]:
    notes = []
    if large := int((np.diff(history.baskets.indptr) > LARGEST_BASKET).sum()):
        notes.append(
            f"The search for families passed over {counted(large, 'order')} of more than {LARGEST_BASKET} items. "
            "Demand and rates count every order."
        )
    if any(map(math.isnan, member_prices)):
        notes.append(
            "Orders alone do not show which item sells the other, so check that each minor item is the accessory. "
            "Prices in --items settle it, as do --minor and --majors."
        )
    return notes


def _rate_notes(majors: list[Entry]) -> list[str]:
    groups = {
        f"Fewer than {FEW_ORDERS} orders stand behind the rate of": [m for m in majors if m.orders < FEW_ORDERS],
        "The minor item is no likelier than in any other order (a lift of 1 or less) with": [
            major for major in majors if major.link and major.link.lift is not None and major.link.lift <= 1
        ],
    }
    notes = [f"{why} {some([major.label for major in group])}." for why, group in groups.items() if group]
    return [*notes, UPPER_ESTIMATE] if majors else []
