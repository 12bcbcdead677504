"""An entry set against its student's own paper."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

from generator.tables import Row, unguard_cell
from generator.tables.identity import is_spreadsheet_date
from grader.intake.entries import Entry
from grader.intake.labels import find_label
from grader.intake.model import Origin, ProblemKind
from grader.intake.times import Stamp
from grader.typed import DecimalMark

_MAY_BE_DATE = re.compile(r"-(?:\d\d-|[A-Z][a-z]{2})")
# A number, but not a unit such as 1/s or a list of choices such as "1 / 2" or "1 or 2".
_STRAY_ANSWER = re.compile(r"(?!\d+\s*(?:/|, |or ))[-+]?\.?\d")
# 1.234 and 1,234 prove nothing, nor does a list such as 1,2,3.
_SHOWS_POINT = re.compile(r"\.(?:\d\d?|\d{4,})(?![.,]?\d)|(?<![\d,.])0\.\d|,\d{3}\.\d")
_SHOWS_COMMA = re.compile(
    r"(?<![\d,.])(?:\d+,(?:\d\d?|\d{4,})|0,\d+|\d{1,3}(?:\.\d{3})+,\d+)(?![.,]?\d)"
)

# Every point but those of 1.234,5; and commas that can only group digits.
_ANY_POINT = re.compile(r"\.(?!\d{3}(?:\.\d{3})*,\d)\d|\d,\d{2,3},\d{3}")


class Answers(NamedTuple):
    """By label."""

    texts: dict[str, str]
    units: dict[str, str]
    doubts: dict[str, str]
    number: int  # of the first row


class Finding(NamedTuple):
    kind: ProblemKind
    number: int
    cause: str
    remedy: str


@dataclass(frozen=True)
class Attempt:
    answers: Answers
    origin: Origin
    argument: int  # which of the paths given
    table: tuple[str, str]  # file and sheet
    stamp: Stamp | None
    late: bool
    is_sound: bool  # finished, and surely this student's
    in_comma_table: bool  # its whole table plainly uses the decimal comma


class _Placing(NamedTuple):
    labels: Row  # "" where the part is unknown
    units: Row  # that the headings name; empty if none does
    is_plain: bool  # every part is known, and comes once


@lru_cache(maxsize=4096)
def _placing(parts: Row, labels: tuple[str, ...]) -> _Placing:
    found, units = zip(*(find_label(part, labels) or ("", "") for part in parts), strict=True)
    return _Placing(
        found, units if any(units) else (), all(found) and len(set(found)) == len(found)
    )


def place_answers(entry: Entry, labels: tuple[str, ...]) -> tuple[list[Answers], list[Finding]]:
    """The answers by label. A part that comes again begins another set of answers."""
    placing = _placing(entry.parts, labels)
    texts, units = entry.texts, entry.units or placing.units
    if entry.units and placing.units:
        units = tuple(own or headed for own, headed in zip(entry.units, placing.units, strict=True))
    joined = "\n".join(texts)
    if "'" in joined:
        texts = tuple(map(unguard_cell, texts))
    is_odd = (
        entry.shifted or entry.lacks_id or _MAY_BE_DATE.search(joined) or has_stray_answer(entry)
    )
    if placing.is_plain and not is_odd:
        stated = dict(compress(zip(placing.labels, units, strict=True), units)) if units else {}
        return [
            Answers(dict(zip(placing.labels, texts, strict=True)), stated, {}, entry.numbers[0])
        ], []
    return _place_with_care(entry._replace(texts=texts, units=units), placing.labels, labels)


def has_stray_answer(entry: Entry) -> bool:
    return (
        bool(entry.units) and not all(entry.texts) and any(map(_is_stray, entry.texts, entry.units))
    )


def _is_stray(text: str, unit: str) -> bool:
    """The answer was typed into the unit cell."""
    return not text and _STRAY_ANSWER.match(unit) is not None


def _place_with_care(
    entry: Entry, found: Row, labels: tuple[str, ...]
) -> tuple[list[Answers], list[Finding]]:
    sets: list[Answers] = []
    findings = [
        Finding("shifted_row", number, why, 'Mend the row: put "double quotes" round such a cell.')
        for number, (why, _) in entry.shifted.items()
    ]
    unknown: list[tuple[int, str]] = []
    seen: Counter[str] = Counter()
    units = entry.units or [""] * len(found)
    for number, part, label, text, unit in zip(
        entry.numbers, entry.parts, found, entry.texts, units, strict=True
    ):
        if not label:
            if text:
                unknown.append((number, f'"{text[:40]}" under "{part[:40]}"'))
            continue
        if seen[label] == len(sets):
            sets.append(Answers({}, {}, {}, number))
        answers = sets[seen[label]]
        seen[label] += 1
        answers.texts[label] = text
        if number in entry.shifted:
            why, row = entry.shifted[number]
            answers.doubts[label] = f"{why}: {row[:300]}"
        elif doubt := _doubt(text, unit, lacks_id=number in entry.lacks_id):
            answers.doubts[label] = doubt
            findings.append(Finding("doubtful_answer", number, f"{label}: {doubt}", "Review it."))
        elif unit:
            answers.units[label] = unit
    sets = sets or [Answers({}, {}, {}, entry.numbers[0])]
    if unknown:
        cause = f"this student's paper has no part for {', '.join(told for _, told in unknown[:8])}"
        cause += f" and {len(unknown) - 8} more" if len(unknown) > 8 else ""
        remedy = f"Use the labels on the paper: {', '.join(labels[:40])}."
        findings.append(Finding("unknown_part", unknown[0][0], cause, remedy))
        # The stray answer may be meant for a part that the file never names.
        missing = [label for label in labels if label not in seen]
        sets[0].texts.update(dict.fromkeys(missing, ""))
        sets[0].doubts.update(dict.fromkeys(missing, f"not in the file, but {cause}"))
    return sets, findings


def _doubt(text: str, unit: str, *, lacks_id: bool) -> str:
    if is_spreadsheet_date(text):
        return f'a spreadsheet has turned the answer into the date "{text}"'
    if _is_stray(text, unit):
        return f'the answer is blank, but the unit cell holds "{unit[:40]}"'
    if text and lacks_id:
        return "the row names no student, and was taken to go with the row above"
    return ""


def decimal_mark(texts: Iterable[str], *, in_workbook: bool) -> DecimalMark | None:
    """The mark that one student's answers clearly show, if they show only one."""
    joined = "\n".join(texts)
    point = _SHOWS_POINT.search(joined) is not None
    comma = "," in joined and _SHOWS_COMMA.search(joined) is not None
    if comma:
        # A workbook's true numbers always come with a point, whatever the student typed.
        return None if point or (in_workbook and re.search(r"\d\.\d", joined)) else "comma"
    return "point" if point else None


def is_comma_table(entries: Sequence[Entry], separator: str) -> bool:
    """No answer has a decimal point, and the commas are more than one student's habit."""
    typed = ["\n".join(entry.texts) for entry in entries]
    whole = "\n".join(typed)
    if "," not in whole or _ANY_POINT.search(whole):
        return False
    showing = sum(_SHOWS_COMMA.search(one) is not None for one in typed)
    if separator == ";":  # as a spreadsheet that writes decimal commas saves it
        return showing > 0
    return showing > max(1, sum(any(entry.texts) for entry in entries) / 2)
