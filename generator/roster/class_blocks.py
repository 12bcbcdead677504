"""Which blocks of a file are the class: the pages and divisions, and not the staff or a summary."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from generator.roster.blocks import cut_sheet
from generator.roster.columns import RosterColumns, column_choices, has_column
from generator.roster.model import Messages
from generator.roster.rows import ListRow, list_rows, quoted
from generator.roster.wording import could_be_id, could_be_name, is_label, shape_of
from generator.tables import Row, Table, cell, heading_key
from qbank.errors import KinexamError
from qbank.phrases import list_some

_NOT_THE_CLASS_TITLE = re.compile(
    r"\b(?:faculty|staff|teachers?|mentors?|old|left|detained|cancelled|dropouts?|alumni)\b",
    re.IGNORECASE,
)
_RANGE = re.compile(r"\d{1,3} ?[-–] ?\d{1,3}|\S+ to \S+")
_STAFF_HEADING = re.compile(
    r"""
    designation | (?:emp|employee|staff|faculty) (?:id|no|code)
    | (?:nameof(?:the)?)? (?:faculty|staff|teacher) (?:name|member)?
    """,
    re.VERBOSE,
)


@dataclass(frozen=True)
class ListOptions:
    """What the lecturer has said about the file."""

    id_column: str | None
    name_column: str | None
    sheets_are_named: bool

    @property
    def chosen_keys(self) -> set[str]:
        """The keys of the headings that were named."""
        return {heading_key(name) for name in (self.id_column, self.name_column) if name}


@dataclass(frozen=True)
class ClassBlock:
    """A block, with each way to read it, the likeliest first."""

    table: Table
    choices: Sequence[RosterColumns]

    @property
    def has_numbers(self) -> bool:
        """Whether its ids are other than emails."""
        return bool(self.choices) and self.choices[0].id != self.choices[0].email


def find_class_blocks(
    sheets: Sequence[Table], options: ListOptions, messages: Messages
) -> list[ClassBlock]:
    """Return the blocks that list the class, and add a message about all else in the file."""
    readable = [sheet for sheet in sheets if options.sheets_are_named or not sheet.is_hidden]
    blocks: list[ClassBlock] = []
    tops: dict[str, Table] = {}
    header_rows: dict[str, list[int]] = {}
    headed: list[Table] = []
    for sheet in readable:
        pieces = cut_sheet(sheet, options.chosen_keys)
        header_rows[sheet.sheet] = pieces.header_rows
        headed += pieces.blocks
        if continued := _continuation(pieces.top, blocks):
            blocks.append(continued)
            messages.notes.append(
                f'Sheet "{sheet.sheet}" begins with no header, and was read as the next page.'
            )
        else:
            tops[sheet.sheet] = pieces.top
        for table in pieces.blocks:
            if table.rows:
                choices = column_choices(table, options.id_column, options.name_column)
                blocks.append(ClassBlock(table, choices))
    _check_columns_exist(readable or sheets, headed, blocks, options)
    kept = _of_the_class(blocks, options)
    for sheet in sheets:
        if any(block.table.sheet == sheet.sheet for block in kept):
            messages.notes += sheet.notes
            _report_headers(sheet, header_rows[sheet.sheet], messages)
        else:
            _report_unread_sheet(sheet, options, messages)
    _report_unread_rows(blocks, kept, tops, messages)
    return kept


def _check_columns_exist(
    sheets: Sequence[Table], headed: list[Table], blocks: list[ClassBlock], options: ListOptions
) -> None:
    file = sheets[0].file
    if all(sheet.is_hidden for sheet in sheets) and not options.sheets_are_named:
        remedy = f'Name the sheet to read, such as "{sheets[0].sheet}".'
        raise KinexamError("has nothing but hidden sheets", remedy, file=file)
    if not headed:
        raise sheets[0].lacks_header("student_id, name")
    for heading in (options.id_column, options.name_column):
        if heading and not any(has_column(table, heading) for table in headed):
            headed[0].chosen_column(heading)  # which refuses, and lists the columns
    if not blocks:
        raise KinexamError("lists no students", "Add a row for each student.", file=file)
    if not any(block.choices for block in blocks):
        remedy = 'Head that column "student_id", or name the id column to use.'
        raise KinexamError("has no column of roll numbers or emails", remedy, file=file)


def _continuation(top: Table, blocks: list[ClassBlock]) -> ClassBlock | None:
    """Return rows without a header as a block, if they carry on from the sheet before."""
    if not blocks or not blocks[-1].choices:
        return None
    last = blocks[-1]
    page = replace(top, header=last.table.header)
    before = _plain_rows(last.table, last.choices[0])
    after = _plain_rows(page, last.choices[0])
    # Cells past the header may be a second list, which must not be lost without a word.
    if not before or not after or any(any(row.cells[len(page.header) :]) for row in after):
        return None
    if before[-1].serial is not None:
        follows = after[0].serial == before[-1].serial + 1
    elif shape_of(before[-1].id) == shape_of(after[0].id) == "9":
        follows = after[0].id.zfill(3) > before[-1].id.zfill(3)
    else:
        follows = shape_of(before[-1].id) == shape_of(after[0].id)
    return ClassBlock(page, last.choices) if follows else None


def _plain_rows(table: Table, columns: RosterColumns) -> list[ListRow]:
    return [
        row
        for row in list_rows(table, columns)
        if could_be_id(row.id) and (row.is_named or not columns.names)
    ]


def _of_the_class(blocks: list[ClassBlock], options: ListOptions) -> list[ClassBlock]:
    """Drop each kind of unlikely block in turn, so long as some block is left."""
    kept = [block for block in blocks if block.choices]
    kept = [block for block in kept if not _lists_staff(block)] or kept
    kept = [block for block in kept if not _lists_batches(block)] or kept
    if options.sheets_are_named:
        return kept
    kept = [block for block in kept if not _NOT_THE_CLASS_TITLE.search(block.table.sheet)] or kept
    numbered_sheets = {block.table.sheet for block in kept if block.has_numbers}
    return [block for block in kept if block.table.sheet in numbered_sheets] or kept


def _lists_staff(block: ClassBlock) -> bool:
    keys = [heading_key(heading) for heading in block.table.header]
    if not any(_STAFF_HEADING.fullmatch(key) for key in keys):
        return False
    # A list of students may also name each one's teacher.
    columns = block.choices[0]
    return not block.has_numbers or columns.is_guessed or not columns.names


def _lists_batches(block: ClassBlock) -> bool:
    """Whether the block gives ranges of roll numbers, such as 1-20, and no student's name."""
    columns = block.choices[0]
    if columns.names:
        return False
    ranges = (_RANGE.fullmatch(cell(row, columns.id)) for row in block.table.rows)
    return sum(1 for found in ranges if found) > len(block.table.rows) / 2


def _report_headers(sheet: Table, header_rows: list[int], messages: Messages) -> None:
    if header_rows and header_rows[0] != sheet.numbers[0]:
        messages.notes.append(sheet.header_note(header_rows[0]))
    for number in header_rows[1:]:
        messages.notes.append(f"Took {sheet.place(number)} as another header.")


def _report_unread_sheet(sheet: Table, options: ListOptions, messages: Messages) -> None:
    title = f'hidden sheet "{sheet.sheet}"' if sheet.is_hidden else f'sheet "{sheet.sheet}"'
    likely = [row for row in sheet.rows if _may_be_student(row)]
    if options.sheets_are_named:
        raise KinexamError(
            f"{title} has no class list with known headings",
            "Give it a row of headings, such as Roll No and Name, or leave it out.",
            file=sheet.file,
        )
    if likely:
        example = next((row for row in likely if any(map(could_be_id, row))), likely[0])
        messages.warnings.append(
            f"Did not read {title}, which may list students: it has {quoted(example)}."
            " If it does, see that it has headings, and name every sheet to read."
        )
    else:
        messages.notes.append(f"Did not read {title}, which lists no students.")


def _may_be_student(row: Row) -> bool:
    """Whether a row outside any list has what could be a name or a roll number."""
    texts = [text for text in row if text and not is_label(text)]
    return any(could_be_name(text) or (could_be_id(text) and len(text) > 3) for text in texts)


def _report_unread_rows(
    blocks: list[ClassBlock], kept: list[ClassBlock], tops: dict[str, Table], messages: Messages
) -> None:
    """Warn of the rows that may be students, on sheets that were read."""
    read_sheets = {block.table.sheet for block in kept}
    kept_tables = {id(block.table) for block in kept}
    for block in blocks:
        table = block.table
        if id(table) not in kept_tables and table.sheet in read_sheets:
            messages.warnings.append(
                f"Skipped the table headed {quoted(table.header)}, from"
                f" {table.place(table.numbers[0])} to row {table.numbers[-1]}."
                " If it lists students, give it roll numbers and headings like the others."
            )
    for title, top in tops.items():
        first = next((block for block in kept if block.table.sheet == title), None)
        if first and (above := _students_above(top, first)):
            messages.warnings.append(
                f"Skipped what may be students above the header: {list_some(above, at_most=10)}."
                " If they are, move the header to the top."
            )


def _students_above(top: Table, block: ClassBlock) -> list[str]:
    if not top.rows:
        return []
    shapes = {shape_of(row.id) for row in _plain_rows(block.table, block.choices[0])}
    found = []
    for number, row in top:
        has_id = any(shape_of(text) in shapes or text == "1" for text in row)
        if has_id and (any(map(could_be_name, row)) or not block.choices[0].names):
            found.append(f"{top.place(number)} {quoted(row)}")
    return found
