"""Names and headers as they are matched, and lists and counts as a message gives them."""

import re
import unicodedata

CURRENCY_CODES = frozenset("usd eur gbp chf cad aud nzd jpy cny inr sek nok dkk pln czk huf zar brl mxn".split())


def name_key(name: str) -> str:
    """An item's name as it is matched: case and stray spaces do not count."""
    return unicodedata.normalize("NFC", " ".join(name.split())).lower()


def squeezed(header: str) -> str:
    """A header's name without its case, punctuation or bracketed unit: "Order_No. (x)" is "orderno"."""
    return "".join(words_of(re.split(r"[(\[]", header)[0]))


def words_of(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", unicodedata.normalize("NFKC", text))
    return re.findall(r"[^\W_]+|%", spaced.lower().replace("p.a.", "pa"))


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * (count != 1)}"


def some(words: list[str], most: int = 5) -> str:
    """The first few, and how many more there are."""
    return ", ".join(words[:most]) + (f" and {len(words) - most:,} more" if len(words) > most else "")
