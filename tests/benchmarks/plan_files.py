"""``jrp-xl plan`` on 100,000 items, against programs that only copy the same file."""

import csv
import tempfile
from pathlib import Path

import numpy as np
import xlsxwriter

from tests.benchmarks.process import in_child, python_cost
from tests.support.catalogues import random_majors
from tests.support.item_files import HEADERS

COUNT = 100_000
FAMILY = 10
COPY_CSV = """
import csv, sys
rows = csv.DictReader(open(sys.argv[1]))
rows = [[row["item"], *(float(row[key] or 0) for key in row if "item" not in key)] for row in rows]
csv.writer(open(sys.argv[2], "w")).writerows(rows)
"""
COPY_XLSX = """
import openpyxl, sys
book = openpyxl.Workbook(write_only=True)
sheet = book.create_sheet()
for row in openpyxl.load_workbook(sys.argv[1], read_only=True).active.values:
    sheet.append(row)
book.save(sys.argv[2])
"""


def catalogue(count):
    yield [*HEADERS, "lead_time_days", "minimum_order", "pack_size"]
    for number, major in enumerate(random_majors(np.random.default_rng(0), count).round(2).tolist()):
        terms = [7 + number % 60, number % 50, 1 + number % 12]
        if number % FAMILY:
            yield [f"Item {number}", *major, f"Item {number - number % FAMILY}", *terms]
        else:
            yield [f"Item {number}", 30_000, *major[1:4], None, None, None, None, *terms]


def write_inputs(folder):
    for count in (COUNT // 10, COUNT, COUNT * 10):
        with (folder / f"{count}.csv").open("w", newline="") as file:
            csv.writer(file).writerows(catalogue(count))
    with xlsxwriter.Workbook(folder / "items.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.set_column(6, 6, None, book.add_format({"num_format": "0%"}))
        for number, row in enumerate(catalogue(COUNT)):
            sheet.write_row(number, 0, row)


def plan_cost(source, model="corrected", repeats=3):
    costs = []
    for number in range(repeats):
        out = source.with_stem(f"plan {source.stem} {model} {number}")
        costs.append(python_cost("-m", "jrp_xl", "plan", source, "--model", model, "--out", out, repeats=1))
    return min(costs)


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        in_child(write_inputs, folder)
        source = folder / f"{COUNT}.csv"
        peer = python_cost("-c", COPY_CSV, source, folder / "copy.csv")
        costs = {model: plan_cost(source, model) for model in ("paper", "corrected")}
        for model, cost in costs.items():
            print(f"CSV to CSV, {model} (target 3 s, 400 MB): {cost.beside(peer, 'a copy with csv')}")
        small, large = plan_cost(folder / f"{COUNT // 10}.csv"), plan_cost(folder / f"{COUNT * 10}.csv", repeats=2)
        print(f"100,000 rows (target 12x): {costs['corrected'].beside(small, '10,000')}")
        print(f"1,000,000 rows (target 12x): {large.beside(costs['corrected'], '100,000')}")
        peer = python_cost("-c", COPY_XLSX, folder / "items.xlsx", folder / "copy.xlsx", repeats=1)
        cost = plan_cost(folder / "items.xlsx", repeats=2)
        print(f"xlsx to xlsx (target 25 s): {cost.beside(peer, 'a copy with openpyxl')}")


if __name__ == "__main__":
    main()
