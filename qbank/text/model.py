"""The values that formatted text and mathematics are made of."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

Shift: TypeAlias = Literal["", "sub", "sup"]


class Span(NamedTuple):
    """A run of characters in one style. Its text is never read as markup again."""

    text: str
    italic: bool = False
    bold: bool = False
    shift: Shift = ""


Spans: TypeAlias = tuple[Span, ...]


def plain(text: str, *, italic: bool = False, bold: bool = False) -> Spans:
    """Return the text as spans, never read as markup: for a name, a title or a typed answer."""
    return (Span(text, italic, bold),)


@dataclass(frozen=True, slots=True)
class Atom:
    """A symbol, number or word. An operator takes space on both sides, a function name after."""

    text: str
    role: Literal["variable", "number", "operator", "function", "text"] = "text"


@dataclass(frozen=True, slots=True)
class Row:
    """Holds pieces of mathematics that stand side by side."""

    items: tuple[Maths, ...]


@dataclass(frozen=True, slots=True)
class Quotient:
    """Holds a fraction: what stands above its bar, and what below."""

    above: Maths
    below: Maths


@dataclass(frozen=True, slots=True)
class Root:
    """Holds what stands under a square root sign."""

    body: Maths


@dataclass(frozen=True, slots=True)
class Scripts:
    """Holds a base with its subscript, its superscript or both."""

    base: Maths
    sub: Maths | None = None
    sup: Maths | None = None


@dataclass(frozen=True, slots=True)
class Fenced:
    """A body between brackets that grow with it: (), [], ||, ⌈⌉ or ⌊⌋."""

    body: Maths
    opening: str = "("
    closing: str = ")"


Maths: TypeAlias = Atom | Row | Quotient | Root | Scripts | Fenced


@dataclass(frozen=True, slots=True)
class Paragraph:
    """Holds running text, which is broken into lines where it is shown."""

    spans: Spans


@dataclass(frozen=True, slots=True)
class Bullets:
    """Holds the items of an unnumbered list."""

    items: tuple[Spans, ...]


@dataclass(frozen=True, slots=True)
class Table:
    """Rows of cells; the first row is the heading."""

    rows: tuple[tuple[Spans, ...], ...]


@dataclass(frozen=True, slots=True)
class Equation:
    """Sides joined by equals signs, set on a line of their own."""

    sides: tuple[Maths, ...]


Block: TypeAlias = Paragraph | Bullets | Table | Equation
Blocks: TypeAlias = tuple[Block, ...]
