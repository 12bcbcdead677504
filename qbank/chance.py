"""Random choices that a seed repeats in every Python version."""

from __future__ import annotations

import random
from collections.abc import Sequence
from typing import TypeVar

_Item = TypeVar("_Item")


def pick(items: Sequence[_Item], chance: random.Random) -> _Item:
    """Return one of the items at random."""
    # Only `random()` is promised to give the same numbers in every Python version.
    return items[int(chance.random() * len(items))]


def shuffled(items: Sequence[_Item], chance: random.Random) -> list[_Item]:
    """Return the items in a random order."""
    return sorted(items, key=lambda _: chance.random())
