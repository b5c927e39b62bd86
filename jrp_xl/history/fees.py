"""Tell postage, fees and other charges from goods, by their code and name."""

from functools import lru_cache

from jrp_xl.common.words import words_of

# No product's name ends in one of these.
_ONLY_CHARGES = frozenset(
    "fee fees postage carriage freight surcharge commission gratuity versandkosten amazonfee".split()
)
_CHARGES = _ONLY_CHARGES | frozenset(
    "ship shipping shipment delivery courier post porto versand handling charge charges discount discounts coupon "
    "voucher giftcard tip tips rounding adjustment adjust tax vat gst deposit donation labour labor installation "
    "insurance warranty manual misc miscellaneous".split()
)
# "Express delivery" is a charge, and "Shipping box" is not.
_QUALIFIERS = frozenset(
    "standard express expedited priority economy next same day overnight free flat rate local national domestic "
    "international worldwide uk eu us usa dotcom ground air first second class 1st 2nd tracked signed royal mail ups "
    "usps fedex dhl dpd and of for packing packaging cost costs bank card service sales order extra additional gift "
    "extended protection bad debt item income".split()
)
_PHRASES = ("gift card", "gift certificate", "gift voucher", "custom amount", "down payment", "store credit", "p p")


@lru_cache(maxsize=100_000)
def is_charge(code: str, name: str) -> bool:
    """A name outranks a code that could be either: POST may be a fence post."""
    code_words = _words(code)
    if name and code_words in (["post"], ["ship"], ["tip"], ["tips"], ["manual"], ["vat"], ["misc"]):
        return _reads_as_charge(_words(name)) or _QUALIFIERS.issuperset(_words(name))
    return _reads_as_charge(code_words) or _reads_as_charge(_words(name))


def _words(text: str) -> list[str]:
    return [word for word in words_of(text) if not word.isdecimal() and word != "%"]


def _reads_as_charge(words: list[str]) -> bool:
    if not words:
        return False
    if words[-1] in _ONLY_CHARGES or " ".join(words[-2:]) in _PHRASES:
        return True
    return not _CHARGES.isdisjoint(words) and all(word in _CHARGES or word in _QUALIFIERS for word in words)
