"""Give each slot a different question."""

from __future__ import annotations

from collections.abc import Sequence


class ShortageError(Exception):
    """The slots in `competing` have fewer different candidates than there are slots."""

    def __init__(self, competing: list[int]) -> None:
        self.competing = competing


def match(candidates: Sequence[Sequence[str]]) -> list[str]:
    """Return a different candidate for each slot, given each slot's candidates in order of choice.

    A slot gets its earliest candidate that still lets the others be filled. Raises ShortageError if
    there are too few to go round.
    """
    slot_of: dict[str, int] = {}

    def place(slot: int, tried: set[str]) -> bool:
        """Give the slot a free candidate, or else one whose holder can move to another."""
        free = next((candidate for candidate in candidates[slot] if candidate not in slot_of), None)
        if free is not None:
            slot_of[free] = slot
            return True
        for candidate in candidates[slot]:
            if candidate not in tried:
                tried.add(candidate)
                if place(slot_of[candidate], tried):
                    slot_of[candidate] = slot
                    return True
        return False

    for slot in range(len(candidates)):
        tried: set[str] = set()
        if not place(slot, tried):
            raise ShortageError([*sorted(slot_of[candidate] for candidate in tried), slot])
    return sorted(slot_of, key=lambda candidate: slot_of[candidate])
