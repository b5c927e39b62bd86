"""Long work says how far it has got. Whoever runs it chooses whether that shows."""

from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from typing import TypeVar

Thing = TypeVar("Thing")
listener: ContextVar[Callable[[str, int], None] | None] = ContextVar("listener", default=None)


def report(step: str, rows: int = 0) -> None:
    if tell := listener.get():
        tell(step, rows)


def counting(step: str, rows: Iterable[Thing]) -> Iterator[Thing]:
    for count, row in enumerate(rows):
        if count % 2000 == 0:
            report(step, count)
        yield row
