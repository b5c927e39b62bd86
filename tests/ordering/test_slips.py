import numpy as np
import pytest

from jrp_xl.ordering.slips import slip_texts
from jrp_xl.ordering.stock_list import Listed

LAPTOP = {"demand": 1200, "order_cost": 150, "lost_sale_cost": 90, "holding_cost": 130, "lead_time_days": 14}


def text_for(changes):
    return slip_texts(Listed(["Item"], {key: np.array([value], float) for key, value in (LAPTOP | changes).items()}))[0]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"holding_cost": 0.25}, "looks like a percentage"),
        ({"holding_cost": 0.25, "lost_sale_cost": 3, "unit_cost": 40}, "looks like a percentage"),
        ({"demand": 0.7}, "under 1 unit"),
        ({"lead_time_days": 46082}, "no date"),
        ({"holding_cost": 0.25, "lead_time_days": 46082}, "a year; lead time"),
    ],
)
def test_a_slip_is_named(changes, words):
    assert words in text_for(changes)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"holding_cost": 0.25, "lost_sale_cost": 3},
        {"holding_cost": 0.25, "unit_cost": 1},
        {"holding_cost": 0.225},
        {"holding_cost": 0.25, "demand": 0},
        {"demand": 0.6, "order_cost": 15, "holding_cost": 900},
        {"lead_time_days": 365},
    ],
    ids=str,
)
def test_ordinary_figures_are_left_alone(changes):
    assert text_for(changes) == ""
