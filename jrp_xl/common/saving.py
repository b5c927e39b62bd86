"""Write a file whole or not at all, and never over someone's work."""

import os
import secrets
import shutil
from collections.abc import Iterable
from pathlib import Path

from jrp_xl.common.errors import FileError


def require_free(path: Path, force: bool) -> None:
    """Refuse a target that cannot or should not be written. Call it before long work, too."""
    if path.is_dir():
        raise FileError(f"{path} is a folder. Give a file name.")
    if path.exists() and not force:
        raise FileError(f"{path} already exists, and may hold someone's work. Choose another name, or add --force.")
    # Only Windows stops a write to an open workbook. Elsewhere the owner file is the one sign of it.
    for owner in (path.with_name(f"~${path.name}"), path.with_name(f".~lock.{path.name}#")):
        if path.exists() and owner.exists():
            raise FileError(
                f"{path} is open in Excel or another program. Close it and try again. "
                f"If it is not open, delete {owner.name} beside it."
            )


def require_other_file(path: Path, inputs: Iterable[Path]) -> None:
    """Not even --force writes over an input, under whatever name or link."""
    for source in inputs:
        if path.exists() and source.exists() and path.samefile(source):
            raise FileError(f"{path} is the input file, which is never overwritten. Choose another name.")


def save(path: Path, content: bytes, force: bool = False) -> None:
    """Write ``content`` atomically. A file that already holds exactly that is left alone."""
    draft = path.parent / f".{secrets.token_hex(8)}.tmp"
    try:
        if path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content:
            return
        require_free(path, force)
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            if path.exists():
                shutil.copymode(path, draft)
            os.replace(draft, path)
        finally:
            draft.unlink(missing_ok=True)
    except PermissionError:
        raise FileError(
            f"{path} cannot be written. If it is open in Excel, close it. If not, choose another folder."
        ) from None
    except OSError as error:
        raise FileError(f"{path} cannot be written: {error.strerror}.") from None
