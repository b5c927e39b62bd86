"""A user's items, checked and ready to solve."""

from dataclasses import dataclass, field

import numpy as np

from jrp_xl.common.numerics import Flags, Floats, Indices
from jrp_xl.inputs.described import MAJOR_INPUTS, MINOR_INPUTS, TERM_INPUTS
from jrp_xl.model.catalogue import NO_MINOR
from jrp_xl.readers.item_rows import ItemRows


@dataclass(frozen=True)
class Group:
    """The major items, or the minor ones. ``terms`` is NaN where none is given."""

    names: list[str]
    figures: Floats
    terms: Floats


@dataclass
class Items:
    """``family`` is each major item's place in ``minors``, or NO_MINOR. ``model`` is the workbook's, if any."""

    majors: Group
    minors: Group
    family: Indices
    notes: list[str] = field(default_factory=list)
    model: str | None = None
    has_lost_sale_costs: bool = True

    @property
    def minor_names(self) -> list[str | None]:
        """For each major item."""
        return [None if row == NO_MINOR else self.minors.names[row] for row in self.family.tolist()]


def gather(majors: ItemRows, is_major: Flags, minors: ItemRows, is_minor: Flags, links: Indices) -> Items:
    """``links`` has, for each row of ``majors``, a row of ``minors``. The two may be one table."""
    major_rows, minor_rows = np.flatnonzero(is_major), np.flatnonzero(is_minor)
    has_minor = links[major_rows] != NO_MINOR
    return Items(
        _group(majors, major_rows, majors.checked(major_rows, MAJOR_INPUTS, has_minor)),
        _group(minors, minor_rows, minors.checked(minor_rows, MINOR_INPUTS)),
        np.where(has_minor, np.searchsorted(minor_rows, links[major_rows]), NO_MINOR),
        list(dict.fromkeys(majors.notes + minors.notes)),
    )


def _group(source: ItemRows, rows: Indices, figures: Floats) -> Group:
    return Group([source.names[row] for row in rows.tolist()], figures, source.checked(rows, TERM_INPUTS))
