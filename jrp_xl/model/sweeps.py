"""How the optimum moves as one input changes."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from jrp_xl.common.errors import InputError
from jrp_xl.common.numerics import Flags, Floats, Indices
from jrp_xl.inputs.cost_models import PAPER
from jrp_xl.inputs.described import MAJOR_INPUTS, PARAMETERS
from jrp_xl.inputs.headers import read_parameter
from jrp_xl.inputs.validation import as_rows, breaches, require_valid
from jrp_xl.model.catalogue import Catalogue, one_family
from jrp_xl.model.minors import plan_minors
from jrp_xl.model.plan import Plan, solve_catalogue


@dataclass(frozen=True)
class Sweep:
    """One row a value. Where no item was chosen, a figure that differs by major item has a column for each."""

    values: Floats
    total_cost: Floats
    cycle: Floats
    fill_rate: Floats
    demand_is_short: Flags


def sweep(
    majors: ArrayLike,
    minor: ArrayLike | None,
    parameter: str,
    values: ArrayLike,
    item: int | None = None,
    model: str = PAPER,
) -> Sweep:
    """Solve again for each value of one parameter, with all else unchanged.

    ``parameter`` is a column's name, such as "order_cost", or the minor item's, such as "minor_order_cost".
    ``item`` is a major item's row, from 0. Without it each major item takes its turn.

    What would a cheaper delivery save?

    >>> sweep([100, 50, 9, 4, 0, 0, 0], None, "order_cost", [50, 32], item=0).total_cost.round(2).tolist()
    [200.0, 160.0]
    """
    base, column = solve_catalogue(one_family(majors, minor), model), read_parameter(parameter)
    steps = as_rows(np.array(values, dtype=object).reshape(-1, 1), [column], "value")
    steps = require_valid(steps, [column], "value")[:, 0] + 0.0
    count, position = len(base.cost), PARAMETERS.index(column)
    if not len(steps) or not count:
        raise InputError("a sweep needs at least one value and one major item")
    if item is not None and (isinstance(item, bool) or not isinstance(item, int | np.integer) or not 0 <= item < count):
        raise InputError(f"must be a row of majors, from 0 to {count - 1}", column="item", value=item)
    chosen = np.arange(count) if item is None else np.array([item])
    if position < len(MAJOR_INPUTS):
        figures = [_vary_majors(base, chosen, position, step) for step in steps]
    elif minor is None:
        raise InputError("needs a minor item", column="parameter", value=parameter)
    else:
        figures = [_vary_minor(base, chosen, position - len(MAJOR_INPUTS), step) for step in steps]
    arrays = [np.array(figure) for figure in zip(*figures, strict=True)]
    return Sweep(steps, *(array if item is None else array.reshape(-1) for array in arrays))


def _vary_minor(base: Plan, chosen: Indices, position: int, value: float) -> tuple[object, ...]:
    minors = base._catalogue.minors.copy()
    minors[position] = value
    plan = solve_catalogue(replace(base._catalogue, minors=minors), base.model)
    return plan.total_cost, plan.cycle[chosen], plan.fill_rate[chosen], plan.minors.demand_is_short[0]


def _vary_majors(base: Plan, chosen: Indices, position: int, value: float) -> tuple[object, ...]:
    """Change each chosen item alone. Only it and the minor item move, so all are solved in one pass."""
    catalogue = base._catalogue
    before = catalogue.majors[:, chosen]
    after = before.copy()
    after[position] = value
    for breach in breaches(after.T, MAJOR_INPUTS):
        raise InputError(breach.rule, f"major item {chosen[breach.row] + 1}", breach.column.key, breach.value)
    family = None if catalogue.family is None else catalogue.family[chosen]
    plan = solve_catalogue(Catalogue(after, catalogue.minors, family), base.model)
    total = _without_each(np.add, base.cost)[chosen] + plan.cost
    if not catalogue.minors.size:
        return total, plan.cycle, plan.fill_rate, np.zeros(len(chosen), dtype=bool)
    attached = _without_each(np.add, catalogue.majors[0] * catalogue.majors[-1])[chosen] + after[0] * after[-1]
    others = _without_each(np.maximum, np.nan_to_num(base.cycle, posinf=0))[chosen]
    longest = np.maximum(others, np.nan_to_num(plan.cycle, posinf=0))
    minors = plan_minors(catalogue.minors, attached, longest, base.model)
    return total + minors.cost, plan.cycle, plan.fill_rate, minors.demand_is_short


def _without_each(combine: np.ufunc, values: Floats) -> Floats:
    """For each entry, all the others combined. Subtracting from a grand total would lose small items' digits."""
    before = combine.accumulate(np.concatenate([[0], values[:-1]]))
    after = combine.accumulate(np.concatenate([[0], values[:0:-1]]))[::-1]
    return np.asarray(combine(before, after))
