"""The input tables, as cells with their looks, tooltips and checks."""

from collections.abc import Sequence
from dataclasses import dataclass

from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.filters import AutoFilter
from openpyxl.worksheet.table import Table, TableColumn, TableFormula
from openpyxl.worksheet.worksheet import Worksheet

from jrp_xl.common.numerics import LARGEST
from jrp_xl.inputs.described import BACKORDER_RATE
from jrp_xl.inputs.description import Described, Input, NameInput
from jrp_xl.inputs.names import MINOR_ITEM_NAME
from jrp_xl.workbooks.formulas.columns import (
    CHECK_HEADER,
    ROW_OK,
    ItemRow,
    TableFormat,
)
from jrp_xl.workbooks.toolkit.blocks import Names, formula_on, prefix
from jrp_xl.workbooks.toolkit.styles import BAD, INPUT, NOTE, highlight, put, put_headers, put_text


@dataclass(frozen=True)
class InputTable(TableFormat):
    """A table of ``capacity`` rows under ``header_row``.

    The workings read it through whole columns, which no cut, sort or deletion of rows can break. On a sheet that it
    shares with results they read from its header to the blank row after it, as whole columns would be circular.
    """

    sheet: Worksheet
    header_row: int
    capacity: int

    @property
    def alone_on_sheet(self) -> bool:
        return self.header_row == 1

    def spans(self) -> Names:
        """``{majors_input.demand}`` and so on."""
        top, bottom = ("", "") if self.alone_on_sheet else (f"${self.header_row}", f"${self._last_row + 1}")
        letters = {column.key: get_column_letter(number) for number, column in enumerate(self.columns, 1)}
        return {
            f"{self.name.lower()}_input.{key}": f"{prefix(self.sheet)}${letter}{top}:${letter}{bottom}"
            for key, letter in letters.items()
        }

    def sheet_row(self, position: str) -> str:
        """The sheet's row number for a position in the spans."""
        return position if self.alone_on_sheet else f"({position}+ROW({prefix(self.sheet)}$A${self.header_row})-1)"

    @property
    def _last_row(self) -> int:
        return self.header_row + self.capacity

    def _cells(self, number: int) -> str:
        letter = get_column_letter(number)
        return f"{letter}{self.header_row + 1}:{letter}{self._last_row}"

    def write(self, items: Sequence[ItemRow], names: Names) -> None:
        sheet, block, check_column = self.sheet, self.name.lower(), len(self.columns) + 1
        headers = [*(column.header for column in self.columns), CHECK_HEADER]
        words = [number for number, column in enumerate(self.columns, 1) if isinstance(column, NameInput)]
        put_headers(sheet, self.header_row, headers, (*words, check_column), lines=4 if self.alone_on_sheet else 3)
        # It refers to no cell in its own row, so sorting and cutting cannot point it at another item.
        position = f"ROW()-{self.sheet_row(f'{{all.{block}_top}}')}"
        check = formula_on(sheet, f'IFERROR(INDEX({{{block}.check}},{position}),"This row is not read")', names)
        for index in range(self.capacity):
            row, values = (
                self.header_row + 1 + index,
                items[index] if index < len(items) else [None] * len(self.columns),
            )
            for number, (column, value) in enumerate(zip(self.columns, values, strict=True), 1):
                align = "left" if column is MINOR_ITEM_NAME else None
                if isinstance(value, str):
                    cell = put_text(sheet, row, number, value, INPUT, align)
                else:
                    cell = put(sheet, row, number, value, INPUT, align=align)
                cell.number_format = _number_format(column)
            put(sheet, row, check_column, check, NOTE, align="left")
        first_check = self._cells(check_column).partition(":")[0]
        highlight(sheet, self._cells(check_column), f'AND({first_check}<>"",{first_check}<>"{ROW_OK}")', BAD)
        for number, column in enumerate(self.columns, 1):
            validation = _validation(column, names)
            validation.add(self._cells(number))
            sheet.add_data_validation(validation)
        self._add_table(headers, check)

    def _add_table(self, headers: list[str], check: str) -> None:
        area = f"A{self.header_row}:{get_column_letter(len(headers))}{self._last_row}"
        table = Table(displayName=self.name, ref=area, autoFilter=AutoFilter(area) if self.alone_on_sheet else None)
        look = DifferentialStyle(font=INPUT.font, fill=INPUT.fill, border=INPUT.border)
        new_row_look = self.sheet.parent._differential_styles.add(look)  # type: ignore[union-attr]
        table.tableColumns = [
            *(TableColumn(number, name=name, dataDxfId=new_row_look) for number, name in enumerate(headers[:-1], 1)),
            TableColumn(len(headers), name=CHECK_HEADER, calculatedColumnFormula=TableFormula(attr_text=check[1:])),
        ]
        self.sheet.add_table(table)


def _number_format(column: Described) -> str:
    # Text format keeps a code's leading zeros, and a name that starts with =.
    return "@" if isinstance(column, NameInput) else "0.0%" if column is BACKORDER_RATE else "General"


def _validation(column: Described, names: Names) -> DataValidation:
    if isinstance(column, NameInput):
        choices = names["minors.item"] if column is MINOR_ITEM_NAME else None
        return tooltip(column.header, column.help, choices, "Choose a minor item from the list, or leave this blank.")
    return number_rule(column)


def number_rule(column: Input) -> DataValidation:
    """A tooltip for an input, which also refuses a typed value that is out of range."""
    validation = tooltip(column.label + (f" ({column.symbol})" if column.symbol else ""), _with_unit(column))
    validation.type, validation.operator = "decimal", "between"
    validation.formula1, validation.formula2 = f"{0 if column.zero_allowed else 1 / LARGEST:G}", f"{column.highest:G}"
    validation.showErrorMessage, validation.error = True, f"{column.label} is a number, and {column.rule}."
    return validation


def _with_unit(column: Input) -> str:
    return f"{column.unit.capitalize()}. {column.help}" if column.unit else column.help


def tooltip(
    title: str, text: str, choices: str | None = None, refusal: str = "Choose from the list."
) -> DataValidation:
    """Help that shows while a cell is selected, with a drop-down where ``choices`` is a range or a quoted list."""
    validation = DataValidation(allow_blank=True, showInputMessage=True, promptTitle=title, prompt=text)
    if choices:
        validation.type, validation.formula1 = "list", choices
        validation.showErrorMessage, validation.error = True, refusal
    return validation


def put_choice(sheet: Worksheet, row: int, column: int, value: str | None, help: DataValidation, width: int = 1) -> str:
    """An input cell outside the tables, ``width`` columns wide. Returns its reference."""
    cell = put(sheet, row, column, None, INPUT) if value is None else put_text(sheet, row, column, value, INPUT)
    help.add(cell)
    sheet.add_data_validation(help)
    if width > 1:
        sheet.merge_cells(start_row=row, end_row=row, start_column=column, end_column=column + width - 1)
    return f"{prefix(sheet)}${cell.column_letter}${row}"
