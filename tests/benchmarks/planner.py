"""A full recalculation of the planner with 300 items in LibreOffice, beside a sheet of as many trivial formulas."""

import tempfile
import zipfile
from pathlib import Path

import numpy as np

from jrp_xl.workbooks.toolkit.blocks import fill_down
from jrp_xl.workbooks.toolkit.finish import to_bytes
from jrp_xl.workbooks.toolkit.styles import new_sheet, new_workbook
from tests.support.buying import enter, random_contents
from tests.support.catalogues import random_majors
from tests.support.libreoffice import LibreOffice
from tests.support.live import TEMPLATES

PLANNER = TEMPLATES / "planner.xlsx"


def trivial_workbook(formulas):
    book = new_workbook("Peer")
    sheet = new_sheet(book, "Peer", [])
    for column in range(2, 32):
        fill_down(sheet, 1, column, formulas // 30, f"=SQRT({sheet.cell(1, column - 1).coordinate}+1)")
    return to_bytes(book)


def main():
    with zipfile.ZipFile(PLANNER) as archive:
        formulas = sum(archive.read(name).count(b"<f") for name in archive.namelist() if "worksheets/sheet" in name)
    print(f"planner.xlsx: {PLANNER.stat().st_size / 1e6:.2f} MB, {formulas:,} formulas")
    rows = random_majors(np.random.default_rng(0), 300).tolist()
    with tempfile.TemporaryDirectory() as folder, LibreOffice(Path(folder, "profile")) as calc:
        Path(folder, "peer.xlsx").write_bytes(trivial_workbook(formulas))
        calc.open(Path(folder, "peer.xlsx"))
        peer = min(calc.recalculate() for _ in range(3))
        print(f"as many trivial formulas: {peer:.2f} s")
        calc.open(PLANNER)
        for families, model, parameter in ((50, "corrected", "Demand"), (1, "paper", "Minor demand")):
            calc.paste("Minor items!A2", [[f"Minor {n}", 5e4, 100, 5, 1, 7, 50, 10] for n in range(50)])
            majors = [[f"Major {n}", *row, f"Minor {n % families}", 14, 20, 5] for n, row in enumerate(rows)]
            calc.paste("Major items!A2", majors)
            calc.paste("Model", [[model]])
            calc.paste("What if!B5", [[parameter]])
            ours = min(calc.recalculate() for _ in range(3))
            assert calc.value("What if!B10") == "OK"
            print(f"{families} families, {model}, What if on {parameter.lower()}: {ours:.2f} s, {ours / peer:.1f}x")
        calc.open(PLANNER)
        enter(calc, random_contents(np.random.default_rng(0), 300, 50, 20, blanks=0))
        ours = min(calc.recalculate() for _ in range(3))
        assert isinstance(calc.value("Plan!B5"), float)
        print(f"a spread for every item, and 20 suppliers: {ours:.2f} s, {ours / peer:.1f}x")


if __name__ == "__main__":
    main()
