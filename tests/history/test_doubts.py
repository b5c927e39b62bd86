"""What is doubted in a history, and what must not be."""

import datetime

import numpy as np
import pytest

from jrp_xl.history.doubts import Kind, item_doubts
from jrp_xl.history.fees import is_charge
from jrp_xl.history.lines import History
from jrp_xl.history.variants import are_variants, may_be_variants

NEW_YEAR = datetime.date(2025, 1, 1).toordinal()


def doubts_of(lines, trading=range(365)):
    """Of an item with these (day, units), in a shop that sells something else on each trading day."""
    item, day, units = np.array([*((0, *line) for line in lines), *((1, day, 1) for day in trading)]).T
    return item_doubts(History(["A", "B"], np.arange(len(item)), item, day + NEW_YEAR, units * 1.0)).found[0]


def on(*days):
    return [(day, 2) for span in days for day in span]


@pytest.mark.parametrize(
    "item",
    "POST|Postage;SHIP|Delivery charge;DOT|DOTCOM POSTAGE;M|Manual;BANK CHARGES|;AMAZONFEE|;S1|Express shipping;"
    "G25|Gift card 25;Tip|;D|Discount;C2|Carriage;X|Restocking fee;P&P|;7|Fuel surcharge;Custom Amount|".split(";"),
)
def test_charges(item):
    assert is_charge(*item.split("|"))


@pytest.mark.parametrize(
    "item",
    "POST|Fence post;SHIP|Ship in a bottle;B1|Shipping box;C1|Coffee;F1|Bird feeder;T1|Felt tip pen;CARD|Gift tag;"
    "P1|Postage stamp album;M1|Manual juicer;D1|Safe deposit box;W1|Express;85123A|".split(";"),
)
def test_goods_that_sound_like_charges(item):
    assert not is_charge(*item.split("|"))


def test_one_line_that_is_most_of_an_items_sales():
    found = doubts_of([*on(range(0, 365, 10)), (100, 926)])
    assert found == {Kind.ONE_LINE: "one line of 926 is 93% of its sales"}


def test_one_line_that_is_most_of_recent_demand():
    found = doubts_of([*on(range(0, 365, 2)), (362, 300)])
    assert found == {Kind.ONE_LINE: "one line of 300 on 2025-12-29 is most of its recent demand"}


@pytest.mark.parametrize(
    ("lines", "kind", "phrase"),
    [
        (on(range(90)), Kind.STOPPED, "no longer selling: last sold on 2025-03-31"),
        (on(range(320)), Kind.QUIET, "no sale since 2025-11-16: out of stock, or dropped"),
        (on(range(273, 365)), Kind.LAUNCHED, "newly launched: first sold on 2025-10-01"),
        (on(range(90, 365)), Kind.LAUNCHED, "launched part-way: first sold on 2025-04-01"),
    ],
)
def test_silences(lines, kind, phrase):
    assert doubts_of(lines) == {kind: phrase}


@pytest.mark.parametrize(
    "lines",
    [
        pytest.param(on(range(365)), id="steady"),
        pytest.param([(day, 500) for day in range(0, 365, 30)], id="always in bulk"),
        pytest.param([*on(range(365)), (100, 60)], id="one large line among many"),
        pytest.param([*on(range(365)), (362, 60)], id="a large line of late, but not most of recent demand"),
        pytest.param(on(range(4, 365, 60)), id="slow, and just sold"),
        pytest.param(on([150]), id="sold once"),
        pytest.param(on([60, 160, 260]), id="slow"),
        pytest.param(on(range(20, 350)), id="short silences at both ends"),
        pytest.param(on(range(60), range(200, 260)), id="it has paused for longer before"),
    ],
)
def test_ordinary_sales_raise_no_doubt(lines):
    assert doubts_of(lines) == {}


def test_a_mistyped_year_stops_no_item():
    assert Kind.STOPPED not in doubts_of(on(range(365)), trading=[*range(365), 3650])


@pytest.mark.parametrize("days_a_year", [6, 24, 120])
def test_chance_alone_seldom_stops_or_launches_an_item(days_a_year):
    item, day = np.nonzero(np.random.default_rng(days_a_year).random((1000, 365)) < days_a_year / 365)
    history = History([f"I{n}" for n in range(1000)], np.arange(len(item)), item, day + NEW_YEAR, np.ones(len(item)))
    found = item_doubts(history).found
    assert sum(Kind.STOPPED in doubts for doubts in found) <= 10
    assert sum(Kind.LAUNCHED in doubts for doubts in found) <= 20


@pytest.mark.parametrize(
    ("codes", "names", "sure", "possible"),
    [
        (("SCARF-RED", "SCARF-BLUE"), ("", ""), True, True),
        (("1", "2"), ("Tee, black, XL", "Tee, white, S"), True, True),
        (("85099B", "85099F"), ("", ""), False, True),
        (("1", "2"), ("Jumbo bag spots", "Jumbo bag stripes"), False, True),
        (("1", "2"), ("Red scarf", "Red hat"), False, False),
        (("1", "2"), ("Road tire", "Road bottle cage"), False, False),
        (("S-100", "M-100"), ("", ""), False, False),
        (("1001", "1002"), ("", ""), False, False),
    ],
)
def test_variants_at_one_price(codes, names, sure, possible):
    assert (are_variants(codes, names), may_be_variants(codes, names, (5, 5))) == (sure, possible)


def test_an_accessory_named_after_its_product_is_no_variant():
    assert not may_be_variants(("1", "2"), ("Road tire", "Road tire tube"), (25, 4))
