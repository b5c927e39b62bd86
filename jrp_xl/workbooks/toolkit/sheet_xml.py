"""A sheet's cells as XML, a column at a time. openpyxl writes everything else."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from html import escape
from math import isfinite
from types import SimpleNamespace
from typing import Any

from openpyxl.cell._writer import etree_write_cell
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.xml.functions import tostring

from jrp_xl.workbooks.toolkit.runs import Constant, Run, runs_on

# Without the element, ironcalc prints a line for each cell.
NO_RESULT = "<v/>"


class ErrorValue(str):
    """A formula's result such as #N/A, as against text that only looks like one."""


# The results of a column's formulas, given the column and its rows.
Results = Callable[[int, range], Sequence[Constant]]


class SheetCells:
    """The sheet's own cells and its runs. A cell that was given a value outranks a run through it."""

    def __init__(self, sheet: Worksheet) -> None:
        self.sheet, self.runs = sheet, list(runs_on(sheet))
        self.styles: defaultdict[int, dict[int, str]] = defaultdict(dict)
        self.constants: defaultdict[int, dict[int, str]] = defaultdict(dict)
        self.formulas: dict[tuple[int, int], str] = {}
        self._take_cells()
        places = [(run.top + run.height - 1, run.column) for run in self.runs] + list(sheet._cells)
        self.height = max([1, *(row for row, _ in places), *sheet.row_dimensions])
        self.width = max((column for _, column in places), default=1)
        self.area = f"A1:{get_column_letter(self.width)}{self.height}"

    def _take_cells(self) -> None:
        known: dict[bytes, str] = {}
        cell: Any
        for (row, column), cell in self.sheet._cells.items():
            key = cell._style.tobytes() if cell._style else b""
            if (style := known.get(key)) is None:
                style = known[key] = _style(cell.style_id if cell.has_style else None)
            if style:
                self.styles[column][row] = style
            value, kind = cell._value, cell.data_type
            if value is None:
                continue
            if kind == "f" and isinstance(value, str):
                self.formulas[row, column] = _text(value[1:])
            elif kind in "snb" and isinstance(value, str | float | int):
                self.constants[column][row] = f'<c r="{get_column_letter(column)}{row}"{style}{_constant(value)}'
            else:
                self.constants[column][row] = _written_by_openpyxl(self.sheet, cell)

    def xml(self, results: Results | None = None) -> str:
        """The rows, with each formula's result stored if ``results`` are given."""
        numbers = list(map(str, range(self.height + 1)))
        grid: defaultdict[int, list[str]] = defaultdict(lambda: [""] * (self.height + 1))
        for column, styles in self.styles.items():
            cells, letter = grid[column], get_column_letter(column)
            for row, style in styles.items():
                cells[row] = f'<c r="{letter}{row}"{style}/>'
        for number, run in enumerate(self.runs):
            rows = slice(run.top, run.top + run.height)
            grid[run.column][rows] = self._run_cells(run, number, numbers[rows], results)
        for number, ((row, column), text) in enumerate(self.formulas.items(), len(self.runs)):
            kind, stored = _stored(results(column, range(row, row + 1))[0]) if results else ("", NO_RESULT)
            style, address = self.styles[column].get(row, ""), f"{get_column_letter(column)}{row}"
            # LibreOffice trusts the stored number of a formula that is not shared: see ``finish._APPLICATION``.
            sharing = f' t="shared" ref="{address}" si="{number}"' if results and not kind else ""
            grid[column][row] = f'<c r="{address}"{style}{kind}><f{sharing}>{text}</f>{stored}</c>'
        for column, constants in self.constants.items():
            cells = grid[column]
            for row, cell in constants.items():
                cells[row] = cell
        return "".join(self._rows([[""] * (self.height + 1), *(grid[column] for column in sorted(grid))]))

    def _run_cells(self, run: Run, number: int, rows: list[str], results: Results | None) -> list[str]:
        letter, span = get_column_letter(run.column), range(run.top, run.top + run.height)
        styles = self.styles.get(run.column)
        if run.style is None and styles and not styles.keys().isdisjoint(span):
            openings = [f'<c r="{letter}{row}"{styles.get(row, "")}' for row in span]
        else:
            before, after = f'<c r="{letter}', f'"{_style(run.style)}'
            openings = [f"{before}{row}{after}" for row in rows]
        if not isinstance(run.content, str):
            return [opening + _constant(value) for opening, value in zip(openings, run.content, strict=True)]

        # A shared formula is stored once for the whole run, as Excel stores a filled column.
        text = _text(run.content[1:])
        first = rest = f"<f>{text}</f>"
        if run.shared:
            replaced = run.top in self.constants.get(run.column, ()) or (run.top, run.column) in self.formulas
            assert not replaced, "the top cell of a filled column holds the formula of all the rest"
            first = f'<f t="shared" ref="{letter}{rows[0]}:{letter}{rows[-1]}" si="{number}">{text}</f>'
            rest = f'<f t="shared" si="{number}"/>'
        endings = _endings(results(run.column, span), rest) if results else [f">{rest}{NO_RESULT}</c>"] * run.height
        endings[0] = endings[0].replace(rest, first, 1)
        return list(map(str.__add__, openings, endings))

    def _rows(self, columns: list[list[str]]) -> Iterator[str]:
        heights = self.sheet.row_dimensions
        for row, cells in enumerate(map("".join, zip(*columns, strict=True))):
            if row in heights:
                settings = "".join(f' {name}="{value}"' for name, value in heights[row])
                yield f'<row r="{row}"{settings}>{cells}</row>'
            elif cells:
                yield f'<row r="{row}">{cells}</row>'


def number_text(value: float) -> str:
    return repr(value + 0.0).removesuffix(".0")


def _text(text: str) -> str:
    return escape(text, quote=False).replace("\r", "&#13;")


def _style(number: int | None) -> str:
    return f' s="{number}"' if number else ""


def _constant(value: Constant) -> str:
    """A cell, from after its address and style. An empty one has no type, or ironcalc would read it as 0."""
    if value is None or value == "":
        return "/>"
    if isinstance(value, str):
        spaces = ' xml:space="preserve"' if value != value.strip() else ""
        return f' t="inlineStr"><is><t{spaces}>{_text(value)}</t></is></c>'
    if isinstance(value, bool):
        return f' t="b"><v>{value:d}</v></c>'
    return f"><v>{number_text(float(value))}</v></c>" if isfinite(value) else "/>"


def _stored(value: Constant) -> tuple[str, str]:
    """A result's type attribute and its element."""
    if isinstance(value, bool):
        return ' t="b"', f"<v>{value:d}</v>"
    if isinstance(value, str):
        return ' t="e"' if isinstance(value, ErrorValue) else ' t="str"', f"<v>{_text(value)}</v>"
    return "", f"<v>{number_text(value or 0.0)}</v>"


def _endings(values: Sequence[Constant], formula: str) -> list[str]:
    """Each formula cell from after its style. Most results repeat, so each is worded once."""
    kinds = set(map(type, values))
    # 1.0 equals TRUE, and an error the text of its name, so such a mixture cannot be keyed by value.
    if ErrorValue in kinds or {bool, float} <= kinds:
        return [f"{kind}>{formula}{stored}</c>" for kind, stored in map(_stored, values)]
    worded: dict[Constant, str] = {}
    for value in set(values):
        if type(value) is float:
            worded[value] = f">{formula}<v>{number_text(value)}</v></c>"
        else:
            kind, stored = _stored(value)
            worded[value] = f"{kind}>{formula}{stored}</c>"
    return list(map(worded.__getitem__, values))


def _written_by_openpyxl(sheet: Worksheet, cell: Any) -> str:
    """A date, an error, rich text or an array formula. An array formula gets no stored result."""
    elements: list[Any] = []
    etree_write_cell(SimpleNamespace(write=elements.append), sheet, cell, cell.has_style)
    return str(tostring(elements[0]).decode())
