"""Refuse to write a workbook whose formulas disagree with the solver."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from jrp_xl.common.errors import FileError, InputError
from jrp_xl.common.numerics import Floats
from jrp_xl.common.words import name_key
from jrp_xl.inputs.cost_models import CORRECTED
from jrp_xl.inputs.described import MAJOR_INPUTS, MINOR_INPUTS, TERM_INPUTS
from jrp_xl.inputs.description import Described, Input
from jrp_xl.inputs.validation import fill_unused_blanks
from jrp_xl.model.catalogue import NO_MINOR
from jrp_xl.model.plan import solve_families
from jrp_xl.ordering.terms import purchase
from jrp_xl.workbooks.formulas.columns import MAJOR_COLUMNS, MINOR_COLUMNS, ItemRow
from jrp_xl.workbooks.sheets.workings import SPLIT_TITLES
from jrp_xl.workbooks.toolkit.blocks import Names
from jrp_xl.workbooks.toolkit.finish import Calculated

COST_TOLERANCE, POLICY_TOLERANCE = 1e-10, 1e-7


class DisagreementError(FileError):
    def __init__(self, detail: str) -> None:
        super().__init__(f"No workbook was written, because its formulas and the solver disagree: {detail}")


def require_close(what: str, found: Sequence[object], expected: ArrayLike, tolerance: float, floor: float = 0) -> None:
    for row, (cell, figure) in enumerate(zip(found, np.atleast_1d(expected).tolist(), strict=False), 1):
        if not isinstance(cell, float) or abs(cell - figure) > tolerance * max(abs(figure), floor):
            raise DisagreementError(f"{what} in row {row} is {cell!r}, not {figure!r}")


def _numbers(rows: Sequence[ItemRow], columns: Sequence[Described], wanted: Sequence[Input]) -> Floats:
    positions = [columns.index(column) for column in wanted]
    return np.array([[row[position] for position in positions] for row in rows], dtype=float).reshape(-1, len(wanted))


def verify_plan(
    calculated: Calculated, names: Names, majors: Sequence[ItemRow], minors: Sequence[ItemRow], model: str
) -> None:
    """Rows that the solver accepts must give its plan. Rows that it refuses, such as blank costs, no total."""
    minor_rows = {"": NO_MINOR} | {name_key(str(row[0])): number for number, row in enumerate(minors)}
    family = np.array([minor_rows.get(name_key(str(row[len(MAJOR_INPUTS) + 1] or "")), len(minors)) for row in majors])
    figures = _numbers(majors, MAJOR_COLUMNS, MAJOR_INPUTS)
    fill_unused_blanks(figures, np.isnan(figures), family != NO_MINOR)
    try:
        plan = solve_families(figures, _numbers(minors, MINOR_COLUMNS, MINOR_INPUTS), family, model)
        orders = purchase(
            plan, _numbers(majors, MAJOR_COLUMNS, TERM_INPUTS), _numbers(minors, MINOR_COLUMNS, TERM_INPUTS)
        )
    except InputError as error:
        if calculated.values(names["all.good"]) != [False]:
            raise DisagreementError(f"the workbook accepts {error}") from None
        return
    if not majors and not minors:
        return
    if fault := calculated.values(names["all.fault"])[0]:
        raise DisagreementError(f"the workbook's check says: {fault}")
    costs: dict[str, ArrayLike] = {
        "all.total": plan.total_cost,
        "all.eoq": plan.plain_eoq_cost,
        "majors.cost": plan.cost,
        "minors.minor_cost": plan.minors.cost,
    }
    policy: dict[str, ArrayLike] = {
        "all.final": orders.total_cost,
        "all.by_day": plan.cost_under(CORRECTED).total,
        "majors.cycle": np.nan_to_num(plan.cycle, posinf=0),
        "majors.fill_rate": plan.fill_rate,
        "majors.quantity": orders.majors.quantity,
        "minors.quantity": orders.minors.quantity,
    }
    for tolerance, expected in ((COST_TOLERANCE, costs), (POLICY_TOLERANCE, policy)):
        for name, figure in expected.items():
            require_close(name, calculated.values(names[name]), figure, tolerance)
    for part in SPLIT_TITLES:
        found = calculated.values(names[f"all.{part}"])
        require_close(part, found, getattr(plan.split, part), POLICY_TOLERANCE, floor=plan.total_cost)
