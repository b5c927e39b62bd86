"""The joint replenishment problem, against published cases and a dense search."""

import json

import numpy as np
import pytest
from pytest import approx

from jrp_xl import InputError, order_rules, policy_cost, solve, solve_joint
from tests.support.catalogues import CASES, random_majors
from tests.support.item_files import HEADERS

JOINT = json.loads((CASES / "joint.json").read_text(encoding="utf-8"))


def searched(majors, shared_cost):
    """The least cost over a fine grid of base cycles, every multiple up to 60 and a grid of fill rates."""
    base = np.geomspace(0.02, 20, 700)
    cycle, fill = base[:, None, None] * np.arange(1, 61)[:, None], np.linspace(0, 1, 41)
    total = shared_cost / base
    for demand, order, lost, holding, backorder, waiting, _ in majors:
        stock = demand * cycle * (holding * fill**2 + waiting * backorder * (1 - fill) ** 2) / 2
        total = total + (order / cycle + stock + lost * demand * (1 - waiting) * (1 - fill)).min(axis=(1, 2))
    return total.min()


@pytest.mark.parametrize("case", JOINT, ids=lambda case: case["name"])
def test_the_reference_optima(case):
    plan = solve_joint(case["majors"], case["shared_cost"])
    assert plan.total_cost == approx(case["cost"], rel=1e-12)
    assert plan.base_cycle == approx(case["base_cycle"], rel=1e-7)
    assert plan.multiples.tolist() == case["multiples"]


@pytest.mark.parametrize("case", [case for case in JOINT if "order_every_days" in case], ids=lambda case: case["name"])
def test_the_reference_calendars(case):
    items = dict(zip(HEADERS[1:8], np.transpose(case["majors"]), strict=True))
    rules = order_rules(items | {"supplier": "A", "supplier_order_cost": case["shared_cost"], "pack_size": 1e-7})
    assert rules.order_every_days == {"A": case["order_every_days"]}
    assert rules.total_cost == approx(case["cost_on_that_calendar"], rel=1e-6)


@pytest.mark.parametrize("seed", range(6))
def test_no_plan_on_a_grid_is_cheaper(seed):
    rng = np.random.default_rng(seed)
    majors, shared_cost = random_majors(rng, 3), 10 ** rng.uniform(1, 4)
    plan = solve_joint(majors, shared_cost)
    assert plan.total_cost <= searched(majors, shared_cost) <= plan.total_cost * 1.01
    priced = policy_cost(majors, None, plan.cycle, plan.fill_rate, "corrected").total
    assert plan.total_cost == approx(priced + shared_cost / plan.base_cycle)


def test_one_item_pays_both_costs_on_every_order():
    plan = solve_joint([[800, 100, 15, 30, 8, 0.9, 0]], 500)
    alone = solve([[800, 600, 15, 30, 8, 0.9, 0]], model="corrected")
    assert (plan.base_cycle, plan.total_cost) == approx((alone.cycle[0], alone.total_cost))


def test_the_minor_item_takes_part_with_its_stand_alone_demand():
    plan = solve_joint([[100, 5, 1e6, 3, 0, 0, 2]], 40, [1200, 7, 1, 0.5])
    apart = solve_joint([[100, 5, 1e6, 3 + 2 * 0.5, 0, 0, 0], [1000, 7, 1e6, 0.5, 0, 0, 0]], 40)
    assert (plan.total_cost, plan.minor_multiple) == approx((apart.total_cost, apart.multiples[1]))


def test_what_is_never_ordered():
    plan = solve_joint([[100, 5, 50, 4, 0, 0, 0], [0, 5, 1, 1, 0, 0, 0], [10, 500, 1, 4, 0, 0, 0]], 15)
    assert (plan.multiples.tolist(), plan.total_cost) == ([1, 0, 0], approx((2 * 20 * 100 * 4) ** 0.5 + 10))
    dear = solve_joint([[100, 5, 2, 4, 0, 0, 0]], 1e6)
    assert (dear.base_cycle, dear.multiples.tolist(), dear.total_cost) == (np.inf, [0], 200)


@pytest.mark.parametrize("shared_cost", [0, -1, "5", None, [1, 2], float("nan")])
def test_a_bad_shared_cost(shared_cost):
    with pytest.raises(InputError, match="shared_cost"):
        solve_joint([[100, 5, 50, 4, 0, 0, 0]], shared_cost)
