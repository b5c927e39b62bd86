"""Building a planner, start-up included, against openpyxl writing as many trivial formulas with no values."""

import csv
import tempfile
import zipfile
from functools import partial
from pathlib import Path

import numpy as np

from tests.benchmarks.process import python_cost
from tests.support.catalogues import MODELS, random_majors
from tests.support.item_files import HEADERS

SIZES = ((1950, 50), (1400, 600))
PEER = """
import openpyxl, sys
book = openpyxl.Workbook(write_only=True)
sheet = book.create_sheet()
for row in range(1, int(sys.argv[1]) // 100 + 1):
    sheet.append([row, *[f"=A{row}+1"] * 100])
book.save(sys.argv[2])
"""


def catalogue(majors, minors):
    yield [*HEADERS, "lead_time_days", "minimum_order", "pack_size"]
    for number, major in enumerate(random_majors(np.random.default_rng(0), majors).round(2).tolist()):
        yield [f"Major {number}", *major, f"Minor {number % minors}", 7 + number % 60, number % 50, 1 + number % 12]
    for number in range(minors):
        yield [f"Minor {number}", 5000 * majors // minors, 100, 5, 1, None, None, None, None, 7, 50, 10]


def count_formulas(path):
    with zipfile.ZipFile(path) as archive:
        sheets = (archive.open(name) for name in archive.namelist() if name.startswith("xl/worksheets/sheet"))
        return sum(block.count(b"<f") for sheet in sheets for block in iter(partial(sheet.read, 1 << 20), b""))


def measure(title, out, *arguments):
    ours = python_cost("-m", "jrp_xl", *arguments, "--out", out, "--force", repeats=2)
    formulas = count_formulas(out)
    peer = python_cost("-c", PEER, formulas, out.with_name("peer.xlsx"), repeats=1)
    print(f"{title} ({formulas:,} formulas, {out.stat().st_size / 1e6:.1f} MB): {ours.beside(peer, 'openpyxl')}")


def main():
    with tempfile.TemporaryDirectory() as folder:
        items, out = Path(folder, "items.csv"), Path(folder, "planner.xlsx")
        measure("Empty planner", out, "planner")
        for majors, minors in SIZES:
            with items.open("w", newline="") as file:
                csv.writer(file).writerows(catalogue(majors, minors))
            for model in MODELS:
                measure(f"{majors:,} major and {minors} minor items, {model}", out, "plan", items, "--model", model)


if __name__ == "__main__":
    main()
