"""A blueprint's own words for a question's statement and for its parts."""

from __future__ import annotations

from dataclasses import replace

from qbank.errors import located
from qbank.questions.model import SETTING_NAMES, Question
from qbank.questions.sentences import Sentences
from qbank.tomlfile import Section


def with_own_wording(question: Question, choices: Section) -> Question:
    """Return the question with the `text` and `ask` of a blueprint, and warnings about them."""
    template = question.template
    if "ask" in choices:
        asks, steps = choices.section("ask"), dict(template.steps)
        asks.allow(*template.parts)
        for name in asks.entries:
            steps[name] = replace(steps[name], ask=_sentences(asks, name, question))
        template = replace(template, steps=steps)
    if "text" not in choices:
        return replace(question, template=template)
    template = replace(template, text=_sentences(choices, "text", question))
    reworded = replace(question, template=template)
    if unstated := _unstated_givens(question, reworded):
        places = ", ".join(f"{{{{ {name} }}}}" for name in unstated)
        cause = "leaves out values that differ from paper to paper, and that the answers need"
        raise choices.error("text", cause, f'Put in {places}, or pin them under "given".')
    return replace(reworded, warnings=_warnings(question, reworded))


def _sentences(section: Section, key: str, question: Question) -> Sentences:
    template = question.template
    if not section.text(key):
        raise section.error(key, "is blank", "Write its words between the quotes, or remove it.")
    found = template.turn.found if template.turn else ()
    sentences = Sentences(section.text(key), (*template.givens, *found, *SETTING_NAMES))
    with located(section.file, section.place_of(key)):
        revealed = [name for name in sentences.names if name in found]
    if revealed:
        cause = f"would print {revealed[0]}, which the student is to find"
        raise section.error(key, cause, "Write its symbol there instead.")
    return sentences


def _dropped_givens(original: Question, reworded: Question) -> list[str]:
    """Return the givens that the asked parts need and the old words stated, but the new do not."""
    template = reworded.template
    needed = {name for part in reworded.parts for name in template.depends_on.get(part, ())}
    stated = set(template.text.names)
    for part in reworded.parts:
        stated.update(template.steps[part].ask.names)
    return [
        name
        for name in original.template.text.names
        if name in needed and name not in stated and name in template.givens
    ]


def _unstated_givens(original: Question, reworded: Question) -> list[str]:
    givens = reworded.template.givens
    return [name for name in _dropped_givens(original, reworded) if len(givens[name].values) != 1]


def _warnings(original: Question, reworded: Question) -> tuple[str, ...]:
    """A pinned value may be typed into the words, where nothing can check it."""
    givens = reworded.template.givens
    values = []
    for name in _dropped_givens(original, reworded):
        [value] = givens[name].values
        shown = value if isinstance(value, str) else f"{value:g} {givens[name].unit.name}".strip()
        values.append(f"{name} = {shown}")
    if not values:
        return ()
    return (f"The key takes {', '.join(values)}. Check that your own text says the same.",)
