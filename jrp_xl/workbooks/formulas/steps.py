"""The model as spreadsheet formulas, each written once. The workings, sweeps and LAMBDAs are rendered from here.

They mirror ``model/``, with one difference: an item that is never ordered has cycle 0, as a cell has no infinity.
SIGN tests for zero where a figure can be tiny, because ironcalc's comparisons treat 1e-16 as 0.
"""

from jrp_xl.common.numerics import TIE
from jrp_xl.model.optimum import NEWTON_STEPS
from jrp_xl.reports.plan_table import NO_THRESHOLD
from jrp_xl.workbooks.toolkit.blocks import Step, flag

TINY = f"{TIE:.0E}"


def stand_alone(demand: str, attached: str) -> str:
    return f"IF(({demand}-{attached})/{TINY}>{demand},{demand}-{attached},0)"


def _newton(number: int) -> Step:
    last = f"{{try_{number - 1}}}"
    power = f"({last}^2+{{extra}})^1.5"
    formula = f"({{pull}}*{power}-{last}^3)/({{wait}}*{power}+{{extra}})"
    return Step(f"try_{number}", f"F, Newton step {number}", formula, "search")


# Needs: ok, paper, the seven inputs, and the minor item's (0 where there is none).
SOLVE = [
    flag("live", "Has demand", "{demand}>0", "ok"),
    Step("hold", "Ch + λ Ch'", "{holding_cost}+{cross_sell_rate}*{minor_holding_cost}", "live"),
    Step("loss", "Co + λ Co'", "{lost_sale_cost}+{cross_sell_rate}*{minor_lost_sale_cost}", "live"),
    Step(
        "extra",
        "G4 / G1",
        "IF({paper},{minor_holding_cost}*"
        + stand_alone("{minor_demand}", "{cross_sell_rate}*{demand}")
        + "/({hold}*{demand}),0)",
        "live",
    ),
    Step("full_cycle", "T at F = 1", "SQRT(2*{order_cost}/({hold}*{demand}*(1+{extra})))", "live"),
    Step(
        "threshold",
        "Threshold β*",
        f'IF({{loss}}=0,"{NO_THRESHOLD}",'
        f"IF(ABS(1-{{hold}}*{{full_cycle}}/{{loss}})<{TINY},0,1-{{hold}}*{{full_cycle}}/{{loss}}))",
        "live",
    ),
    flag("runs_out", "Above the threshold", "OR({loss}=0,{backorder_rate}=1,{backorder_rate}>{threshold})", "live"),
    Step("scale", "2 √(A G1)", "SQRT(2*{order_cost}*{hold}*{demand})", "live"),
    Step("lost", "G3 / 2 √(A G1)", "{loss}*{demand}*(1-{backorder_rate})/{scale}", "runs_out"),
    Step(
        "wait",
        "G2 / √(A G1), or G2 / G1 if corrected",
        "{backorder_rate}*{backorder_cost}*IF({paper},{demand}/{scale},1/{hold})",
        "runs_out",
    ),
    Step("pull", "Sum of the two", "{wait}+{lost}", "runs_out"),
    flag("search", "F needs Newton's method", "SIGN({extra})=1", "runs_out"),
    Step(
        "try_0",
        "F, upper bound",
        "MIN(1,IF({backorder_rate}>0,MAX({pull}-1,0)/{wait}+({extra}/(2*{wait}))^(1/3),1),"
        "IF({pull}<1,{pull}*SQRT({extra}/(1-{pull}^2)),1))",
        "search",
    ),
    *(_newton(number) for number in range(1, NEWTON_STEPS + 1)),
    Step(
        "stretch",
        "T over T at F = 1, if corrected",
        "IF(OR({paper},{backorder_rate}=0),1,SQRT(1+MAX(0,1-{lost}^2)/{wait}))",
        "runs_out",
        "1",
    ),
    Step(
        "fill_rate",
        "Optimal F",
        f"IF(NOT({{runs_out}}),IF({{live}},1,0),MIN(1,IF({{search}},{{try_{NEWTON_STEPS}}},IF({{backorder_rate}}=0,0,"
        f"IF({{paper}},IF(({{pull}}-1)/{{wait}}>{TINY},({{pull}}-1)/{{wait}},0),"
        "({wait}+{lost}/{stretch})/(1+{wait}))))))",
        "ok",
    ),
    Step(
        "cycle",
        "Optimal T (years), 0 if never",
        "IF(OR({search},SIGN({fill_rate})=1),"
        "{full_cycle}*IF({paper},SQRT((1+{extra})/({fill_rate}^2+{extra})),{stretch}),0)",
        "ok",
        "0",
    ),
    Step(
        "cost",
        "Optimal yearly cost",
        "IF(NOT({runs_out}),IF({live},2*{order_cost}/{cycle},0),"
        "IF({paper},IF({cycle}>0,2*{order_cost}/{cycle},0)+{scale}*(1-{fill_rate})*({wait}*(1-{fill_rate})/2+{lost}),"
        "{scale}*({wait}*{stretch}+{lost})/(1+{wait})))",
        "ok",
    ),
]

# Needs: planned, paper, the minor item's inputs, attached (Σ λ D) and longest (the family's longest cycle).
MINOR_ORDER = [
    Step("alone", "Stand-alone demand", stand_alone("{minor_demand}", "{attached}"), "planned"),
    flag("short", "Demand is below attached demand", stand_alone("{attached}", "{minor_demand}") + ">0", "planned"),
    Step(
        "minor_cycle",
        "Minor item's T (years), 0 if never",
        "IF({paper},{longest},IF({alone}>0,SQRT(2*{minor_order_cost}/({minor_holding_cost}*{alone})),0))",
        "planned",
        "0",
    ),
    Step(
        "minor_ordering", "Minor item's ordering", "IF({minor_cycle}>0,{minor_order_cost}/{minor_cycle},0)", "planned"
    ),
    Step(
        "minor_holding", "Minor item's holding", "IF({paper},0,{minor_holding_cost}*{alone}*{minor_cycle}/2)", "planned"
    ),
    Step("minor_cost", "Minor item's yearly cost", "{minor_ordering}+{minor_holding}", "planned"),
]


def cost_parts(cycle: str, fill_rate: str, paper: str) -> dict[str, str]:
    """The five parts of a policy's yearly cost, for an item with demand. Needs the steps of SOLVE."""
    out = f"(1-{fill_rate})"
    lost = f"{{demand}}*{out}*(1-IF(OR({paper},{cycle}>0),{{backorder_rate}},0))"
    return {
        "ordering": f"IF({cycle}>0,{{order_cost}}/{cycle},0)",
        "holding": f"{{hold}}*{{demand}}*{cycle}*({fill_rate}^2+IF({paper},{{extra}},0))/2",
        "backorders": f"{{backorder_rate}}*{{backorder_cost}}*{{demand}}*IF({paper},1,{cycle})*{out}^2/2",
        "lost_major_sales": f"{{lost_sale_cost}}*{lost}",
        "lost_minor_sales": f"{{cross_sell_rate}}*{{minor_lost_sale_cost}}*{lost}",
    }


def minor_cost_by_day(cycle: str) -> str:
    """What the corrected model charges for ordering a minor item at this cycle, or at its best one if that is 0."""
    return (
        f"IF({{alone}}=0,0,IF({cycle}>0,{{minor_order_cost}}/{cycle}+{{minor_holding_cost}}*{{alone}}*{cycle}/2,"
        "SQRT(2*{minor_order_cost}*{minor_holding_cost}*{alone})))"
    )
