"""The options and habits that ``plan`` and ``estimate`` share."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from jrp_xl.common.errors import FileError
from jrp_xl.common.saving import require_free, require_other_file


class DecimalMark(StrEnum):
    POINT = "point"
    COMMA = "comma"


def reading_option(help: str, metavar: str | None = None) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(
        help=help, metavar=metavar, case_sensitive=False, rich_help_panel="Where the file leaves it open"
    )
    return option


Json = Annotated[bool, typer.Option("--json", help="Print only JSON. Notes go to standard error.")]
SheetName = Annotated[str | None, reading_option("The sheet to read.", "NAME")]
Decimal = Annotated[DecimalMark | None, reading_option("The decimal mark. With point, 1,200 is twelve hundred.")]
Encoding = Annotated[str | None, reading_option("The code page of a text file, such as cp1250.", "NAME")]


@contextmanager
def without_cycle_collection() -> Iterator[None]:
    """Millions of cells make no cycles, yet the collector would go through them again and again."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def is_csv(out: Path) -> bool:
    return out.suffix.lower() == ".csv"


def require_output(out: Path, inputs: list[Path], force: bool) -> None:
    """Refuse a bad target before the work starts."""
    require_other_file(out, inputs)
    if out.suffix.lower() not in (".xlsx", ".csv") and not out.is_dir():
        raise FileError(f"--out is {out}: its name must end in .xlsx or .csv.")
    require_free(out, force)
