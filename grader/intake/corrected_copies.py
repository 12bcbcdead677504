"""A table given again with an id or a name put right holds the same rows, not further attempts."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence

from grader.intake.model import Attempt


def rows_given_again(attempts: Sequence[Attempt]) -> set[Attempt]:
    """Return the attempts whose time and answers come again in a later copy of their table.

    A copy has at least half of the table's dated rows under the same students. A row that the copy
    lacks is not among those returned, since the copy may simply be an older download.
    """
    if len({attempt.turn for attempt in attempts}) < 2:
        return set()
    tables: dict[tuple[int, str, str], list[Attempt]] = defaultdict(list)
    for attempt in attempts:
        if attempt.stamp and not attempt.is_dated_by_lms:
            tables[attempt.turn, attempt.origin.file, attempt.sheet].append(attempt)
    tables_with_row = defaultdict(set)
    for table, rows in tables.items():
        for row in rows:
            tables_with_row[row.student_id, _work(row)].add(table)

    given_again: set[Attempt] = set()
    for table, rows in tables.items():
        shared = Counter(
            other for row in rows for other in tables_with_row[row.student_id, _work(row)]
        )
        row_count = len({row.origin for row in rows})
        for other, shared_count in shared.items():
            is_later = other[0] > table[0]
            if is_later and 2 * shared_count >= row_count:
                given_again.update(_found_in(tables[other], rows))
    return given_again


def _found_in(copy: Sequence[Attempt], rows: Sequence[Attempt]) -> list[Attempt]:
    """On a common paper two students may send the same work at once, so the rows are counted."""
    before, after = _rows_by_work(rows), _rows_by_work(copy)
    return [row for row in rows if after[_work(row)] >= before[_work(row)]]


def _rows_by_work(attempts: Sequence[Attempt]) -> Counter[Hashable]:
    # A row in doubt may stand under several students.
    distinct = {(attempt.origin, _work(attempt)) for attempt in attempts}
    return Counter(work for _, work in distinct)


def _work(attempt: Attempt) -> Hashable:
    """What was sent and when, whoever it is said to be from."""
    answers = frozenset((label, text) for label, text in attempt.texts.items() if text)
    return attempt.stamp, answers, frozenset(attempt.units.items()), attempt.late
