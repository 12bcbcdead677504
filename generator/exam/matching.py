"""Give each slot a different question."""

from __future__ import annotations

from collections.abc import Sequence


class ShortageError(Exception):
    """The slots in `competing` have fewer different candidates than there are slots."""

    def __init__(self, competing: list[int]) -> None:
        self.competing = competing


def match(candidates: Sequence[Sequence[str]]) -> list[str]:
    """A different candidate for each slot, the earliest that still lets the others be filled."""
    holder: dict[str, int] = {}

    def place(slot: int, tried: set[str]) -> bool:
        free = next((one for one in candidates[slot] if one not in holder), None)
        if free is not None:
            holder[free] = slot
            return True
        for one in candidates[slot]:
            if one not in tried:
                tried.add(one)
                if place(holder[one], tried):
                    holder[one] = slot
                    return True
        return False

    for slot in range(len(candidates)):
        tried: set[str] = set()
        if not place(slot, tried):
            raise ShortageError([*sorted(holder[one] for one in tried), slot])
    return sorted(holder, key=holder.__getitem__)
