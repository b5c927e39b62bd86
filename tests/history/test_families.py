"""The statistics, against plain loops and against sales drawn with known rates."""

import math
from collections import defaultdict

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from jrp_xl.history.families import propose_families
from jrp_xl.history.lines import History
from jrp_xl.history.rates import Family, cross_sell_rates


def history_of(lines, items):
    order, item, units = np.array(lines).T
    return History([f"item {n}" for n in range(items)], order, item, np.full(len(lines), 739_000), units.astype(float))


def proposed(baskets, items, prices=None):
    lines = [(order, item, 1) for order, basket in enumerate(baskets) for item in basket]
    families = propose_families(history_of(lines, items), prices or [math.nan] * items)
    return [(family.minor, sorted(family.majors)) for family in families]


def shop(attached, items=40, orders=6000, seed=0):
    """Each customer comes for one item, which may bring others, and theirs in turn."""
    rng = np.random.default_rng(seed)
    baskets = [[first] for first in rng.integers(items, size=orders).tolist()]
    for basket in baskets:
        for item in basket:
            basket += [other for other, chance in attached.get(item, {}).items() if rng.random() < chance]
    return baskets


@given(st.lists(st.tuples(st.integers(0, 5), st.integers(0, 5), st.integers(-2, 4).filter(bool)), min_size=1))
def test_rates_follow_the_definition(lines):
    families = [Family(0, [1, 2]), Family(3, [4])]
    rates = cross_sell_rates(history_of(lines, 6), families)
    orders = defaultdict(lambda: [0] * 6)
    for order, item, units in lines:
        if units > 0:
            orders[order][item] += units
    for minor, majors in families:
        attached = 0
        for major in majors:
            held = [order for order in orders.values() if order[major]]
            if not held:
                assert math.isnan(rates.rate[major])
                continue
            share = sum(order[minor] * order[major] / sum(order[other] for other in majors) for order in held)
            sold = sum(order[major] for order in held)
            assert rates.rate[major] == pytest.approx(share / sold)
            assert 0 <= rates.low[major] <= rates.rate[major] <= rates.high[major] > rates.low[major]
            assert rates.orders_together[major] == sum(order[minor] > 0 for order in held)
            attached += rates.rate[major] * sold
        assert attached <= sum(order[minor] for order in orders.values()) + 1e-9


@pytest.mark.parametrize(("orders", "chance", "each"), [(15, 0.1, 1), (40, 0.5, 1), (40, 0.95, 2), (400, 0.3, 3)])
def test_the_interval_holds_the_true_rate_nineteen_times_in_twenty(orders, chance, each):
    rng, shops = np.random.default_rng(0), 500
    order = np.arange(shops * orders)
    major, units = order // orders * 2, rng.integers(1, 4, len(order))
    extras = units * each * (rng.random(len(order)) < chance)
    lines = np.vstack([np.column_stack([order, major, units]), np.column_stack([order, major + 1, extras])])
    rates = cross_sell_rates(history_of(lines, 2 * shops), [Family(n + 1, [n]) for n in range(0, 2 * shops, 2)])
    covered = (rates.low[::2] <= chance * each) & (chance * each <= rates.high[::2])
    assert 0.925 <= covered.mean() < 1


@pytest.mark.parametrize("items", [4, 30, 500])
@pytest.mark.parametrize("skew", [0, 1.3])
@pytest.mark.parametrize("sizes", [[3], [1, 2, 3, 4, 5], [1] * 9 + [15]])
def test_random_baskets_give_no_family(items, skew, sizes):
    rng = np.random.default_rng(0)
    popularity = 1 / np.arange(1, items + 1) ** skew
    ends = np.cumsum(rng.choice(sizes, 8000))
    assert proposed(np.split(rng.choice(items, ends[-1], p=popularity / popularity.sum()), ends[:-1]), items) == []


def test_planted_families_are_found_strongest_first():
    attached = {1: {0: 0.4}, 2: {0: 0.6}, 3: {0: 0.9}, 11: {10: 0.5}, 12: {10: 0.5}, 21: {20: 0.6}}
    assert proposed(shop(attached), 40) == [(0, [1, 2, 3]), (10, [11, 12]), (20, [21])]


def test_an_item_joins_only_its_strongest_family():
    attached = {1: {0: 0.8}, 2: {0: 0.8, 5: 0.3}, 6: {5: 0.8}, 7: {5: 0.8}}
    assert sorted(proposed(shop(attached), 40)) == [(0, [1, 2]), (5, [6, 7])]


def test_what_only_follows_the_major_items_is_not_one():
    tube, tyres, patch_kit = 0, [1, 2, 3], 4
    baskets = shop({tyre: {tube: 0.8, patch_kit: 0.2} for tyre in tyres}) + [[patch_kit]] * 150
    assert proposed(baskets, 40) == [(tube, tyres)]


def test_a_weaker_major_item_shows_beside_strong_ones():
    assert proposed(shop({1: {0: 0.95}, 2: {0: 0.95}, 3: {0: 0.3}}, items=12), 12) == [(0, [1, 2, 3])]


def test_prices_say_which_item_is_the_minor_one():
    baskets = shop({1: {0: 0.5}}) + [[1]] * 200
    assert proposed(baskets, 40, [20, 700] + [math.nan] * 38) == [(0, [1])]
    assert proposed(baskets, 40, [700, 20] + [math.nan] * 38) == [(1, [0])]


def test_a_few_huge_orders_make_no_family():
    assert proposed(shop({}, items=2000) + [range(1000)] * 20, 2000) == []
