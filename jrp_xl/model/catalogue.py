"""The inputs as arrays: major items, minor items, and which belongs to which."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from jrp_xl.common.errors import InputError
from jrp_xl.common.numerics import Floats, Indices
from jrp_xl.inputs.described import MAJOR_INPUTS, MINOR_INPUTS
from jrp_xl.inputs.validation import as_rows, majors_are_valid, require_valid
from jrp_xl.model.optimum import Items

NO_MINOR = -1
# Rows worked on at a time: few enough that their temporaries stay in the processor's cache.
_BLOCK = 12_000
# Copying a larger table would take a third of the time to solve it.
_LARGEST_COPIED = 200_000


@dataclass(frozen=True)
class Catalogue:
    """``majors`` is 7 x N and ``minors`` 4 x M. ``family`` is each major item's minor item, or NO_MINOR.

    ``family`` is None where all share the one minor item, which spares a large family the look-ups.
    ``majors`` is checked as ``blocks`` reads it. If ``borrowed``, it is a view of the caller's array.
    """

    majors: Floats
    minors: Floats
    family: Indices | None
    borrowed: bool = False

    def __len__(self) -> int:
        return int(self.majors.shape[1])

    def blocks(self) -> Iterator[tuple[slice, Items]]:
        """The items, a few thousand at a time. Each block's arrays are overwritten by the next."""
        scratch = np.empty((len(MAJOR_INPUTS), min(_BLOCK, len(self))))
        for start in range(0, len(self), _BLOCK):
            rows, block = slice(start, start + _BLOCK), scratch[:, : len(self) - start]
            block[:] = self.majors[:, rows]
            if not majors_are_valid(block):
                block += 0.0  # turns -0.0 into 0.0, which would otherwise flip the sign of an infinity
                if not majors_are_valid(block):
                    self.require_valid()
            yield rows, self._with_minors(block, rows)

    def require_valid(self) -> None:
        require_valid(self.majors.T, MAJOR_INPUTS, "major item")

    def items(self) -> Items:
        return self._with_minors(self.majors, slice(None))

    def _with_minors(self, majors: Floats, rows: slice) -> Items:
        if self.family is None:
            return Items(*majors, *self.minors[:, 0])
        if not self.minors.size:
            return Items(*majors[:-1], *np.zeros(1 + len(MINOR_INPUTS)))
        has_minor = self.family[rows] != NO_MINOR
        minors = self.minors[:, self.family[rows]] * has_minor
        return Items(*majors, *minors)._replace(cross_sell_rate=majors[-1] * has_minor)

    def attached_demand(self, items: Items, rows: slice = slice(None)) -> Floats:
        """Σ λ D for each minor item, over ``items``, which are those of ``rows``."""
        if not self.minors.size:
            return np.empty(0)
        attached = items.cross_sell_rate * items.demand
        if self.family is None:
            return np.array([attached.sum()])
        return np.bincount(self.family[rows] + 1, attached, self.minors.shape[1] + 1)[1:].astype(np.float64)

    def longest_cycle(self, cycle: Floats) -> Floats:
        """The longest finite cycle in each family, or 0."""
        finite = cycle < np.inf
        if self.family is None:
            return np.array([(cycle if finite.all() else cycle[finite]).max(initial=0)])
        longest = np.zeros(self.minors.shape[1] + 1)
        np.maximum.at(longest, self.family[finite] + 1, cycle[finite])
        return longest[1:]


def one_family(majors: ArrayLike, minor: ArrayLike | None) -> Catalogue:
    rows = as_rows(majors, MAJOR_INPUTS, "major item")
    if minor is None:
        return _catalogue_of(rows, np.empty((len(MINOR_INPUTS), 0)), np.broadcast_to(NO_MINOR, len(rows)))
    minors = _minor_columns(minor)
    if minors.shape[1] != 1:
        raise InputError(f"a family has one minor item, not {minors.shape[1]}; solve_families takes several")
    return _catalogue_of(rows, minors, None)


def many_families(majors: ArrayLike, minors: ArrayLike, family: ArrayLike) -> Catalogue:
    rows, minor_columns, links = as_rows(majors, MAJOR_INPUTS, "major item"), _minor_columns(minors), np.asarray(family)
    if links.shape != (len(rows),) or (links.size and links.dtype.kind not in "iu"):
        raise InputError(f"family needs one whole number for each of the {len(rows)} major items")
    for row in np.flatnonzero((links < NO_MINOR) | (links >= minor_columns.shape[1])):
        rule = f"must be a row of minors, counting from 0, or {NO_MINOR} for none"
        raise InputError(rule, f"major item {row + 1}", "family", int(links[row]))
    return _catalogue_of(rows, minor_columns, links.astype(np.intp))


def _catalogue_of(rows: Floats, minors: Floats, family: Indices | None) -> Catalogue:
    borrowed = len(rows) > _LARGEST_COPIED
    return Catalogue(rows.T if borrowed else rows.T.copy(), minors, family, borrowed)


def _minor_columns(minors: ArrayLike) -> Floats:
    return require_valid(as_rows(minors, MINOR_INPUTS, "minor item"), MINOR_INPUTS, "minor item").T + 0.0
