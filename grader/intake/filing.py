"""One table of answers to its students' attempts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from generator.tables import Table
from grader.intake import moodle
from grader.intake.attempts import Attempt, has_stray_answer, is_comma_table, place_answers
from grader.intake.columns import Columns
from grader.intake.entries import Entry, read_entries
from grader.intake.labels import readings
from grader.intake.model import Expected, Origin, Problem
from grader.intake.people import Match, Owner, People
from grader.intake.times import Stamp, read_times


class Filed(NamedTuple):
    student_id: str
    attempt: Attempt


class Untouched(NamedTuple):
    """A sheet or row without a single answer."""

    student_id: str | None
    origin: Origin


@dataclass(frozen=True)
class _Setting:
    table: Table
    columns: Columns
    argument: int
    late: bool
    stamps: dict[str, Stamp]
    may_hold_cloze: bool
    has_decimal_commas: bool


def file_table(
    table: Table,
    columns: Columns,
    people: People,
    owner: Owner,
    argument: int,
    day_first: bool | None,
) -> Iterator[Filed | Untouched | Problem]:
    entries = read_entries(table, columns)
    stamps = read_times((entry.time for entry in entries), day_first)
    yield from _time_problems(table, entries, stamps)
    whole_questions = any(
        key in people.questions for one in columns.wide for key, _ in readings(one.part)
    )
    commas = is_comma_table(entries, table.separator)
    setting = _Setting(table, columns, argument, owner.late, stamps, whole_questions, commas)
    # A class file may chance to be named like a student; an upload is always its sender's.
    claims = {entry.claim for entry in entries} if owner.expected else set()
    is_own = owner.by_lms or len(claims) == 1 or _is_one_persons_sheet(entries, columns)
    for entry in entries:
        match = people.match(entry.claim, owner.expected if is_own else None)
        origin = Origin(table.file, table.place(entry.numbers[0]))
        student_id = match.expected.student.id if match.expected else None
        if _is_untouched(entry, columns):
            yield Untouched(student_id, origin)
            continue
        if match.kind:
            yield Problem(match.kind, *origin, match.cause, match.remedy, student_id)
        if match.expected:
            yield from _file_entry(entry, match, match.expected, setting)


def _is_one_persons_sheet(entries: list[Entry], columns: Columns) -> bool:
    """Dragging an id down a sheet makes Excel count up, but each part still comes once."""
    if columns.wide or columns.code is None:
        return False
    parts = [part for entry in entries for part in entry.parts]
    return len(set(parts)) == len(parts)


def _is_untouched(entry: Entry, columns: Columns) -> bool:
    if columns.by_position:
        return all(text in ("", "-") for text in entry.texts) and not entry.shifted
    return not (any(entry.texts) or entry.shifted or has_stray_answer(entry))


def _file_entry(
    entry: Entry, match: Match, expected: Expected, setting: _Setting
) -> Iterator[Filed | Problem]:
    table, student_id = setting.table, expected.student.id
    here = Origin(table.file, table.place(entry.numbers[0]))
    doubts: dict[str, str] = {}
    if setting.columns.by_position or (setting.may_hold_cloze and moodle.has_cloze(entry)):
        entry, doubts = moodle.spread(
            entry, expected.labels, by_position=setting.columns.by_position
        )
    for why in dict.fromkeys(doubts.values()):
        remedy = "Review these answers, or say which column holds which question."
        yield Problem("doubtful_answer", *here, why, remedy, student_id)
    if entry.is_short:
        cause = "the row has fewer cells than the header; the last parts were taken as blank"
        yield Problem("short_row", *here, cause, "Check that no separator is missing.", student_id)
    overall = match.cause if match.is_doubtful else ""
    if entry.state.lower() in moodle.UNFINISHED:
        overall = overall or f'the attempt is "{entry.state}"'
        cause = f'the attempt is "{entry.state}", so it counts only after review'
        yield Problem(
            "doubtful_answer", *here, cause, "A finished attempt comes first.", student_id
        )
    sets, findings = place_answers(entry, expected.labels)
    for kind, number, cause, remedy in findings:
        yield Problem(kind, table.file, table.place(number), cause, remedy, student_id)
    late = setting.late or entry.late.lower() in ("yes", "y", "true", "1", "late")
    stamp = setting.stamps.get(entry.time)
    for answers in sets:
        if overall or doubts:
            general = {label: overall for label, text in answers.texts.items() if text and overall}
            answers = answers._replace(doubts=general | doubts | answers.doubts)
        origin = Origin(table.file, table.place(answers.number))
        where = (table.file, table.sheet)
        known = (stamp, late, not overall, setting.has_decimal_commas)
        yield Filed(student_id, Attempt(answers, origin, setting.argument, where, *known))


def _time_problems(
    table: Table, entries: list[Entry], stamps: dict[str, Stamp]
) -> Iterator[Problem]:
    timed = [entry for entry in entries if entry.time not in ("", "-")]
    unread = [entry for entry in timed if entry.time not in stamps]
    unclear = [entry for entry in timed if entry.time in stamps and not stamps[entry.time].certain]
    for found, fault, remedy in (
        (unread, "cannot be read", "If it matters, write it like 2026-03-09 14:05."),
        (unclear, "may have the day or the month first", "If it matters, say which with --dates."),
    ):
        if found:
            rows = f"{len(found)} submissions have" if len(found) > 1 else "the submission has"
            cause = f'the time "{found[0].time[:40]}" {fault}, so {rows} no known time'
            yield Problem(
                "unclear_time", table.file, table.place(found[0].numbers[0]), cause, remedy
            )
