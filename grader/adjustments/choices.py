"""Key a choice question again from a corrected concept file, blueprint or sheet."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from qbank.concepts.entries import Concept, check_markup
from qbank.concepts.options import TRUE_OR_FALSE, Options, read_options
from qbank.errors import KinexamError
from qbank.text.linear import spans_text
from qbank.text.markup import parse_spans
from qbank.tomlfile import Section, parse_toml


class _Candidate(NamedTuple):
    table: Section
    options: Options


def corrected_choice(printed: Concept, source: str, file: str) -> Concept:
    """Return the printed question, with the right options and explanation that `source` gives."""
    assert printed.options
    table, corrected = _find(printed, parse_toml(source, file))
    if len(corrected.right) > 1 and not printed.options.takes_several:
        raise table.error(
            "right",
            "names several options, but the paper asked for one",
            "Name one, or use --give-all, or give marks in the review sheet.",
        )
    if printed.answer and "answer" not in table:
        table.need("answer")  # the old explanation would argue for the old key
    index_of = {_as_printed(text): index for index, text in enumerate(printed.options.texts)}
    right = frozenset(index_of[_as_printed(corrected.texts[index])] for index in corrected.right)
    options = replace(printed.options, right=right)
    concept = replace(printed, options=options, answer=table.text("answer"))
    check_markup(concept, file, table.place)
    return concept


def _find(printed: Concept, top: Section) -> _Candidate:
    """Return the question with the printed options: of several, the one of its text or name."""
    assert printed.options
    place = f"question.{printed.id.rpartition('.')[2]}"
    wordings = {_spaced(printed.text), _spaced(printed.entries["text"])}

    def has_its_text(table: Section) -> bool:
        return _spaced(table.text("text")) in wordings

    matches = []
    for table in _tables(top):
        try:
            options = read_options(table)
        except KinexamError:
            if table.place == place or has_its_text(table):
                raise
            continue  # a fault in another question is no concern of this one
        if options and _texts(options) == _texts(printed.options):
            matches.append(_Candidate(table, options))
    if same_text := [match for match in matches if has_its_text(match.table)]:
        matches = same_text
    elif printed.options.texts == TRUE_OR_FALSE:
        # Any other statement has these options too.
        matches = [match for match in matches if "text" not in match.table]
    matches = [match for match in matches if match.table.place == place] or matches
    if len(matches) == 1:
        return matches[0]
    listed = ", ".join(f'"{option}"' for option in printed.options.texts)
    remedy = f'Under [{place}], share these between "right" and "wrong": {listed}.'
    if printed.options.texts == TRUE_OR_FALSE:
        remedy = f"Keep its text as printed, or give just [{place}] and right = true or false."
    raise KinexamError("no one question has the options that were printed", remedy, file=top.file)


def _tables(table: Section) -> Iterator[Section]:
    """Yield the table of each question in a concept file or a blueprint."""
    for _, question in table.named_sections("question"):
        yield question
    for key in ("sections", "questions", "subquestions"):
        for inner in table.sections(key):
            yield inner
            yield from _tables(inner)


def _texts(options: Options) -> list[str]:
    return sorted(map(_as_printed, options.texts))


def _as_printed(option: str) -> str:
    return _spaced(spans_text(parse_spans(option)))


def _spaced(text: str) -> str:
    return " ".join(text.split())
