"""Figures that stand for all items, typed on the command line or in a planner."""

from jrp_xl.common.errors import InputError
from jrp_xl.inputs.buying import HOLDING_RATE
from jrp_xl.inputs.described import BACKORDER_COST, BACKORDER_RATE, FREE_WAITING_RULE
from jrp_xl.inputs.description import Input, Measure
from jrp_xl.readers.figures import INPUTS
from jrp_xl.tables.numbers import COMMA, PERCENT, POINT, Reading, is_currency, read_text, read_value
from jrp_xl.tables.values import Cell, text_of


def read_cost_options(decimal: str | None, **typed: str | None) -> dict[str, float]:
    """The options that were given, by the input's key."""
    inputs = INPUTS | {HOLDING_RATE.key: HOLDING_RATE}
    values = {
        key: single_figure(inputs[key], text, decimal, option_name(inputs[key]))
        for key, text in typed.items()
        if text is not None
    }
    if values.get(BACKORDER_COST.key) == 0 and values.get(BACKORDER_RATE.key):
        raise InputError(FREE_WAITING_RULE, column=option_name(BACKORDER_COST), value=0)
    return values


def option_name(wanted: Input) -> str:
    return f"--{wanted.key.removesuffix('_days').replace('_', '-')}"


def single_figure(wanted: Input, cell: Cell, decimal: str | None, name: str) -> float:
    """An option, or a cell that stands alone."""

    def refuse(rule: str) -> InputError:
        return InputError(rule, column=name, value=text_of(cell))

    reading = read_text(cell) if isinstance(cell, str) else Reading(*read_value(cell))
    if wanted.measure is Measure.DAYS and reading and reading.unit.lower() in ("d", "day", "days"):
        reading = reading._replace(unit="")
    is_share = wanted.highest == 1
    if not reading or (reading.unit and not (reading.unit == PERCENT if is_share else is_currency(reading.unit))):
        kind = "a number of days" if wanted.measure is Measure.DAYS else "an amount of money"
        raise refuse("must be a share, such as 25%" if is_share else f"must be {kind}")
    ways = {POINT: reading.with_point, COMMA: reading.with_comma}
    possible = {value for value in ways.values() if value == value}
    if len(possible) > 1 and not decimal:
        raise refuse("could mean two things; give --decimal point or --decimal comma")
    value = ways[decimal] if len(possible) > 1 and decimal else min(possible, default=reading.with_point)
    if value == 0 and not wanted.zero_allowed:
        raise refuse("must be above 0")
    if not wanted.allows(value):
        raise refuse(wanted.rule if reading.unit == PERCENT else wanted.broken_rule(value))
    return value
