"""Put the answers of a raw attempt under the labels of its student's own paper."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

from generator.tables import Row, unguard_cell
from generator.tables.identity import is_spreadsheet_date
from grader.intake.labels import FoundLabel, find_label, find_only_part
from grader.intake.model import Expected, ProblemKind
from grader.intake.rows import RawAttempt
from grader.parsing.tidying import tidy
from grader.parsing.unit_grammar import fitting_units, spelled_units
from qbank.phrases import list_some
from qbank.units import parse_unit

_MAY_BE_DATE = re.compile(r"-(?:\d\d-|[A-Z][a-z]{2})")
# A number, but not a unit such as 1/s or a list of choices such as "1 / 2" or "1 or 2".
_STRAY_ANSWER = re.compile(r"(?!\d+\s*(?:/|, |or ))[-+]?\.?\d")
_NO_LABEL = FoundLabel("", "")


@dataclass
class PlacedAnswers:
    """One answer at most for each part. Every mapping is keyed by label."""

    row: int  # where they begin
    texts: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    doubts: dict[str, str] = field(default_factory=dict)


class Finding(NamedTuple):
    """A problem, before its file and student are added."""

    kind: ProblemKind
    row: int
    cause: str
    remedy: str


@dataclass
class PlacedAttempt:
    """A raw attempt's answers under their labels, with what was found wrong on the way."""

    rounds: list[PlacedAnswers]  # a part that comes again begins another round
    misfit_units: tuple[FoundLabel, ...]  # in the headings, and ignored
    findings: list[Finding] = field(default_factory=list)
    unplaced: str = ""  # the answers that stand under a label which the paper lacks


class HeadingMap(NamedTuple):
    """What the headings of a table mean on one paper. The rows run in step with the headings."""

    labels: Row  # "" where the part is unknown
    units: Row  # that the headings name; empty if none does
    misfit_units: tuple[FoundLabel, ...]  # named in a heading, but of the wrong kind for the part
    is_plain: bool  # every part is known, and comes once


@lru_cache(maxsize=4096)
def map_headings(headings: Row, labels: tuple[str, ...], asked_units: Row) -> HeadingMap:
    """Return the label and unit that each heading names on a paper with these labels and units."""
    found = [find_label(heading, labels) or _NO_LABEL for heading in headings]
    named = {match.label for match in found}
    for at, heading in enumerate(headings):
        if found[at] is not _NO_LABEL:
            continue
        only_part = find_only_part(heading, labels)
        if only_part and only_part.label not in named:
            found[at] = only_part
    unit_of = dict(zip(labels, asked_units, strict=False))
    misfits = tuple(match for match in found if _is_misfit(match.unit, unit_of.get(match.label)))
    units = tuple("" if match in misfits else match.unit for match in found)
    found_labels = tuple(match.label for match in found)
    return HeadingMap(
        labels=found_labels,
        units=units if any(units) else (),
        misfit_units=misfits,
        is_plain=all(found_labels) and len(set(found_labels)) == len(found_labels),
    )


def _is_misfit(spelling: str, asked: str | None) -> bool:
    """The N of "Speed of gear B (N)" is a symbol, and no student chose it as their unit."""
    if not spelling or asked is None:
        return False
    spelling = tidy(spelling)
    return bool(spelled_units(spelling)) and not fitting_units(spelling, parse_unit(asked))


def place_answers(raw: RawAttempt, expected: Expected) -> PlacedAttempt:
    """Return the answers by label, with what was found wrong in their rows."""
    headings = map_headings(raw.parts, expected.labels, expected.units)
    texts, units = raw.texts, raw.units or headings.units
    if raw.units and headings.units:
        units = tuple(own or headed for own, headed in zip(raw.units, headings.units, strict=True))
    joined = "\n".join(texts)
    if "'" in joined:
        texts = tuple(map(unguard_cell, texts))
    is_odd = raw.shifts or raw.row_doubts or _MAY_BE_DATE.search(joined) or has_stray_answer(raw)
    if is_odd or not headings.is_plain:
        return _place_with_care(raw._replace(texts=texts, units=units), headings, expected)
    answers = PlacedAnswers(raw.numbers[0], dict(zip(headings.labels, texts, strict=True)))
    if units:
        answers.units = dict(compress(zip(headings.labels, units, strict=True), units))
    return PlacedAttempt([answers], headings.misfit_units)


def has_stray_answer(raw: RawAttempt) -> bool:
    """Tell whether an answer was typed into a unit cell, leaving its own cell blank."""
    if not raw.units or all(raw.texts):
        return False
    return any(map(_is_stray, raw.texts, raw.units))


def _is_stray(text: str, unit: str) -> bool:
    return not text and _STRAY_ANSWER.match(unit) is not None


class _Cell(NamedTuple):
    row: int
    heading: str
    label: str
    text: str
    unit: str


def _place_with_care(raw: RawAttempt, headings: HeadingMap, expected: Expected) -> PlacedAttempt:
    units = raw.units or [""] * len(raw.texts)
    cells = list(map(_Cell, raw.numbers, raw.parts, headings.labels, raw.texts, units))
    placed = PlacedAttempt([PlacedAnswers(raw.numbers[0])], headings.misfit_units)
    for number, shift in raw.shifts.items():
        remedy = 'Mend the row: put "double quotes" round such a cell.'
        placed.findings.append(Finding("shifted_row", number, shift.why, remedy))

    times_seen: Counter[str] = Counter()
    for cell in _without_blank_twins([cell for cell in cells if cell.label]):
        if times_seen[cell.label] == len(placed.rounds):
            placed.rounds.append(PlacedAnswers(cell.row))
        answers = placed.rounds[times_seen[cell.label]]
        times_seen[cell.label] += 1
        answers.texts[cell.label] = cell.text
        if shifted := raw.shifts.get(cell.row):
            answers.doubts[cell.label] = f"{shifted.why}: {shifted.whole_row[:300]}"
        elif doubt := _doubt_of(cell, raw):
            answers.doubts[cell.label] = doubt
            cause = f"{cell.label}: {doubt}"
            placed.findings.append(Finding("doubtful_answer", cell.row, cause, "Review it."))
        elif cell.unit:
            answers.units[cell.label] = cell.unit

    if strays := [cell for cell in cells if cell.text and not cell.label]:
        quoted = [f'"{cell.text[:40]}" under "{cell.heading[:40]}"' for cell in strays]
        placed.unplaced = list_some(quoted, at_most=8)
        cause = f"this student's paper has no part for {placed.unplaced}"
        remedy = f"Use the labels on the paper: {list_some(expected.labels, at_most=40)}."
        placed.findings.append(Finding("unknown_part", strays[0].row, cause, remedy))
    return placed


def _without_blank_twins(cells: list[_Cell]) -> list[_Cell]:
    """A form with sections has each part several times in a row, and a student fills in one."""
    answered = {(cell.row, cell.label) for cell in cells if cell.text}
    kept, blanks_kept = [], set()
    for cell in cells:
        place = (cell.row, cell.label)
        if cell.text or _is_stray(cell.text, cell.unit):
            kept.append(cell)
        elif place not in answered and place not in blanks_kept:
            kept.append(cell)
            blanks_kept.add(place)
    return kept


def _doubt_of(cell: _Cell, raw: RawAttempt) -> str:
    if is_spreadsheet_date(cell.text):
        return f'a spreadsheet has turned the answer into the date "{cell.text}"'
    if _is_stray(cell.text, cell.unit):
        return f'the answer is blank, but the unit cell holds "{cell.unit[:40]}"'
    if not cell.text:
        return ""
    return raw.row_doubts.get(cell.row, "")
