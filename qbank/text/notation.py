"""Read mathematics as authors type it: `ω_n`, `v_{BA}^2`, `frac{a}{b}`, `"rpm"`, and LaTeX."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache

from qbank.errors import KinexamError
from qbank.numerals import NO_BREAK_SPACE
from qbank.text import latex
from qbank.text.model import Atom, Fenced, Maths, Quotient, Root, Row, Scripts

_FUNCTIONS = "cosec|sin|cos|tan|cot|sec|ln|log|exp"
_TOKEN = re.compile(
    rf"""
    "[^"]*"                                         # upright text: "rpm"
    | \\ (?:{"|".join(latex.UPRIGHT)}) \{{ [^{{}}]* \}}    # \text{{per second}}
    | \\ (?:[A-Za-z]+ | .)                          # \theta, \%
    | (?:frac|sqrt) (?=\{{)                         # frac, before its brace
    | (?<![A-Za-z]) (?:{_FUNCTIONS}) (?![a-z])      # sin, but not in "using"
    | \d+(?:\.\d+)?                                 # 9.81
    | \S                                            # any other character
    """,
    re.VERBOSE,
)
_BARE_SUBSCRIPT = re.compile(r"_([^\W_]{2,})")
# LaTeX's habits that are simpler to rewrite than to read.
_REWRITES = (
    (re.compile(r"\^ *(?:\\circ\b|\{ *\\circ *\})"), "°"),
    (re.compile(r"\^ *(?:\\prime\b|\{ *\\prime *\})"), "′"),
    (re.compile(r"(\\[dt]?frac) *(\d)(\d)"), r"\1{\2}{\3}"),  # \frac12
    (re.compile(r"\\(?:left|right)\."), ""),  # a bracket that is not to be seen
)
_IGNORED = frozenset(f"\\{name}" for name in latex.IGNORED)
_OPERATORS = frozenset("=+−×·÷±∓<>≤≥≈≠≡→⇒∝")
_RESPELLED = {"-": "−", "*": "×", "'": "′"}
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_TALL_LETTERS = "bdfhijkltβδζθλξψ"
_DEEPEST = 30


@lru_cache(maxsize=2048)
def parse_maths(source: str) -> Maths:
    """Return the tree of mathematics typed as `source`.

    An open bracket raises KinexamError. An unknown command stays as typed.
    """
    return _Reader(source).row(closer="", depth=0)


def parse_sides(source: str) -> tuple[Maths, ...]:
    """Return the sides of a typed equation, split at its outermost equals signs."""
    whole = parse_maths(source)
    if not isinstance(whole, Row):
        whole = Row((whole,))
    sides: list[list[Maths]] = [[]]
    for item in whole.items:
        if item == Atom("=", "operator"):
            sides.append([])
        else:
            sides[-1].append(item)
    return tuple(Row(tuple(side)) for side in sides)


def _braced(subscript: re.Match[str]) -> str:
    text = subscript[1]
    if re.fullmatch("[a-z]{3,}", text):
        text = f'"{text}"'  # words such as "max" are labels, and stand upright
    return "_{" + text + "}"


class _Reader:
    def __init__(self, source: str) -> None:
        self._source = source
        for pattern, replacement in _REWRITES:
            source = pattern.sub(replacement, source)
        tokens = _TOKEN.findall(_BARE_SUBSCRIPT.sub(_braced, source))
        # In reverse, so that the next token is popped from the end.
        self._tokens = [token for token in reversed(tokens) if token not in _IGNORED]

    def row(self, closer: str, depth: int) -> Maths:
        items: list[Maths] = []
        while self._tokens and self._tokens[-1] != closer:
            item = self._scripted(depth)
            if isinstance(item, Atom) and item.text in "−+±" and _expects_operand(items):
                item = Atom(item.text)  # a sign, which takes no space around it
            items.append(item)
        if closer:
            self._take()
        if len(items) == 1:
            return items[0]
        return Row(tuple(items))

    def _take(self) -> str:
        if not self._tokens:
            raise KinexamError(
                f"the mathematics ${self._source}$ stops short", "Close every bracket and brace."
            )
        return str(self._tokens.pop())

    def _scripted(self, depth: int) -> Maths:
        base = self._primary(depth)
        scripts: dict[str, Maths] = {}
        while self._tokens and self._tokens[-1] in ("_", "^"):
            sign = self._take()
            scripts[sign] = self._primary(depth)
        if not scripts:
            return base
        return Scripts(base, sub=scripts.get("_"), sup=scripts.get("^"))

    def _primary(self, depth: int) -> Maths:
        if depth > _DEEPEST:
            raise KinexamError("the mathematics is nested too deeply", "Split it in two.")
        token = self._take()
        if token in _CLOSERS:
            body = self.row(_CLOSERS[token], depth + 1)
            if token == "{":
                return body
            return Fenced(body, opening=token, closing=_CLOSERS[token])
        if token.startswith("\\") or token in ("frac", "sqrt"):
            return self._command(token.removeprefix("\\"), depth + 1)
        return _atom(_RESPELLED.get(token, token))

    def _has_operand(self) -> bool:
        return bool(self._tokens) and self._tokens[-1] not in _CLOSERS.values()

    def _command(self, name: str, depth: int) -> Maths:
        if not self._has_operand():  # the \bar of "5 \bar" is no accent
            return _atom_of_command(name)
        if name in latex.FRACTIONS:
            return Quotient(self._primary(depth), self._primary(depth))
        if name == "sqrt":
            return self._root(depth)
        if name in latex.ACCENTS:
            return _with_each_letter(self._primary(depth), lambda atom: _accented(atom, name))
        if name == "mathrm":
            return _with_each_letter(self._primary(depth), lambda atom: Atom(atom.text))
        return _atom_of_command(name)

    def _root(self, depth: int) -> Maths:
        first = self._primary(depth)
        if (
            isinstance(first, Fenced) and first.opening == "[" and self._has_operand()
        ):  # \sqrt[3]{x}
            power = Row((Atom("1", "number"), Atom("/"), first.body))
            return Scripts(Fenced(self._primary(depth)), sup=power)
        return Root(first)


def _atom_of_command(name: str) -> Atom:
    if name in latex.CHARACTERS:
        return _atom(latex.CHARACTERS[name])
    if name in latex.FUNCTION_NAMES:
        return Atom(name, "function")
    if name in latex.SPACES:
        return Atom(NO_BREAK_SPACE)
    if name in latex.ESCAPED_SIGNS:
        return Atom(name)
    _, brace, text = name.partition("{")
    if not brace:
        return Atom(f"\\{name}")
    text = text.removesuffix("}").replace("\\%", "%")
    text = re.sub(r"\\([A-Za-z]+) ?", lambda found: latex.CHARACTERS.get(found[1], found[0]), text)
    return Atom(text)


def _with_each_letter(maths: Maths, change: Callable[[Atom], Maths]) -> Maths:
    """Return mathematics with its variables changed, but not those in its scripts."""
    match maths:
        case Atom(_, "variable"):
            return change(maths)
        case Row(items):
            return Row(tuple(_with_each_letter(item, change) for item in items))
        case Scripts(base, sub, sup):
            return Scripts(_with_each_letter(base, change), sub, sup)
        case Fenced(body, opening, closing):
            return Fenced(_with_each_letter(body, change), opening, closing)
        case Quotient(above, below):
            return Quotient(_with_each_letter(above, change), _with_each_letter(below, change))
    return maths


def _accented(letter: Atom, accent: str) -> Maths:
    combining, raised = latex.ACCENTS[accent]
    text = unicodedata.normalize("NFC", letter.text + combining)
    is_tall = letter.text.isupper() or letter.text in _TALL_LETTERS
    if is_tall and len(text) > 1:  # a combining dot would be lost in the loop of θ
        return Scripts(letter, sup=Atom(raised))
    return Atom(text, letter.role)


def _expects_operand(items: list[Maths]) -> bool:
    return not items or (isinstance(items[-1], Atom) and items[-1].role == "operator")


def _atom(token: str) -> Atom:
    if len(token) > 1 and token.startswith('"'):
        return Atom(token[1:-1])
    if token in _OPERATORS:
        return Atom(token, "operator")
    if token[0].isdigit():
        return Atom(token, "number")
    if token.isalpha() and token not in "ΣΔπ":
        if len(token) == 1:
            return Atom(token, "variable")
        return Atom(token, "function")
    if token == ",":
        return Atom(", ")
    return Atom(token)
