"""`kinexam.list_questions`: search the bank."""

from __future__ import annotations

from dataclasses import dataclass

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
    parts, methods = ((), ()) if isinstance(entry, Concept) else (entry.parts, entry.methods)
    about = (entry.title, entry.topic, entry.unit, entry.outcome, entry.bloom)
    sizes = (float(entry.marks), entry.minutes)
    kinds = tuple(kind.word for kind in entry.kinds)
    return QuestionInfo(entry.id, kinds[0], kinds, *about, *sizes, parts, methods)
