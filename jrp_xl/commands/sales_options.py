"""The options of every command that reads sales. Each parameter has the name of a field of ``SalesOptions``."""

from enum import StrEnum
from typing import Annotated

import typer

from jrp_xl.commands.options import reading_option


class DayMonthYear(StrEnum):
    DMY = "dmy"
    MDY = "mdy"
    YMD = "ymd"


def _line_option(help: str, metavar: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(help=help, metavar=metavar, rich_help_panel="Which lines are demand")
    return option


OrderColumn = Annotated[str | None, reading_option("The order number's header in the sales.", "HEADER")]
ItemColumn = Annotated[str | None, reading_option("The item's header in the sales.", "HEADER")]
QuantityColumn = Annotated[str | None, reading_option("The quantity's header in the sales.", "HEADER")]
DateColumn = Annotated[str | None, reading_option("The date's header in the sales.", "HEADER")]
DateOrder = Annotated[DayMonthYear | None, reading_option("The order of day, month and year.")]
ExcludeItems = Annotated[list[str] | None, _line_option("Leave out these codes or names. * is any text.", "ITEM,ITEM")]
ExcludeStatus = Annotated[
    list[str] | None, _line_option("Leave out these too, besides cancelled, voided, draft and quoted.", "STATUS,STATUS")
]
KeepStatus = Annotated[list[str] | None, _line_option("Count these as sales after all.", "STATUS,STATUS")]
