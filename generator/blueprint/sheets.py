"""Read written and choice questions from a workbook or a CSV file, a row for each."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from generator.tables import (
    TABLE_SUFFIXES,
    Row,
    Table,
    cell,
    heading_key,
    parse_tables,
    read_bytes,
    under_header,
)
from qbank.concepts.entries import Concept, read_brief_concept
from qbank.concepts.literal import literal_markup
from qbank.concepts.options import LETTERS, check_texts, options_named
from qbank.errors import KinexamError
from qbank.phrases import counted_noun
from qbank.syllabus import BLOOM_LEVELS, UNITS
from qbank.tomlfile import Section

# The headings that each column may have. Case, spaces and punctuation do not count.
_HEADINGS = {
    "Question": ("Question", "Questions", "Question text", "Text", "Statement"),
    "Answer": (
        "Answer",
        "Answers",
        "Ans",
        "Key",
        "Answer key",
        "Right",
        "Right answer",
        "Correct",
        "Correct answer",
        "Correct answers",
        "Correct option",
        "Model answer",
    ),
    "Marks": ("Marks", "Mark", "Max marks", "Points"),
    "Topic": ("Topic",),
    "Explanation": ("Explanation", "Feedback", "Solution", "Reason"),
    "Fixed order": ("Fixed order", "Keep order"),
    "Title": ("Title",),
    "Unit": ("Unit",),
    "Outcome": ("Outcome", "CO", "Course outcome"),
    "Bloom": ("Bloom", "Bloom level", "Bloom's level"),
}
_OPTION_HEADING = re.compile(
    r"""
    (?:option|opt|choice|answer|alternative)? (?P<letter>[a-h])   # A, or Option A
    | (?:option|opt|choice|answer|alternative) [1-8]              # Option 1
    """,
    re.VERBOSE,
)
_OPTION_NUMBERS = re.compile(
    r"""
    (?: (?:option|opt|choice)? [ ]? [1-6]      # Option 2
        (?: [,;& ]+ (?:and[ ])? | $ )          # and what parts it from the next
    )+
    """,
    re.IGNORECASE | re.VERBOSE,
)
_TOTALS = ("total", "totalmarks", "grandtotal")
_UNIT_NAMES = {str(number): name for number, name in enumerate(UNITS, 1)}
_YES = ("yes", "y", "true", "1", "x", "✓")
_NO = ("no", "n", "false", "0")
_TRUTHS = {"true": True, "t": True, "false": False, "f": False}
_EXCEL_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d:\d\d:\d\d")
_EXCEL_ERROR = re.compile(r"#(?:NAME\?|VALUE!|REF!|DIV/0!|N/A|NUM!)")


def is_sheet(path: Path) -> bool:
    """Tell by its name whether a bank is a workbook or a text table, and not a folder."""
    return path.suffix.lower() in TABLE_SUFFIXES and not path.is_dir()


def read_sheet(path: Path) -> list[Concept]:
    """Return the questions in the file at `path`, with ids such as "quiz.row-2".

    Raises one error that lists every row at fault.
    """
    sheets = parse_tables(read_bytes(path), str(path), _header_score)
    tables = [table for sheet in sheets if (table := under_header(sheet, _header_score))]
    if not tables:
        raise sheets[0].lacks_header("Question, A, B, C, D, Answer")
    concepts, faults = [], []
    for table in tables:
        columns = _Columns(table)
        prefix = f"{_slug(path.stem)}."
        if len(tables) > 1:
            prefix += f"{_slug(table.sheet)}-"
        for number, row in table:
            if not columns.holds_question(row):
                continue
            entries, row_faults = columns.entries_of(row)
            if number in table.broken_rows:
                row_faults = ["a quotation mark is not closed. Close it, or remove it."]
            elif table.separator and any(row[len(table.header) :]):
                # An answer typed as A, C without quotes would be keyed as A alone.
                row_faults = [
                    "it has more cells than the header. Put quotes round any with a comma."
                ]
            faults += [f"{table.place(number)}: {fault}" for fault in row_faults]
            if not row_faults:
                section = Section(entries, str(path), table.place(number))
                concepts.append(read_brief_concept(f"{prefix}row-{number}", section))
    if faults:
        cause = "\n  ".join((f"has {counted_noun(len(faults), 'error')}:", *faults))
        raise KinexamError(cause, file=path)
    if not concepts:
        raise KinexamError("holds no questions", "Type one in each row.", file=path)
    if len({concept.id for concept in concepts}) < len(concepts):
        raise KinexamError("has two sheets of nearly the same name", "Rename one.", file=path)
    return concepts


def sheet_as_toml(path: Path) -> str:
    """Return the questions of the sheet at `path` as the text of a concept file."""
    import tomlkit

    questions = {concept.id.partition(".")[2]: concept.entries for concept in read_sheet(path)}
    return tomlkit.dumps({"question": questions})


def _slug(name: str) -> str:
    return re.sub(r"[\s.]+", "-", name.strip().casefold())


def _header_score(row: Row) -> int:
    keys = set(map(heading_key, row))
    found = [role for role, names in _HEADINGS.items() if keys & set(map(heading_key, names))]
    if "Question" not in found:
        return 0
    return len(found)


class _Columns:
    """Knows which column of a table holds what, and turns its rows into a concept's entries."""

    def __init__(self, table: Table) -> None:
        self._columns = {role: table.column(*names) for role, names in _HEADINGS.items()}
        self._options: list[int] = []
        self._are_numbered = False
        by_place: dict[int, int] = {}
        for column, heading in enumerate(table.header):
            key = heading_key(heading)
            if found := _OPTION_HEADING.fullmatch(key):
                self._are_numbered = not found["letter"]
                place = ord(key[-1]) - ord("a" if found["letter"] else "1")
                if place in by_place:
                    remedy = "Rename or delete one."
                    raise table.ambiguous([by_place[place], column], "the same option", remedy)
                by_place[place] = column
        if sorted(by_place) != list(range(len(by_place))):
            raise KinexamError(
                "the columns of options skip a letter or a number",
                "Head them A, B, C and so on.",
                file=table.file,
                place="header row",
            )
        self._options = [by_place[place] for place in sorted(by_place)]

    def holds_question(self, row: Row) -> bool:
        """Tell a question from a row that has only a serial number or a total of marks."""
        if any(cell(row, column) for column in (self._columns["Answer"], *self._options)):
            return True
        return heading_key(cell(row, self._columns["Question"])) not in ("", *_TOTALS)

    def entries_of(self, row: Row) -> tuple[dict[str, Any], list[str]]:
        """Return a row as a concept file's table would hold it, and a sentence for each fault."""
        cells = {role: cell(row, column) for role, column in self._columns.items()}
        options = [cell(row, column) for column in self._options]
        while options and not options[-1]:
            options.pop()
        entries: dict[str, Any] = {}
        faults = []
        readers: tuple[Callable[[], dict[str, Any]], ...] = (
            lambda: _wording(cells),
            lambda: _key(cells, options, self._are_numbered),
            lambda: _marks(cells["Marks"]),
            lambda: _fixed_order(cells["Fixed order"] if options else ""),
            lambda: _bloom(cells["Bloom"]),
        )
        for read in readers:
            try:
                entries |= read()
            except KinexamError as error:
                faults.append(str(error))
        return entries, faults


def _wording(cells: Mapping[str, str]) -> dict[str, Any]:
    if not cells["Question"]:
        raise KinexamError("the question is blank", "Type it, or delete the row.")
    entries = {
        "text": literal_markup(cells["Question"]),
        "title": cells["Title"],
        "topic": _slug(cells["Topic"]),
        "unit": _UNIT_NAMES.get(cells["Unit"], cells["Unit"]),
        "outcome": cells["Outcome"],
    }
    return {key: value for key, value in entries.items() if value}


def _key(cells: Mapping[str, str], options: list[str], are_numbered: bool) -> dict[str, Any]:
    answer, explanation = cells["Answer"], literal_markup(cells["Explanation"])
    if options:
        return _choice(answer, options, are_numbered) | {"answer": explanation}
    if answer.casefold() in _TRUTHS:
        return {"right": _TRUTHS[answer.casefold()], "answer": explanation}
    if re.fullmatch(r"[A-Fa-f](\W*[A-F])*", answer):
        raise KinexamError(
            f'the answer is "{answer}", but the row has no options',
            "Type them in columns headed A, B, C and so on.",
        )
    if not cells["Marks"]:
        raise KinexamError(
            "with no options it is a written question, which needs its marks",
            "Fill in Marks, or give options, or TRUE or FALSE as the answer.",
        )
    return {"answer": f"{literal_markup(answer)}\n\n{explanation}".strip()}


def _choice(answer: str, options: list[str], are_numbered: bool) -> dict[str, Any]:
    for option in options:
        if _EXCEL_DATE.fullmatch(option) or _EXCEL_ERROR.fullmatch(option):
            raise KinexamError(
                f'an option reads "{option}", which Excel may have made of what you typed',
                "Format the cell as Text, and type it again in other words if it is meant.",
            )
    check_texts(options)
    if not answer:
        raise KinexamError("the answer is blank", "Give the right letter in the column Answer.")
    if are_numbered:
        answer = _numbers_as_letters(answer, options)
    right = [f"option {LETTERS[index]}" for index in sorted(options_named(answer, options))]
    return {
        "options": [literal_markup(" ".join(option.split())) for option in options],
        "right": ", ".join(right),
    }


def _numbers_as_letters(answer: str, options: list[str]) -> str:
    """Return "option B" for the "2" or "Option 2" that names the column headed Option 2."""
    if not _OPTION_NUMBERS.fullmatch(answer):
        return answer
    indices = [int(digit) - 1 for digit in re.findall("[1-6]", answer)]
    if answer in options:
        index = options.index(answer)
        if indices != [index] and max(indices) < len(options):
            raise KinexamError(
                f'"{answer}" could be the number of an option, or the text of option {index + 1}',
                f'Write it like "option {index + 1}".',
            )
        return answer
    if max(indices) >= len(options):
        return answer
    return ", ".join(f"option {LETTERS[index]}" for index in indices)


def _marks(typed: str) -> dict[str, Any]:
    if not typed:
        return {}
    found = re.fullmatch(r"(\d{1,3}(?:[.,]\d{1,2}0*)?)(?: ?marks?)?", typed, re.IGNORECASE)
    marks = float(found[1].replace(",", ".")) if found else 0
    if not marks:
        raise KinexamError(f'"{typed}" will not do as marks', "Write a number such as 2 or 0.5.")
    return {"marks": marks}


def _fixed_order(typed: str) -> dict[str, Any]:
    if not typed:
        return {}
    if typed.casefold() not in (*_YES, *_NO):
        raise KinexamError(f'"{typed}" will not do under Fixed order', "Write yes or no.")
    return {"fixed_order": typed.casefold() in _YES}


def _bloom(typed: str) -> dict[str, Any]:
    if not typed:
        return {}
    for number, level in enumerate(BLOOM_LEVELS, 1):
        if typed.casefold().replace("yze", "yse") in (level, f"l{number}", str(number)):
            return {"bloom": level}
    remedy = f"Use L1 to L6, or one of: {', '.join(BLOOM_LEVELS)}."
    raise KinexamError(f'"{typed}" is not a Bloom level', remedy)
