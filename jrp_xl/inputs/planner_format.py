"""The names by which a planner is written and read. Released workbooks hold them, so they never change."""

from jrp_xl.inputs.buying import HOLDING_RATE
from jrp_xl.inputs.described import BACKORDER_COST, BACKORDER_RATE, LEAD_TIME, ORDER_COST

NEWEST_FORMAT = 2
MAJORS_TABLE, MINORS_TABLE, SUPPLIERS_TABLE = "Majors", "Minors", "Suppliers"
# The older file types keep sheets but lose tables.
TABLE_SHEETS = {MAJORS_TABLE: "Major items", MINORS_TABLE: "Minor items", SUPPLIERS_TABLE: "Suppliers"}
# The defined name of each workbook-wide default.
DEFAULT_NAMES = {
    HOLDING_RATE: "HoldingRate",
    ORDER_COST: "DefaultOrderCost",
    BACKORDER_RATE: "DefaultBackorderRate",
    BACKORDER_COST: "DefaultBackorderCost",
    LEAD_TIME: "DefaultLeadTime",
}
# The other sheets that any release has written. The rest are a user's own.
_WORKINGS = ("Workings", "Order workings", "What if workings", "Sweep workings", "Chart workings")
OUR_SHEETS = frozenset(("Plan", "Summary", "What if", "Functions", "Paper", "Sensitivity", "Tornado", *_WORKINGS))
SHEETS_SINCE_FORMAT_2 = frozenset(("Order now", "Defaults"))
SAMPLE_PREFIX = "Sample "
# Beyond this a workbook of formulas is slow to build and to edit.
MOST_LIVE_ITEMS = 2000
