"""Single cells: numbers and dates as people write them."""

import datetime
from math import nan

import pytest
from hypothesis import given
from hypothesis import strategies as st

from jrp_xl.tables.dates import NO_DATE, read_date
from jrp_xl.tables.numbers import read_text


@pytest.mark.parametrize(
    ("text", "with_point", "with_comma"),
    [
        ("1,200", 1200, 1.2),
        ("0,125", nan, 0.125),
        ("1234,567", nan, 1234.567),
        ("1,234.5", 1234.5, nan),
        ("1.234.567", nan, 1234567),
        ("1\u202f234,5 €", nan, 1234.5),
        ("CHF 1'234.50", 1234.5, nan),
        ("1,20,000", 120000, nan),
        ("1.200E+03", 1200, nan),
        ("１２", 12, 12),
        ("7.5 %", 0.075, nan),
        ("($5)", -5, -5),
        ("5-", -5, -5),
        ("−5", -5, -5),
        *((text, nan, nan) for text in ("1_000", "nan", "inf", "10-20", "1/2", "<5", "about 5", "2²", "1 2", "--5")),
    ],
)
def test_a_number_is_read_both_ways(text, with_point, with_comma):
    assert read_text(text)[:2] == pytest.approx((with_point, with_comma), nan_ok=True)


@given(st.integers(0, 10**12), st.integers(0, 4), st.sampled_from([",.", ".,", " ,", "'."]))
def test_a_formatted_number_reads_back(digits, places, marks):
    value = digits / 10**places
    reading = read_text(f"{value:,.{places}f}".translate(str.maketrans(",.", marks)))
    assert (reading.with_point if marks[1] == "." else reading.with_comma) == value


@pytest.mark.parametrize(
    "cell",
    [
        *("2024-03-05", "2024/3/5", "2024-03-05T23:59:59+02:00", "20240305", "45356", "2024年3月5日"),
        *("5 Mar 2024", "05-MAR-24", "March 5th, 2024", "Tuesday, March 5, 2024 9:30 AM"),
        *(45356.75, 20240305.0, datetime.datetime(2024, 3, 5, 18)),
    ],
)
def test_a_date_that_has_one_meaning(cell):
    assert set(read_date(cell)) == {datetime.date(2024, 3, 5).toordinal()}


@pytest.mark.parametrize("cell", ["", "soon", "2024-02-30", "1900-01-01", "Mar 2024", "5 Foo 2024", 12.0, True])
def test_what_is_no_date(cell):
    assert set(read_date(cell)) == {NO_DATE}
