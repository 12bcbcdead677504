"""How long jobs say how far they are."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TypeAlias, TypeVar

# Called with the name of the stage, how much of it is done, and how much there is.
Progress: TypeAlias = Callable[[str, int, int], None]

_Item = TypeVar("_Item")


def counted(
    items: Iterable[_Item], total: int, stage: str, progress: Progress | None
) -> Iterator[_Item]:
    """Yield the items, and after each tell `progress` how many of `total` are done."""
    for done, item in enumerate(items, 1):
        yield item
        if progress:
            progress(stage, done, total)
