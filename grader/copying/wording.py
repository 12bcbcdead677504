"""How a flag is worded. It states a fit, and never what anyone did."""

from __future__ import annotations

import math
from collections.abc import Sequence

from generator.tables import csv_bytes
from grader.copying.flags import Flag
from qbank.numerals import plain_number

CAUTION = (
    "A flag says only that the numbers fit, and it changes no mark. Swapped papers or files, and "
    "working together, fit in the same way. It does not show who took from whom. Ask both "
    "students to talk you through their working."
)
_LONGEST_ODDS = 10**6  # the estimate is too rough to claim more
_HEADINGS = (
    "student_id",
    "classmate_id",
    "chance_by_luck",
    "part",
    "typed",
    "own_key",
    "classmate_key",
    "classmate_typed",
    "unit",
    "fits",
)


def chance_text(flag: Flag) -> str:
    """Return a flag's chance as "under 1 in 4,000", rounded towards the likelier."""
    odds = 1 / max(flag.chance, 1 / _LONGEST_ODDS)
    step = 10 ** math.floor(math.log10(odds))
    return f"under 1 in {int(odds // step * step):,}"


def flag_notes(flags: Sequence[Flag]) -> dict[str, str]:
    """Return a few words for each flagged student's row of the marksheet, keyed by id."""
    notes: dict[str, list[str]] = {}
    for flag in flags:
        note = f"resembles {flag.source_id} in {' '.join(flag.labels)}"
        notes.setdefault(flag.student_id, []).append(note)
    return {student_id: "; ".join(own_notes) for student_id, own_notes in notes.items()}


def flags_csv(flags: Sequence[Flag]) -> bytes:
    """Return the content of copy-flags.csv, with a row for each answer that fits."""
    rows = (
        (
            flag.student_id,
            flag.source_id,
            chance_text(flag),
            answer.part.label,
            answer.typed,
            plain_number(answer.own_key, 6),
            plain_number(answer.source_key, 6),
            answer.source_typed,
            answer.part.unit.name,
            f"classmate's {answer.fits}",
        )
        for flag in flags
        for answer in flag.evidence
    )
    return csv_bytes([_HEADINGS, *rows])
