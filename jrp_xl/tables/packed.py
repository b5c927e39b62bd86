"""A table inside a .gz or a .zip."""

import posixpath
from io import BufferedIOBase
from pathlib import Path
from typing import IO
from zipfile import ZipFile, ZipInfo

from jrp_xl.common.errors import FileError
from jrp_xl.tables.limits import require_size


def unpacked(path: Path, stream: BufferedIOBase | IO[bytes]) -> bytes:
    """What the stream holds. It is measured before any is kept, since a small file can unpack to fill the memory."""
    size = 0
    while block := stream.read(1 << 22):
        size += len(block)
        require_size(path, size)
    stream.seek(0)
    return stream.read()


def packed_files(archive: ZipFile) -> list[ZipInfo]:
    """The files that someone put in, without those that a Mac adds."""
    return [part for part in archive.infolist() if not part.is_dir() and posixpath.basename(part.filename)[0] != "."]


def only_file(path: Path, archive: ZipFile) -> bytes:
    files = packed_files(archive)
    if len(files) != 1:
        raise FileError(f"{path} holds {len(files)} files. Unpack it, and give the one with the table.")
    if files[0].flag_bits & 1:
        raise FileError(f"{path} is protected by a password. Unpack it, and give the file inside.")
    with archive.open(files[0]) as stream:
        return unpacked(path, stream)
