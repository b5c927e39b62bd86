"""The items whose sales should not be taken at face value, each with the reason in a few words."""

import datetime
from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

import numpy as np
from scipy.special import gammaln

from jrp_xl.common.numerics import Flags, Floats, Indices
from jrp_xl.history.fees import is_charge
from jrp_xl.history.lines import History, sum_by

_OUTSIZE = 10  # times the item's other lines
_FEWEST_SALE_DAYS = 3
_LAUNCH_CHANCE, _STOP_CHANCE = 0.02, 0.01
_LAUNCH_SILENCE, _STOP_SILENCE = 56, 91  # days
_LONGEST_CLOSURE = 31  # days


class Kind(StrEnum):
    CHARGE = "Fees or postage, not stock"
    ONE_LINE = "One line is most of the demand"
    LAUNCHED = "Newly launched"
    STOPPED = "No longer selling"


class Doubts(NamedTuple):
    """``found`` has, for each item of the history, a short phrase for each kind of doubt that it raises."""

    found: list[dict[Kind, str]]

    @property
    def phrases(self) -> list[list[str]]:
        return [list(of_item.values()) for of_item in self.found]

    @property
    def stopped(self) -> Flags:
        """The items that are no longer selling, and so must not be ordered."""
        return np.array([Kind.STOPPED in of_item for of_item in self.found], dtype=bool)


def item_doubts(history: History, names: Sequence[str] | None = None) -> Doubts:
    """``names``, one an item, stand in for those of the sales."""
    items = enumerate(zip(history.codes, names or history.names, strict=True))
    charges = {item: "looks like a fee or postage, not stock" for item, words in items if is_charge(*words)}
    kinds = {Kind.CHARGE: charges, Kind.ONE_LINE: _outsize_lines(history)} | _silences(history)
    return Doubts(
        [{kind: found[item] for kind, found in kinds.items() if item in found} for item in range(len(history.codes))]
    )


def _outsize_lines(history: History) -> dict[int, str]:
    sales = history.units > 0
    item, units, count = history.item[sales], history.units[sales], len(history.codes)
    largest = np.zeros(count)
    np.maximum.at(largest, item, units)
    others = (history.sold - largest) / np.maximum(sum_by(item, np.ones(len(item)), count) - 1, 1)
    outsize = (largest > history.sold / 2) & (others > 0) & (largest >= _OUTSIZE * others)
    return {
        item: f"one line of {largest[item]:,.10g} is {largest[item] / history.sold[item]:.0%} of its sales"
        for item in np.flatnonzero(outsize).tolist()
    }


def _silences(history: History) -> dict[Kind, dict[int, str]]:
    """Time runs on the days when anything was sold, so a closure or a mistyped year silences no item."""
    sales, count = history.units > 0, len(history.codes)
    days, turn = np.unique(history.day[sales], return_inverse=True)
    if not len(days):
        return {}
    clock = np.append(0, np.cumsum(np.minimum(np.diff(days), _LONGEST_CLOSURE)))
    item, turn = np.divmod(np.unique(history.item[sales] * len(days) + turn), len(days))
    sale_days = np.bincount(item, minlength=count)
    first, last, pause = np.full(count, len(days) - 1), np.zeros(count, np.intp), np.zeros(count, np.intp)
    np.minimum.at(first, item, turn)
    np.maximum.at(last, item, turn)
    np.maximum.at(pause, item[1:], np.diff(clock[turn]) * (np.diff(item) == 0))

    def silent(length: Indices, least: int, open_days: Indices, chance: float) -> list[int]:
        long = (sale_days >= _FEWEST_SALE_DAYS) & (length >= np.maximum(least, 2 * pause))
        return np.flatnonzero(long & (_chance_within(sale_days, open_days, len(days)) < chance)).tolist()

    def date(turn: int) -> datetime.date:
        return datetime.date.fromordinal(int(days[turn]))

    launched = silent(clock[first], _LAUNCH_SILENCE, len(days) - first, _LAUNCH_CHANCE)
    stopped = silent(clock[-1] - clock[last], _STOP_SILENCE, last + 1, _STOP_CHANCE)
    return {
        Kind.LAUNCHED: {item: f"new: first sold on {date(first[item])}" for item in launched if item not in stopped},
        Kind.STOPPED: {item: f"no longer selling: last sold on {date(last[item])}" for item in stopped},
    }


def _chance_within(sale_days: Indices, within: Indices, days: int) -> Floats:
    """The chance that so many days, drawn from all, fall within a given run of them."""
    ways = gammaln(within + 1) - gammaln(within - sale_days + 1)
    return np.asarray(np.exp(ways - gammaln(days + 1) + gammaln(days - sale_days + 1)))
