"""Read the `[step.name]` tables of a template."""

from __future__ import annotations

from collections.abc import Collection

from qbank.errors import did_you_mean, located
from qbank.formulas.evaluate import Formula
from qbank.formulas.library import FIGURES
from qbank.kinds import PartKind, PartKinds
from qbank.questions.bands import Band, default_band, parse_band
from qbank.questions.model import SETTING_NAMES, Mistake, Step
from qbank.questions.read_givens import (
    need_formula,
    read_choices,
    read_formula,
    read_symbol,
    read_unit,
)
from qbank.questions.sentences import Sentences
from qbank.text.markup import parse_spans
from qbank.tomlfile import Section
from qbank.units import Unit

_KINDS_BY_WORD = {kind.word: kind for kind in PartKinds.ALL if kind.can_be_asked}


def _keys_of(kind: PartKind) -> list[str]:
    """Return the keys that a step of this kind may have."""
    keys = ["why", "show", "figure", "caption"]
    if kind.can_be_asked:
        keys += ["kind", "ask", "marks"]
    if kind.has_key:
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
_EVERY_KEY = tuple(dict.fromkeys(key for keys in _KEYS.values() for key in keys))


def read_step(
    name: str,
    section: Section,
    givens: Collection[str],
    earlier: Collection[str],
    everything: Collection[str],
) -> Step:
    """Return the step that a table describes.

    Its formula may use the `earlier` names, its question only `givens`, and the rest `everything`.
    """
    kind = _read_kind(section)
    unit = read_unit(section)
    if kind.dimension is not None and unit.dimension != kind.dimension:
        remedy = "A position is in deg; a count has none."
        raise section.error("unit", f"does not suit a {kind.word}", remedy)
    if kind.is_hand_marked or "marks" in section:
        section.need("ask")
    for explained in section.texts("explains"):
        if explained not in everything:
            remedy = did_you_mean(explained, everything)
            raise section.error("explains", f'no step "{explained}"', remedy)
    return Step(
        name=name,
        kind=kind,
        symbol=read_symbol(section, name),
        unit=unit,
        formula=need_formula(section, "formula", earlier) if kind.has_key else None,
        confirm=read_formula(section, "confirm", everything),
        choices=read_choices(section),
        why=Sentences(section.text("why"), everything),
        ask=Sentences(section.text("ask"), (*givens, *SETTING_NAMES)),
        marks=section.marks("marks", 1),
        bands={
            "calculation": _read_band(section, "band", kind, unit),
            "drawing": _read_band(section, "drawing_band", kind, unit),
        },
        mistakes=tuple(
            _read_mistake(name, table, everything) for table in section.sections("mistakes")
        ),
        show=_read_show(section, everything),
        explains=section.texts("explains"),
        figure=read_formula(section, "figure", everything, FIGURES),
        caption=Sentences(section.text("caption"), everything),
    )


def _read_kind(section: Section) -> PartKind:
    section.allow(*_EVERY_KEY)
    if "kind" in section:
        kind = _KINDS_BY_WORD[section.word("kind", tuple(_KINDS_BY_WORD), PartKinds.NUMBER.word)]
    elif all(key in _KEYS[PartKinds.NOTE] for key in section.entries):
        kind = PartKinds.NOTE
    elif "choices" in section:
        kind = PartKinds.CHOICE
    else:
        kind = PartKinds.NUMBER
    for key in section.entries:
        if key not in _KEYS[kind]:
            raise section.error(key, f"does not belong in a step of kind {kind.word}", "Remove it.")
    if kind.has_options and len(read_choices(section)) < 2:
        raise section.error("choices", "needs two or more", 'Write choices = ["cw", "ccw"].')
    return kind


def _read_show(section: Section, known: Collection[str]) -> Formula | bool:
    if isinstance(section.entries.get("show"), str):
        return need_formula(section, "show", known)
    return section.flag("show", True)


def _read_band(section: Section, key: str, kind: PartKind, unit: Unit) -> Band:
    if key not in section:
        return default_band(kind, unit, by_drawing=key == "drawing_band")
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
