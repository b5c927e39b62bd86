"""The calls in ``addin_check.xlsx``, and what each must give.

No expected value comes from the solver. The optima were found by direct search at 50 digits (``tests/cases``),
the printed policy was priced by Equation 4 in exact fractions, and the screws are the textbook sqrt(2 D A Ch).
Silver's parts and the kettle's rule are from ``tests/cases`` too, and the jug's is the EOQ over a lead time's demand.
"""

from typing import NamedTuple

from jrp_xl.inputs.buying import LEAD_TIME_SPREAD, ON_HAND, ORDER_EVERY, WEEKLY_SPREAD
from jrp_xl.inputs.described import LEAD_TIME, MAJOR_INPUTS, PACK_SIZE
from jrp_xl.model.example import EXAMPLE_MAJORS

_GOOD = EXAMPLE_MAJORS[0]
SCREWS = ("Screws", 1_000_000, 8, 1, 0.000049, 1, 0, 0)
FAULTY = (
    ("Nothing wrong", *_GOOD),
    ("70 for 70%", *_GOOD[:5], 70, _GOOD[6]),
    ("Text for a cost", _GOOD[0], "ask", *_GOOD[2:]),
    ("A failed lookup", "=NA()", *_GOOD[1:]),
    ("No demand", 0, *_GOOD[1:]),
    ("A blank cost", *_GOOD[:2], None, *_GOOD[3:]),
    (None,) * 8,
)
# Silver (1976): demand, the cost of a line, and holding cost.
PARTS = (
    ("Part 1", 1736, 1.87, 0.2),
    ("Part 2", 656, 5.27, 0.2),
    ("Part 3", 558, 7.94, 0.2),
    ("Part 4", 170, 8.19, 0.2),
    ("Part 5", 142, 8.87, 0.2),
)
STOCK_INPUTS = (*MAJOR_INPUTS[:-1], LEAD_TIME, WEEKLY_SPREAD, LEAD_TIME_SPREAD, PACK_SIZE, ORDER_EVERY, ON_HAND)
_JUG = (1300, 8, 5, 2, 0, 0, 73, 0, 0, 1, None)
STOCK = (
    ("Jug", "Clay Works", *_JUG, 250),
    ("Kettle", "Copper Lane", 372, 16.3, 19, 23.4, 11.1, 0, 45, 13.9, 3, 12, 7, 102),
    ("Not counted", "Clay Works", *_JUG, None),
    ("Demand below 0", "Clay Works", -1, *_JUG[1:], 250),
)


class Case(NamedTuple):
    """``expected`` is a number, the name of an error, or words that the result must hold."""

    lesson: str
    formula: str
    expected: float | str


CONNECTED = Case("Are the inputs usable?", "JRP_CHECK(Laptops,Mouse)", "OK")
OUT_OF_RANGE = Case("A number out of range", "INDEX(JRP_OPTIMAL_T(Faulty,Mouse),2,1)", "#NUM!")
BLANKS = (
    Case("A blank is not 0", "INDEX(JRP_OPTIMAL_T(Faulty,Mouse),6,1)", "#VALUE!"),
    Case("An empty row stays empty", "LEN(INDEX(JRP_OPTIMAL_T(Faulty,Mouse),7,1))", 0),
    Case("Stock that is not counted is not 0", "LEN(INDEX(JRP_ORDERS(Stock),4,3))", 0),
)
# The first is a note, which asks for scipy where that is missing.
NEED_SCIPY = (
    Case("With a weekly spread: the note", "INDEX(JRP_ORDERS(Stock),3,15)", "packs of 12"),
    Case("Its reorder point, with safety stock", "INDEX(JRP_ORDERS(Stock),3,5)", 102),
    Case("The level to order up to", "INDEX(JRP_ORDERS(Stock),3,6)", 114),
)
CASES = {
    "The paper's example": (
        CONNECTED,
        Case("Yearly cost of the best policy", "JRP_TOTAL_COST(Laptops,Mouse)", 6816.661269273494),
        Case("The same, in the model to order by", 'JRP_TOTAL_COST(Laptops,Mouse,"corrected")', 6081.514605642799),
        Case(
            "Yearly cost of a policy that you give",
            'JRP_TOTAL_COST(Laptops,Mouse,"paper",Printed_T,Printed_F)',
            31937.67563190114,
        ),
        Case("Backorder rate above which running out pays", "JRP_THRESHOLD(Laptop_1,Mouse)", 0.7795571699457793),
        Case("Years between orders, for one row", "JRP_OPTIMAL_T(Laptop_1,Mouse)", 0.5773502691896257),
        Case("The same, for row 2 of a table", "INDEX(JRP_OPTIMAL_T(Laptops,Mouse),2,1)", 0.22176638128637186),
        Case("Share served from stock, for row 3", "INDEX(JRP_OPTIMAL_F(Laptops,Mouse),3,1)", 0.7452265853073511),
        Case("The plan: its first item", "INDEX(JRP_PLAN(Laptops,Mouse),2,1)", "Laptop 1"),
        Case("The plan: that item's order quantity", "INDEX(JRP_PLAN(Laptops,Mouse),2,2)", 230.9401076758503),
        Case(
            "Total cost if 95% wait for Laptop 2",
            'JRP_SENSITIVITY(Laptops,Mouse,"backorder rate",0.95,"Laptop 2")',
            4991.45893249,
        ),
        Case("No minor item, and a tiny cost shown as money", "JRP_TOTAL_COST(Screws)", 28),
    ),
    "Shared orders, and today's order": (
        Case("Five parts that share an order cost of 10", "INDEX(JRP_JOINT(Parts,10),8,6)", 218.25158571397975),
        Case("Part 4 goes on every third order", "INDEX(JRP_JOINT(Parts,10),5,2)", 3),
        Case("What to order today, for steady demand", "INDEX(JRP_ORDERS(Stock),2,3)", 112),
        *NEED_SCIPY,
    ),
    "Bad input, where an error is the right answer": (
        Case("A good row beside bad ones", "INDEX(JRP_OPTIMAL_T(Faulty,Mouse),1,1)", 0.5773502691896257),
        OUT_OF_RANGE,
        Case("Text for a number", "INDEX(JRP_OPTIMAL_F(Faulty,Mouse),3,1)", "#VALUE!"),
        Case("An error is passed on", "INDEX(JRP_THRESHOLD(Faulty,Mouse),4,1)", "#N/A"),
        Case("No demand, so no order", "INDEX(JRP_OPTIMAL_T(Faulty,Mouse),5,1)", "#N/A"),
        *BLANKS,
        Case("A bad row spoils the total", "JRP_TOTAL_COST(Faulty,Mouse)", "#NUM!"),
        Case("A bad row in the plan", "INDEX(JRP_PLAN(Faulty,Mouse),3,2)", "#NUM!"),
        Case("A bad row spoils a shared order", "JRP_JOINT(Faulty,10,Mouse)", "#NUM!"),
        Case("A bad row in today's order", "INDEX(JRP_ORDERS(Stock),5,3)", "#NUM!"),
        Case("An input that does not exist", 'JRP_SENSITIVITY(Laptops,Mouse,"price",1,1)', "#VALUE!"),
        Case("The fault in words", "JRP_CHECK(Seventy,Mouse)", "did you mean 70%?"),
    ),
}
