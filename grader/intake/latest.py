"""Several attempts by one student: for each part, the latest counts."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import timedelta
from functools import cmp_to_key

from grader.intake.attempts import Attempt, decimal_mark
from grader.intake.model import Origin, Problem, Submission

_BY_SOUNDNESS = "the others are unfinished or may be another student's"


def settle(
    student_id: str, attempts: Sequence[Attempt], *, has_lookalike: bool
) -> tuple[Submission, Problem | None]:
    """The student's submission, and a report if any part came twice."""
    if len(attempts) == 1:
        only = attempts[0]
        texts, units, doubts, _ = only.answers
        return _submission(student_id, [only], texts, units, doubts, {}), None
    ranked = sorted(attempts, key=cmp_to_key(_compare))[::-1]
    texts, units, doubts = {}, {}, {}
    chosen: dict[str, Attempt] = {}
    repeated: dict[int, Attempt] = {}
    offers: dict[str, list[Attempt]] = {}
    for attempt in ranked:
        for label in attempt.answers.texts:
            offers.setdefault(label, []).append(attempt)
    for label, rivals in offers.items():
        chosen[label], doubt = _choose(label, rivals, has_lookalike)
        answers = chosen[label].answers
        texts[label] = answers.texts[label]
        if label in answers.units:
            units[label] = answers.units[label]
        if doubt := "; ".join(filter(None, (answers.doubts.get(label), doubt))):
            doubts[label] = doubt
        if len(rivals) > 1:
            repeated |= {id(one): one for one in rivals}
    counted = {id(one) for one in chosen.values()}
    used = [one for one in ranked if id(one) in counted] or ranked[:1]
    others = {label: one.origin for label, one in chosen.items() if one is not used[0]}
    report = _report(student_id, [one for one in ranked if id(one) in repeated])
    return _submission(student_id, used, texts, units, doubts, others), report


def _submission(
    student_id: str,
    used: list[Attempt],
    texts: dict[str, str],
    units: dict[str, str],
    doubts: dict[str, str],
    others: dict[str, Origin],
) -> Submission:
    latest = used[0]
    trusted = [texts[label] for label in texts if label not in doubts] if doubts else texts.values()
    # Two files may come from two machines, each with its own decimal mark.
    is_one_file = all(one.table == latest.table for one in used)
    mark = decimal_mark(trusted, in_workbook=bool(latest.table[1])) if is_one_file else None
    if is_one_file and latest.in_comma_table:
        mark = "comma"
    time = latest.stamp.certain if latest.stamp else None
    return Submission(
        student_id, texts, units, doubts, latest.origin, others, time, latest.late, mark
    )


def _choose(label: str, rivals: list[Attempt], has_lookalike: bool) -> tuple[Attempt, str]:
    """Of the attempts that have this part, latest first, the one that counts and any doubt."""

    def said(attempt: Attempt) -> tuple[str, str]:
        return attempt.answers.texts[label], attempt.answers.units.get(label, "")

    filled = [one for one in rivals if said(one)[0] or label in one.answers.doubts]
    if not filled:
        return rivals[0], ""
    best = filled[0]
    for other in filled[1:]:
        if said(other) == said(best):
            continue
        also = f'{_where(other.origin)} has "{" ".join(said(other)).strip()[:60]}"'
        if not _compare(best, other):
            return best, f"{also}, and nothing shows which is the later"
        if has_lookalike:
            return best, f"{also}, and one of the two may be from a student with a like id"
    if best is not rivals[0] and _compare(rivals[0], best):
        return best, f"this is an earlier answer: the latest, {_where(rivals[0].origin)}, is blank"
    return best, ""


def _compare(a: Attempt, b: Attempt) -> int:
    return _order(a, b)[0]


def _order(a: Attempt, b: Attempt) -> tuple[int, str]:
    """1 if `a` counts over `b`, -1 if `b` does, 0 if nothing tells; and by what rule."""
    if a.is_sound != b.is_sound:
        return _sign(a.is_sound - b.is_sound), _BY_SOUNDNESS
    if a.stamp and b.stamp:
        shift = timedelta()
        if a.stamp.offset is not None and b.stamp.offset is not None:
            shift = a.stamp.offset - b.stamp.offset
        gaps = (a.stamp.day_first - b.stamp.day_first, a.stamp.month_first - b.stamp.month_first)
        signs = {_sign((gap - shift).total_seconds()) for gap in gaps}
        if len(signs) > 1:
            return 0, "the order depends on whether the day or the month comes first"
        if signs != {0}:
            return signs.pop(), "it has the latest time"
    if a.argument != b.argument:
        return _sign(a.argument - b.argument), "its file was given last"
    if a.table == b.table and a.answers.number != b.answers.number:
        return _sign(a.answers.number - b.answers.number), "it is the later row"
    if a.late != b.late:
        return _sign(a.late - b.late), "it is the one flagged late"
    return 0, "nothing shows which is the later"


def _report(student_id: str, repeated: list[Attempt]) -> Problem | None:
    if not repeated:
        return None
    latest, *earlier = repeated
    order, rule = _order(latest, earlier[0])
    also = "; ".join(_where(one.origin) for one in earlier[:5])
    cause = f"{student_id} has answers here and also in {also}"
    if order:
        cause += f". This one counts, because {rule}"
        remedy = "To count another, delete this one."
    else:
        cause += f". Answers that differ go to review, because {rule}"
        remedy = "Delete the one that should not count."
    return Problem("duplicate", *latest.origin, cause, remedy, student_id)


def _where(origin: Origin) -> str:
    return f"{origin.file}, {origin.place}"


def _sign(gap: float) -> int:
    return (gap > 0) - (gap < 0)
