"""A setting for processes that are kinexam's own."""

import gc

_NEW_OBJECTS_BETWEEN_SEARCHES = 100_000


def collect_seldom() -> None:
    """A class is millions of small values with few cycles, so searching for those is wasted."""
    gc.set_threshold(_NEW_OBJECTS_BETWEEN_SEARCHES)
