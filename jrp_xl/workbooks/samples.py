"""The rows that a new planner comes with. Between them they use every kind of input."""

from jrp_xl.inputs.planner_format import SAMPLE_PREFIX
from jrp_xl.workbooks.formulas.columns import ItemRow


def _rows(table: str) -> list[ItemRow]:
    """Cells stand between bars, in the table's column order. Every name gets the samples' prefix."""
    lines = ([cell.strip() for cell in line.split("|")] for line in table.strip().splitlines())
    return [[SAMPLE_PREFIX + c if c[:1].isalpha() else float(c) if c else None for c in cells] for cells in lines]


# The first family has every cost typed in, as the formulas on the Functions sheet need.
SAMPLE_MAJORS = _rows("""
office laptop |1200| 15| 90|130|240|0.4 |0.6|mouse     |14|  |  | 520| 610|Computers| 41|24| 7| |
gaming laptop | 300| 15|200|320|400|0.95|0.8|mouse     |21|  |  |1280|1480|Computers|  9|18| 3|3|
tyre          |2000|  5|   |  4| 20|0.3 |1.3|inner tube|10|  |25|  16|  28|Cycles   |195|  |14| |0.99
desk          | 150|220|   | 45| 60|0.9 |   |          |30|60|  | 180| 250|Office   | 34|  |  | |
""")
SAMPLE_MINORS = _rows("""
mouse      |2500|5|8|3  |14| |10|12|20|Computers|118|40|13| |
inner tube |6000|5| |0.5|10| |50| 2| 5|Cycles   |810|  |32| |
""")
SAMPLE_SUPPLIERS = _rows("""
Computers |135|  |
Cycles    | 55|28|3000
Office    |   |  |
""")
