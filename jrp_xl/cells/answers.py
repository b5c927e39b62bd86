"""What each cell function answers, given its family."""

from collections.abc import Callable

import numpy as np

from jrp_xl.cells.arguments import Arguments
from jrp_xl.cells.excel_errors import (
    DIV_ERROR,
    NA_ERROR,
    NUM_ERROR,
    CallError,
    Fault,
    incoming_error,
    leading_error,
    wrong_shape,
)
from jrp_xl.cells.ranges import Grid, as_grid, cell_problem, name_text, one_cell, one_line
from jrp_xl.common.errors import InputError, show
from jrp_xl.common.numerics import Flags, Floats
from jrp_xl.common.words import name_key
from jrp_xl.inputs.described import MAJOR_INPUTS, TERM_INPUTS
from jrp_xl.inputs.headers import read_parameter
from jrp_xl.inputs.validation import is_number
from jrp_xl.model.policy import policy_cost
from jrp_xl.model.status import Status
from jrp_xl.model.sweeps import sweep
from jrp_xl.ordering.terms import purchase
from jrp_xl.reports.plan_table import (
    PLAN_HEADERS,
    TOTAL,
    Row,
    finite_or,
    major_rows,
    minor_rows,
    plan_row,
    total_row,
    unused_input_notes,
)

_PROBLEMS_LISTED = 10


def answer(compute: Callable[[Arguments], Grid], majors: object, minor: object, model: object) -> object:
    """Run a function so that bad input comes back as an Excel error, and one cell as a plain value."""
    try:
        cells = compute(Arguments(majors, minor, model))
    except CallError as error:
        return leading_error(error.problems)
    except InputError:
        return NUM_ERROR
    return cells[0][0] if len(cells) == len(cells[0]) == 1 else cells


def thresholds(family: Arguments) -> Grid:
    return _each_row(family, "threshold", DIV_ERROR)


def optimal_cycles(family: Arguments) -> Grid:
    return _each_row(family, "cycle", NA_ERROR)


def optimal_fill_rates(family: Arguments) -> Grid:
    return _each_row(family, "fill_rate", NUM_ERROR)


def _each_row(family: Arguments, figure: str, if_infinite: str) -> Grid:
    plan = family.solve()
    answers = zip(finite_or(getattr(plan, figure), if_infinite), plan.status, strict=True)
    return family.lined_up([NA_ERROR if status is Status.NO_DEMAND else cell for cell, status in answers])


def total_cost(family: Arguments, cycles: object, fill_rates: object, minor_cycle: object) -> Grid:
    plan = family.solve()
    family.require_every_row()
    given = [as_grid(argument) != [[None]] for argument in (cycles, fill_rates, minor_cycle)]
    if not any(given):
        return [[plan.total_cost]]
    if given[0] != given[1]:
        raise wrong_shape("a policy needs both cycles and fill_rates")
    cycle, fill_rate = plan.cycle, plan.fill_rate
    if given[0]:
        # JRP_OPTIMAL_T and JRP_OPTIMAL_F give #N/A for an item that is never ordered, and may be fed back in.
        cycle = _policy_column(family, cycles, "cycles", plan.cycle, plan.cycle == np.inf)
        idle = np.array([status is Status.NO_DEMAND for status in plan.status])
        fill_rate = _policy_column(family, fill_rates, "fill_rates", plan.fill_rate, idle)
    own_cycle = _number(one_cell(minor_cycle, "minor_cycle"), "minor_cycle") if given[2] else None
    return [[policy_cost(*family.as_arrays(), cycle, fill_rate, family.model, own_cycle).total]]


def _policy_column(family: Arguments, argument: object, name: str, optimum: Floats, may_be_absent: Flags) -> Floats:
    cells, rows = one_line(argument, name), family.rows
    if len(cells) == len(family.majors.filled):
        cells = [cells[row] for row in rows]
    if len(cells) != len(rows):
        raise wrong_shape(f"{name} needs one value for each row of majors")
    entries = zip(cells, optimum.tolist(), may_be_absent.tolist(), strict=True)
    return np.array([best if absent and cell == NA_ERROR else _number(cell, name) for cell, best, absent in entries])


def _number(cell: object, name: str) -> float:
    if incoming_error(cell) or not is_number(cell):
        raise CallError(cell_problem(cell, name, "a value"))
    return float(np.array(cell, dtype=float))


def _read_terms(family: Arguments) -> tuple[Floats, Floats | None]:
    minor_terms = family.minor.numbers(TERM_INPUTS)[family.minor.filled] if family.minor else None
    family.require_usable_minor()
    return family.majors.numbers(TERM_INPUTS), minor_terms


def whole_plan(family: Arguments) -> Grid:
    terms, minor_terms = _read_terms(family)
    plan, table = family.solve(), family.majors
    if not table.filled.any():
        family.require_every_row()
    rows = family.rows
    purchases = purchase(plan, terms[rows], minor_terms)
    names = [name or f"Item {row + 1}" for row, name in enumerate(table.names)]
    notes = unused_input_notes(family.values[rows], family.has_minor[rows], terms[rows], plan.model)

    body = [plan_row() for _ in names]
    for row, cells in zip(rows, major_rows(plan, purchases, [names[r] for r in rows], notes), strict=True):
        body[row] = cells
    for row, problems in table.problems.items():
        body[row] = _spoiled_row(names[row], problems)
    minor_names = [family.minor_name or "Minor item"] if family.minor else []
    if table.problems:
        closing = [_spoiled_row(name, table.problems[min(table.problems)]) for name in (*minor_names, TOTAL)]
    else:
        closing = [*minor_rows(plan, purchases, minor_names), total_row(plan, purchases)]
    return [list(PLAN_HEADERS.values()), *body, *closing]


def _spoiled_row(name: str, problems: list[Fault]) -> Row:
    words = {"item": name, "status": "check the inputs", "note": ". ".join(problem.message for problem in problems)}
    return plan_row(**dict.fromkeys(PLAN_HEADERS, leading_error(problems)) | words)


def check(majors: object, minor: object, model: object) -> str:
    try:
        family = Arguments(majors, minor, model)
        _read_terms(family)
        family.solve()
        problems = [problem for _, found in sorted(family.majors.problems.items()) for problem in found]
        if not problems:
            family.require_every_row()
    except CallError as error:
        problems = error.problems
    except InputError as error:
        problems = [Fault.of(NUM_ERROR, error)]
    messages = [problem.message for problem in problems[:_PROBLEMS_LISTED]]
    if len(problems) > _PROBLEMS_LISTED:
        messages.append(f"and {len(problems) - _PROBLEMS_LISTED} more")
    return " | ".join(messages) or "OK"


def sensitivity(family: Arguments, parameter: object, values: object, item: object) -> Grid:
    majors, minor = family.as_arrays()
    of_minor, chosen = _read_item(family, one_cell(item, "item"))
    try:
        column = read_parameter(one_cell(parameter, "parameter"), of_minor)
    except InputError as error:
        raise wrong_shape(str(error)) from None
    if column not in MAJOR_INPUTS and minor is None:
        raise wrong_shape(f"{column.key} needs a minor item")
    width = len(majors) if chosen is None and column in MAJOR_INPUTS else 1

    def totals(cell: object) -> Row:
        try:
            if cell is None:
                return [""] * width
            found = sweep(majors, minor, column.key, _number(cell, "values"), chosen, family.model)
            return list(found.total_cost.reshape(-1).tolist())
        except CallError as error:
            return [leading_error(error.problems)] * width
        except InputError:
            return [NUM_ERROR] * width

    lines = [totals(cell) for cell in one_line(values, "values")]
    across = len(as_grid(values)[0]) > 1
    return [list(line) for line in zip(*lines, strict=True)] if across else lines


def _read_item(family: Arguments, item: object) -> tuple[bool, int | None]:
    """Whether ``item`` means the minor item, and else which usable row it names or numbers."""
    if item is None:
        return False, None
    key, rows = name_key(name_text(item)), family.rows
    named = [position for position, row in enumerate(rows) if name_key(family.majors.names[row]) == key]
    if len(named) == 1:
        return False, named[0]
    if not named and key in ("minor", name_key(family.minor_name)):
        return True, None
    if not named and is_number(item):
        row = _number(item, "item") - 1
        if row not in rows:
            raise CallError(Fault(NUM_ERROR, f"majors has no item in row {show(item)}"))
        return False, rows.index(int(row))
    raise wrong_shape(f"item {show(item)} must be the name of exactly one row of majors")
