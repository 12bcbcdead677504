"""Report the keys of a template that are misspelt or misplaced, and read on as if they were not."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from qbank.errors import ErrorList, KinexamError, did_you_mean, nearest
from qbank.phrases import list_some
from qbank.toml_slips import UNREAD
from qbank.tomlfile import Section

# Words that are no misspelling of a key, but mean one. The first that the table allows is meant.
_OTHER_WORDS = {
    "min": ("from",),
    "minimum": ("from",),
    "start": ("from",),
    "max": ("to",),
    "maximum": ("to",),
    "end": ("to",),
    "stop": ("to",),
    "by": ("step",),
    "increment": ("step",),
    "options": ("choices",),
    "name": ("title", "symbol"),
    "question": ("text", "ask"),
    "problem": ("text",),
    "find": ("ask",),
    "answer": ("formula", "step"),
    "part": ("step",),
    "equation": ("formula",),
    "expression": ("formula",),
    "value": ("formula",),
    "reason": ("why",),
    "explanation": ("why",),
    "points": ("marks",),
    "tolerance": ("band",),
    "time": ("minutes",),
    "data": ("given",),
    "variables": ("given",),
    "inputs": ("given",),
    "conditions": ("require",),
    "message": ("say",),
}


def with_known_keys(section: Section, keys: Collection[str], errors: ErrorList) -> Section:
    """Return the table with only these keys, adding an error for each other key that it has.

    A misspelt key is put right, so that it is not also reported as missing.
    """
    entries = {key: value for key, value in section.entries.items() if key in keys}
    if len(entries) == len(section.entries):
        return section
    for key, value in section.entries.items():
        if key in keys:
            continue
        meant = _meant_key(key, keys)
        if meant == key.lower():
            remedy = f'Write it in small letters: "{meant}".'
        elif meant:
            remedy = f'Did you mean "{meant}"?'
        else:
            remedy = did_you_mean(key, keys)
        errors.add(section.error("", f'unknown key "{key}"', remedy))
        if meant == key.lower() or (meant and isinstance(value, dict)):
            entries[meant] = _joined(value, entries.get(meant))
        elif meant:
            entries.setdefault(meant, UNREAD)  # the guess may be wrong, so its value is not judged
    return Section(entries, section.file, section.place)


def _joined(value: object, rightly_spelt: object) -> object:
    """Return what stands under a key that is typed in two ways, as in [Step.a] and [step.b]."""
    if isinstance(value, dict) and isinstance(rightly_spelt, dict):
        return value | rightly_spelt
    return rightly_spelt or value


def _meant_key(key: str, keys: Collection[str]) -> str:
    if key.lower() in keys:
        return key.lower()
    for other in _OTHER_WORDS.get(key.lower(), ()):
        if other in keys:
            return other
    return nearest(key, keys)


def take_stray_tables(
    section: Section, keys: Collection[str], errors: ErrorList
) -> tuple[Section, list[str]]:
    """Return the table without the givens and steps that stand in it by mistake, and their names.

    It adds one error for all the givens, which lack their heading, and one for each step.
    """
    givens, steps = [], []
    for key, value in section.entries.items():
        if key.lower() in keys or not isinstance(value, dict):
            continue
        if any(isinstance(inner, dict) for inner in value.values()):
            continue  # a misspelt heading, such as [givens]
        if value.keys() & {"from", "values", "value"}:
            givens.append(key)
        elif value.keys() & {"formula", "ask"}:
            steps.append(key)
    if givens:
        cause = f"no [given] heading stands above {list_some(givens, at_most=5)}"
        errors.add(section.error("", cause, "Put every given under one heading [given]."))
    for name in steps:
        errors.add(section.error("", f"[{name}] is not a heading", f"Write [step.{name}]."))
    strays = givens + steps
    entries = {key: value for key, value in section.entries.items() if key not in strays}
    return Section(entries, section.file, section.place), strays


def lift_stray_settings(top: Section, settings: Collection[str], errors: ErrorList) -> Section:
    """Return the file with these settings at its top, adding an error for each that was lower.

    TOML gives a line to the heading above it, however many blank lines lie between.
    """
    lifted = {}
    for place, table in _tables_under_headings(top):
        for key in settings:
            if key not in table or isinstance(table[key], dict):
                continue  # a given may be called "minutes"
            if key == "text" and key in top:
                continue  # it is meant as a step's own words
            lifted[key] = table.pop(key)
            cause = f'"{key}" stands below a heading, and so belongs to it'
            remedy = "Move it to the top of the file, above the first [heading]."
            errors.add(KinexamError(cause, remedy, file=top.file, place=place))
    return Section({**lifted, **top.entries}, top.file)


def _tables_under_headings(top: Section) -> Iterator[tuple[str, dict[str, object]]]:
    for key in ("given", "step"):
        parent = top.entries.get(key)
        if isinstance(parent, dict):
            yield key, parent
            for name, table in parent.items():
                if isinstance(table, dict):
                    yield f"{key}.{name}", table
    for key in ("refuse", "assume", "what_if"):
        tables = top.entries.get(key)
        if isinstance(tables, list):
            yield from ((key, table) for table in tables if isinstance(table, dict))
