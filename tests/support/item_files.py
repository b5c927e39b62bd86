"""Tables as the files that users have."""

import csv
import io
import subprocess

from openpyxl import Workbook

from tests.support.catalogues import EXAMPLE
from tests.support.tools import soffice

HEADERS = "item demand order_cost lost_sale_cost holding_cost backorder_cost backorder_rate cross_sell_rate minor_item"
HEADERS = HEADERS.split()


def flat_rows(family=EXAMPLE):
    majors = [[f"Laptop {number}", *major, "Mouse"] for number, major in enumerate(family["majors"], 1)]
    return [list(HEADERS), *majors, ["Mouse", *family["minor"], None, None, None, None]]


def as_text(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(rows)
    return text.getvalue()


def write(path, content):
    """Rows, text or bytes. Rows go in a workbook if the name says so."""
    if isinstance(content, list) and path.suffix == ".xlsx":
        return write_sheets(path, Items=content)
    content = as_text(content) if isinstance(content, list) else content
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def write_sheets(path, **sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def saved_by_libreoffice(paths, kind):
    folder = paths[0].parent
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [soffice(), profile, "--headless", "--convert-to", kind, "--outdir", folder / "saved", *paths]
    subprocess.run(command, check=True, capture_output=True)
    return [folder / "saved" / f"{path.stem}.{kind}" for path in paths]
