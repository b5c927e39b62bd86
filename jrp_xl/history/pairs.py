"""Pairs of items that share more orders than chance explains."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csr_array
from scipy.special import bdtrc

from jrp_xl.common.numerics import Floats, Indices

FEWEST_ORDERS = 5
LEAST_LIFT = 1.25
LEAST_SHARE = 0.05
FALSE_ALARMS = 0.01
# A larger order restocks a shop, and says little about what sells what.
LARGEST_BASKET = 100
# The model of basket sizes is approximate, and enough orders would show its error as an association.
_MODEL_ERROR = 1.1
_BLOCK = 250


class Pair(NamedTuple):
    """``surplus`` is the orders that hold both, beyond those that chance gives."""

    major: int
    minor: int
    surplus: float
    lift: float


def associated_pairs(baskets: csr_array, only_minor: int | None = None) -> list[Pair]:
    """Each pair comes both ways round, where both pass."""
    held = (baskets[np.flatnonzero(np.diff(baskets.indptr) <= LARGEST_BASKET)] > 0).astype(np.int32)
    orders = np.bincount(held.indices, minlength=held.shape[1])
    common = int((orders >= FEWEST_ORDERS).sum())
    if common < 2:
        return []
    level = FALSE_ALARMS / (common * (common - 1) / 2)  # Bonferroni: shared among all the pairs tried
    chances, weights = _basket_model(orders, np.diff(held.indptr))
    by_item = held.T.tocsr()
    pairs: list[Pair] = []
    minors = np.flatnonzero(orders >= FEWEST_ORDERS) if only_minor is None else np.array([only_minor])
    for block in np.split(minors, range(_BLOCK, len(minors), _BLOCK)):
        counts = (by_item[block] @ held).tocoo()
        major, minor, both = counts.col, block[counts.row], counts.data
        independent = orders[major] * (orders[minor] / held.shape[0])
        floor = np.maximum(np.maximum(LEAST_LIFT * independent, LEAST_SHARE * orders[major]), FEWEST_ORDERS)
        keep = (major != minor) & (both >= floor)
        major, minor, both, independent = major[keep], minor[keep], both[keep], independent[keep]
        by_size = sum(weight * chance[major] * chance[minor] for weight, chance in zip(weights, chances, strict=True))
        expected = np.maximum(independent, _MODEL_ERROR * by_size)
        real = chance_of(both, expected, np.minimum(orders[major], orders[minor])) < level
        pairs += map(Pair, *(field[real].tolist() for field in (major, minor, both - expected, both / independent)))
    return pairs


def chance_of(hits: ArrayLike, expected: ArrayLike, tries: ArrayLike) -> Floats:
    """The chance of so many hits or more."""
    return np.asarray(bdtrc(np.subtract(hits, 1), tries, np.minimum(np.divide(expected, tries), 1)))


def _basket_model(orders: Indices, sizes: Indices) -> tuple[Floats, Floats]:
    """Large baskets hold any two items more often, so lift alone finds pairs in random data.

    Returns each item's chance of being in a basket of each size, were baskets filled by popularity alone, and a
    weight for each size: two items are expected together in the sum of weight * chance * chance orders.
    """
    size, baskets = np.unique(sizes, return_counts=True)
    popularity, kind, alike = np.unique(orders, return_inverse=True, return_counts=True)
    pull, draws = popularity / popularity.sum(), size.astype(np.float64)
    # Scale in turn until the chances add up both to each item's orders and to each basket's size.
    for _ in range(200):
        draws *= size / (-np.expm1(-np.outer(draws, pull)) @ alike)
        chances = -np.expm1(-np.outer(draws, pull))
        pull *= popularity / np.maximum(baskets @ chances, 1e-300)
    # A basket has exactly size * (size - 1) ordered pairs.
    pairs = (chances @ alike) ** 2 - chances**2 @ alike
    return chances[:, kind], baskets * size * (size - 1) / pairs
