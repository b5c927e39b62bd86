"""The ``jrp-xl`` command. Each module in ``commands`` with a ``register(app)`` adds its subcommands.

Those modules import their heavy libraries only when a subcommand runs, to keep start-up short.
"""

import importlib
import io
import pkgutil
import sys
from typing import Annotated

import typer

from jrp_xl import __version__, commands
from jrp_xl.commands.terminal import complain
from jrp_xl.model.inputs import InputError
from jrp_xl.saving import FileError

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"jrp-xl {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """How much to order and when, for items that sell each other and may run out."""


for _module in pkgutil.iter_modules(commands.__path__, f"{commands.__name__}."):
    if _register := getattr(importlib.import_module(_module.name), "register", None):
        _register(app)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe has a legacy code page, which cannot hold every item name.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        app(prog_name="jrp-xl")
    except (InputError, FileError) as error:
        complain(str(error))
        sys.exit(1)
