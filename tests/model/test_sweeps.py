import numpy as np
import pytest
from pytest import approx

from jrp_xl import InputError, solve, sweep
from tests.support.catalogues import EXAMPLE, MODELS, SWEEP_POINTS

MAJORS, MINOR = EXAMPLE["majors"], EXAMPLE["minor"]


@pytest.mark.parametrize("model", MODELS)
def test_figures_3_to_13(model):
    for point in SWEEP_POINTS:
        if point["item"] == "minor":
            found = sweep(MAJORS, MINOR, f"minor_{point['parameter']}", [float(point["value"])], model=model)
        else:
            found = sweep(MAJORS, MINOR, point["parameter"], [float(point["value"])], int(point["item"][-1]) - 1, model)
        assert found.total_cost.tolist() == approx([float(point[f"{model}_total"])], rel=1e-10)


@pytest.mark.parametrize("minor", [MINOR, None])
def test_each_item_takes_its_turn(minor):
    found = sweep(MAJORS, minor, "demand", [0, 300])
    for (step, item), total in np.ndenumerate(found.total_cost):
        majors = np.array(MAJORS, dtype=float)
        majors[item, 0] = found.values[step]
        plan = solve(majors, minor)
        assert (total, found.cycle[step, item]) == approx((plan.total_cost, plan.cycle[item]))


def test_short_minor_demand_is_marked():
    assert sweep(MAJORS, MINOR, "D'", [442, 443, 444]).demand_is_short.tolist() == [True, False, False]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((MINOR, "price", [1]), "must be one of demand"),
        ((MINOR, "backorder_rate", [0.5, 2]), "value 2: backorder_rate is 2"),
        ((MINOR, "backorder_cost", [0], 1), "major item 2: backorder_cost is 0"),
        ((MINOR, "demand", [1], 3), "from 0 to 2"),
        ((None, "minor_demand", [1]), "needs a minor item"),
    ],
)
def test_bad_sweeps(arguments, words):
    with pytest.raises(InputError, match=words):
        sweep(MAJORS, *arguments)
