import pytest

from jrp_xl.inputs.headers import read_header


@pytest.mark.parametrize(
    ("text", "key", "factor"),
    [
        ("Product Code", "item", 1),
        ("ANNUAL DEMAND", "demand", 1),
        ("Avg. monthly demand", "demand", 12),
        ("demand/week", "demand", 365 / 7),
        ("Holding cost (€/unit/month)", "holding_cost", 12),
        ("Order cost [USD per order]", "order_cost", 1),
        ("Lead time (weeks)", "lead_time_days", 7),
        ("MOQ (units per order)", "minimum_order", 1),
        ("β", "backorder_rate", 1),
        # Each of these is another figure than the model's, and no factor converts it.
        ("Demand ($)", "demand", None),
        ("Demand (000s)", "demand", None),
        ("Minimum order (EUR)", "minimum_order", None),
        ("Order cost per unit", "order_cost", None),
        ("Order cost per year", "order_cost", None),
        ("Holding cost per order", "holding_cost", None),
        ("Holding cost percent", "holding_cost", None),
        ("Lead time (working days)", "lead_time_days", None),
    ],
)
def test_a_header_names_its_column_and_unit(text, key, factor):
    header = read_header(text)
    assert (header.key, header.factor) == (key, pytest.approx(factor))


@pytest.mark.parametrize("text", ["Demand last month", "Average", "Item weight", "Unit cost", ""])
def test_other_headers_are_not_taken(text):
    assert read_header(text) is None
