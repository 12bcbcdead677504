"""Turn plain text, such as a spreadsheet's cell, into markup that prints as it was typed."""

from __future__ import annotations

# In mathematics, whatever stands between double quotes is printed as it is.
_NOTHING = '$""$'
_ESCAPES = str.maketrans(
    {
        "*": '$"*"$',
        "$": f"${_NOTHING}",  # a dollar that is followed by another opens nothing
    }
)


def literal_markup(text: str) -> str:
    """Return markup in which no `$`, `*`, `|` or `-` of `text` has a meaning.

    Each line of the text becomes a paragraph.
    """
    lines = [_literal_line(" ".join(line.split())) for line in text.splitlines() if line.strip()]
    return "\n\n".join(lines)


def _literal_line(line: str) -> str:
    line = line.translate(_ESCAPES)
    if line.startswith(("- ", "|")):  # it would be a list or a table
        return _NOTHING + line
    return line
