"""A written or choice question that is typed in the blueprint itself."""

from __future__ import annotations

from dataclasses import replace

from qbank.concepts.entries import ONE_OFF_KEYS, Concept, check_markup, read_brief_concept
from qbank.concepts.options import OPTION_KEYS
from qbank.kinds import QuestionKinds
from qbank.tomlfile import Section

_TOPIC = "blueprint"
_BANK_KEYS = ("template", "topic", "bank", "exclude")


def is_one_off(table: Section) -> bool:
    """Tell whether a question's table holds the question, and asks nothing of the bank."""
    if "subquestions" in table or any(key in table for key in _BANK_KEYS):
        return False
    return any(key in table for key in ("text", "answer", *OPTION_KEYS))


def read_one_off(table: Section) -> Concept:
    """Return the question typed in a blueprint's table. `labelled_one_off` gives it its id."""
    table.allow(*ONE_OFF_KEYS, "kind")
    _refuse_unfinished(table)
    if not any(key in table for key in ("marks", "points", *OPTION_KEYS)):
        raise table.error("", "does not say its marks", "Add a line such as marks = 5.")
    concept = read_brief_concept(f"{_TOPIC}.unlabelled", table)
    (kind,) = concept.kinds
    if table.text("kind", kind.word).casefold() != kind.word:
        cause = f"a question typed like this is a {kind.word} one"
        remedy = "Remove this line."
        if kind == QuestionKinds.WRITTEN:
            remedy = 'Remove this line. For a choice, add "options" and "right".'
        raise table.error("kind", cause, remedy)
    check_markup(concept, table.file, table.place)
    return concept


def _refuse_unfinished(table: Section) -> None:
    """Each error is placed at the missing key, so that the browser shows it beside that box."""
    if "text" in table and not table.text("text"):
        raise table.error("text", "the question has no words yet", "Type them.")
    table.need("text")
    if "options" in table and "right" not in table:
        remedy = 'Give its letter under "right", or several letters, such as "A, C".'
        raise table.error("right", "the right answer is missing", remedy)
    has_options = "options" in table or "wrong" in table
    if isinstance(table.entries.get("right"), str) and not has_options:
        remedy = 'List them under "options". For true or false, write right = true or false.'
        raise table.error("options", "the options are missing", remedy)


def labelled_one_off(concept: Concept, label: str) -> Concept:
    """Return a one-off with the id that it has in the slot called `label`: "blueprint.Q3"."""
    return replace(concept, id=f"{_TOPIC}.{label}")
