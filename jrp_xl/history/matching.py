"""Find the items of a stock list among those of a history."""

import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from jrp_xl.common.numerics import Indices
from jrp_xl.common.words import name_key

if TYPE_CHECKING:
    from jrp_xl.history.lines import History  # scipy is slow to load

NOT_SOLD = -1


def item_label(code: str, name: str) -> str:
    """Names repeat, so the code stays."""
    return f"{name} ({code})" if name and name_key(name) != name_key(code) else code


def match_items(listed: Sequence[str], history: "History") -> Indices:
    """Each listed item's place in the history's codes, or NOT_SOLD. No place is given twice.

    It goes by code, then by the code in "Name (code)" or "code (Name)", then by a name that only one item has, and
    last by a code that a spreadsheet has stripped of its leading zeros.
    """
    keys, codes = list(map(name_key, listed)), list(map(name_key, history.codes))
    names = list(map(name_key, history.names))
    by_code = _unique(codes)
    by_label = _unique(f"{code} ({name})" for code, name in zip(codes, names, strict=True))
    by_name, by_number = _unique(names), _unique(map(_number, codes))
    ways = (
        by_code.get,
        lambda key: next((by_code[code] for code in _bracketed(key) if code in by_code), None),
        by_label.get,
        by_name.get,
        lambda key: by_number.get(_number(key)),
    )
    places, taken = np.full(len(keys), NOT_SOLD, dtype=np.intp), set()
    for way in ways:
        found = {row: way(keys[row]) for row in np.flatnonzero(places == NOT_SOLD).tolist()}
        claims = np.bincount([place for place in found.values() if place is not None], minlength=1)
        for row, place in found.items():
            if place is not None and place not in taken and claims[place] == 1:
                places[row] = place
                taken.add(place)
    return places


def _unique(keys: Iterable[str]) -> dict[str, int]:
    places: dict[str, int] = {}
    for place, key in enumerate(keys):
        places[key] = NOT_SOLD if key in places else place
    return {key: place for key, place in places.items() if key and place != NOT_SOLD}


def _bracketed(label: str) -> list[str]:
    """What the closing bracket could enclose. A name or a code may have brackets of its own."""
    return [label[opening.end() : -1] for opening in re.finditer(r" \(", label)] if label.endswith(")") else []


def _number(code: str) -> str:
    return code.lstrip("0") if code.isdecimal() else ""
