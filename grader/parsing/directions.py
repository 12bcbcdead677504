"""Senses of rotation, and the other words of direction typed beside a magnitude."""

from __future__ import annotations

import re
from collections.abc import Iterable

from grader.parsing.reading import Sense

_CLOCKWISE = r"(?:clock[- ]?wise|c[./]?w\.?)"
_SENSE = re.compile(
    rf"""
    (?:\bin[ ](?:the[ ]|an?[ ])?)?                  # "in the"
    (?<![^\W\d])                                    # no letter before
    (?:
        (?P<ccw>
            (?:anti|counter)[- ]{{0,3}}{_CLOCKWISE} # anti-clockwise, counter cw
            | [ac]\.?c\.?w\.?                       # ACW, c.c.w.
            | [↺⟲]
        )
        | {_CLOCKWISE}                              # clockwise, c.w.
        | [↻⟳]
    )
    (?![^\W\d])                                     # no letter after
    (?:[ ]direction|[ ]sense)?
    """,
    re.IGNORECASE | re.VERBOSE,
)
_PLACE = r"""
    (?:the[ ])?
    (?:(?:mass|plane|point|crank|link|pivot|bearing|line)[ ])?
    (?:
        horizontal | vertical | cent(?:re|er) | left | right | pivot | crank(?:shaft)?
        | (?:[xy][- ])?axis                                         # x-axis
        | (?:(?:inner|outer|top|bottom)[ ])?dead[- ]cent(?:re|er)   # inner dead centre
        | [iotb]\.?d\.?c                                            # I.D.C
        | (?-i:[A-Z]{2})                                            # a link: OA
        | [a-z]_?\d?                                                # a point or a mass: O, m_1
    )
"""
_DIRECTION = re.compile(
    rf"""
    (?<![^\W\d])                        # no letter before
    (?:
        # towards O, measured from the x-axis, perpendicular to OA
        (?:measured[ ])?
        (?:
            towards? | away[ ]from | from | along | about
            | (?:parallel[ ]|perpendicular[ ])?to | with | above | below | w\.?r\.?t\.?
        )
        [ ]{_PLACE}
        # acting radially outwards, down
        | (?:acting[ ])? (?:(?:vertically|radially|horizontally)[ ])?
          (?:(?:up|down|in|out|for|back|left|right)wards? | up | down | left | right)
        | (?:in[ ])?(?:tension|compression) | tensile | compressive
        | (?<=\()[tc](?=\)$)            # 5 kN (C)
    )
    (?!\w)
    (?![^=:]*[=:])                      # in "Tension = 5 N" the word names the quantity
    | [↑↓←→](?=\)?$)                    # an arrow at the end
    """,
    re.IGNORECASE | re.VERBOSE,
)


def take_senses(text: str) -> tuple[str, set[Sense]]:
    """Return the text with "()" in place of each sense of rotation, and the senses found."""
    senses = {_sense_of(found) for found in _SENSE.finditer(text)}
    if senses:
        text = _SENSE.sub("()", text)
    return text, senses


def _sense_of(found: re.Match[str]) -> Sense:
    if found["ccw"]:
        return "ccw"
    return "cw"


def take_directions(text: str) -> tuple[str, str]:
    """Return the text with "()" in place of words such as "towards O", and those words."""
    return _DIRECTION.sub("()", text), " ".join(_DIRECTION.findall(text))


def choice_for_sense(sense: Sense, choices: Iterable[str]) -> str | None:
    """Return the choice that means this sense, or None unless the choices are the two senses."""
    words = list(choices)
    by_sense = {_sense_of(found): word for word in words if (found := _SENSE.fullmatch(word))}
    if len(words) == len(by_sense) == 2:
        return by_sense[sense]
    return None
