"""What a document is made of. Lengths are in points."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from qbank.figures.shapes import Figure
from qbank.text.model import Block, Spans

Align: TypeAlias = Literal["left", "centre", "right", "justified"]
Wording: TypeAlias = str | Spans


class Style(NamedTuple):
    """Holds the size, line spacing and weight of text, and the space around it.

    Where the space after one flowable meets the space before the next, the larger is used.
    """

    size: float
    leading: float
    before: float = 0
    after: float = 0
    bold: bool = False
    italic: bool = False
    keep_with_next: bool = False


TITLE = Style(size=16, leading=20, after=3, bold=True, keep_with_next=True)
SUBTITLE = Style(size=12.5, leading=16, after=3, keep_with_next=True)
HEADING = Style(size=12, leading=16, before=14, after=5, bold=True, keep_with_next=True)
SUBHEADING = Style(size=11, leading=14.5, before=9, after=3, bold=True, keep_with_next=True)
BODY = Style(size=11, leading=14.5, after=4)
SMALL = Style(size=9.5, leading=12.2, after=3)


@dataclass(frozen=True, slots=True)
class Text:
    """A paragraph. A newline in it starts a new line."""

    text: Wording
    style: Style = BODY
    align: Align = "left"
    muted: bool = False


@dataclass(frozen=True, slots=True)
class Item:
    """An indented body with a hanging label, and notes such as marks beside its first line.

    Notes line up at the right margin however deeply items nest; an empty note keeps its column
    clear. `style` and `align`, if given, apply to the label and to the Blocks inside.
    """

    label: Wording
    body: tuple[Flowable, ...]
    margin: tuple[Wording, ...] = ()
    indent: float = 24
    margin_width: float = 34
    before: float = 4
    style: Style | None = None
    align: Align | None = None


@dataclass(frozen=True, slots=True)
class Keep:
    """Keeps its body on one page, unless it is taller than a page.

    A loose one also breaks, though not inside the Keeps within it, to save a half-empty page.
    """

    body: tuple[Flowable, ...]
    loose: bool = False


@dataclass(frozen=True, slots=True)
class Columns:
    """Sets its columns side by side on one page, or one below another if taller than a page."""

    columns: tuple[tuple[Flowable, ...], ...]
    weights: tuple[float, ...] = ()
    gap: float = 12
    centred: bool = False  # vertically


@dataclass(frozen=True, slots=True)
class Grid:
    """A table whose heading is repeated on each page.

    With weights it fills the width; without, it is centred and as wide as its cells need.
    A column grows, and then the type shrinks, before a number or short word is broken.
    """

    rows: tuple[tuple[Wording, ...], ...]
    heading: tuple[Wording, ...] = ()
    weights: tuple[float, ...] = ()
    align: tuple[Align, ...] = ()
    style: Style = SMALL
    least_height: float = 0
    rules: Literal["all", "rows", "none"] = "all"


@dataclass(frozen=True, slots=True)
class Panel:
    """Sets its body apart, inside a box or on a shaded ground."""

    body: tuple[Flowable, ...]
    boxed: bool = True
    shaded: bool = False


@dataclass(frozen=True, slots=True)
class Drawing:
    """A figure, centred and shrunk to fit, above its caption."""

    figure: Figure
    caption: Wording = ""


@dataclass(frozen=True, slots=True)
class Image:
    """A PNG or JPEG logo, as tall as `height` if the width allows."""

    data: bytes
    height: float = 48
    align: Align = "centre"


@dataclass(frozen=True, slots=True)
class Rule:
    """Draws a horizontal line across the whole width."""

    thickness: float = 0.6
    muted: bool = False


@dataclass(frozen=True, slots=True)
class Space:
    """Leaves at least this much space, except at the top or foot of a page."""

    height: float


@dataclass(frozen=True, slots=True)
class Room:
    """Room for working, rounded up to whole lines."""

    height: float
    ruled: bool = True


@dataclass(frozen=True, slots=True)
class Boxes:
    """A row of empty boxes after a label, one for each character of a student's number."""

    count: int
    label: Wording = ""
    align: Align = "left"


@dataclass(frozen=True, slots=True)
class PageBreak:
    """What follows starts a page. It never makes an empty one."""


Flowable: TypeAlias = (
    Block
    | Text
    | Item
    | Keep
    | Columns
    | Grid
    | Panel
    | Drawing
    | Image
    | Rule
    | Space
    | Room
    | Boxes
    | PageBreak
)


@dataclass(frozen=True, slots=True)
class Document:
    """Holds all that `lay_out` needs to make pages.

    `head` and `head_right` run from page 2; `footer` stands beside "Page 2 of 3".
    """

    title: str
    body: tuple[Flowable, ...]
    head: Wording = ""
    head_right: Wording = ""
    footer: Wording = ""
    paper: Literal["A4", "Letter"] = "A4"
    landscape: bool = False
