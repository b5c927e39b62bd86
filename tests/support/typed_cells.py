"""Cells, headers and rows as people type them, with what each means. Every route must read them alike."""

from typing import NamedTuple

HEADERS = (
    "item demand order_cost lost_sale_cost holding_cost backorder_cost backorder_rate cross_sell_rate minor_item "
    "lead_time_days minimum_order pack_size"
).split()
# Whole numbers, so that nothing but the cell itself shows which decimal sign is meant.
WIDGET = ["Widget", 1200, 50, 30, 4, 20, 1, None, None, 14, None, None]
ENGLISH, GERMAN = "English", "German"
BLANK, UNCLEAR = "blank", "unclear"


class Typed(NamedTuple):
    """One of the widget's cells: pasted as text, or typed at a keyboard under some settings.

    ``meant`` is a number, BLANK or UNCLEAR. With ``is_read`` no route may flag it, though the functions flag all text.
    """

    column: str
    text: str
    meant: float | str
    keyboard: str = ""
    is_read: bool = False


def _pasted(column, meant, *texts, is_read=False):
    return [Typed(column, text, meant, is_read=is_read) for text in texts]


CELLS = [
    *_pasted("demand", 1200, "1200", " 1200 ", "1200\xa0", "1 200", "1\xa0200", "1200.0", "1200,0", is_read=True),
    *_pasted("demand", 1200, "1'200", "1\u202f200", "1.2E3", "+1200", "1200 units", "１２００", "'1200", "1200."),
    *_pasted("demand", 1234.5, "1,234.5", "1.234,5", "1 234,5", is_read=True),
    *_pasted("demand", 1234567, "1,234,567", "1.234.567", "12,34,567"),
    *_pasted("demand", 1200, "100 a month", "100/month", "1.2k"),
    *_pasted(
        "demand", UNCLEAR, "1.200", "1,200", "12.500", "70%", "70 %", "1,20,0", "1.2.3", "12 00", "100-200", "1/2"
    ),
    *_pasted(
        "demand", UNCLEAR, "3-4", "2026-03-01", "1.3.2026", "3/1/2026", "12:30", "TRUE", "(1200)", "1200-", "-1200"
    ),
    *_pasted("demand", UNCLEAR, "~1200", ">1200", "1200?", "12OO", "1½", "12²", "$1200", "1200 kg", "n/a", "-", "#N/A"),
    *_pasted("order_cost", 200, "$200", is_read=True),
    *_pasted("order_cost", 200, "€200", "200 €", "£ 200", "200 EUR", "USD 200", "$200.00", "200,00 €", "200,-"),
    *_pasted("order_cost", 1234.5, "$1,234.50", "1.234,50 €"),
    *_pasted("order_cost", UNCLEAR, "$1,200", "1.200 €", "($200)", "-$200", "$2k", "200c", "5%"),
    *_pasted("holding_cost", 4.5, "4.5", "4,5", "4.50", is_read=True),
    *_pasted("holding_cost", 0.125, "0.125", "0,125", ".125", ",125"),
    *_pasted("holding_cost", 4.125, "4.1250"),
    *_pasted("holding_cost", 6, "0.5 per month"),
    *_pasted("holding_cost", UNCLEAR, "25%", "25 %", "25 percent", "4,500", "4.500", "4 1/2"),
    *_pasted("backorder_rate", 0.7, "70%", "0.7", "0,7", is_read=True),
    *_pasted("backorder_rate", 0.7, "70 %", "70\xa0%", "70.0%", "70,0 %"),
    *_pasted("backorder_rate", 0.975, "97.5%", "97,5%", "0.975", "0,975"),
    *_pasted("backorder_rate", UNCLEAR, "70", "170%", "7/10", "yes", "$0.7", "70%%"),
    *_pasted("lead_time_days", 21, "21", "21 days", "3 weeks", "3w", "21d"),
    *_pasted("lead_time_days", UNCLEAR, "2-3", "2026-03-01", "1.3.2026", "1 Mar", "21%", "$21", "15 working days"),
    *_pasted("lead_time_days", BLANK, " ", "-", "n/a"),
    *_pasted("pack_size", 12, "12", "12 pcs", "x12"),
    *_pasted("pack_size", BLANK, "0"),
    *_pasted("minimum_order", UNCLEAR, "$500", "500 EUR", "1.000", "1,000"),
    *(
        Typed(column, text, meant, keyboard, meant != UNCLEAR)
        for column, english, german, meant in [
            ("demand", "1,500", "1.500", 1500),
            ("holding_cost", "4.125", "4,125", 4.125),
            ("order_cost", "$200", "200 €", 200),
            ("backorder_rate", "70%", "70%", 0.7),
            ("pack_size", "0", "0", BLANK),
            ("holding_cost", "25%", "25%", UNCLEAR),
            ("demand", "70%", "70%", UNCLEAR),
            ("backorder_rate", "70", "70", UNCLEAR),
            ("lead_time_days", "3/1/2026", "1.3.2026", UNCLEAR),
            ("order_cost", "=1/0", "=1/0", UNCLEAR),
        ]
        for keyboard, text in ((ENGLISH, english), (GERMAN, german))
    ),
]

FAMILY = [
    ["A", 1200, 150, 90, 130, 240, 0.4, 0.6, "M", 14, None, None],
    ["B", 300, 100, 200, 320, 400, 0.5, 0.8, "M", 21, None, None],
]
MINOR = ["M", 2500, 40, 8, 3, None, None, None, None, 7, None, None]
# Other headers for the family's columns, the factor that its figures then stand at, and whether every route reads it.
HEADINGS = [
    ({"demand": ("Annual demand", 1), "holding_cost": ("Carrying cost ($/unit/year)", 1)}, True),
    ({"demand": ("Monthly demand", 1 / 12), "holding_cost": ("Holding cost per month", 1 / 12)}, True),
    ({"demand": ("Demand (units a week)", 7 / 365), "lead_time_days": ("Lead time (weeks)", 1 / 7)}, True),
    ({"demand": ("Annual demand (kg)", 1), "holding_cost": ("Holding cost (per kg)", 1)}, True),
    ({"cross_sell_rate": ("Cross-sell rate (%)", 100)}, True),
    ({"backorder_rate": ("Backorder rate %", 100), "cross_sell_rate": ("Attach rate, percent", 100)}, True),
    ({"backorder_rate": ("Backorder rate (%)", 1), "cross_sell_rate": ("Cross-sell rate (%)", 1)}, False),
    ({"demand": ("Demand (kg)", 1), "holding_cost": ("Holding cost (per tonne)", 1000)}, False),
    ({"demand": ("Demand (000s)", 1 / 1000)}, False),
    ({"demand": ("Demand (cases)", 1 / 12)}, False),
    ({"holding_cost": ("Holding cost (%)", 1 / 10)}, False),
    ({"order_cost": ("Order cost (cents)", 100)}, False),
    ({"lead_time_days": ("Lead time (working days)", 5 / 7)}, False),
]

_SUMS = [1500, 250, 290, 450, 640, 0.9, 1.4, None, 35, None, None]
# A row after the family's, which must not change its total unnoticed. Every route reads the last.
EXTRA_ROWS = {
    "a totals row": ["Total", *_SUMS],
    "a totals row with no name": [None, *_SUMS],
    "a total of demand alone": ["Grand total:", 1500, *[None] * 10],
    "a German total": ["Summe", *_SUMS],
    "the headers again": HEADERS,
    "a repeated name": [" a", *FAMILY[1][1:]],
    "a retired item": ["Tray", 0, 20, *[None] * 9],
}
