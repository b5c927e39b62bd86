"""JRP.THRESHOLD and its fellows, as named LAMBDAs rendered from the same steps as the workings."""

import re
from collections.abc import Sequence

from openpyxl import Workbook
from openpyxl.workbook.defined_name import DefinedName

from jrp_xl.cells.ranges import WHOLE_COLUMN_BLANKS
from jrp_xl.inputs.cost_models import CORRECTED, PAPER
from jrp_xl.inputs.described import DEMAND, MAJOR_INPUTS, PARAMETERS
from jrp_xl.inputs.description import Input, Measure
from jrp_xl.workbooks.formulas.steps import MINOR_ORDER, SOLVE, TINY
from jrp_xl.workbooks.formulas.typed import in_range
from jrp_xl.workbooks.toolkit.blocks import Step, render

LAMBDA_HELP = {
    "JRP.THRESHOLD": "The backorder rate above which it pays to run out on purpose.",
    "JRP.OPTIMAL_T": "The cheapest time between orders, in years. The N/A error means: do not order it.",
    "JRP.OPTIMAL_F": "The cheapest share of demand to serve from stock.",
    "JRP.TOTAL_COST": "The best policy's yearly cost of ordering, holding, backorders and lost sales.",
}
_MINOR = PARAMETERS[len(MAJOR_INPUTS) :]
_NEWER_FUNCTIONS = re.compile(r"\b(?=(?:LAMBDA|LET|MAP|SEQUENCE|ISOMITTED)\()")
_DEMANDS = "INDEX({major_items},0,1)"
_LAST_FILLED_ROW = 'MAX(1,MAX(IF(IFERROR({major_items}="",FALSE),0,SEQUENCE({all_rows}))))'
_ALWAYS = ("ok", "planned")
# Stored names are kept short, as Excel allows a formula 8,192 characters with their prefixes.
_SHORT = dict(zip((p.key for p in PARAMETERS), "dem ord los hol bac bet lam mdem mord mlos mhol".split(), strict=True))


class _Parameters(dict[str, str]):
    def __missing__(self, name: str) -> str:
        return f"_xlpm.{_SHORT.get(name, name)}"


def _let(steps: Sequence[Step], result: str) -> str:
    return f"LET({','.join(f'{{{step.name}}},{_unguarded(step)}' for step in steps)},{result})"


def _unguarded(step: Step) -> object:
    """A step that its guard would leave blank may be an error in a LET, as nothing then reads it."""
    return step.formula if step.otherwise == '""' or step.when in _ALWAYS else step.text()


def _bind(name: str, formula: str) -> Step:
    return Step(name, "", formula)


def _size(argument: str) -> str:
    return f"ROWS({argument})*COLUMNS({argument})"


def _wrong_shape(argument: str) -> str:
    return f"IF({_size(argument)}=1,IF(ISERROR({argument}),{argument},#VALUE!),#VALUE!)"


def _checked(columns: Sequence[Input], result: str, further_rule: str = "TRUE") -> str:
    cells = [f"{{{column.key}}}" for column in columns]
    ranges = ",".join(in_range(column, cell) for column, cell in zip(columns, cells, strict=True))
    numbers = ",".join(f"ISNUMBER({cell})" for cell in cells)
    return f"IF(AND({numbers}),IF(AND({ranges},{further_rule}),{result},#NUM!),#VALUE!)"


def _row(result: str, blank: str) -> str:
    """One row of the table, number ``{line}``. Joining its cells passes the first error on."""
    cells = {column.key: f"INDEX({{major_items}},{{line}},{number})" for number, column in enumerate(MAJOR_INPUTS, 1)}
    unused = {"backorder_cost": f"{cells['backorder_rate']}=0", "cross_sell_rate": "{no_minor}"}
    reads = [_bind(DEMAND.key, cells[DEMAND.key])]
    for column in MAJOR_INPUTS[1:]:
        # A blank that the result does not depend on takes any value that is in range.
        cell, stand_in = cells[column.key], int(column.measure is not Measure.SHARE)
        harmless = f"OR({{demand}}=0,{unused[column.key]})" if column.key in unused else "{demand}=0"
        reads.append(_bind(column.key, f'IF(AND(TRIM({cell}&"")="",{harmless}),{stand_in},{cell})'))
    solved = _checked(MAJOR_INPUTS, _let(SOLVE, result), "OR({backorder_cost}>0,{backorder_rate}=0)")
    return f'IF(TRIM({"&".join(cells.values())})="",{blank},IF({_is_total()},#VALUE!,{_let(reads, solved)}))'


def _is_total() -> str:
    """Whether every figure of the row is the sum of the others in its column. Demand is asked first, being quick."""
    cell, column = "N(INDEX({major_items},{line},{field}))", "SUM(INDEX({major_items},0,{field}))"
    differs = f"LAMBDA({{field}},IF(ABS(2*{cell}-{column})>{TINY}*{cell},1,0))"
    demand = "N(INDEX({major_items},{line},1))"
    return (
        f"IFERROR(IF(AND({{half}}>0,ABS({demand}-{{half}})<={TINY}*{{half}}),"
        f"SUM(MAP(SEQUENCE({len(MAJOR_INPUTS)}),{differs}))=0,FALSE),FALSE)"
    )


def _each_row(row: str) -> str:
    return f"MAP(SEQUENCE({{height}}),LAMBDA({{line}},{row}))"


def _per_item(result: str) -> str:
    return _each_row(_row(f"IF({{live}},{result},NA())", '""'))


def _total() -> str:
    figure = _row("CHOOSE({which},{cost},{cycle},{cross_sell_rate}*{demand},1)", "0")
    steps = [
        _bind("figures", f"LAMBDA({{which}},{_each_row(figure)})"),
        _bind("item_costs", "SUM({figures}(1))"),
        _bind("longest", "MAX({figures}(2))"),
        _bind("attached", "SUM({figures}(3))"),
    ]
    with_minor = f"{{item_costs}}+IF({{no_minor}},0,{_let(MINOR_ORDER, '{minor_cost}')})"
    return _let(steps, f"IF(SUM({{figures}}(4))=0,#VALUE!,{with_minor})")


def _function(body: str) -> str:
    """Check the arguments in the order that the xlwings functions do, then compute ``body``."""
    across = "ROWS({minor_item})=1"
    minor = [
        _bind(
            column.key,
            f"IF({{no_minor}},0,INDEX({{minor_item}},IF({across},1,{number}),IF({across},{number},1)))",
        )
        for number, column in enumerate(_MINOR, 1)
    ]
    joined = "&".join(f"{{{column.key}}}" for column in _MINOR)
    minor_ok = (
        f"IF({{no_minor}},TRUE,IF(OR({_size('{minor_item}')}<>4,ROWS({{minor_item}})=2),{_wrong_shape('{minor_item}')},"
        f'IF({joined}="",#VALUE!,{_checked(_MINOR, "TRUE")})))'
    )
    steps = [
        _bind(
            "chosen",
            f'IF(ISOMITTED({{cost_model}}),"",IF({_size("{cost_model}")}=1,LOWER(TRIM({{cost_model}}&"")),#VALUE!))',
        ),
        _bind("paper", f'OR({{chosen}}="",{{chosen}}="{PAPER}")'),
        _bind(
            "no_minor",
            f'IF(ISOMITTED({{minor_item}}),TRUE,IF({_size("{minor_item}")}=1,TRIM({{minor_item}}&"")="",FALSE))',
        ),
        *minor,
        _bind("all_rows", "ROWS({major_items})"),
        _bind("last_row", f"IF({{all_rows}}>{WHOLE_COLUMN_BLANKS},{_LAST_FILLED_ROW},{{all_rows}})"),
        _bind("height", f"IF({{all_rows}}-{{last_row}}<{WHOLE_COLUMN_BLANKS},{{all_rows}},{{last_row}})"),
        _bind("half", f"IF(COUNT({_DEMANDS})>2,SUM({_DEMANDS})/2,0)"),
    ]
    checked = (
        f'IF(OR({{paper}},{{chosen}}="{CORRECTED}"),IF(COLUMNS({{major_items}})={len(MAJOR_INPUTS)},'
        f"IF({minor_ok},{body},#VALUE!),{_wrong_shape('{major_items}')}),#VALUE!)"
    )
    # The arguments cannot be called majors and model: the workbook already defines those names.
    formula = f"LAMBDA({{major_items}},_xlop.minor_item,_xlop.cost_model,{_let(steps, checked)})"
    return _NEWER_FUNCTIONS.sub("_xlfn.", render(formula, _Parameters()))


def define_lambdas(book: Workbook) -> None:
    bodies = (
        _per_item("IF({loss}=0,#DIV/0!,{threshold})"),
        _per_item("IF({cycle}>0,{cycle},NA())"),
        _per_item("{fill_rate}"),
        _total(),
    )
    for (name, help), body in zip(LAMBDA_HELP.items(), bodies, strict=True):
        book.defined_names[name] = DefinedName(name, comment=help, attr_text=_function(body))
