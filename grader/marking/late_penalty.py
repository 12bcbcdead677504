"""How late a submission is, and what that costs."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta, timezone
from fractions import Fraction

from generator.exam.rules import Rules
from grader.intake import Submission
from qbank.phrases import counted_noun

_EXAMPLE_ZONE = timezone(timedelta(hours=5, minutes=30))
_ZONES_APART = timedelta(hours=26)  # at most


def days_late(submission: Submission | None, rules: Rules) -> int:
    """Return how many days a submission is late by the rules' due time. Each day begun counts.

    Where there are no two times to compare, one that its source flags as late is one day late.
    """
    if submission is None:
        return 0
    if rules.due and submission.submitted_at:
        overdue = _time_after(rules.due, submission.submitted_at)
        return max(0, math.ceil(overdue / timedelta(days=1)))
    return 1 if submission.late else 0


def late_penalty(earned: Fraction, out_of: Fraction, days: int, rules: Rules) -> Fraction:
    """Return the marks lost for lateness: a share of the maximum a day, up to all earned."""
    return min(earned, out_of * days * rules.late_percent_per_day / 100)


def lateness_warnings(submissions: Sequence[Submission], rules: Rules) -> Iterator[str]:
    """Yield a warning for each way in which the lateness of these submissions is in doubt."""
    times = [submission.submitted_at for submission in submissions if submission.submitted_at]
    untimed = len(submissions) - len(times)
    if rules.late_percent_per_day and untimed:
        yield (
            f"Submissions with no time: {untimed}. They count as on time, or as one day late if "
            "their source flags them as late."
        )
    if rules.due:
        unlike = [time for time in times if _zone_may_matter(rules.due, time)]
        if unlike:
            yield _zone_warning(rules.due, counted_noun(len(unlike), "submission"))


def _time_after(due: datetime, submitted: datetime) -> timedelta:
    if _has_zone(due) and _has_zone(submitted):
        return submitted - due
    return submitted.replace(tzinfo=None) - due.replace(tzinfo=None)


def _has_zone(time: datetime) -> bool:
    return time.utcoffset() is not None


def _zone_may_matter(due: datetime, submitted: datetime) -> bool:
    """Work that came long before the due time is on time by every clock."""
    if _has_zone(submitted) == _has_zone(due):
        return False
    return _time_after(due, submitted) > -_ZONES_APART


def _zone_warning(due: datetime, submissions: str) -> str:
    remedy = "give `kinexam adjust` the option `--rule due="
    if _has_zone(due):
        return (
            f"The due time has a time zone and the time of {submissions} has none, so the same "
            f"zone was assumed ({due.tzname()}). If that is right, nothing need be done. If the "
            f"form keeps another zone's time, {remedy}{due.replace(tzinfo=None).isoformat()}`, "
            "changed to the due time by the form's clock."
        )
    return (
        f"The time of {submissions} has a time zone and the due time has none, so clock times "
        f"were compared, and lateness may be wrong. To mend that, {remedy}"
        f"{due.replace(tzinfo=_EXAMPLE_ZONE).isoformat()}`, with your own offset from UTC in "
        "place of India's +05:30."
    )
