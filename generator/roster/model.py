"""A student, and the class that a list gives."""

from __future__ import annotations

from dataclasses import dataclass, field

SET_HEADINGS = ("set", "paperset")


@dataclass(frozen=True)
class Student:
    """One person on a class list."""

    id: str
    name: str
    email: str = ""
    # Pairs of kind and value. The kinds are "canvas_id", "sis_user_id", "login" and "set".
    other_ids: tuple[tuple[str, str], ...] = ()

    def other_id(self, kind: str) -> str:
        """Return the student's id of this kind, or "" if the list gave none."""
        return dict(self.other_ids).get(kind, "")


@dataclass(frozen=True)
class Roster:
    """The students of a list. Notes say how it was read, and warnings say what to check."""

    students: tuple[Student, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...] = ()


@dataclass
class Messages:
    """The notes and warnings that gather while a list is read."""

    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def set_named(typed: str) -> str:
    """Return the name of a set as it is printed: B, for "b" or "Set-B"."""
    return typed.upper().removeprefix("SET").strip(" -")
