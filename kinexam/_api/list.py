"""`kinexam.list_questions`: search the bank."""

from __future__ import annotations

from dataclasses import dataclass, replace

from kinexam._api._arguments import Paths, Words, as_words
from kinexam._api._banks import open_bank
from qbank.bank import Entry
from qbank.concepts.entries import Concept
from qbank.search import Filter, find


@dataclass(frozen=True)
class QuestionInfo:
    """One question of a bank. `kind` is the first of its `kinds`."""

    id: str
    kind: str
    kinds: tuple[str, ...]
    title: str
    topic: str
    unit: str
    outcome: str
    bloom: str
    marks: float
    minutes: float
    parts: tuple[str, ...]
    methods: tuple[str, ...]
    forms: tuple[str, ...] = ()


def list_questions(
    words: Words = (),
    *,
    kind: Words = (),
    topic: Words = (),
    unit: Words = (),
    bloom: Words = (),
    bank: Paths = (),
) -> list[QuestionInfo]:
    """The questions that hold all the `words` and match each filter that is given."""
    wanted = Filter(*map(as_words, (kind, topic, unit, bloom, (), words)))
    return [_info(entry) for entry in find(open_bank(bank), wanted)]


def _info(entry: Entry) -> QuestionInfo:
    kinds = tuple(kind.word for kind in entry.kinds)
    info = QuestionInfo(
        id=entry.id,
        kind=kinds[0],
        kinds=kinds,
        title=entry.title,
        topic=entry.topic,
        unit=entry.unit,
        outcome=entry.outcome,
        bloom=entry.bloom,
        marks=float(entry.marks),
        minutes=entry.minutes,
        parts=(),
        methods=(),
    )
    if isinstance(entry, Concept):
        return info
    return replace(info, parts=entry.parts, methods=entry.methods, forms=tuple(entry.forms))
