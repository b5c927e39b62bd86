"""Tell variants of one product, which are bought together without one selling the other."""

import re
from functools import lru_cache

from jrp_xl.common.words import words_of

_OPTIONS = frozenset(
    "red blue green yellow orange purple pink black white grey gray brown beige navy cream ivory silver gold teal "
    "turquoise cyan magenta violet lilac burgundy maroon khaki olive charcoal natural clear light dark blk wht blu grn "
    "gry ylw pnk brn nvy xxs xs s m l xl xxl xxxl 2xl 3xl small medium large sm md med lg size colour color".split()
)
_LETTERED = re.compile(r"(\d{4,})[a-z]{0,2}")
_MOST_WORDS = 0.5


@lru_cache(maxsize=20_000)
def _product(text: str) -> list[str]:
    """The words without colour and size. A single letter at the start is more likely a prefix."""
    words = words_of(text)
    return [word for place, word in enumerate(words) if word not in _OPTIONS or (place == 0 and len(word) == 1)]


def are_variants(codes: tuple[str, str], names: tuple[str, str]) -> bool:
    """Whether two items differ only in colour or size: by their names, or else by their codes."""
    first, second = map(_product, names if all(names) else codes)
    return first == second and len("".join(first)) > 2


def may_be_variants(codes: tuple[str, str], names: tuple[str, str], prices: tuple[float, float]) -> bool:
    """Also those with one number and another letter, or with one price and much the same name."""
    stems = [found[1] if (found := _LETTERED.fullmatch(code.lower())) else None for code in codes]
    first, second = (set(_product(name or code)) for code, name in zip(codes, names, strict=True))
    alike = len(first & second) >= max(2, _MOST_WORDS * max(len(first), len(second)))
    alike = alike and (prices[0] == prices[1] or (all(names) and names[0] == names[1]))
    return are_variants(codes, names) or bool(stems[0] and stems[0] == stems[1]) or alike
