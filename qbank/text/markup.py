"""Read the small markup of question text: paragraphs, lists, tables, emphasis and $maths$."""

from __future__ import annotations

import re
from functools import lru_cache

from qbank.text.linear import maths_spans
from qbank.text.model import Block, Blocks, Bullets, Equation, Paragraph, Span, Spans, Table
from qbank.text.notation import parse_maths, parse_sides

_INLINE = re.compile(
    r"""
    \$ (?P<maths> [^$\s] (?:[^$]*[^$\s])? ) \$      # $T_1$, but not "$5 or $6"
    | \*\* (?P<bold> [^*]+ ) \*\*                   # **bold**
    | (?<![\w*]) \*
      (?P<italic> [^*\s] (?:[^*]*[^*\s])? )         # *italic*, but not a*b*c
      \* (?![\w*])
    """,
    re.VERBOSE,
)
_TABLE_RULE = re.compile(r"[|:\s-]*---[|:\s-]*")


@lru_cache(maxsize=2048)
def _inline_maths(source: str) -> Spans:
    return maths_spans(parse_maths(source))


@lru_cache(maxsize=2048)
def parse_spans(text: str) -> Spans:
    """Return the spans of one line of text with `$T_1$`, `**bold**` and `*italic*`."""
    spans: list[Span] = []
    position = 0
    text = text.replace("$ = ", "$\u00a0=\u00a0")  # "g = 9.81" stays on one line
    for match in _INLINE.finditer(text):
        spans.append(Span(text[position : match.start()]))
        position = match.end()
        if match["maths"]:
            spans += _inline_maths(match["maths"])
        elif match["bold"]:
            spans += (span._replace(bold=True) for span in parse_spans(match["bold"]))
        else:
            spans += (span._replace(italic=True) for span in parse_spans(match["italic"]))
    spans.append(Span(text[position:]))
    return tuple(span for span in spans if span.text)


def parse_blocks(text: str) -> Blocks:
    """Return the paragraphs, lists, tables and equations of a text.

    A blank line ends a paragraph; `- ` starts a list item, `|` a row, and `$$` an equation.
    """
    groups: list[tuple[str, list[str]]] = []
    lines: list[str] = []  # of the last group
    kind = ""
    for line in map(str.strip, text.splitlines()):
        previous, kind = kind, _kind_of(line)
        if kind == "paragraph" and previous == "list":  # a list item runs on
            kind = previous
            lines[-1] += " " + line
        elif kind and kind == previous and kind != "equation":
            lines.append(line)
        elif kind:
            lines = [line]
            groups.append((kind, lines))
    return tuple(_block(kind, lines) for kind, lines in groups)


def _kind_of(line: str) -> str:
    if line.startswith("$$") and line.endswith("$$"):
        return "equation"
    if line.startswith("|") and line.endswith("|"):
        return "table"
    if line.startswith("- "):
        return "list"
    if line:
        return "paragraph"
    return ""


def _block(kind: str, lines: list[str]) -> Block:
    if kind == "equation":
        return Equation(parse_sides(lines[0].strip("$ ")))
    if kind == "list":
        return Bullets(tuple(parse_spans(line[2:]) for line in lines))
    if kind == "table":
        rows = [line[1:-1].split("|") for line in lines if not _TABLE_RULE.fullmatch(line)]
        width = max(map(len, rows), default=0)
        padded = (row + [""] * (width - len(row)) for row in rows)
        return Table(tuple(tuple(parse_spans(cell.strip()) for cell in row) for row in padded))
    return Paragraph(parse_spans(re.sub("  +", " ", " ".join(lines))))
