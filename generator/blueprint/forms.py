"""Which of a template's forms a blueprint's `form` allows."""

from __future__ import annotations

from qbank.questions.model import Template
from qbank.tomlfile import Section

ANY = "any"
USUAL = "usual"  # the template as it stands, with no form


def forms_allowed(template: Template, table: Section) -> list[str]:
    """Return the names of the template's forms that a question's table allows, maybe none."""
    names = table.texts("form") or (USUAL,)
    offered = list(dict.fromkeys((USUAL, *template.forms)))
    if ANY in names and ANY not in offered:
        return offered
    return [name for name in offered if name in names]


def in_form(table: Section, template: Template, name: str) -> Section:
    """Return a question's table with its `form` settled as the one of this name."""
    entries = {key: value for key, value in table.entries.items() if key != "form"}
    if name in template.forms:
        entries["form"] = name
    return Section(entries, table.file, table.place)
