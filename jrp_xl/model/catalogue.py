"""Checked inputs: major items, minor items, and which belongs to which."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from jrp_xl.model.inputs import MAJOR_INPUTS, MINOR_INPUTS, Floats, Indices, InputError
from jrp_xl.model.optimum import Items
from jrp_xl.model.validation import as_rows, majors_are_valid, require_valid

NO_MINOR = -1
# Rows worked on at a time: few enough that their temporaries stay in the processor's cache.
BLOCK = 8192


@dataclass(frozen=True)
class Catalogue:
    """``majors`` is 7 x N and ``minors`` 4 x M. ``family`` is each major item's minor item, or NO_MINOR.

    ``family`` is None where all share the one minor item, which spares a large family the look-ups.
    """

    majors: Floats
    minors: Floats
    family: Indices | None

    def __len__(self) -> int:
        return int(self.majors.shape[1])

    def items(self, rows: slice | Indices = slice(None)) -> Items:
        if self.family is None:
            return Items(*self.majors[:, rows], *self.minors[:, 0])
        family = self.family[rows]
        if not self.minors.size:
            return Items(*self.majors[:, rows], *np.zeros(len(MINOR_INPUTS)))
        return Items(*self.majors[:, rows], *(self.minors[:, family] * (family != NO_MINOR)))

    def attached_demand(self) -> Floats:
        """Σ λ D for each minor item."""
        demand, cross_sell_rate = self.majors[0], self.majors[-1]
        if self.family is None:
            return np.array([np.einsum("i,i", demand, cross_sell_rate)])
        sums = np.bincount(self.family + 1, demand * cross_sell_rate, self.minors.shape[1] + 1)
        return sums[1:].astype(np.float64)

    def longest_cycle(self, cycle: Floats) -> Floats:
        """The longest finite cycle in each family, or 0."""
        finite = cycle < np.inf
        if self.family is None:
            return np.array([(cycle if finite.all() else cycle[finite]).max(initial=0)])
        longest = np.zeros(self.minors.shape[1] + 1)
        np.maximum.at(longest, self.family[finite] + 1, cycle[finite])
        return longest[1:]


def one_family(majors: ArrayLike, minor: ArrayLike | None) -> Catalogue:
    columns = _major_columns(majors)
    if minor is None:
        return _linked(columns, np.empty((len(MINOR_INPUTS), 0)), np.full(columns.shape[1], NO_MINOR))
    minors = _minor_columns(minor)
    if minors.shape[1] != 1:
        raise InputError(f"a family has one minor item, not {minors.shape[1]}; solve_families takes several")
    return Catalogue(columns, minors, None)


def many_families(majors: ArrayLike, minors: ArrayLike, family: ArrayLike) -> Catalogue:
    columns, minor_columns, links = _major_columns(majors), _minor_columns(minors), np.asarray(family)
    if links.shape != columns.shape[1:] or (links.size and links.dtype.kind not in "iu"):
        raise InputError(f"family needs one whole number for each of the {columns.shape[1]} major items")
    for row in np.flatnonzero((links < NO_MINOR) | (links >= minor_columns.shape[1])):
        rule = f"must be a row of minors, counting from 0, or {NO_MINOR} for none"
        raise InputError(rule, f"major item {row + 1}", "family", int(links[row]))
    return _linked(columns, minor_columns, links.astype(np.intp))


def _linked(majors: Floats, minors: Floats, family: Indices) -> Catalogue:
    majors[-1] *= family != NO_MINOR
    return Catalogue(majors, minors, family)


def _major_columns(majors: ArrayLike) -> Floats:
    """A private copy, so that a plan does not change when the caller's array does."""
    rows = as_rows(majors, MAJOR_INPUTS, "major item")
    columns = np.empty(rows.shape[::-1])
    for start in range(0, len(rows), BLOCK):
        block = columns[:, start : start + BLOCK]
        # Adding 0 turns -0.0 into 0.0, which would otherwise flip the sign of an infinity.
        np.add(rows[start : start + BLOCK].T, 0.0, out=block)
        if not majors_are_valid(block):
            require_valid(rows, MAJOR_INPUTS, "major item")
    return columns


def _minor_columns(minors: ArrayLike) -> Floats:
    return require_valid(as_rows(minors, MINOR_INPUTS, "minor item"), MINOR_INPUTS, "minor item").T + 0.0
