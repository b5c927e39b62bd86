"""The error that the add-in's commands report."""

from jrp_xl.saving import FileError


class AddinError(FileError):
    """An add-in that cannot be built, installed or read. The message gives the remedy."""
