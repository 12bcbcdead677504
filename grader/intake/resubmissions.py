"""Several attempts by one student: for each part, the latest counts.

This is the only place where attempts are settled, so it cannot matter whether their files came in
one command or in several.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cmp_to_key
from itertools import takewhile
from typing import NamedTuple

from grader.intake.model import Attempt, Note, Problem, Submission, Trust
from grader.intake.times import compare_times
from qbank.phrases import list_some

_UNKNOWN_ORDER = "nothing shows which is the later"
_AFRESH = "and grade all the files again without --add"


class _Precedence(NamedTuple):
    sign: int  # 1 if the first attempt counts over the second, -1 if the reverse, 0 if unknown
    rule: str


class _Choice(NamedTuple):
    """What counts for one part."""

    attempt: Attempt
    doubt: str
    first_given_in: Attempt  # sending the same answer again does not make it late


def settle(attempts: Sequence[Attempt]) -> tuple[Submission, Problem | Note | None]:
    """Return the submission that one student's attempts come to, and a report of any repeats."""
    if len(attempts) == 1:
        return _sole_submission(attempts[0]), None
    # The first sort only makes the outcome the same in whatever order the attempts are listed.
    ranked = sorted(attempts, key=lambda attempt: (attempt.origin, attempt.row))
    ranked.sort(key=cmp_to_key(lambda first, second: _precedence(second, first).sign))
    rivals_by_label: dict[str, list[Attempt]] = {}
    for attempt in ranked:
        for label in attempt.texts:
            rivals = rivals_by_label.setdefault(label, [])
            # What may be a classmate's displaces nothing, not even a blank.
            if attempt.trust != Trust.DISPUTED or not _has_undisputed(rivals):
                rivals.append(attempt)
    choices = {label: _choose(label, rivals) for label, rivals in rivals_by_label.items()}
    contests = [rivals for rivals in rivals_by_label.values() if len(rivals) > 1]
    repeated = [attempt for attempt in ranked if any(attempt in rivals for rivals in contests)]
    return _joined_submission(choices, ranked), _report(repeated)


def _has_undisputed(attempts: Sequence[Attempt]) -> bool:
    return any(attempt.trust != Trust.DISPUTED for attempt in attempts)


def _precedence(first: Attempt, second: Attempt) -> _Precedence:
    """The first rule that tells the two apart decides."""
    if sign := _sign(_trust_rank(first), _trust_rank(second)):
        return _Precedence(sign, "the others are unfinished")
    return _order_sent(first, second)


def _order_sent(first: Attempt, second: Attempt) -> _Precedence:
    if first.stamp and second.stamp:
        by_time = compare_times(first.stamp, second.stamp)
        if by_time is None:
            rule = "their order depends on a time zone, or on whether day or month comes first"
            return _Precedence(0, rule)
        if by_time:
            return _Precedence(by_time, "it has the latest time")
    if sign := _sign(first.turn, second.turn):
        return _Precedence(sign, "its file was given last")
    is_same_table = (first.origin.file, first.sheet) == (second.origin.file, second.sheet)
    if is_same_table and (first.has_unread_time or second.has_unread_time):
        return _Precedence(0, "their times cannot be read")  # an LMS may list the newest first
    if is_same_table and (sign := _sign(first.row, second.row)):
        return _Precedence(sign, "it is the later row")
    if sign := _sign(first.late, second.late):
        return _Precedence(sign, "it is the one flagged late")
    return _Precedence(0, _UNKNOWN_ORDER)


def _trust_rank(attempt: Attempt) -> int:
    return {Trust.DISPUTED: 0, Trust.UNFINISHED: 1}.get(attempt.trust, 2)


def _sign(first: int, second: int) -> int:
    if first == second:
        return 0
    return 1 if first > second else -1


def _choose(label: str, rivals: list[Attempt]) -> _Choice:
    """`rivals` are the attempts that have this part, the latest first."""

    def answer_in(attempt: Attempt) -> str:
        return f"{attempt.texts[label]} {attempt.units.get(label, '')}".strip()

    filled = [attempt for attempt in rivals if attempt.texts[label] or label in attempt.doubts]
    if not filled:
        return _Choice(rivals[0], "", rivals[-1])
    latest = filled[0]
    unchanged = list(takewhile(lambda attempt: answer_in(attempt) == answer_in(latest), filled))
    undoubted = [attempt for attempt in unchanged if label not in attempt.doubts]
    chosen = undoubted[0] if undoubted else latest

    doubts = []
    if label in chosen.doubts:
        doubts.append(chosen.doubts[label])
    for other in filled:
        if answer_in(other) == answer_in(latest):
            continue
        if why := _why_not_displaced(other, by=unchanged):
            doubts.append(f'{other.origin} has "{answer_in(other)[:60]}", and {why}')
            break
    if latest is not rivals[0] and _precedence(rivals[0], latest).sign > 0:
        doubts.append(f"this is an earlier answer: the latest, {rivals[0].origin}, is blank")
    return _Choice(chosen, "; ".join(doubts), first_given_in=(undoubted or unchanged)[-1])


def _why_not_displaced(other: Attempt, *, by: list[Attempt]) -> str:
    """Return "" if one of the attempts `by` surely counts over the other."""
    later = [attempt for attempt in by if _precedence(attempt, other).sign > 0]
    if not later:
        return _UNKNOWN_ORDER
    if all(attempt.trust in (Trust.UNCONFIRMED, Trust.DISPUTED) for attempt in later):
        return "one of the two may be from a student with a like id or name"
    return ""


def _sole_submission(attempt: Attempt) -> Submission:
    return Submission(
        student_id=attempt.student_id,
        answers=attempt.texts,
        units=attempt.units,
        doubts=attempt.doubts,
        origin=attempt.origin,
        other_origins={},
        submitted_at=attempt.stamp.certain if attempt.stamp else None,
        late=attempt.late,
        decimal_mark=attempt.decimal_mark,
        confirmable=frozenset(
            label for label, doubt in attempt.doubts.items() if doubt == attempt.owner_doubt
        ),
    )


def _joined_submission(choices: dict[str, _Choice], ranked: list[Attempt]) -> Submission:
    answered = [choice for label, choice in choices.items() if choice.attempt.texts[label]]
    chosen = {choice.attempt for choice in answered}
    used = [attempt for attempt in ranked if attempt in chosen] or ranked
    # Two attempts may come from two machines, each with its own decimal mark.
    marks = {attempt.decimal_mark for attempt in used}
    dating = _dating_attempt([choice.first_given_in for choice in answered], ranked)
    return Submission(
        student_id=used[0].student_id,
        answers={label: choice.attempt.texts[label] for label, choice in choices.items()},
        units={
            label: choice.attempt.units[label]
            for label, choice in choices.items()
            if label in choice.attempt.units
        },
        doubts={label: choice.doubt for label, choice in choices.items() if choice.doubt},
        origin=used[0].origin,
        other_origins={
            label: choice.attempt.origin
            for label, choice in choices.items()
            if choice.attempt is not used[0]
        },
        submitted_at=dating.stamp.certain if dating.stamp else None,
        late=dating.late,
        decimal_mark=marks.pop() if len(marks) == 1 else None,
        confirmable=frozenset(
            label
            for label, choice in choices.items()
            if choice.doubt and choice.doubt == choice.attempt.owner_doubt
        ),
        set_aside=tuple(attempt for attempt in ranked if _would_count(attempt, choices)),
    )


def _would_count(attempt: Attempt, choices: dict[str, _Choice]) -> bool:
    """Whether a row that gave way as a classmate's would change an answer, were it this one's."""
    if attempt.trust != Trust.DISPUTED or attempt.bears_anothers_name:
        return False
    for label, text in attempt.texts.items():
        counted = choices[label].attempt
        if counted.trust == Trust.DISPUTED or text in ("", counted.texts[label]):
            continue
        if not counted.texts[label] or _order_sent(counted, attempt).sign <= 0:
            return True
    return False


def _dating_attempt(bringing_answers: list[Attempt], ranked: list[Attempt]) -> Attempt:
    """Work is as late as the last attempt that brought a new answer and says when it came."""
    for attempt in ranked:
        if (attempt.stamp or attempt.late) and attempt in bringing_answers:
            return attempt
    return bringing_answers[0] if bringing_answers else ranked[0]


def _report(repeated: list[Attempt]) -> Problem | Note | None:
    if not repeated:
        return None
    latest, *earlier = repeated
    sign, rule = _precedence(latest, earlier[0])
    student_id = latest.student_id
    if sign and all(attempt.is_dated_by_lms for attempt in repeated):
        return Note(latest.origin.file, f"This is the latest upload of {student_id}, and counts.")
    elsewhere = [str(attempt.origin) for attempt in earlier if attempt.origin != latest.origin]
    if elsewhere:
        cause = f"{student_id} has answers here and also in {list_some(elsewhere, 5, '; ')}"
    else:
        cause = f"{student_id} has two answers to the same part here"
    if sign and latest.trust in (Trust.UNCONFIRMED, Trust.DISPUTED):
        sign, rule = 0, "one of them may be from a student with a like id or name"
    if sign:
        cause += f". This one counts, because {rule}"
        remedy = f"To count another, delete this one, {_AFRESH}."
    else:
        cause += f". Answers that differ go to review, because {rule}"
        remedy = f"Delete the one that should not count, {_AFRESH}."
    return Problem("duplicate", *latest.origin, cause, remedy, student_id, latest.turn)
