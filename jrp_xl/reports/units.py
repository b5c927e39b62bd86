"""Quantities as text, with as many decimals as their pack has."""

from math import floor, log10

_MOST_DECIMALS = 6


def decimals_of(pack: float) -> int:
    """At least one, for a reorder point that is no whole number."""
    return next(
        (places for places in range(1, _MOST_DECIMALS) if abs(round(pack, places) / pack - 1) < 1e-9), _MOST_DECIMALS
    )


def units_text(value: float, decimals: int = 1) -> str:
    """A figure that is not 0 is never shown as 0."""
    if 1e-9 < abs(value) < 10**-decimals:
        decimals = 1 - floor(log10(abs(value)))
    return "" if value != value else f"{value:z,.{decimals}f}".rstrip("0").removesuffix(".")


def decimals_shown(quantity: float) -> int:
    """Where the pack is not at hand: all that a quantity in packs has, or enough for two digits of an unrounded one."""
    if quantity <= 0:
        return 1
    decimals = decimals_of(quantity)
    return decimals if decimals < _MOST_DECIMALS else max(1, 1 - floor(log10(quantity)))
