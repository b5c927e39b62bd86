import math
import random

import numpy as np
import pytest

from jrp_xl.history.lines import History
from jrp_xl.history.weekly import forecast, forecast_of, weekly_units


def by_the_book(weeks):
    """The documented formulas for one item, from its first week."""
    level = [sum(weeks[:4]) / len(weeks[:4])]
    for j, units in enumerate(weeks):
        level.append(level[j] + max(0.1, 1 / (j + 5)) * (units - level[j]))
    errors = [(weeks[j] + weeks[j + 1] - 2 * level[j]) ** 2 / 2 for j in range(len(weeks) - 1)]
    weights = [0.95**age for age in reversed(range(len(errors)))]
    return level[-1] * 365 / 7, math.sqrt(np.average(errors, weights=weights))


def history_of(*lines):
    item, day, units = np.array(lines).T
    return History(["A", "B"], np.arange(len(lines)), item, day + 739_000, units.astype(float))


@pytest.mark.parametrize("launch", [0, 1, 17, 33, 37])
def test_an_item_follows_the_formulas_from_its_first_week(launch):
    draw = random.Random(launch)
    weeks = [7] + [draw.choice([0, 0, 3, 12, 40]) for _ in range(39 - launch)]
    found = forecast(np.array([[0.0] * launch + weeks, [5.0] * 40]))
    assert (found.recent_demand[0], found.weekly_spread[0]) == pytest.approx(by_the_book(weeks))
    assert found.weeks.tolist() == [40 - launch, 40]


def test_steady_sales_have_their_own_rate_and_no_swings():
    found = forecast(np.full((1, 8), 14.0))
    assert (found.recent_demand[0], found.weekly_spread[0]) == (730, 0)


def test_a_history_of_under_eight_weeks_gives_no_spread():
    assert np.isnan(forecast(np.array([[3.0, 9, 1, 4, 8, 2, 7]])).weekly_spread[0])


def test_two_weeks_of_a_new_item_are_not_taken_for_steady_demand():
    found = forecast(np.array([[0.0] * 10 + [2, 30]]))
    assert np.isnan(found.weekly_spread[0]) and found.recent_demand[0] > 0


def test_returns_never_make_demand_negative():
    assert forecast(np.array([[1.0, -50, 0, 0]])).recent_demand[0] == 0


def test_weeks_end_on_the_last_day_and_net_off_returns():
    history = history_of((0, 0, 100), (0, 2, 5), (0, 8, 1), (1, 9, 4), (1, 12, -1), (0, 15, 2))
    assert weekly_units(history).tolist() == [[6, 2], [0, 3]]


def test_the_average_stands_in_where_there_is_no_whole_week():
    assert forecast_of(history_of((0, 0, 3), (1, 4, 10))).recent_demand.tolist() == [219, 730]
