"""Open a bank, and draw a sample from it, for the functions that look at questions."""

from __future__ import annotations

from functools import cache

from generator.blueprint.banks import SheetBank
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
    """Return the built-in bank, overlaid by these folders and sheets."""
    paths = as_paths(folders)
    if not paths:
        return _built_in()
    return SheetBank(paths)


def sample_of(
    entry: Entry, seed: str, parts: Words = (), method: str = "", form: str = ""
) -> Sample:
    """Return one variant of a question, with these parts ("all" for every one), method and form."""
    if isinstance(entry, Concept):
        return draw_sample(entry, seed)
    settings: dict[str, object] = {"method": method, "form": form}
    chosen = {key: value for key, value in settings.items() if value}
    listed = list(as_words(parts))
    if listed == ["all"]:
        listed = list(choose_question(entry, Section(chosen, entry.id)).template.parts)
    if listed:
        chosen["parts"] = listed
    return draw_sample(choose_question(entry, Section(chosen, entry.id)), seed)
