"""Open a file by what it holds, whatever its name says."""

from dataclasses import dataclass
from gzip import GzipFile
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

from jrp_xl.common.errors import FileError
from jrp_xl.tables.books import Book
from jrp_xl.tables.damage import reading
from jrp_xl.tables.delimited import open_delimited
from jrp_xl.tables.limits import require_size
from jrp_xl.tables.packed import unpacked

_ZIP, _GZIP, _OLD_OFFICE = b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0"
_OTHER_KINDS = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"PAR1")


@dataclass(frozen=True)
class Hints:
    """What the user says where a file does not: ``decimal`` is "point" or "comma"."""

    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None


def open_book(path: Path, encoding: str | None = None) -> Book:
    with reading(path):
        if path.is_dir():
            raise FileError(f"{path} is a folder. Give a file name.")
        require_size(path, path.stat().st_size)
        content = path.read_bytes()
        if content.startswith(_GZIP):
            content = unpacked(path, GzipFile(fileobj=BytesIO(content)))
        if content.startswith(_ZIP):
            return _open_archive(path, content)
        if content.startswith(_OLD_OFFICE):
            from jrp_xl.tables.xls import open_xls

            return open_xls(path, content)
        if content.startswith(_OTHER_KINDS):
            raise _other_kind(path)
        return open_delimited(path, content, encoding)


def _open_archive(path: Path, content: bytes) -> Book:
    from jrp_xl.tables.ods import open_ods
    from jrp_xl.tables.xlsx import open_xlsx

    with ZipFile(BytesIO(content)) as archive:
        require_size(path, sum(part.file_size for part in archive.infolist()))
        parts = archive.namelist()
        if "xl/workbook.xml" in parts:
            return open_xlsx(path, content)
        if "mimetype" in parts and b"spreadsheet" in archive.read("mimetype"):
            return open_ods(path, content)
    raise _other_kind(path)


def _other_kind(path: Path) -> FileError:
    return FileError(f"{path} is not a kind of file that can be read. Save the table as CSV, .xlsx, .xls or .ods.")
