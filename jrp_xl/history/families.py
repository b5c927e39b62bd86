"""Turn associated pairs into families, with each item in at most one."""

import heapq
from collections import defaultdict

import numpy as np
from scipy.sparse import csc_array, csr_array

from jrp_xl.common.numerics import Flags, Indices
from jrp_xl.history.fees import is_charge
from jrp_xl.history.lines import History
from jrp_xl.history.pairs import FALSE_ALARMS, Pair, associated_pairs, chance_of
from jrp_xl.history.rates import Family
from jrp_xl.history.variants import are_variants

# A tie below this share of the strongest one is weak. No item joins a family by a tie that is weak for it.
_NEAR_BEST = 0.5
_LEAST_LIFT_IF_WEAK = 2
_COMMON = 0.03  # of all orders


def propose_families(history: History, prices: list[float], names: list[str] | None = None) -> list[Family]:
    """The strongest first. A price is NaN where it is not known, and ``names`` stand in for those of the sales.

    Orders do not show which of two items sells the other. A minor item is never the dearer, where both prices are
    known. Beyond that it is the one that goes with more items, and then the one in more orders.
    """
    codes, names = history.codes, names or history.names
    charges = list(map(is_charge, codes, names))

    def could_sell(pair: Pair) -> bool:
        major, minor = pair.major, pair.minor
        if prices[minor] > prices[major] or charges[major] or charges[minor]:
            return False
        return not are_variants((codes[major], codes[minor]), (names[major], names[minor]))

    pairs = list(filter(could_sell, associated_pairs(history.baskets)))
    strongest: dict[int, float] = defaultdict(float)
    for pair in pairs:
        strongest[pair.major] = max(strongest[pair.major], pair.surplus)
    by_minor: dict[int, list[Pair]] = defaultdict(list)
    for pair in pairs:
        if pair.surplus >= _NEAR_BEST * strongest[pair.major]:
            by_minor[pair.minor].append(pair)
    by_item = history.baskets.tocsc()
    sellers = {minor: _without_hangers_on(ties, by_item) for minor, ties in by_minor.items()}
    taken: set[int] = set()

    def standing(minor: int) -> tuple[float, int, str, int]:
        strength = sum(surplus for major, surplus in sellers[minor].items() if major not in taken)
        return -round(strength, 6), -int(history.orders_with[minor]), history.codes[minor], minor

    queue, families = sorted(map(standing, sellers)), []
    while queue:
        entry = heapq.heappop(queue)
        minor = entry[-1]
        majors = [major for major in sellers[minor] if major not in taken]
        if minor in taken or not majors:
            continue
        if standing(minor) != entry:  # another family has since taken some of its major items
            heapq.heappush(queue, standing(minor))
            continue
        families.append(Family(minor, sorted(majors, key=lambda major: (-sellers[minor][major], history.codes[major]))))
        taken.update(majors, [minor])
    for family in families:
        for pair in _overshadowed(history.baskets, by_item, family):
            if pair.major not in taken and could_sell(pair):
                family.majors.append(pair.major)
                taken.add(pair.major)
    return families


def _orders_with(by_item: csc_array, item: int) -> Indices:
    orders: Indices = by_item.indices[by_item.indptr[item] : by_item.indptr[item + 1]]
    return orders


def _with_any(by_item: csc_array, items: list[int]) -> Flags:
    held = np.zeros(by_item.shape[0], dtype=bool)
    for item in items:
        held[_orders_with(by_item, item)] = True
    return held


def _overshadowed(baskets: csr_array, by_item: csc_array, family: Family) -> list[Pair]:
    """Where a family makes its minor item common, a weaker major item shows lift only in the other orders.

    It must be bought in place of the family's major items, as one laptop is in place of another.
    """
    in_family = _with_any(by_item, family.majors)
    if in_family[_orders_with(by_item, family.minor)].sum() < _COMMON * len(in_family):
        return []

    def is_alternative(item: int) -> bool:
        apart = ~in_family[_orders_with(by_item, item)]
        by_chance = chance_of(apart.sum(), (1 - in_family.mean()) * len(apart), len(apart))
        return bool(by_chance < FALSE_ALARMS and 1 - apart.mean() < _NEAR_BEST * in_family.mean())

    pairs = associated_pairs(baskets[np.flatnonzero(~in_family)], family.minor)
    return [pair for pair in sorted(pairs, key=lambda pair: -pair.surplus) if is_alternative(pair.major)]


def _without_hangers_on(ties: list[Pair], by_item: csc_array) -> dict[int, float]:
    """Each major item's surplus, without the weak ones that would take a share of what the strong ones sell.

    Those have little lift, or go with the strong ones, as a patch kit goes with tyres and so with tubes.
    """
    orders = {tie: _orders_with(by_item, tie.major) for tie in ties}
    least = _NEAR_BEST * max(tie.surplus / len(orders[tie]) for tie in ties)
    strong = {tie for tie in ties if tie.surplus / len(orders[tie]) >= least}
    with_strong = _with_any(by_item, [tie.major for tie in strong])
    share = np.count_nonzero(with_strong) / len(with_strong)

    def hangs_on(tie: Pair) -> bool:
        tries, hits = len(orders[tie]), with_strong[orders[tie]].sum()
        return tie.lift < _LEAST_LIFT_IF_WEAK or bool(chance_of(hits, share * tries, tries) < FALSE_ALARMS)

    return {tie.major: tie.surplus for tie in ties if tie in strong or not hangs_on(tie)}
