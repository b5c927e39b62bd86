"""Costs typed on the command line, read as a cell would be."""

from jrp_xl.common.errors import InputError
from jrp_xl.inputs.buying import HOLDING_RATE
from jrp_xl.inputs.described import BACKORDER_COST, BACKORDER_RATE, FREE_WAITING_RULE
from jrp_xl.inputs.description import Input
from jrp_xl.readers.figures import INPUTS
from jrp_xl.tables.numbers import COMMA, PERCENT, POINT, is_currency, read_text


def read_cost_options(decimal: str | None, **typed: str | None) -> dict[str, float]:
    """The options that were given, by the input's key."""
    inputs = INPUTS | {HOLDING_RATE.key: HOLDING_RATE}
    values = {key: _value(inputs[key], text, decimal) for key, text in typed.items() if text is not None}
    if values.get(BACKORDER_COST.key) == 0 and values.get(BACKORDER_RATE.key):
        raise InputError(FREE_WAITING_RULE, column=option_name(BACKORDER_COST), value=0)
    return values


def option_name(wanted: Input) -> str:
    return f"--{wanted.key.replace('_', '-')}"


def _value(wanted: Input, text: str, decimal: str | None) -> float:
    def refuse(rule: str) -> InputError:
        return InputError(rule, column=option_name(wanted), value=text)

    reading = read_text(text)
    is_share = wanted.highest == 1
    if not reading or (reading.unit and not (reading.unit == PERCENT if is_share else is_currency(reading.unit))):
        raise refuse("must be a share, such as 25%" if is_share else "must be an amount of money")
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
