"""Whole packs and whole units, rounded so that a last binary digit never decides."""

import numpy as np

from jrp_xl.common.numerics import TIE, Floats

# A count this near to a whole number is that number.
NEARLY_WHOLE = 1e-9


def round_down(values: Floats, unit: Floats | float = 1) -> Floats:
    return np.asarray(np.floor(values / unit + NEARLY_WHOLE) * unit + 0.0)


def round_up(values: Floats, unit: Floats | float = 1) -> Floats:
    return np.asarray(np.ceil(values / unit - NEARLY_WHOLE) * unit + 0.0)


def nearest_packs(quantity: Floats, pack: Floats) -> Floats:
    """The quantity in whole packs, a half going up."""
    return round_down(quantity + pack / 2, pack)


def least_order(minimum: Floats, pack: Floats) -> Floats:
    """The fewest whole packs that reach the minimum, and at least one, in units."""
    return np.asarray(np.maximum(np.ceil(minimum / pack * (1 - TIE)), 1) * pack)


def cheapest_packs(quantity: Floats, ideal: Floats, minimum: Floats, pack: Floats) -> Floats:
    """The cheaper allowed quantity beside ``quantity``. ``ideal`` is the best one at the same F, with no calendar."""
    below, above = round_down(quantity / pack), round_up(quantity / pack)
    # Cost is symmetric in the logarithm of the quantity, so the neighbours tie at their geometric mean.
    packs = np.where((ideal / pack) ** 2 > below * above * (1 + TIE), above, below)
    return np.asarray(np.maximum(packs * pack, least_order(minimum, pack)))
