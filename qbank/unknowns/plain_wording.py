"""Plain words for a turned question: the original's, with a symbol where an unknown stood."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import partial

from qbank.errors import KinexamError
from qbank.numerals import printed_number, with_unit
from qbank.questions.model import Given, Step

_SIGN_FILTER = re.compile(r"\|\s*abs\b")
_MEASURES = "diameter|radius|bore|length|mass|pitch|stroke|width|thickness"
_PRECISION = re.compile(
    r",? to (?:\w+ decimal places?|\w+ (?:significant )?figures|the nearest [\w ]+)"
)


def with_symbols(source: str, unknowns: Iterable[Given]) -> str:
    """Return a text of the template with no unknown's value in it."""
    for given in unknowns:
        place = rf"\{{\{{-?\s*{given.name}\s*(?:\|[^{{}}]*)?\}}\}}"
        # "of radius $r$ = {{ radius }}" has its symbol already.
        source = re.sub(rf"\s*=\s*\$\s*{place}|\$\s*=\s*{place}", "$", source)
        if f"${given.symbol_source}$" in source:
            # "the tension $T_1$ is {{ tension }}" would become "the tension T₁ is T₁".
            source = re.sub(rf"\b(is|are)\s+{place}(?=[.,;])", r"\1 unknown", source)
        source = re.sub(rf"\bof\s+({place})\s+({_MEASURES})\b", r"of \2 \1", source)
        source = re.sub(rf"\b(steady|uniform)\s+(?={place})", r"\1 speed ", source)
        source = re.sub(place, partial(_in_place_of, given), source)
        if re.search(rf"\{{\{{[^{{}}]*\b{given.name}\b\s*(?:\||if\b|\}}\}})", source):
            cause = f"the template's words cannot be kept from printing {given.name}"
            raise KinexamError(cause, 'Write your own under "text".')
    return source


def _in_place_of(given: Given, placeholder: re.Match[str]) -> str:
    if _SIGN_FILTER.search(placeholder[0]) and given.may_be == "negative":
        return f"|{_symbol(given)}|"
    return _symbol(given)


def _symbol(given: Given) -> str:
    if given.symbol_source:
        return f"${given.symbol_source}$"
    return f"*{given.name.replace('_', ' ')}*"


def statement_of(step: Step, unknowns: Iterable[Given]) -> str:
    """Return the sentence that states an answer: "The power transmitted is {{ power }}."."""
    words = _PRECISION.sub("", with_symbols(step.ask.source.strip(), unknowns))
    value = f"{{{{ {step.name} }}}}"
    if not words.startswith("the "):
        words = f"the {step.name.replace('_', ' ')}"
    if "," in words:  # "the angle of the rod, anticlockwise from the x axis"
        return f"Take {words.rstrip('.')}, to be {value}."
    return f"T{words[1:]} is {value}."


def range_of(given: Given, low: float, high: float) -> str:
    """Return the sentence that says which root is meant. The limits are in the given's unit."""
    ends = (with_unit(printed_number(end), given.unit) for end in (low, high))
    return "The value of {} lies between {} and {}.".format(_symbol(given), *ends)


def ask_for(given: Given) -> str:
    """Return the words of the part that asks for a given: "the tight tension $T_1$"."""
    if not given.symbol_source:
        words = f"the {given.name.replace('_', ' ')}"
    else:
        # The "a" of "mass_a" is in its symbol already.
        name = " ".join(word for word in given.name.split("_") if len(word) > 1)
        words = f"the {name or 'value of'} {_symbol(given)}"
    return f"{words}, to the nearest whole number" if given.whole else words
