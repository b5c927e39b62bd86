"""A row for each row of Items, and a row for each item that gets results."""

from jrp_xl.common.numerics import DAYS_A_YEAR
from jrp_xl.history.cautions import FEW_ORDERS
from jrp_xl.history.weekly import FEWEST_WEEKS
from jrp_xl.workbooks.formulas.reading import match_key
from jrp_xl.workbooks.formulas.sales.lines import FAMILY, is_nothing, sales_cell
from jrp_xl.workbooks.formulas.sales.tables import AVERAGE, SAMPLE_ITEM
from jrp_xl.workbooks.formulas.sales.weeks import forecast_steps, units_in
from jrp_xl.workbooks.formulas.typed import tidy
from jrp_xl.workbooks.toolkit.blocks import Step, flag
from jrp_xl.workbooks.toolkit.slices import rows_of

_ERROR = "(error)"
_QUIET_WEEKS = 13


def _listed_name(column: str) -> str:
    name = tidy(f"INDEX({{items_input.{column}}},{{n}}+1)")
    return f'IFERROR(IF({is_nothing(name)},"",{name}),"{_ERROR}")'


def listed_steps() -> list[Step]:
    rules = {
        f'OR({{item}}="{_ERROR}",{{minor_item}}="{_ERROR}")': '"a cell holds an error. Retype it."',
        f'AND(LEFT({{item}},{len(SAMPLE_ITEM)})="{SAMPLE_ITEM}",NOT({{sold}}))': (
            '"this is a sample row. Select the sample rows and press Delete."'
        ),
        '{item}=""': '"there is a minor item but no item."',
        "MATCH({key},{listed.key},0)<{n}": '{item}&" is listed twice. An item can have one minor item."',
        '{minor_item}=""': '""',
        "{minor_key}={key}": '{item}&" cannot be its own minor item."',
        "ISNUMBER(MATCH({key},{listed.minor_key},0))": '{item}&" is a minor item, so it cannot have one of its own."',
        "ISNA(MATCH({minor_key},{lines.item},0))": (
            '"no line of Sales has the minor item "&{minor_item}&". Type it as Sales has it."'
        ),
    }
    fault = "".join(f"IF({broken},{words}," for broken, words in rules.items()) + '""' + ")" * len(rules)
    adds_minor = "IF(AND(MATCH({minor_key},{listed.minor_key},0)={n},ISNA(MATCH({minor_key},{listed.key},0))),1,0)"
    return [
        Step("item", "Item", _listed_name("item"), "all.items_whole"),
        Step("minor_item", "Minor item", _listed_name("minor_item"), "all.items_whole"),
        Step("key", "Item, for matching", f'IF({{item}}="","",{match_key("{item}")})'),
        Step("minor_key", "Minor item, for matching", f'IF({{minor_item}}="","",{match_key("{minor_item}")})'),
        flag("used", "In use", '{item}&{minor_item}<>""'),
        flag("sold", "Is in Sales", 'IF({key}="",FALSE,ISNUMBER(MATCH({key},{lines.item},0)))'),
        Step("fault", "Fault", fault, "used"),
        Step("faulty", "No., if faulty", 'IF({fault}="","",{n})'),
        Step("unsold", "No., if not in Sales", 'IF({sold},"",{n})', "used"),
        Step("count", "Items so far", 'N({^count})+IF({item}="",0,1)'),
        Step("minors", "Minor items with no row so far", f'N({{^minors}})+IF({{minor_key}}="",0,{adds_minor})'),
    ]


def _naming_steps() -> list[Step]:
    """The listed items, then the minor items that have no row of their own, then the others as Sales has them."""
    found = tidy(sales_cell("item", "MATCH({n}-{all.listed}-{all.unlisted_minors},{lines.found},0)"))
    name = (
        "IF(ISNUMBER({row}),INDEX({listed.item},{row}),IF({n}<={all.listed}+{all.unlisted_minors},"
        f"INDEX({{listed.minor_item}},MATCH({{n}}-{{all.listed}},{{listed.minors}},0)),{found}))"
    )
    minor_key = "INDEX({listed.minor_key},{row})"
    return [
        flag("live", "In use", "{n}<={all.shown}"),
        Step("row", "Its row in Items", 'IF({n}<={all.listed},MATCH({n},{listed.count},0),"")', "live"),
        Step("item", "Item", name, "live"),
        Step("key", "Item, for matching", match_key("{item}"), "live"),
        Step(
            "minor",
            "Its minor item's No.",
            f'IF({{row}}="",0,IF({minor_key}="",0,MATCH({minor_key},{{items.key}},0)))',
            "live",
            "0",
        ),
        Step("minor_item", "Minor item", 'IF({minor}>0,INDEX({items.item},{minor}),"")'),
        Step("code", f"Code: minor item's No. × {FAMILY:,} + No.", f"{{minor}}*{FAMILY}+{{n}}", "live"),
        flag("is_minor", "Is a minor item", "ISNUMBER(MATCH({n},{items.minor},0))", "live"),
        Step("minors", "Minor items so far", "N({^minors})+IF({is_minor},1,0)"),
        Step("majors", "Major items so far", "N({^majors})+IF(AND({live},NOT({is_minor})),1,0)"),
    ]


def _rate_steps() -> list[Step]:
    bought, sold, share, partner = (
        rows_of(f"{{lines.{step}}}", "1", "{all.by_order_count}+1") for step in ("bought", "sold", "share", "partner")
    )
    units = f"SUMIF({bought},{{n}},{sold})+SUMIF({bought},-{{n}},{sold})"
    minor_orders = "N(INDEX({items.orders},{minor}))"
    return [
        Step("orders", "Orders", f"COUNTIF({bought},{{n}})", "sells"),
        flag("rated", "Has a rate", "AND({minor}>0,{orders}>0)", "sells"),
        Step("together", "Orders with its minor item", f'COUNTIFS({bought},{{n}},{share},">0")', "rated"),
        Step("rate", "Cross-sell rate", f"SUMIF({bought},{{n}},{share})/({units})", "rated"),
        Step("lift", "Lift", f'IF({minor_orders}=0,"",{{together}}/{{orders}}*{{all.orders}}/{minor_orders})', "rated"),
        Step("with_chosen", "Orders with the chosen item", f"COUNTIF({partner},{{n}})", "sells", "0"),
        Step(
            "standing",
            "The same, with ties broken",
            f'IF(OR({{with_chosen}}=0,{{n}}={{all.chosen}}),"",{{with_chosen}}*{FAMILY}-{{n}})',
        ),
    ]


def _note() -> str:
    notes = {
        "{net}<0": "More was returned than sold, so demand counts as 0. ",
        f"{{quiet}}>={_QUIET_WEEKS}": f"No sale in the last {_QUIET_WEEKS} weeks: if it is dropped, do not order it. ",
        f"AND({{net}}>0,{{weeks}}>={FEWEST_WEEKS},2*MAX({{week.units}})>{{net}})": "One week is most of its sales. ",
        '{spread}=""': "Too few weeks of sales for a spread. ",
        "AND({minor}>0,{orders}=0)": "In no order, so no rate. ",
        f"AND({{rated}},{{orders}}<{FEW_ORDERS})": f"Under {FEW_ORDERS} orders stand behind the rate. ",
        "AND(ISNUMBER({lift}),N({lift})<=1)": "The minor item is no likelier with it than in any order. ",
    }
    joined = "&".join(f'IF({holds},"{words}","")' for holds, words in notes.items())
    return f'IF({{sells}},TRIM({joined}),"No line of Sales has this item.")'


def item_steps() -> list[Step]:
    return [
        *_naming_steps(),
        flag("sells", "Is in Sales", "ISNUMBER(MATCH({n},{lines.slot},0))", "live"),
        Step("net", "Units sold less returns", f"{units_in('1')}+SUM({{week.units}})", "sells"),
        Step("average", "Average demand", f"MAX({{net}},0)*{DAYS_A_YEAR}/{{all.days}}", "sells"),
        *forecast_steps(),
        Step("demand", "Demand for the planner", f'IF({{choice.demand}}="{AVERAGE}",{{average}},{{recent}})', "sells"),
        *_rate_steps(),
        Step(
            "quiet",
            "Weeks since its last sale",
            "{all.weeks}-SUMPRODUCT(MAX(({week.units}>0)*{week.number}))",
            "sells",
            "0",
        ),
        Step("note", "Note", _note(), "live"),
        Step("noted", "Has a note", 'IF({note}="",0,1)'),
    ]
