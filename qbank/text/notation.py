"""Read mathematics as authors type it: `ω_n`, `v_{BA}^2`, `frac{a}{b}`, `sqrt{k}`, `"rpm"`."""

from __future__ import annotations

import re
from functools import lru_cache

from qbank.errors import KinexamError
from qbank.text.model import Atom, Fenced, Maths, Quotient, Root, Row, Scripts

_FUNCTIONS = "cosec|sin|cos|tan|cot|sec|ln|log|exp"
_TOKEN = re.compile(
    rf'"[^"]*"|\\?(?:frac|sqrt)(?=\{{)|(?<![A-Za-z])(?:{_FUNCTIONS})(?![a-z])'
    r"|\d+(?:\.\d+)?|\S"
)
_BARE_SUBSCRIPT = re.compile(r"_([^\W_]{2,})")
_OPERATORS = frozenset("=+−×·±∓<>≤≥≈≠→∝")
_RESPELLED = {"-": "−", "*": "×", "'": "′"}
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_DEEPEST = 30


@lru_cache(maxsize=2048)
def parse_maths(source: str) -> Maths:
    return _Reader(source).row("", 0)


def parse_sides(source: str) -> tuple[Maths, ...]:
    """The sides of an equation, split at its outermost equals signs."""
    whole = parse_maths(source)
    sides: list[list[Maths]] = [[]]
    for item in whole.items if isinstance(whole, Row) else (whole,):
        if item == Atom("=", "operator"):
            sides.append([])
        else:
            sides[-1].append(item)
    return tuple(Row(tuple(side)) for side in sides)


def _braced(subscript: re.Match[str]) -> str:
    # Words such as "max" are labels, and stand upright.
    text = subscript[1]
    return f'_{{"{text}"}}' if re.fullmatch("[a-z]{3,}", text) else f"_{{{text}}}"


class _Reader:
    def __init__(self, source: str) -> None:
        self._source = source
        self._tokens = _TOKEN.findall(_BARE_SUBSCRIPT.sub(_braced, source))[::-1]

    def row(self, closer: str, depth: int) -> Maths:
        items: list[Maths] = []
        while self._tokens and self._tokens[-1] != closer:
            item = self._scripted(depth)
            if isinstance(item, Atom) and item.text in "−+±" and _expects_operand(items):
                item = Atom(item.text)
            items.append(item)
        if closer:
            self._take()
        return items[0] if len(items) == 1 else Row(tuple(items))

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
            mark = self._take()
            scripts[mark] = self._primary(depth)
        return Scripts(base, scripts.get("_"), scripts.get("^")) if scripts else base

    def _primary(self, depth: int) -> Maths:
        if depth > _DEEPEST:
            raise KinexamError("the mathematics is nested too deeply", "Split it in two.")
        token = self._take()
        if token in _CLOSERS:
            body = self.row(_CLOSERS[token], depth + 1)
            return body if token == "{" else Fenced(body, token, _CLOSERS[token])
        if token.endswith("frac"):
            return Quotient(self._primary(depth + 1), self._primary(depth + 1))
        if token.endswith("sqrt"):
            return Root(self._primary(depth + 1))
        return _atom(_RESPELLED.get(token, token))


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
        return Atom(token, "variable" if len(token) == 1 else "function")
    return Atom(", " if token == "," else token)
