"""Senses of rotation, and the other words of direction typed beside a magnitude."""

from __future__ import annotations

import re
from collections.abc import Iterable

from grader.typed.reading import Sense

_CLOCKWISE = r"(?:clock[- ]?wise|c[./]?w\.?)"
_SENSE = re.compile(
    r"(?:\bin (?:the |an? )?)?(?<![^\W\d])"
    rf"(?:(?P<ccw>(?:anti|counter)[- ]{{0,3}}{_CLOCKWISE}|[ac]\.?c\.?w\.?|[↺⟲])"
    rf"|{_CLOCKWISE}|[↻⟳])(?![^\W\d])(?: direction| sense)?",
    re.IGNORECASE,
)
_PLACE = (
    r"(?:the )?(?:(?:mass|plane|point|crank|link|pivot|bearing|line) )?"
    r"(?:horizontal|vertical|cent(?:re|er)|left|right|pivot|crank(?:shaft)?|(?:[xy][- ])?axis"
    r"|(?:(?:inner|outer|top|bottom) )?dead[- ]cent(?:re|er)|[iotb]\.?d\.?c|(?-i:[A-Z]{2})"
    r"|[a-z]_?\d?)"
)
_DIRECTION = re.compile(
    rf"(?<![^\W\d])(?:(?:measured )?(?:towards?|away from|from|along|about"
    rf"|(?:parallel |perpendicular )?to|with|above|below|w\.?r\.?t\.?) {_PLACE}"
    r"|(?:acting )?(?:(?:vertically|radially|horizontally) )?"
    r"(?:(?:up|down|in|out|for|back|left|right)wards?|up|down|left|right)"
    r"|(?:in )?(?:tension|compression)|tensile|compressive|(?<=\()[tc](?=\)$))(?!\w)"
    # Before an equals sign the same words name the quantity.
    r"(?![^=:]*[=:])|[↑↓←→](?=\)?$)",
    re.IGNORECASE,
)


def take_senses(text: str) -> tuple[str, set[Sense]]:
    """The text without its senses of rotation, and those senses."""
    senses: set[Sense] = {"ccw" if found["ccw"] else "cw" for found in _SENSE.finditer(text)}
    return (_SENSE.sub("()", text) if senses else text), senses


def take_directions(text: str) -> tuple[str, str]:
    """The text without words such as "towards O", and those words."""
    return _DIRECTION.sub("()", text), " ".join(_DIRECTION.findall(text))


def choice_for_sense(sense: Sense, choices: Iterable[str]) -> str | None:
    """The word for this sense, or None unless the choices are exactly the two senses."""
    words = list(choices)
    by_sense = {
        "ccw" if found["ccw"] else "cw": word for word in words if (found := _SENSE.fullmatch(word))
    }
    return by_sense[sense] if len(words) == len(by_sense) == 2 else None
