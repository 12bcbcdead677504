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
    """Those who need a paper, and warnings. One person is never given a second."""
    by_id = {one.id: one for one in known}
    listed_ids = {one.id for one in listed}
    by_loose_id: dict[str, list[Student]] = {}
    unlisted_by_name: dict[str, list[Student]] = {}
    for one in known:
        by_loose_id.setdefault(loose_id(one.id), []).append(one)
        if one.name and one.id not in listed_ids:
            unlisted_by_name.setdefault(_name(one), []).append(one)
    late, warnings = [], []
    for one in listed:
        if one.id in by_id:
            warnings += _differences(one, by_id[one.id])
            continue
        for twin in by_loose_id.get(loose_id(one.id), ()):
            # A list that holds both, under two names, shows that they are two people.
            if twin.id not in listed_ids or (one.name and _name(one) == _name(twin)):
                raise _same_id(one, twin)
        for namesake in unlisted_by_name.get(_name(one), ()):
            if one.email and one.email.casefold() == namesake.email.casefold():
                cause = f'"{one.id}" has the name and email of "{namesake.id}", who has a paper'
                raise KinexamError(cause, "Correct the id, or choose its column with --id-column.")
            warnings.append(f"{one.id} is new, but has the name of {namesake.id}: {one.name}.")
        late.append(one)
    more = len(warnings) - _MOST_WARNINGS
    return late, [*warnings[:_MOST_WARNINGS], *[f"And {more} more like these."] * (more > 0)]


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
