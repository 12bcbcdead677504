"""Say what is wrong with a formula that cannot be read, and what to write instead."""

from __future__ import annotations

import itertools
import re
from collections.abc import Collection, Sequence

from qbank.errors import KinexamError, did_you_mean
from qbank.formulas.functions import FUNCTIONS
from qbank.formulas.respelling import KEYWORDS, NAME, NUMBER, ends_value
from qbank.units import parse_unit

LANGUAGE = "A formula holds numbers, names, + - * / ^, comparisons, if/else and functions."
_MOST_QUOTED = 120
_OTHER_FUNCTIONS = {
    "log": "Use ln or log10.",
    "atan2": "Use direction(x, y).",
    "cot": "Write 1 / tan(x).",
    "sec": "Write 1 / cos(x).",
    "cosec": "Write 1 / sin(x).",
    "csc": "Write 1 / sin(x).",
    "cbrt": "Write x^(1/3).",
    "sqr": "Write sqrt(x) for the root, or x^2 for the square.",
    "sum": "Add the values with +.",
    "product": "Multiply the values with *.",
    "average": "Write (a + b) / 2.",
    "mod": "Write a - b * floor(a / b).",
    "int": "Use floor(x).",
    "trunc": "Use floor(x).",
    "rounddown": "Use floor(x).",
    "roundup": "Use ceil(x).",
    "ceiling": "Use ceil(x), or next_size(x, [10, 12, 16] [mm]).",
    **dict.fromkeys(("vlookup", "hlookup", "xlookup"), "Use lookup(x, [1, 2, 3], [10, 20, 30])."),
    **dict.fromkeys(("forecast", "interp"), "Use interpolate(x, [1, 2, 3], [10, 20, 30])."),
}
_CONSTANTS = {
    "e": "For a power of e write exp(x).",
    "g": 'Add the given g = { unit = "m/s^2", value = 9.81 }, or write 9.81 [m/s^2].',
}
_STRAY_SIGNS = {
    ";": "Put commas between a function's values, and a point in a decimal: max(2.5, x).",
    "\\": "LaTeX is for the text. In a formula write a / b, sqrt(x) and pi.",
    "{": "Write a name bare, and group with round brackets.",
    "$": "Write a formula without dollar signs.",
    "|": "Write abs(x) for the size of a value, and or between two tests.",
    "&": "Write and between two tests.",
    "°": "A name has its unit already. Leave the ° out.",
    "%": "A value in % is a fraction already. Leave the % out.",
    "'": "Close the quotes around the word. A name cannot hold a prime.",
    '"': "Close the quotes around the word.",
    "?": "Write IF(test, a, b).",
}
_CLOSERS = {"(": ")", "[": "]"}


def unreadable(typed: str, tokens: Sequence[str], known: Collection[str]) -> KinexamError:
    """Return the error for a formula whose tokens make no expression."""
    remedy = (
        _cure_for_sign(tokens)
        or _cure_for_brackets(tokens)
        or _cure_for_function(tokens, known)
        or cure_for_neighbours(tokens, known)
        or cure_for_comma(typed)
        or _cure_for_gap(tokens)
    )
    return KinexamError(f'the formula "{typed[:_MOST_QUOTED]}" cannot be read', remedy or LANGUAGE)


def _cure_for_sign(tokens: Sequence[str]) -> str:
    return next((_STRAY_SIGNS[token] for token in tokens if token in _STRAY_SIGNS), "")


def _cure_for_brackets(tokens: Sequence[str]) -> str:
    opened: list[int] = []
    for index, token in enumerate(tokens):
        if token in _CLOSERS:
            opened.append(index)
        elif token in _CLOSERS.values():
            before = _joined(tokens[max(index - 3, 0) : index])
            if not opened:
                return f'The "{token}" after "{before}" closes nothing. Remove it, or open it.'
            closer = _CLOSERS[tokens[opened.pop()]]
            if token != closer:
                return f'Write "{closer}" for the "{token}" after "{before}".'
    if not opened:
        return ""
    start = opened[-1]
    closer = _CLOSERS[tokens[start]]
    return f'The bracket of "{_joined(tokens[start : start + 4])}" is never closed. Add "{closer}".'


def _cure_for_function(tokens: Sequence[str], known: Collection[str]) -> str:
    for index, name in enumerate(tokens[:-1]):
        if name.lower() not in FUNCTIONS or name in known or tokens[index + 1] == "(":
            continue
        if tokens[index + 1] == "^":
            return cure_for_power_of_function(name, "".join(tokens[index + 2 : index + 4]))
        if ends_value(tokens[index + 1]):
            return f"Put the function's value in brackets: {name}({tokens[index + 1]})."
    return ""


def cure_for_power_of_function(name: str, power: str = "") -> str:
    """Return what to write for sin²x and sin⁻¹x."""
    if power == "-1":
        return f"Write a{name.lower()}(x) for the inverse."
    return f"Write {name}(x), with any power after the bracket: {name}(x)^2."


def cure_for_neighbours(tokens: Sequence[str], known: Collection[str]) -> str:
    """Return the formula with * or a unit's brackets wherever two values touch, or else ""."""
    corrected = list(tokens[:1])
    is_changed = False
    for before, token in itertools.pairwise(tokens):
        if not _touch(corrected[-1], token, known):
            corrected.append(token)
            continue
        is_changed = True
        if token in ("x", "X") and token not in known:
            corrected.append("*")
        elif re.fullmatch(NUMBER, before) and _is_unit(token, known):
            return f"Put the unit in square brackets, like {before} [{token}] or 9.81 [m/s^2]."
        else:
            corrected += ["*", token]
    if not is_changed:
        return ""
    return f'Write every multiplication with *: "{_joined(corrected)}".'


def _touch(before: str, token: str, known: Collection[str]) -> bool:
    if not ends_value(before):
        return False
    if token == "(":  # after the name of a function it opens its values
        return before in known or before == "pi" or not re.match(NAME, before)
    starts_value = token == "√" or re.match(f"{NAME}|{NUMBER}", token) is not None
    return starts_value and token.lower() not in KEYWORDS


def _is_unit(token: str, known: Collection[str]) -> bool:
    if token in known or token.lower() in (*FUNCTIONS, "pi") or _as_product(token, known):
        return False
    try:
        parse_unit(token)
    except KinexamError:
        return False
    return True


def cure_for_comma(typed: str) -> str:
    """Return what to write for a number with a comma in it, or "" if the formula has none."""
    found = re.search(r"\d+(?:,\d+)+", typed)
    if not found:
        return ""
    number = found[0]
    if re.fullmatch(r"[1-9]\d{0,2}(?:,\d\d)*(?:,\d{3})+", number):
        return f"Write {number} without commas: {number.replace(',', '')}."
    return f"Write a decimal with a point: {number.replace(',', '.')}."


def _cure_for_gap(tokens: Sequence[str]) -> str:
    if not tokens:
        return "Write a formula."
    words = [token.lower() for token in tokens]
    if "then" in words or words.count("if") > words.count("else"):
        return "Write IF(test, a, b), or a if test else b."
    for token, following in itertools.pairwise([*tokens, ")"]):
        wants_value = not ends_value(token) and token != "("
        if wants_value and following in (")", ",", "*", "/", "^"):
            return f'A value is missing after "{token}".'
    if tokens[0] in ("*", "/", "^"):
        return f'A value is missing before "{tokens[0]}".'
    return ""


def _joined(tokens: Sequence[str]) -> str:
    spaced = [f" {token} " if token.lower() in KEYWORDS else token for token in tokens]
    return "".join(spaced).replace(",", ", ")


def unknown_name(name: str, known: Collection[str]) -> KinexamError:
    """Return the error for a name that is not among the `known`."""
    other_case = [other for other in known if other.lower() == name.lower()]
    if other_case:
        remedy = f'Did you mean "{other_case[0]}"? Capitals and small letters differ.'
    elif name.lower() in FUNCTIONS:
        remedy = cure_for_power_of_function(name)
    elif product := _as_product(name, known):
        remedy = f'Write every multiplication with *: "{"*".join(product)}".'
    elif name in _CONSTANTS:
        remedy = _CONSTANTS[name]
    else:
        remedy = f"{did_you_mean(name, known)} A formula may use only the names above it."
    return KinexamError(f'unknown name "{name}"', remedy)


def _as_product(run: str, known: Collection[str]) -> list[str]:
    """Return the known names that are run together in `mgh`, or none."""
    names = sorted([*known, "pi"], key=len, reverse=True)
    found = re.findall("|".join(map(re.escape, names)), run)
    if "".join(found) == run:
        return found
    return []


def unknown_function(name: str) -> KinexamError:
    """Return the error for a function that the language does not have."""
    remedy = _OTHER_FUNCTIONS.get(name.lower()) or did_you_mean(name, FUNCTIONS)
    return KinexamError(f'unknown function "{name}"', remedy)
