"""Small pieces of English that many messages share."""

from __future__ import annotations

from collections.abc import Iterable


def list_some(items: Iterable[str], at_most: int, separator: str = ", ") -> str:
    """Return the items as one phrase, counting those past `at_most`: "a, b and 3 more"."""
    every_item = list(items)
    shown = separator.join(every_item[:at_most])
    left_out = len(every_item) - at_most
    if left_out > 0:
        return f"{shown} and {left_out} more"
    return shown


def counted_noun(count: int, noun: str) -> str:
    """Return a count with its regular noun: "1 day", "2 days"."""
    if count == 1:
        return f"1 {noun}"
    return f"{count} {noun}s"
