"""Cells that answer a whole question, as a quiz's responses do: "part 1: 8.15; part 2: 40"."""

from __future__ import annotations

import re

from grader.intake.labels import by_question, readings
from grader.intake.rows import RawAttempt

_CLOZE_PART = re.compile(r"(?:^|[;,\n]\s*)part (\d{1,3}):\s*", re.IGNORECASE)


def has_cloze(raw: RawAttempt) -> bool:
    """Tell whether any cell lists the answers to several parts."""
    return any(map(_CLOZE_PART.match, raw.texts))


def spread_over_parts(
    raw: RawAttempt, labels: tuple[str, ...], *, by_position: bool
) -> tuple[RawAttempt, dict[str, str]]:
    """Return the attempt with a text for each part, and the doubts by label.

    With `by_position` the headings only count the responses, which may be questions or parts.
    """
    questions = by_question(labels)
    count = len(raw.parts)
    if by_position and count == len(labels) != len(questions) and not has_cloze(raw):
        return raw._replace(parts=labels), {}

    parts: list[str] = []
    texts: list[str] = []
    units: list[str] = []
    doubts: dict[str, str] = {}
    for heading, text, unit in zip(raw.parts, raw.texts, raw.units or [""] * count, strict=True):
        keys = [key for key, _ in readings(heading) if key in questions]
        if keys:
            own_parts, own_texts = questions[keys[0]], _cloze_texts(text)
        else:
            own_parts, own_texts = (heading,), [text]
        if len(own_texts) != len(own_parts):
            why = (
                f"the cell holds {len(own_texts)} answer(s) "
                f"for a question of {len(own_parts)} part(s)"
            )
            if any(own_texts):
                doubts |= dict.fromkeys(own_parts, why)
            own_texts = [text] * len(own_parts)
        parts += own_parts
        texts += own_texts
        units += [unit] * len(own_parts)

    if by_position and count != len(questions):
        why = f"the quiz has {count} responses for a paper of {len(questions)} questions"
        for label, text in zip(parts, texts, strict=True):
            if text and label in labels:
                doubts.setdefault(label, why)
    spread = raw._replace(
        numbers=[raw.numbers[0]] * len(parts),
        parts=tuple(parts),
        texts=tuple(texts),
        units=tuple(units),
    )
    return spread, doubts


def _cloze_texts(text: str) -> list[str]:
    """Return the cell as one answer, unless it lists its parts with no number missing."""
    before, *pieces = _CLOZE_PART.split(text)
    numbers, answers = pieces[::2], pieces[1::2]
    if before or not numbers or numbers != [str(place + 1) for place in range(len(numbers))]:
        return [text]
    answers = [answer.strip().removesuffix(";") for answer in answers]
    return ["" if answer == "-" else answer for answer in answers]
