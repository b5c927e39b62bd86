"""Steps that read an input table whatever was done to it, and say in words what is wrong with each row."""

from collections.abc import Iterable

from jrp_xl.common.numerics import LARGEST
from jrp_xl.inputs.described import BACKORDER_COST, CROSS_SELL_RATE, FREE_WAITING_RULE
from jrp_xl.inputs.description import Input
from jrp_xl.inputs.names import ITEM
from jrp_xl.workbooks.formulas.columns import TableFormat
from jrp_xl.workbooks.toolkit.blocks import Step, flag

# When a blank is harmless: the row's result does not depend on it.
_MAY_BE_BLANK = {BACKORDER_COST.key: "{read_backorder_rate}=0", CROSS_SELL_RATE.key: '{minor_item}=""'}


def tidy(cell: str) -> str:
    return f'TRIM(CLEAN(SUBSTITUTE({cell},{{all.hard_space}}," ")))'


def match_key(name: str) -> str:
    """A name as MATCH can look it up: never a number, and with nothing that it reads as a wildcard."""
    for sign, stand_in in (("|", "|b"), ("~", "|t"), ("*", "|s"), ("?", "|q")):
        name = f'SUBSTITUTE({name},"{sign}","{stand_in}")'
    return f'LEFT("k"&LOWER({name}),250)'


def in_range(column: Input, value: str) -> str:
    return f"AND({value}{'>=' if column.zero_allowed else '>'}0,{value}<={column.highest:G})"


def _count_filled(spans: Iterable[str]) -> str:
    # On a whole column ironcalc's COUNTA visits a million cells, and its COUNTIF only those in use.
    return "+".join(f'COUNTIF({span},"<>")' for span in spans)


def table_figures(table: TableFormat) -> list[Step]:
    """Where the table's header is, whether it is whole, and how many filled cells lie outside the rows read."""
    block = table.name.lower()
    spans = {column.header: f"{{{block}_input.{column.key}}}" for column in table.columns}
    headers = ",".join(f'INDEX({span},{{{block}_top}})="{header}"' for header, span in spans.items())
    return [
        Step(
            f"{block}_top",
            f"{table.name}: header's position",
            f'IFERROR(IF(INDEX({spans["Item"]},1)="Item",1,MATCH("Item",{spans["Item"]},0)),0)',
        ),
        Step(
            f"{block}_whole",
            f"{table.name}: headers are unchanged",
            f"IF({{{block}_top}}>0,IFERROR(AND({headers}),FALSE),FALSE)",
        ),
        Step(
            f"{block}_outside",
            f"{table.name}: cells outside the rows read",
            f"{_count_filled(spans.values())}-{len(spans)}-SUM({{{block}.filled}})",
            f"{block}_whole",
            "0",
        ),
        Step(f"{block}_count", f"{table.name}: rows in use", f"MAX({{{block}.listed}})"),
    ]


def row_steps(table: TableFormat) -> list[Step]:
    """Gives ``used``, each name, ``read_<input>`` (a number, "" or "text"), ``key`` and ``number_faults``."""
    block = table.name.lower()
    cells = {column.key: f"INDEX({{{block}_input.{column.key}}},{{at}})" for column in table.columns}
    inputs = [column for column in table.columns if isinstance(column, Input)]
    names = [column for column in table.columns if not isinstance(column, Input)]
    texts = [*(f"{{{column.key}}}" for column in names), *(f"{{raw_{column.key}}}" for column in inputs)]
    return [
        Step("at", "Position in the input", f"{{all.{block}_top}}+{{n}}"),
        Step(
            "filled",
            "Filled cells",
            f"IF({{at}}>ROWS({{{block}_input.{ITEM}}}),0,COUNTA({','.join(cells.values())}))",
            f"all.{block}_whole",
            "0",
        ),
        flag("present", "Has a filled cell", "{filled}>0"),
        *(Step(c.key, c.header, f'IFERROR({tidy(cells[c.key])},"(error)")', "present") for c in names),
        *(
            Step(
                f"raw_{c.key}",
                f"{c.label}, as entered",
                f'IFERROR(IF(ISNUMBER({cells[c.key]}),{cells[c.key]},{tidy(cells[c.key])}),"(error)")',
                "present",
            )
            for c in inputs
        ),
        flag("used", "In use", f'{"&".join(texts)}<>""', "present"),
        Step("listed", "Rows in use so far", "N({^listed})+IF({used},1,0)"),
        *(Step(f"read_{c.key}", f"{c.label}, as a number", _as_number(f"{{raw_{c.key}}}"), "used") for c in inputs),
        *(Step(f"fault_{c.key}", f"{c.label}: fault", _fault(c), "used") for c in inputs),
        Step("number_faults", "Faults in the numbers", "&".join(f"{{fault_{c.key}}}" for c in inputs), "used"),
        Step("key", "Name for matching", match_key("{item}"), "used"),
        Step("first", "First row of that name", f"MATCH({{key}},{{{block}.key}},0)", "used"),
        # With this, MATCH can find a row's later twin. A COUNTIF in every row is slow in ironcalc.
        Step("repeats", "Earlier row that it repeats", "IF({first}={n},0,{first})", "used", "0"),
    ]


def name_fault(block: str, other_block: str) -> str:
    return (
        'IF(OR({item}="",{item}="(error)"),"Name is missing. ",'
        f'IF(OR({{repeats}}>0,ISNUMBER(MATCH({{n}},{{{block}.repeats}},0))),"Duplicate name. ",'
        f'IF(ISNUMBER(MATCH({{key}},{{{other_block}.key}},0)),"Duplicate name: it is both major and minor. ","")))'
    )


def _as_number(raw: str) -> str:
    """Text counts if it can be only one number. The E0 stops VALUE reading 1/2 or 3-4 as a date."""
    could_be_thousands = f'AND(LEN({raw})>4,LEFT(RIGHT({raw},4),1)={{all.other_sign}},LEFT({raw},1)<>"0")'
    plain = f'SUBSTITUTE(SUBSTITUTE({raw}&"E0","%E0","E-2"),{{all.other_sign}},{{all.decimal_sign}})'
    return f'IF(ISNUMBER({raw}),{raw},IF({raw}="","",IF({could_be_thousands},"text",IFERROR(VALUE({plain}),"text"))))'


def _fault(column: Input) -> str:
    value, label = f"{{read_{column.key}}}", column.label
    blank = '""' if column.optional else f'"{label} is missing. "'
    if column.key in _MAY_BE_BLANK:
        blank = f'IF({_MAY_BE_BLANK[column.key]},"",{blank})'
    # Far smaller numbers could overflow the formulas.
    fine = f'IF(AND(SIGN({value})=1,{value}*{LARGEST:G}<1),"{label} is too small to use. ","")'
    if column is BACKORDER_COST:
        fine = f'IF(AND({value}=0,N({{read_backorder_rate}})>0),"{label} {FREE_WAITING_RULE}. ",{fine})'
    broken = f'"{label} is out of range: it {column.rule}. "'
    if column.highest > 1:
        broken = f'IF({value}>1,"{label} is too large. ",{broken})'
    return (
        f'IF({value}="",{blank},IF({value}="text","{label} is not a clear number: retype it. ",'
        f"IF({in_range(column, value)},{fine},{broken})))"
    )
