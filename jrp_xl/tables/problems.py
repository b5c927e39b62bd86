"""Gather all that is wrong with a file, so that one round of corrections is enough."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from jrp_xl.common.errors import FileError
from jrp_xl.common.numerics import Flags
from jrp_xl.common.words import counted
from jrp_xl.tables.finding import Column, Table
from jrp_xl.tables.values import Unusable, quoted

MOST_LISTED = 50
OVERLONG = "has more fields than the header: remove the extra separator, or put quotes round the value that holds it"


class _Problem(NamedTuple):
    table: Table
    row: int
    column: Column | None
    rule: str


@dataclass
class Problems:
    """Rows count within a table, from 0. A cell's first problem is the one that is kept."""

    found: dict[tuple[Table, int, int], _Problem] = field(default_factory=dict)
    names: dict[Table, list[str]] = field(default_factory=dict)

    def add(self, table: Table, row: int, column: Column | None, rule: str) -> None:
        if (table, row, -1) not in self.found:  # a problem with the whole row explains those of its cells
            self.found.setdefault((table, row, column.position if column else -1), _Problem(table, row, column, rule))

    def forget(self, table: Table, rows: Flags) -> None:
        """For rows that turn out not to be used."""
        self.found = {
            key: found for key, found in self.found.items() if found.table is not table or not rows[found.row]
        }

    def raise_any(self) -> None:
        if not self.found:
            return
        order = sorted(self.found, key=lambda key: (key[0].sheet.place, key[0].rows[key[1]], key[2]))
        problems = [self.found[key] for key in order]
        lines, place = [f"{counted(len(problems), 'problem')} to correct. Nothing was written."], ""
        for problem in problems[:MOST_LISTED]:
            if problem.table.sheet.place != place:
                place = problem.table.sheet.place
                lines.append(f"{place}:")
            lines.append(f"  {self._sentence(problem)}")
        rest = Counter(problem.column.place if problem.column else "whole rows" for problem in problems[MOST_LISTED:])
        lines += [f"  and {count:,} more in {where}" for where, count in rest.items()]
        raise FileError("\n".join(lines))

    def _sentence(self, problem: _Problem) -> str:
        table, row, column, rule = problem
        name = self.names[table][row] if table in self.names else ""
        where = f"row {table.rows[row]} ({name[:60]})" if name else f"row {table.rows[row]}"
        if column is None:
            return f"{where} {rule}"
        cell = column.cells[row]
        return f"{where}, {column.place} is {quoted(cell)}: {cell.remedy if isinstance(cell, Unusable) else rule}"
