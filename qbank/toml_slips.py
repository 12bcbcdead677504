"""Find every line of a file that is not TOML, and say how to mend each."""

from __future__ import annotations

import datetime
import re
import tomllib
from collections.abc import Iterator, Sequence
from typing import Any

from qbank.errors import KinexamError
from qbank.toml_habits import as_strict_toml

# Stands for a value whose error has been reported. No key takes a date so early.
UNREAD = datetime.date.min

_MOST_SLIPS = 30
_LONGEST_SETTING = 200  # lines
_LONGEST_QUOTE = 80
_KEY = re.compile(r"\s*([\w-]+)\s*=")
_HEADING = re.compile(r"\s*\[+\s*[^\W\d]")
_LINE_OF_ERROR = re.compile(r"at line (\d+)")
_QUOTED_OR_COMMENT = re.compile(
    r"""
    "{3} .*? "{3} | " (?: \\. | [^"\\\n] )* "
    | (?<!\w) ' [^'\n]* '       # but not the apostrophe of "Hooke's"
    | \# [^\n]*
    """,
    re.VERBOSE | re.DOTALL,
)
_TEXT_KEYS = ("title", "text", "why", "ask", "say", "formula", "confirm", "unit", "band", "symbol")

# What is seen in a setting whose quoted texts are emptied, with the cause and the cure.
# The first that fits is given; \1 and \2 stand for what was typed.
_SLIPS = (
    (
        r"=\s*(-?\d{1,3}(?:[, ]\d{2,3})*[, ]\d{3})\b|\[[^\]]*?\b(\d+,0\d\d)\b",
        r"the number \1\2 is in groups",
        "Write thousands with no comma or space, as 1000, and decimals with a point.",
    ),
    (
        r"=\s*(-?\d+),(\d+)",
        r"the number \1,\2 has a comma",
        r"Write decimals with a point: \1.\2.",
    ),
    (r"[=,\[]\s*(-?)\.(\d+)", r"the number \1.\2 starts with its point", r"Write \g<1>0.\2."),
    (r"[=,\[]\s*(-?\d+)\.(?!\d)", r"the number \1. ends with its point", r"Write \1."),
    (r"[=,\[]\s*0+(\d+)", "a number starts with a needless 0", r"Write \1."),
    (
        r"=\s*([\d.]+)\s*[x×*]\s*10\s*\^\s*(-?\d+)",
        "a power of ten is written out",
        r"Write \1e\2.",
    ),
    (
        r"=\s*([\d.]+)\s*(?:-|to|\.\.)\s*([\d.]+)",
        "a range is typed as one value",
        r"Write from = \1, to = \2 and a step, between { and }.",
    ),
    (
        r"=\s*([\d.]+\s*[/*+^]\s*[\w.]+)",
        r"\1 is a sum, where a number is wanted",
        "Work it out, and write it as a decimal.",
    ),
    (
        r"\b(marks|minutes|\w+_marks|\w+_percent)\s*=\s*([\d.]+)\s*[^\W\d]*%?\s*$",
        "words follow the number",
        r"Write just \1 = \2.",
    ),
    (
        r"(?<![\w.])(-?[\d.]+ *(?![eE][-+]?\d)(?:[^\W\d]|[%°])[^\s,}\]=]*)\s*(?:[,}\]]|$)",
        r"\1 has a unit but no quotes",
        r'Write "\1", with the quotes.',
    ),
    (
        r'(?:["\d\]])\s+([\w-]+)\s*=',
        r"a comma is missing before \1",
        "Between { and }, put a comma after each value.",
    ),
    (r";", "values are parted by a semicolon", "Part them with commas."),
    (r'""\s+""|\d\s+\d|\}\s*\{', "a comma is missing in the list", "Put one after each item."),
    (r",\s*\}", "a comma stands before }", "Remove that comma."),
    (r"[{,]\s*(\w+)\s*:", r"a colon follows \1", r"Write \1 = in its place."),
    (r"=\s*\(", "the values are in round brackets", "Put a list in [ ], and settings in { }."),
    (r"(\w+)\s*=\s*(?:[,}]|$)", r"\1 has no value", "Type one after the = sign."),
    (
        r"(\w+)\s*=\s*(?!true\b|false\b)([^\W\d][^,}\n]*?)\s*[,}]",
        r"the text \2 has no quotes",
        r'Write \1 = "\2".',
    ),
    (
        r"=\s*\[\s*([^\W\d][^,\]=]*?)\s*[,\]]",
        r"the text \1 has no quotes",
        r'Put each item of the list in quotes: "\1".',
    ),
    (r"=\s*\[\s*\w+\s*=", "settings stand in square brackets", "Put them between { and }."),
    (r'=\s*\{\s*[-\d"]', "a list stands between { and }", "Put it in square brackets: [1, 2]."),
)


def read_past_slips(source: str, file: str) -> tuple[dict[str, Any] | None, list[KinexamError]]:
    """Return what can be read of a text that is not valid TOML, and an error for each slip.

    A value that cannot be read is `UNREAD`. Nothing is read if a slip leaves in doubt which
    names the file defines, since every use of such a name would seem to be an error too.
    """
    typed = source.split("\n")
    lines = [""] * len(typed)
    slips: dict[int, tuple[str, str]] = {}  # the cause and the cure, by the index of the line
    is_whole = True
    for start, end, is_valid in _settings(typed):
        setting = as_strict_toml("\n".join(typed[start:end]))
        if is_valid:
            lines[start:end] = setting.split("\n")
            continue
        slips[start] = _diagnosis(setting.strip())
        key = _KEY.match(typed[start])
        if key and not _second_key(setting):
            lines[start] = f'"{key[1]}" = {UNREAD.isoformat()}'
        else:
            is_whole = False
            lines[start] = _spare_heading(start)
        if len(slips) == _MOST_SLIPS:
            is_whole = False
            break
    entries = _without_repeats(lines, slips)
    errors = []
    for index, (cause, remedy) in sorted(slips.items()):
        quoted = typed[index].strip()[:_LONGEST_QUOTE]
        place = f"line {index + 1}"
        errors.append(KinexamError(f"{cause}, in `{quoted}`", remedy, file=file, place=place))
    if not is_whole:
        return None, errors
    return entries, errors


def _spare_heading(index: int) -> str:
    """Return a heading under which the lines that follow can clash with no others."""
    return f'["line {index}"]'


def _settings(lines: Sequence[str]) -> Iterator[tuple[int, int, bool]]:
    """Yield the start and the end of each heading or setting, and whether it is valid alone."""
    start = 0
    while start < len(lines):
        end = _end_of_valid(lines, start)
        is_valid = end is not None
        if end is None:
            end = _end_of_broken(lines, start)
        yield start, end, is_valid
        start = end


def _end_of_valid(lines: Sequence[str], start: int) -> int | None:
    for end in range(start + 1, min(len(lines), start + _LONGEST_SETTING) + 1):
        try:
            tomllib.loads(as_strict_toml("\n".join(lines[start:end])))
        except ValueError as error:
            if "end of document" not in str(error):  # more lines cannot mend it
                return None
        else:
            return end
    return None


def _end_of_broken(lines: Sequence[str], start: int) -> int:
    if _HEADING.match(lines[start]):
        return start + 1
    # Brackets that close on a later line make one setting of all between.
    depth = 0
    for end in range(start, len(lines)):
        if not lines[end].strip() or _HEADING.match(lines[end]):
            break
        depth += _brackets_opened(lines[end])
        if depth <= 0:
            start = end
            break
    for end in range(start + 1, len(lines)):
        if _HEADING.match(lines[end]) or _KEY.match(lines[end]):
            return end
    return len(lines)


def _brackets_opened(text: str) -> int:
    bare = _QUOTED_OR_COMMENT.sub(_emptied, text)
    return bare.count("{") + bare.count("[") - bare.count("}") - bare.count("]")


def _second_key(setting: str) -> str:
    """Return the key of another setting that has run into this one's line, or ""."""
    bare = _QUOTED_OR_COMMENT.sub(_emptied, setting)
    for found in re.finditer(r'(?:["\]}]|\d ) *([^\W\d]\w*) *=', bare):
        if _brackets_opened(bare[: found.start(1)]) == 0 and "=" in bare[: found.start()]:
            return found[1]
    return ""


def _without_repeats(lines: list[str], slips: dict[int, tuple[str, str]]) -> dict[str, Any] | None:
    """Return the entries of lines that are each valid, adding a slip for each that repeats."""
    is_whole = True
    for _ in range(_MOST_SLIPS):
        try:
            entries = tomllib.loads("\n".join(lines) + "\n")
        except tomllib.TOMLDecodeError as error:
            found = _LINE_OF_ERROR.search(str(error))
            last = int(found[1]) - 1 if found else len(lines) - 1
            start, end = next((start, end) for start, end, _ in _settings(lines) if end > last)
        else:
            return entries if is_whole else None
        is_whole = False
        if key := _KEY.match(lines[start]):
            remedy = "Remove one of them, or add the [heading] that is missing between them."
            slips.setdefault(start, (f"{key[1]} is set twice under one heading", remedy))
        else:
            remedy = "Give it a name of its own, or join the two. A heading that repeats has [[ ]]."
            slips.setdefault(start, ("this name is already in use", remedy))
        # The rest of the table goes with it: a missing heading would repeat each of its keys.
        lines[start:end] = [_spare_heading(start)] + [""] * (end - start - 1)
    return None


def _diagnosis(setting: str) -> tuple[str, str]:
    """Return the cause and the cure of a heading or setting that is not valid."""
    if setting.startswith("["):
        return _heading_slip(setting)
    key = _KEY.match(setting.replace('"', ""))
    if not key:
        return _keyless_slip(setting)
    value = setting.partition("=")[2].strip()
    bare = _QUOTED_OR_COMMENT.sub(_emptied, setting).strip()
    if second := _second_key(setting):
        return "two settings share a line", f"Start a new line before {second}."
    if slip := _quote_slip(key[1], value, bare):
        return slip
    is_plain = not value.startswith(("{", "[", '"', "("))
    if value and is_plain and (key[1] in _TEXT_KEYS or not re.match(r"[-+.\d]", value)):
        return _unquoted(key[1], value)
    for pattern, cause, remedy in _SLIPS:
        if found := re.search(pattern, bare):
            return found.expand(cause), found.expand(remedy)
    return _bracket_slip(bare)


def _bracket_slip(bare: str) -> tuple[str, str]:
    for opening, closing in ("{}", "[]"):
        if bare.count(opening) > bare.count(closing):
            return f"a {opening} is never closed", f"Add {closing} after the last value."
        if bare.count(opening) < bare.count(closing):
            return f"a {closing} has no {opening}", f"Add {opening} before the first value."
    if re.search(r"\{[^}]*\n", bare):
        return "the settings between { and } run over several lines", "Put them on one line."
    names = re.findall(r"(\w+)\s*=", bare)[1:]
    if repeated := [name for name in names if names.count(name) > 1 and bare.count("{") == 1]:
        return f"{repeated[0]} is set twice", "Remove one of them."
    return "this cannot be read", 'Write each setting as name = value, with text in "quotes".'


def _emptied(quoted_or_comment: re.Match[str]) -> str:
    if quoted_or_comment[0].startswith("#"):
        return ""
    return '""'


def _quote_slip(key: str, value: str, bare: str) -> tuple[str, str] | None:
    if value.startswith('"""') and value.count('"""') == 1:
        return 'the text that opens with """ is never closed', 'Put """ after its last line.'
    first_line, _, other_lines = value.partition("\n")
    if first_line.startswith('"') and first_line.count('"') == 1 and '"' in other_lines:
        return "the text runs over several lines", 'Put three quotes (""") at each end of it.'
    if re.search('["“”]', bare.replace('""', "")):
        return "a quote is missing", 'Put " at both ends of each text, and write \\" inside one.'
    if value.startswith('"') and not re.search(r"\s\w+\s*=", bare):
        if re.fullmatch(r'[^"]*""(\s*,\s*"")+', bare):
            return "a list has no brackets", f'Write {key} = ["...", "..."].'
        remedy = 'Put three quotes (""") at each end of the whole text, or # before a remark.'
        return "something follows the closing quote", remedy
    return None


def _unquoted(key: str, value: str) -> tuple[str, str]:
    if "\n" in value:
        return "the text has no quotes", 'Put three quotes (""") at each end of it.'
    if re.match(r"\w+\s*=", value) and key not in _TEXT_KEYS:
        return "the settings have no braces", f"Write {key} = {{ {value} }}."
    if len(value) > _LONGEST_QUOTE:
        return "the text has no quotes", 'Put " at both ends of it.'
    return "the text has no quotes", f'Write {key} = "{value}".'


def _heading_slip(heading: str) -> tuple[str, str]:
    table, *name = re.findall(r"\w+", heading.partition("]")[0]) or ["name"]
    if name:
        table += "." + "_".join(name)
    if heading.startswith("[["):
        table = f"[{table}]"
    return "the heading cannot be read", f"Write [{table}], on a line of its own."


def _keyless_slip(line: str) -> tuple[str, str]:
    if found := re.match(r"([\w-]+)\s*:", line):
        return f"a colon follows {found[1]}", f"Write {found[1]} = in its place."
    if found := re.match(r"(\w+(?: \w+){1,3})\s*=", line):
        return "a name has a space in it", f"Write {found[1].replace(' ', '_')}."
    if found := re.match(r'([\w-]+)\s*[{"\[]', line):
        return f"= is missing after {found[1]}", "Add it."
    return "this line is no setting", "Write it as name = value, or put # before a remark."
