"""The options that stand for every item that lacks a figure of its own."""

from typing import Annotated

import typer


def _for_all(help: str, metavar: str = "COST") -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(
        help=help, metavar=metavar, rich_help_panel="One value for all items that have none of their own"
    )
    return option


HoldingRate = Annotated[str | None, _for_all("Yearly holding cost over unit cost, such as 25%.", "SHARE")]
OrderCost = Annotated[str | None, _for_all("What one order costs, or one line beside a supplier's order cost.")]
BackorderRate = Annotated[str | None, _for_all("The share of customers who wait, such as 70%.", "SHARE")]
BackorderCost = Annotated[str | None, _for_all("Per waiting unit a year.")]
HoldingCost = Annotated[str | None, _for_all("Per unit a year.")]
LostSaleCost = Annotated[str | None, _for_all("Per lost unit.")]
LeadTime = Annotated[str | None, _for_all("From ordering to having it on the shelf.", "DAYS")]
