"""Spare Python's garbage collector its search for cycles, which a large class makes slow."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_NEW_OBJECTS_BETWEEN_SEARCHES = 100_000


def collect_seldom() -> None:
    """Make searches rare for good, in a process that is kinexam's own.

    A class is millions of small values with few cycles, so searching for those is wasted.
    """
    gc.set_threshold(_NEW_OBJECTS_BETWEEN_SEARCHES)


@contextmanager
def collector_paused() -> Iterator[None]:
    """Stop the searches inside the block. They take a quarter of the time of reading a class."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()
