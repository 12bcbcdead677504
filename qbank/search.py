"""Choose questions from a bank by what they are about."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from qbank.bank import Bank, Entry
from qbank.concepts.entries import Concept
from qbank.errors import KinexamError, did_you_mean
from qbank.kinds import QuestionKinds
from qbank.syllabus import BLOOM_LEVELS, UNITS


@dataclass(frozen=True)
class Filter:
    """A question must match one of the values of each field that has any, and all the words."""

    kinds: tuple[str, ...] = ()  # as they were typed
    topics: tuple[str, ...] = ()
    units: tuple[str, ...] = ()
    blooms: tuple[str, ...] = ()
    exercises: tuple[str, ...] = ()
    words: tuple[str, ...] = ()


def find(bank: Bank, wanted: Filter) -> list[Entry]:
    """Return the questions of the bank that pass the filter, in the order of the syllabus.

    A kind, topic, unit, level or exercise that the bank does not know is an error.
    """
    entries = bank.entries()
    kinds = _known("kind", wanted.kinds, [kind.word for kind in QuestionKinds.ALL])
    units = [_roman(unit) for unit in wanted.units]
    fields = {
        "topic": _known("topic", wanted.topics, _values(entries, "topic")),
        "unit": _known("unit", units, _values(entries, "unit")),
        "bloom": _known("Bloom level", wanted.blooms, BLOOM_LEVELS),
        "exercise": _known("exercise", wanted.exercises, _values(entries, "exercise")),
    }
    words = " ".join(wanted.words).casefold().split()
    return [
        entry
        for entry in entries
        if (not kinds or any(kind.word in kinds for kind in entry.kinds))
        and all(not values or getattr(entry, name) in values for name, values in fields.items())
        and all(word in _searched_text(entry) for word in words)
    ]


def _roman(unit: str) -> str:
    """Return a unit's number as the syllabus writes it, "II" for "2". Other text is kept."""
    return {str(number): name for number, name in enumerate(UNITS, 1)}.get(unit, unit)


def _values(entries: Iterable[Entry], field: str) -> list[str]:
    return list(filter(None, dict.fromkeys(getattr(entry, field) for entry in entries)))


def _known(what: str, typed: Iterable[str], known: Collection[str]) -> set[str]:
    """Return the typed words as `known` spells them. An unknown one is an error."""
    by_folded = {name.casefold(): name for name in known}
    for word in typed:
        if word.casefold() not in by_folded:
            raise KinexamError(f'there is no {what} "{word}"', did_you_mean(word, known))
    return {by_folded[word.casefold()] for word in typed}


def _searched_text(entry: Entry) -> str:
    if isinstance(entry, Concept):
        texts = [entry.text]
    else:
        texts = [entry.text.source, *(step.ask.source for step in entry.steps.values())]
    return " ".join((entry.id, entry.title, *texts)).casefold()
