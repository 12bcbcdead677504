"""Tell the late students in a list from those who already have a paper."""

from __future__ import annotations

from collections.abc import Sequence

from generator.roster import Student
from generator.tables.identity import loose_id
from qbank.errors import KinexamError

_MOST_WARNINGS = 20


def latecomers(
    listed: Sequence[Student], known: Sequence[Student]
) -> tuple[list[Student], list[str]]:
    """Return the `listed` students who are not among the `known`, and warnings.

    One person is never given a second paper: a new id that looks like a known student's, such as 7
    for 007, is an error.
    """
    by_id = {student.id: student for student in known}
    listed_ids = {student.id for student in listed}
    by_loose_id: dict[str, list[Student]] = {}
    unlisted_by_name: dict[str, list[Student]] = {}
    for student in known:
        by_loose_id.setdefault(loose_id(student.id), []).append(student)
        if student.name and student.id not in listed_ids:
            unlisted_by_name.setdefault(_name(student), []).append(student)
    late, warnings = [], []
    for student in listed:
        if student.id in by_id:
            warnings += _differences(student, by_id[student.id])
            continue
        for twin in by_loose_id.get(loose_id(student.id), ()):
            # A list that holds both, under two names, shows that they are two people.
            if twin.id not in listed_ids or (student.name and _name(student) == _name(twin)):
                raise _same_id(student, twin)
        for namesake in unlisted_by_name.get(_name(student), ()):
            if student.email and student.email.casefold() == namesake.email.casefold():
                cause = f'"{student.id}" has the name and email of "{namesake.id}", who has a paper'
                raise KinexamError(cause, "Correct the id, or choose its column with --id-column.")
            warnings.append(
                f"{student.id} is new, but has the name of {namesake.id}: {student.name}."
            )
        late.append(student)
    left_out = len(warnings) - _MOST_WARNINGS
    if left_out > 0:
        warnings = [*warnings[:_MOST_WARNINGS], f"And {left_out} more like these."]
    return late, warnings


def _name(student: Student) -> str:
    return student.name.casefold()


def _same_id(new: Student, old: Student) -> KinexamError:
    how = "case or spaces"
    if "".join(new.id.split()).casefold() != "".join(old.id.split()).casefold():
        how = "leading zeros or a number format, which Excel changes when it saves a list"
    return KinexamError(
        f'"{new.id}" looks like "{old.id}", who has a paper: they differ only by {how}',
        f'Nothing was changed. Type the id as "{old.id}", in a column formatted as Text. '
        "If they are two students, list both, each with their own name.",
    )


def _differences(listed: Student, known: Student) -> list[str]:
    pairs = {
        "name": (listed.name, known.name),
        "set": (listed.other_id("set"), known.other_id("set")),
    }
    return [
        f'{known.id} has a paper with the {what} "{old}", which stays. The list says "{new}".'
        for what, (new, old) in pairs.items()
        if new and old and new.casefold() != old.casefold()
    ]
