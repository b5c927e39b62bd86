from openpyxl import Workbook

from jrp_xl.workbooks.toolkit.finish import Calculated, to_bytes
from jrp_xl.workbooks.toolkit.slices import as_offsets, rows_of


def test_ironcalc_reads_the_same_cells_through_offsets():
    book = Workbook()
    for row in range(1, 9):
        book.active.cell(row, 1, 10**row)
    plain, nested = rows_of("$A$2:$A$8", "2", "4"), rows_of("$A:$A", "INDEX($A:$A,1)/MAX(5,MOD(7,(3)))", "1+2")
    book.active["B1"] = as_offsets(f"=SUM({plain})")
    book.active["B2"] = as_offsets(f"=INDEX($A:$A,8)+SUM({nested})+SUM({plain})")
    assert Calculated(to_bytes(book)).values("Sheet!B1:B2") == [111_000, 100_112_100]
