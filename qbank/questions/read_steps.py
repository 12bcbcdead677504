"""Read the `[step.name]` tables of a template."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from fractions import Fraction

from qbank.errors import ErrorList, did_you_mean, located
from qbank.formulas.evaluate import Formula
from qbank.formulas.tree import is_call
from qbank.kinds import PartKind, PartKinds
from qbank.numerals import plain_number
from qbank.pictures.read import read_figure
from qbank.questions.bands import EXACT, Band, default_band, parse_band
from qbank.questions.model import METHODS, SETTING_NAMES, Mistake, Step
from qbank.questions.quantities import read_quantity
from qbank.questions.read_givens import (
    formula_from,
    need_formula,
    read_choices,
    read_formula,
    read_symbol,
    read_unit,
)
from qbank.questions.sentences import Sentences
from qbank.text.markup import parse_spans
from qbank.text.model import Atom
from qbank.tomlfile import Section
from qbank.units import Unit, parse_unit

_KINDS_BY_WORD = {kind.word: kind for kind in PartKinds.ALL if kind.can_be_asked}


def _keys_of(kind: PartKind) -> list[str]:
    """Return the keys that a step of this kind may have."""
    keys = ["why", "show", "figure", "caption"]
    if kind.can_be_asked:
        keys += ["kind", "ask", "marks"]
    if kind.is_reading:
        keys += ["formula", "symbol", "from", "to"]
    elif kind.has_key:
        keys += ["formula", "symbol", "confirm", "mistakes"]
    else:
        keys.append("explains")
    if kind.has_options:
        keys.append("choices")
    if kind.is_number:
        keys.append("unit")
    if kind.has_band:
        keys += ["band", "drawing_band"]
    return keys


_KEYS = {kind: _keys_of(kind) for kind in PartKinds.ALL}
STEP_KEYS = tuple(dict.fromkeys(key for keys in _KEYS.values() for key in keys))
_NO_UNIT = parse_unit("")
_ONLY_TYPICAL = (
    "This is only a typical reading. Each student's results are marked against their own."
)


def read_kind(section: Section, errors: ErrorList) -> PartKind:
    """Return the kind that a step names or implies, adding an error for each key it cannot have."""
    if "kind" in section:
        word = errors.attempt(lambda: section.word("kind", tuple(_KINDS_BY_WORD)), "")
        if word:
            kind = _KINDS_BY_WORD[word]
        elif "formula" not in section:
            return PartKinds.WRITTEN
        else:
            return PartKinds.CHOICE if "choices" in section else PartKinds.NUMBER
    elif all(key in _KEYS[PartKinds.NOTE] for key in section.entries):
        kind = PartKinds.NOTE
    elif "choices" in section:
        kind = PartKinds.CHOICE
    else:
        kind = PartKinds.NUMBER
    for key in section.entries:
        if key not in _KEYS[kind]:
            cause = f"does not belong in a step of kind {kind.word}"
            remedy = "Remove it."
            if key in ("from", "to"):
                remedy = 'Add kind = "reading" if the student measures this. Else remove it.'
            errors.add(section.error(key, cause, remedy))
    return kind


def read_step(
    name: str,
    section: Section,
    kind: PartKind,
    *,
    givens: Collection[str],
    earlier: Collection[str],
    everything: Collection[str],
    errors: ErrorList,
) -> Step:
    """Return the step that a table describes, adding its errors to `errors`.

    Its formula may use the `earlier` names, its question only `givens`, and the rest `everything`.
    """
    attempt = errors.attempt
    unit = attempt(lambda: _read_suited_unit(section, kind), None)
    bands = dict.fromkeys(METHODS, EXACT)
    if unit is not None:
        bands["calculation"] = attempt(lambda: _read_band(section, "band", kind, unit), EXACT)
        bands["drawing"] = attempt(lambda: _read_band(section, "drawing_band", kind, unit), EXACT)
    mistakes = []
    with errors.gathering():
        for table in section.sections("mistakes"):
            with errors.gathering():
                mistakes.append(_read_mistake(name, table, everything))
    step = Step(
        name=name,
        kind=kind,
        symbol=attempt(lambda: read_symbol(section, name), Atom(name)),
        unit=unit or _NO_UNIT,
        formula=attempt(lambda: _read_key(section, kind, earlier), None),
        confirm=attempt(lambda: read_formula(section, "confirm", everything), None),
        choices=attempt(lambda: _read_options(section, kind), {}),
        why=Sentences(attempt(lambda: section.text("why"), ""), everything),
        ask=Sentences(
            attempt(lambda: _read_ask(section, kind), ""), (*givens, *SETTING_NAMES), everything
        ),
        marks=attempt(lambda: section.marks("marks", 1), Fraction(1)),
        bands=bands,
        mistakes=tuple(mistakes),
        show=attempt(lambda: _read_show(section, everything), True),
        explains=attempt(lambda: _read_explained(section, everything), ()),
        figure=attempt(lambda: read_figure(section, "figure", everything), None),
        caption=Sentences(attempt(lambda: section.text("caption"), ""), everything),
    )
    if step.formula and is_call(step.formula.tree, "next_size") and "band" not in section:
        step = replace(step, bands=dict.fromkeys(METHODS, EXACT))  # no size lies near another
    if kind.is_reading and unit is not None:
        return attempt(lambda: _as_reading(step, section, givens, everything), step)
    return step


def _as_reading(
    step: Step, section: Section, givens: Collection[str], everything: Collection[str]
) -> Step:
    """Return a step with the range, the typical value and the wording of a reading."""
    if "from" not in section or "to" not in section:
        remedy = "Add from = ... and to = ...: the least and the most that you would believe."
        raise section.error("", "has no range", remedy)
    least, most = (_end_of_range(section, key, step.unit) for key in ("from", "to"))
    if least >= most:
        raise section.error("", "has an empty range", "Run from the smaller to the larger.")
    middle = plain_number((least + most) / 2)
    if step.unit.name:
        middle += f" [{step.unit.name}]"
    ask = step.ask.source
    if not ask[:1].isupper():
        ask = f"Record {ask}"
    return replace(
        step,
        plausible=(least, most),
        formula=step.formula or formula_from(middle, section, "from", ()),
        ask=Sentences(ask, (*givens, *SETTING_NAMES), everything),
        why=Sentences(f"{step.why.source} {_ONLY_TYPICAL}".strip(), everything),
    )


def _end_of_range(section: Section, key: str, unit: Unit) -> float:
    if not isinstance(section.entries[key], str):
        return section.number(key)
    with located(section.file, section.place_of(key)):
        return read_quantity(section.text(key)).in_unit(unit)


def _read_suited_unit(section: Section, kind: PartKind) -> Unit:
    unit = read_unit(section)
    if kind.dimension is not None and unit.dimension != kind.dimension:
        remedy = "A position is in deg; a count has none."
        raise section.error("unit", f"does not suit a {kind.word}", remedy)
    return unit


def _read_key(section: Section, kind: PartKind, earlier: Collection[str]) -> Formula | None:
    if not kind.has_key:
        return None
    if kind.is_reading:
        return read_formula(section, "formula", earlier)
    if "formula" not in section:
        remedy = 'Add formula = "...", or kind = "written" for a part that you mark yourself.'
        raise section.error("", '"formula" is missing', remedy)
    return need_formula(section, "formula", earlier)


def _read_options(section: Section, kind: PartKind) -> Mapping[str, str]:
    choices = read_choices(section)
    if kind.has_options and len(choices) < 2:
        raise section.error("choices", "needs two or more", 'Write choices = ["cw", "ccw"].')
    return choices


def _read_ask(section: Section, kind: PartKind) -> str:
    must_be_asked = kind.is_hand_marked or kind.is_reading or "marks" in section
    if must_be_asked and not section.entries.get("ask"):
        remedy = 'Say what the student must find or do, such as ask = "the power".'
        raise section.error("", '"ask" is missing', remedy)
    return section.text("ask")


def _read_explained(section: Section, steps: Collection[str]) -> tuple[str, ...]:
    explained = section.texts("explains")
    for name in explained:
        if name not in steps:
            raise section.error("explains", f'no step "{name}"', did_you_mean(name, steps))
    return explained


def _read_show(section: Section, known: Collection[str]) -> Formula | bool:
    if isinstance(section.entries.get("show"), str):
        return need_formula(section, "show", known)
    return section.flag("show", True)


def _read_band(section: Section, key: str, kind: PartKind, unit: Unit) -> Band:
    if key not in section:
        return default_band(kind, unit, by_drawing=key == "drawing_band")
    if isinstance(typed := section.entries[key], int | float):
        amount = f"{typed} {unit.name}".strip()
        remedy = f'Say of what, in quotes: "{typed}%" or "{amount}".'
        raise section.error(key, f"{typed} could be a share or an amount", remedy)
    with located(section.file, section.place_of(key)):
        return parse_band(section.texts(key), unit)


def _read_mistake(step: str, section: Section, known: Collection[str]) -> Mistake:
    section.allow("formula", "say", "when")
    section.need("say")
    with located(section.file, section.place_of("say")):
        parse_spans(section.text("say"))  # so that bad markup cannot stop the marking later
    return Mistake(
        step,
        need_formula(section, "formula", known),
        " ".join(section.text("say").split()),
        read_formula(section, "when", known),
    )
