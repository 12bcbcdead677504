"""Respell what Word, Excel and a textbook write, so that Python's parser can read it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection

from qbank.characters import plain_characters
from qbank.errors import KinexamError

NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
NAME = r"[^\W\d]\w*"
_QUOTED = re.compile(r"""('[^']*' | "[^"]*" | [‘’][^‘’']*[‘’'] | [“”][^“”"]*[“”"])""", re.VERBOSE)
_TOKEN = re.compile(
    rf"""
    (?<![\w.]) {NUMBER} [ ]? \[ [^\[\]'"\\]* \]     # 25 [m/s]
    | (?<=\]) [ ]? \[ [^\[\]'"\\]* \]               # the unit of a whole list
    | '[^']*' | "[^"]*"
    | 0[xob][0-9a-fA-F]+ \b                         # 0x10, as Python writes 16
    | {NUMBER} (?: [ ]? (?:°C\b | ° | %(?![ ]?[\w(])) )?    # 30°, 5%
    | {NAME} (?:\.{NAME})*                          # speed, belts.length
    | \*\* | <> | [<>=!]= | =[<>]
    | \S
    """,
    re.VERBOSE,
)
_UNIT_SIGN = re.compile(rf"({NUMBER}) ?(°C|°|%)")
_BEFORE_COMMENT = re.compile(r"""(?: [^#'"] | '[^']*' | "[^"]*" )* (?=\#)""", re.VERBOSE)
_GROUPED_DIGITS = re.compile(r"(?<![\w.])[0-9.]+(?:_[0-9][0-9.]*)+")  # 60_000
_FRACTION = re.compile("[¼-¾⅐-⅞]")
_SIGNS = {
    "^": "**",
    "·": "*",
    "=": "==",
    "<>": "!=",
    "≠": "!=",
    "≤": "<=",
    "=<": "<=",
    "≥": ">=",
    "=>": ">=",
}
KEYWORDS = ("if", "else", "and", "or", "not", "in")


def tokens_of(typed: str) -> list[str]:
    """Return the numbers, names, words and signs of a formula, in plain characters."""
    if before_comment := _BEFORE_COMMENT.match(typed):
        typed = before_comment[0]
    pieces = _QUOTED.split(typed)
    pieces[::2] = [_plain(unquoted) for unquoted in pieces[::2]]
    pieces[1::2] = [_straightened(quoted) for quoted in pieces[1::2]]
    text = "".join(pieces).strip().removeprefix("=")
    return [_with_unit_in_brackets(token) for token in _TOKEN.findall(text)]


def _with_unit_in_brackets(token: str) -> str:
    if found := _UNIT_SIGN.fullmatch(token):
        return f"{found[1]} [{found[2]}]"
    return token


def _plain(text: str) -> str:
    if found := re.search(r"(?<![\w.^])([0-9]+)[·⋅∙](?!10[\^⁰-⁹¹²³⁻])([0-9]+)", text):
        raise KinexamError(
            f'"{found[0]}" may be a decimal or a product',
            f"Write {found[1]}.{found[2]} or {found[1]} * {found[2]}.",
        )
    text = _GROUPED_DIGITS.sub(lambda found: found[0].replace("_", ""), text)
    text = _FRACTION.sub(lambda found: f"({unicodedata.normalize('NFKC', found[0])})", text)
    return plain_characters(text).replace("π", " pi ")


def _straightened(quoted: str) -> str:
    if quoted[0] in "'\"":
        return quoted
    return repr(quoted[1:-1])


def as_python(tokens: list[str], known: Collection[str]) -> str:
    """Return the tokens of a formula as a Python expression. `known` are the author's names."""
    written: list[str] = []
    for index, token in enumerate(tokens):
        before, after = tokens[max(index - 1, 0) : index], tokens[index + 1 : index + 2]
        if is_quantity(token) or is_unit_of_list(token):
            # `25 [m/s]` becomes the subscript `25["m/s"]`.
            written.append(token.replace("[", '["').replace("]", '"]'))
        elif token.lower() in KEYWORDS and token not in known:
            is_function = after == ["("] and not any(map(ends_value, before))
            written.append(_keyword(token, is_function))
        elif token == "√":
            written.append("sqrt")
        else:
            written.append(_SIGNS.get(token, token))
        if before == ["√"] and token != "(":
            written[-1] = f"({written[-1]})"
    return " ".join(written)


def _keyword(token: str, is_function: bool) -> str:
    """Return a keyword, or for IF(a, b, c) and its like a name that Python takes for a function."""
    if is_function and token.lower() in ("if", "and", "or"):
        return token.upper()
    return token.lower()


def is_quantity(token: str) -> bool:
    """Return whether a token is a number with its unit."""
    return token.endswith("]") and token[0] in "0123456789."


def is_unit_of_list(token: str) -> bool:
    """Return whether a token is the unit that follows a list of numbers."""
    return len(token) > 1 and token.lstrip().startswith("[")


def ends_value(token: str) -> bool:
    """Return whether an operator, and not a value, should follow this token."""
    if token.lower() in KEYWORDS:
        return False
    return token[-1].isalnum() or token[-1] in ")]_'\"" or re.fullmatch(NUMBER, token) is not None
