"""The note that a command prints after writing a workbook on a computer without ironcalc."""

from pathlib import Path


def stored_values_notes(written: Path | None) -> list[str]:
    """One note if the file is a workbook whose formulas have no stored values, else none."""
    if written is None or written.suffix.lower() != ".xlsx":
        return []
    from jrp_xl.workbooks.toolkit.finish import can_calculate, lacks_values

    if can_calculate() or not lacks_values(written):
        return []
    return [
        f"{written} has no stored values, because ironcalc is not installed, and its formulas were not checked "
        "against the solver. Excel calculates them once you open it and enable editing. Previews show blanks until "
        "you save it."
    ]
