"""Recent demand and weekly spread, from whole weeks that end on the history's last day."""

from typing import NamedTuple

import numpy as np

from jrp_xl.common.numerics import DAYS_A_YEAR, Floats, Indices
from jrp_xl.history.lines import History

FEWEST_WEEKS = 8
# The opening level is the mean of an item's own first weeks, so with fewer than this it shows no error at all.
FEWEST_ITEM_WEEKS = 3
OPENING_WEEKS = 4
SMOOTHING = 0.1
ERROR_MEMORY = 0.95


class Forecast(NamedTuple):
    """One entry an item. ``recent_demand`` is a year's, and ``weeks`` counts from the item's first sale.

    ``weekly_spread`` is NaN in a history of under FEWEST_WEEKS weeks, and for an item with under FEWEST_ITEM_WEEKS.
    """

    recent_demand: Floats
    weekly_spread: Floats
    weeks: Indices


def weekly_units(history: History) -> Floats:
    """Units sold less units returned, items down and weeks across. Days before the first whole week are dropped."""
    weeks, items = history.days // 7, len(history.codes)
    week = weeks - 1 - (history.last_day - history.day) // 7
    inside = week >= 0
    cells = np.bincount(history.item[inside] * weeks + week[inside], history.units[inside], items * weeks)
    return cells.reshape(items, weeks).astype(np.float64)


def forecast(weekly: Floats) -> Forecast:
    """Smooth each item from its first week with net sales. The spread is the error of a two-week forecast."""
    items, count = weekly.shape
    started = np.maximum.accumulate(weekly > 0, axis=1)
    weeks = started.sum(axis=1)
    age = np.cumsum(started, axis=1) - 1
    level = (weekly * (started & (age < OPENING_WEEKS))).sum(axis=1) / np.clip(weeks, 1, OPENING_WEEKS)
    errors, weights = np.zeros(items), np.zeros(items)
    for week in range(count):
        live = started[:, week]
        if week + 1 < count:
            errors = errors * ERROR_MEMORY + live * (weekly[:, week] + weekly[:, week + 1] - 2 * level) ** 2 / 2
            weights = weights * ERROR_MEMORY + live
        level = level + live * np.maximum(SMOOTHING, 1 / (age[:, week] + OPENING_WEEKS + 1)) * (weekly[:, week] - level)
    enough = (count >= FEWEST_WEEKS) & (weeks >= FEWEST_ITEM_WEEKS)
    spread = np.where(enough, np.sqrt(errors / np.maximum(weights, 1)), np.nan)
    return Forecast(np.maximum(level, 0) * DAYS_A_YEAR / 7, spread, weeks)


def forecast_of(history: History) -> Forecast:
    """Where whole weeks show no sale of an item, as in a history of under a week, its average stands in."""
    found = forecast(weekly_units(history))
    return found._replace(recent_demand=np.where(found.weeks > 0, found.recent_demand, history.demand))
