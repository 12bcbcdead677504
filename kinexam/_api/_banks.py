"""Open a bank, and draw a sample from it, for the functions that look at questions."""

from __future__ import annotations

from functools import cache

from generator.samples import Sample, draw_sample
from kinexam._api._arguments import Paths, Words, as_paths, as_words
from qbank.bank import Bank, Entry
from qbank.concepts.entries import Concept
from qbank.questions.choosing import choose_question
from qbank.tomlfile import Section


@cache
def _built_in() -> Bank:
    return Bank()


def open_bank(folders: Paths) -> Bank:
    paths = as_paths(folders)
    return Bank(paths) if paths else _built_in()


def sample_of(entry: Entry, seed: str, parts: Words = (), method: str = "") -> Sample:
    if isinstance(entry, Concept):
        return draw_sample(entry, seed)
    listed = list(entry.parts if as_words(parts) == ("all",) else as_words(parts))
    chosen = {key: value for key, value in (("parts", listed), ("method", method)) if value}
    return draw_sample(choose_question(entry, Section(chosen, entry.id)), seed)
