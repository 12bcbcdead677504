"""Read the `[step.name]` tables of a template."""

from __future__ import annotations

from collections.abc import Collection

from qbank.errors import did_you_mean, located
from qbank.formulas.library import FIGURES
from qbank.questions.bands import Band, default_band, parse_band
from qbank.questions.model import HAND_MARKED, SETTING_NAMES, Mistake, Step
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
from qbank.units import ANGLE, PURE, Unit

_KINDS = ("number", "count", "position", "choice", *HAND_MARKED)
_SHOWING = ("why", "show", "figure", "caption")
_ASKING = ("kind", "ask", "marks")
_COMPUTING = ("formula", "symbol", "confirm", "mistakes")
_KEYS = {
    "note": (*_SHOWING, "explains"),
    **dict.fromkeys(HAND_MARKED, (*_SHOWING, *_ASKING, "explains")),
    "choice": (*_SHOWING, *_ASKING, *_COMPUTING, "choices"),
    "count": (*_SHOWING, *_ASKING, *_COMPUTING, "unit"),
    **dict.fromkeys(
        ("number", "position"), (*_SHOWING, *_ASKING, *_COMPUTING, "unit", "band", "drawing_band")
    ),
}


def read_step(
    name: str,
    section: Section,
    givens: Collection[str],
    earlier: Collection[str],
    everything: Collection[str],
) -> Step:
    """Its formula may use `earlier` names, its question only `givens`, the rest `everything`."""
    kind = _read_kind(section)
    unit = read_unit(section)
    needed = {"position": ANGLE, "count": PURE}.get(kind, unit.dimension)
    if unit.dimension != needed:
        raise section.error(
            "unit", f"does not suit a {kind}", "A position is in deg; a count has none."
        )
    is_computed = "formula" in _KEYS[kind]
    if kind in HAND_MARKED or "marks" in section:
        section.need("ask")
    for explained in section.texts("explains"):
        if explained not in everything:
            remedy = did_you_mean(explained, everything)
            raise section.error("explains", f'no step "{explained}"', remedy)
    shows_always = not isinstance(section.entries.get("show"), str)
    return Step(
        name=name,
        kind=kind,
        symbol=read_symbol(section, name),
        unit=unit,
        formula=need_formula(section, "formula", earlier) if is_computed else None,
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
            _read_mistake(name, one, everything) for one in section.sections("mistakes")
        ),
        show=section.flag("show", True)
        if shows_always
        else need_formula(section, "show", everything),
        explains=section.texts("explains"),
        figure=read_formula(section, "figure", everything, FIGURES),
        caption=Sentences(section.text("caption"), everything),
    )


def _read_kind(section: Section) -> str:
    section.allow(*dict.fromkeys(key for keys in _KEYS.values() for key in keys))
    is_note = all(key in _KEYS["note"] for key in section.entries)
    usual = "note" if is_note else "choice" if "choices" in section else "number"
    kind = section.word("kind", _KINDS, usual)
    for key in section.entries:
        if key not in _KEYS[kind]:
            raise section.error(key, f"does not belong in a step of kind {kind}", "Remove it.")
    if kind == "choice" and len(read_choices(section)) < 2:
        raise section.error("choices", "needs two or more", 'Write choices = ["cw", "ccw"].')
    return kind


def _read_band(section: Section, key: str, kind: str, unit: Unit) -> Band:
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
