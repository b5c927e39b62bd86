"""The errors that a user is meant to read."""


class InputError(ValueError):
    """An input that the model cannot use. ``item``, ``column``, ``value`` and ``rule`` say where and why."""

    def __init__(self, rule: str, item: str = "", column: str = "", value: object = None) -> None:
        self.rule, self.item, self.column, self.value = rule, item, column, value
        found = f"{column} is {show(value)}" if column else ""
        super().__init__(": ".join(part for part in (item, found, rule) if part))


def show(value: object) -> str:
    """A value as a message quotes it."""
    if value is None:
        return "blank"
    if isinstance(value, str):
        return f'"{value}"'
    return f"{value:.15g}" if isinstance(value, float) else str(value)


class FileError(Exception):
    """A file that cannot be read or written. The message names it and the remedy."""


class AddinError(FileError):
    """An add-in that cannot be built, installed or read. The message gives the remedy."""
