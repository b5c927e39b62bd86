"""The Workings sheet: every input row read, checked and solved, and the totals."""

from openpyxl import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from jrp_xl.inputs.cost_models import CORRECTED, PAPER
from jrp_xl.inputs.described import MAJOR_INPUTS, MINOR_INPUTS, PARAMETERS, TERM_INPUTS
from jrp_xl.model.status import Status
from jrp_xl.reports.plan_table import UNUSED_RATE_NOTE
from jrp_xl.workbooks.formulas.columns import FORMAT_VERSION, ROW_OK
from jrp_xl.workbooks.formulas.reading import match_key, name_fault, row_steps, table_figures, tidy
from jrp_xl.workbooks.formulas.steps import MINOR_ORDER, PURCHASE, SOLVE, TINY, cost_parts, minor_cost_by_day
from jrp_xl.workbooks.sheets.input_tables import InputTable
from jrp_xl.workbooks.toolkit.blocks import Block, FigureList, Names, Step, flag
from jrp_xl.workbooks.toolkit.styles import NOTE, TITLE, new_sheet, put

SPLIT_TITLES = {
    "ordering": "Ordering",
    "holding": "Holding",
    "backorders": "Backorders",
    "lost_major_sales": "Lost major sales",
    "lost_minor_sales": "Lost minor sales",
}
NO_TOTAL = "No total"
FIX = "Fix: "
SAMPLE = "Sample "
STOCK_CYCLES = 3

_TERMS = {column.key: f"{{read_{column.key}}}" for column in TERM_INPUTS}
_CHECK = Step("check", "Check", f'IF({{fault}}="","{ROW_OK}",TRIM({{fault}}))', "used")
_FIRST_FAULT = f'"{FIX}"&LEFT({{fault}},FIND(". ",{{fault}}))'
_IS_SAMPLE = Step("sample", "Is a sample", f'IF(LEFT({{item}},{len(SAMPLE)})="{SAMPLE}",1,0)', "used")
_IS_BAD = Step("bad", "Has a fault", 'IF({fault}="",0,1)', "used", "0")

_MAJOR_STEPS = [
    Step(
        "family",
        "Minor item's row; 0 none, -1 unknown",
        f'IF({{minor_item}}="",0,IFERROR(MATCH({match_key("{minor_item}")},{{minors.key}},0),-1))',
        "used",
        "0",
    ),
    Step(
        "fault",
        "All faults",
        name_fault("majors", "minors") + '&{number_faults}&IF({family}<0,"Unknown minor item. ",'
        'IF({family}=0,"",IF(INDEX({minors.fault},{family})="","","Its minor item has a fault. ")))',
        "used",
    ),
    _CHECK,
    _IS_BAD,
    _IS_SAMPLE,
    Step("spoils", "Family that it holds up", "{bad}*{family}"),
    flag("ok", "Can be solved", 'AND({fault}="",{all.model_ok})', "used"),
    *(Step(c.key, c.symbol, f"N({{read_{c.key}}})", "ok") for c in MAJOR_INPUTS[:-1]),
    Step("cross_sell_rate", "λ", "IF({family}=0,0,{read_cross_sell_rate})", "ok"),
    *(
        Step(p.key, p.symbol, f"IF({{family}}=0,0,INDEX({{minors.read_{c.key}}},{{family}}))", "ok")
        for p, c in zip(PARAMETERS[len(MAJOR_INPUTS) :], MINOR_INPUTS, strict=True)
    ),
    Step("attached", "λ D", "{cross_sell_rate}*{demand}", "ok"),
    *SOLVE,
    *PURCHASE,
    *(
        Step(key, SPLIT_TITLES[key], part, "live")
        for key, part in cost_parts("{cycle}", "{fill_rate}", "{paper}").items()
    ),
    Step("by_day", "Cost under corrected", "+".join(cost_parts("{cycle}", "{fill_rate}", "FALSE").values()), "live"),
    Step("eoq", "Cost by plain EOQ", "SQRT(2*{order_cost}*{demand}*{holding_cost})", "ok"),
    Step("minor_units", "Minor units to add", 'IF({family}=0,"",{cross_sell_rate}*{quantity})', "ok"),
    Step("from_stock", "Served from stock", "{fill_rate}", "live"),
    Step("peak_stock", "Peak stock", "{demand}*{span}*{fill_rate}", "ok"),
    Step("peak_backorders", "Peak backorders", "{backorder_rate}*{demand}*{span}*(1-{fill_rate})", "ok"),
    Step("lost_units", "Lost units a year", "{demand}*(1-{fill_rate})*(1-IF({ordered},{backorder_rate},0))", "ok"),
    Step(
        "verdict",
        "Kind of answer",
        f'IF(NOT({{live}}),"{Status.NO_DEMAND}",IF(NOT({{ordered}}),"{Status.DO_NOT_STOCK}",'
        f'IF({{cost}}>{{loss}}*{{demand}}*(1+{TINY}),"{Status.DROP}",'
        f'IF({{runs_out}},"{Status.STOCK_OUTS}","{Status.IN_STOCK}"))))',
        "ok",
    ),
    Step(
        "status",
        "Status",
        f'IF({{fault}}<>"",{_FIRST_FAULT},IF({{ok}},{{verdict}}&{{terms_note}}'
        f'&IF(AND({{family}}=0,N({{read_cross_sell_rate}})>0),"; {UNUSED_RATE_NOTE}",""),"{FIX}choose a model."))',
        "used",
    ),
]
_MAJOR_NAMES = {"planned": "{ok}", "served": "{demand}", **_TERMS}

_MINOR_STEPS = [
    Step("fault", "All faults", name_fault("minors", "majors") + "&{number_faults}", "used"),
    _CHECK,
    _IS_BAD,
    _IS_SAMPLE,
    flag(
        "planned",
        "It and its major items can be solved",
        'AND({fault}="",{all.families_known},ISNA(MATCH({n},{majors.spoils},0)))',
        "used",
    ),
    Step("attached", "Σ λ D", "SUMIF({majors.family},{n},{majors.attached})", "planned"),
    Step(
        "longest",
        "Longest T, if paper",
        "IF({paper},SUMPRODUCT(MAX(({majors.family}={n})*{majors.cycle})),0)",
        "planned",
    ),
    *MINOR_ORDER,
    *PURCHASE,
    Step("by_day", "Cost under corrected", minor_cost_by_day("{minor_cycle}"), "planned"),
    Step("eoq", "Cost by plain EOQ", "SQRT(2*{minor_order_cost}*{minor_demand}*{minor_holding_cost})", "planned"),
    Step("warned", "Has a warning", "IF({short},1,0)"),
    Step(
        "status",
        "Status",
        f'IF({{fault}}<>"",{_FIRST_FAULT},IF({{planned}},'
        f'IF({{ordered}},"{Status.OWN_ORDER}","{Status.NO_OWN_ORDER}")&{{terms_note}}'
        '&IF({short},"; demand "&ROUND({minor_demand},2)&" < "&ROUND({attached},2)&" sold with major items",""),'
        f'"{FIX}see the check at the top."))',
        "used",
    ),
]
MINOR_NAMES = {
    **{f"minor_{column.key}": f"{{read_{column.key}}}" for column in MINOR_INPUTS},
    **{"cycle": "{minor_cycle}", "cost": "{minor_cost}", "order_cost": "{read_order_cost}", "served": "{alone}"},
    **{"fill_rate": "1", "backorder_rate": "0", **_TERMS},
}

_LIST_STEPS = [
    Step("major", "Major item's row", "IF({n}>{all.majors_count},0,MATCH({n},{majors.listed},0))"),
    Step(
        "minor",
        "Minor item's row",
        "IF(OR({major}>0,{n}>{all.majors_count}+{all.minors_count}),0,MATCH({n}-{all.majors_count},{minors.listed},0))",
    ),
]


def _charted(name: str) -> str:
    return f"INDEX({{majors.{name}}},{{all.charted}})"


# Each cycle has three corners: the delivery, the last unit sold, and the longest queue.
_STOCK_STEPS = [
    Step("before", "Whole cycles before", lambda index: index // 3),
    Step("corner", "Corner", lambda index: index % 3 + 1),
    Step(
        "day",
        "Day",
        f"{_charted('days')}*({{before}}+CHOOSE({{corner}},0,{_charted('fill_rate')},1))",
        "all.can_chart",
        "0",
    ),
    Step(
        "units",
        "Stock less backorders",
        f"CHOOSE({{corner}},{_charted('peak_stock')},0,-{_charted('peak_backorders')})",
        "all.can_chart",
        "0",
    ),
]


def _table_fault(table: InputTable, kind: str, fine: str) -> str:
    block = table.name.lower()
    first_bad = table.sheet_row(f"({{{block}_top}}+MATCH(1,{{{block}.bad}},0))")
    return (
        f'IF(NOT({{{block}_whole}}),"The headers of the {kind} items were changed or deleted. Undo that, and paste '
        f'under them.",IF({{{block}_outside}}<>0,"This workbook reads {table.capacity} '
        f"row{'s' * (table.capacity > 1)} of {kind} items, and there are entries outside. Move them into the table, "
        f'or use a larger planner.",IF(SUM({{{block}.bad}})>0,"Rows of {kind} items to fix: "&SUM({{{block}.bad}})'
        f'&". The first is row "&{first_bad}&": "&INDEX({{{block}.check}},MATCH(1,{{{block}.bad}},0)),{fine})))'
    )


def _total(name: str, title: str, *spans: str) -> Step:
    return Step(name, title, "+".join(f"SUM({{{span}}})" for span in spans), "good", f'"{NO_TOTAL}"')


def _overall_steps(majors: InputTable, minors: InputTable) -> list[Step]:
    no_items = 'IF({majors_count}+{minors_count}=0,"There are no items yet.","")'
    minor_parts = {"ordering": ["minors.minor_ordering"], "holding": ["minors.minor_holding"]}
    return [
        Step("version", "Format version", lambda _: FORMAT_VERSION),
        Step("hard_space", "A non-breaking space", "_xlfn.UNICHAR(160)"),
        Step("decimal_sign", "This computer's decimal sign", "MID(1/2,2,1)"),
        Step("other_sign", "The other sign", 'IF({decimal_sign}=".",",",".")'),
        Step("model", "Model", f'IFERROR(LOWER({tidy("Model")}),"")'),
        Step("is_paper", "It is the paper's", f'{{model}}="{PAPER}"'),
        Step("model_ok", "It is known", f'OR({{is_paper}},{{model}}="{CORRECTED}")'),
        *table_figures(majors),
        *table_figures(minors),
        Step(
            "families_known",
            "Every major item's family is known",
            "AND({model_ok},{majors_whole},{majors_outside}=0,MIN({majors.family})>=0)",
        ),
        Step(
            "fault",
            "First fault",
            f'IF(NOT({{model_ok}}),"Choose a model: {CORRECTED} or {PAPER}.",'
            f"{_table_fault(minors, 'minor', _table_fault(majors, 'major', no_items))})",
        ),
        Step("good", "There is none", '{fault}=""'),
        Step(
            "check",
            "Check",
            f'IF({{good}},"{ROW_OK}"'
            '&IF(SUM({majors.sample})+SUM({minors.sample})>0,". The totals include sample rows","")'
            "&IF(SUM({minors.warned})>0,\". Warning: a minor item's demand is below its sales with major items, so "
            'its stand-alone demand counts as 0",""),{fault})',
        ),
        _total("total", "Optimal yearly cost", "majors.cost", "minors.minor_cost"),
        _total("final", "After purchasing terms", "majors.final_cost", "minors.final_cost"),
        _total("by_day", "Cost under corrected", "majors.by_day", "minors.by_day"),
        _total("eoq", "Cost by plain EOQ", "majors.eoq", "minors.eoq"),
        *(_total(key, title, f"majors.{key}", *minor_parts.get(key, [])) for key, title in SPLIT_TITLES.items()),
        Step("charted", "Row of the item in the stock chart", chosen_major("{chart_choice}")),
        Step("can_chart", "It is ordered", "IF({charted}>0,INDEX({majors.ordered},{charted}),FALSE)"),
        Step(
            "chart_name",
            "The chart's legend",
            'IF({can_chart},INDEX({majors.item},{charted}),"Choose an item that is ordered")',
        ),
    ]


def chosen_major(cell: str) -> str:
    """The row of the major item that a cell names: the first one if the cell is blank, 0 if there is no such item."""
    return (
        f'IFERROR(IF({tidy(cell)}="",MATCH(1,{{majors.listed}},0),MATCH({match_key(tidy(cell))},{{majors.key}},0)),0)'
    )


def workings_sheet(book: Workbook, name: str, purpose: str) -> Worksheet:
    sheet = new_sheet(book, name, [19] * 120)
    sheet.sheet_view.showGridLines = True
    put(sheet, 1, 1, name, TITLE)
    put(sheet, 2, 1, f"{purpose} There is nothing to enter here. The sheet is locked, with no password.", NOTE)
    sheet.protection.sheet = True
    sheet.protection.formatColumns = sheet.protection.formatRows = False
    return sheet


class Workings:
    """Lays the blocks out at once, so that other sheets can use ``names``. ``write`` then fills them."""

    def __init__(self, book: Workbook, majors: InputTable, minors: InputTable) -> None:
        self.sheet = sheet = workings_sheet(book, "Workings", "Every input row is read, checked and solved below.")
        self.overall = FigureList(sheet, 4, "Whole workbook", _overall_steps(majors, minors))
        self.majors = Block(
            sheet, self.overall.next_row, "Major items", row_steps(majors) + _MAJOR_STEPS, majors.capacity
        )
        self.minors = Block(
            sheet, self.majors.next_row, "Minor items", row_steps(minors) + _MINOR_STEPS, minors.capacity
        )
        self.lines = Block(
            sheet, self.minors.next_row, "Lines of the plan", _LIST_STEPS, majors.capacity + minors.capacity
        )
        self.stock = Block(sheet, self.lines.next_row, "Stock chart", _STOCK_STEPS, 3 * STOCK_CYCLES)
        self.names: Names = {
            **majors.spans(),
            **minors.spans(),
            **self.overall.cells("all"),
            **self.majors.spans("majors"),
            **self.minors.spans("minors"),
            **self.stock.spans("stock"),
            "paper": "{all.is_paper}",
        }
        # Printed whole, the blocks would run to hundreds of pages.
        sheet.print_area = f"A1:K{self.overall.next_row - 1}"

    def write(self, chart_choice: str) -> None:
        self.overall.write(self.names | {"chart_choice": chart_choice})
        self.majors.write(self.names | _MAJOR_NAMES)
        self.minors.write(self.names | MINOR_NAMES)
        self.lines.write(self.names)
        self.stock.write(self.names)
