"""Moodle's quiz responses: a cell for each question, with cloze parts sharing it."""

from __future__ import annotations

import re

from grader.intake.entries import Entry
from grader.intake.labels import by_question, readings

_CLOZE_PART = re.compile(r"(?:^|[;,\n]\s*)part (\d{1,3}):\s*", re.IGNORECASE)
UNFINISHED = ("in progress", "never submitted", "overdue", "not yet started")


def has_cloze(entry: Entry) -> bool:
    return any(map(_CLOZE_PART.match, entry.texts))


def spread(
    entry: Entry, labels: tuple[str, ...], *, by_position: bool
) -> tuple[Entry, dict[str, str]]:
    """The entry with a text for each part, and the doubts by label."""
    questions = by_question(labels)
    count = len(entry.parts)
    if by_position and count == len(labels) != len(questions) and not has_cloze(entry):
        return entry._replace(parts=labels, texts=tuple(map(_undashed, entry.texts))), {}
    answers: list[tuple[str, str, str]] = []
    doubts: dict[str, str] = {}
    for part, text, unit in zip(entry.parts, entry.texts, entry.units or [""] * count, strict=True):
        own = next((questions[key] for key, _ in readings(part) if key in questions), ())
        texts = _cloze_texts(text) or [_undashed(text)]
        if not own:
            answers.append((part, _undashed(text), unit))
        elif len(texts) == len(own):
            answers += [(label, one, unit) for label, one in zip(own, texts, strict=True)]
        else:
            answers += [(label, _undashed(text), unit) for label in own]
            why = f"the cell holds {len(texts)} answer(s) for a question of {len(own)} part(s)"
            doubts |= dict.fromkeys(own if any(texts) else (), why)
    if by_position and count != len(questions):
        why = f"the quiz has {count} responses for a paper of {len(questions)} questions"
        doubts = {label: why for label, text, _ in answers if text and label in labels} | doubts
    parts, typed, units = zip(*answers, strict=True)
    numbers = [entry.numbers[0]] * len(parts)
    return entry._replace(numbers=numbers, parts=parts, texts=typed, units=units), doubts


def _cloze_texts(text: str) -> list[str]:
    """Empty unless the cell is "part 1: ...; part 2: ..." with no number missing."""
    before, *pieces = _CLOZE_PART.split(text)
    if before or pieces[::2] != [str(n + 1) for n in range(len(pieces) // 2)]:
        return []
    return [_undashed(piece.strip().removesuffix(";")) for piece in pieces[1::2]]


def _undashed(text: str) -> str:
    return "" if text == "-" else text
