"""A function's majors, minor and model arguments, read and solved as far as they allow."""

from collections.abc import Sequence

import numpy as np

from jrp_xl.cells.excel_errors import NUM_ERROR, VALUE_ERROR, CallError, Fault, leading_error, wrong_shape
from jrp_xl.cells.ranges import Grid, one_cell, read_majors, read_minor
from jrp_xl.common.errors import InputError, show
from jrp_xl.common.numerics import Flags, Floats
from jrp_xl.common.words import name_key
from jrp_xl.inputs.cost_models import PAPER, model_name
from jrp_xl.inputs.described import MAJOR_INPUTS, MINOR_INPUTS
from jrp_xl.inputs.names import MINOR_ITEM
from jrp_xl.model.catalogue import NO_MINOR
from jrp_xl.model.plan import TOO_EXTREME, Plan, TooExtremeError, solve_families


class Arguments:
    """``solve`` plans the usable rows of ``majors``, whose positions are ``rows``."""

    def __init__(self, majors: object, minor: object, model: object) -> None:
        self.model = _read_model(model)
        self.majors, self.minor = read_majors(majors), read_minor(minor)
        self.minor_values = np.empty((0, len(MINOR_INPUTS)))
        self.minor_name = ""
        if self.minor:
            self.minor_values = self.minor.numbers(MINOR_INPUTS)[self.minor.filled]
            self.minor_name = self.minor.names[int(self.minor.filled.argmax())]
            self.require_usable_minor()
        self.has_minor = self._members()
        self.values = self.majors.numbers(MAJOR_INPUTS, self.has_minor)

    def require_usable_minor(self) -> None:
        if self.minor and self.minor.problems:
            raise CallError(*(problem for problems in self.minor.problems.values() for problem in problems))

    def _members(self) -> Flags:
        """Which rows sell the minor item: all of them, unless a "minor item" column says otherwise."""
        if MINOR_ITEM not in self.majors.cells:
            return np.full(len(self.majors.filled), self.minor is not None)
        named = {name_key(name): name for name in (self.minor_name, *self.majors.minor_names) if name}
        if len(named) > 1:
            names = ", ".join(show(name) for name in list(named.values())[:3])
            raise wrong_shape(f"one call plans one family, but several minor items are named: {names}")
        if named and not self.minor:
            raise wrong_shape(f"majors names the minor item {show(named.popitem()[1])}, but minor is not given")
        return np.array([bool(name) for name in self.majors.minor_names])

    @property
    def rows(self) -> list[int]:
        return [row for row in np.flatnonzero(self.majors.filled).tolist() if row not in self.majors.problems]

    def solve(self) -> Plan:
        rows = self.rows
        family = np.where(self.has_minor[rows], 0, NO_MINOR)
        try:
            return solve_families(self.values[rows], self.minor_values, family, self.model)
        except TooExtremeError as error:
            if not error.rows:
                raise
            for position in error.rows:
                row = rows[position]
                self.majors.problems[row].append(Fault(NUM_ERROR, f"{self.majors.place(row)}: {TOO_EXTREME}"))
            return self.solve()

    def require_every_row(self) -> None:
        """For results that depend on the whole table. The first bad row gives the error."""
        if self.majors.problems:
            raise CallError(*self.majors.problems[min(self.majors.problems)])
        if not self.majors.filled.any():
            raise wrong_shape("majors is empty")

    def as_arrays(self) -> tuple[Floats, Floats | None]:
        """The whole table and its minor item, as the library's one-family functions take them."""
        self.require_every_row()
        if self.minor and not self.has_minor[self.rows].all():
            raise wrong_shape("every row of majors must name the minor item, or none")
        return self.values[self.rows], self.minor_values[0] if self.minor else None

    def lined_up(self, results: Sequence[object]) -> Grid:
        """A column beside the data rows: each usable row's result, a bad row's error, and blanks kept."""
        column: Grid = [[""] for _ in self.majors.filled]
        for row, result in zip(self.rows, results, strict=True):
            column[row] = [result]
        for row, problems in self.majors.problems.items():
            column[row] = [leading_error(problems)]
        return column


def _read_model(argument: object) -> str:
    model = one_cell(argument, "model")
    try:
        return PAPER if model is None else model_name(model)
    except InputError as error:
        raise CallError(Fault.of(VALUE_ERROR, error)) from None
