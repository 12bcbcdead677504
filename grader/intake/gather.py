"""Read every file given, and gather the attempts in them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial
from os import PathLike
from pathlib import Path

from generator.support.memory import collector_paused
from generator.tables import Table, heading_key, parse_tables, under_header
from grader.intake.attempts import AnswerTable, Untouched
from grader.intake.class_index import ClassIndex
from grader.intake.columns import find_columns, no_answer_columns
from grader.intake.headers import header_score, mend_header
from grader.intake.labels import find_label, readings
from grader.intake.layouts import layout_of
from grader.intake.model import Attempt, Expected, Note, Options, Origin, Problem
from grader.intake.received import Received
from grader.intake.senders import Sender, find_sender
from grader.intake.sources import AnswerFile, files_in
from qbank.errors import KinexamError


def read_attempts(
    paths: Iterable[str | PathLike[str]],
    expected: Sequence[Expected],
    options: Options | None = None,
) -> tuple[Received, list[Note]]:
    """Read tables, folders and ZIP files. Return their attempts, and notes on how they were read.

    A bad file among good ones is only a problem. If no file can be read, that is an error.
    """
    given = [Path(path) for path in paths]
    for path in given:
        if not path.exists():
            raise KinexamError("does not exist", "Check the name and the folder.", file=path)
    options = options or Options()
    index = ClassIndex(expected)
    _check_chosen_labels(options, index)
    reader = _Reader(index, options)
    for turn, path in enumerate(given):
        for file in files_in(path):
            with collector_paused():
                reader.read_file(file, turn)
    if not reader.heading_keys:
        raise _nothing_read(reader.problems, given)
    for heading in options.columns:
        if heading_key(heading) not in reader.heading_keys:
            raise KinexamError(f'no file has a column "{heading}"', "Check its spelling.")
    problems = (*dict.fromkeys(reader.problems), *reader.empty_handed.values())
    return Received(tuple(reader.attempts), problems).without_rows_given_again(), reader.notes


class _Reader:
    """Holds what has been found in the files so far."""

    def __init__(self, index: ClassIndex, options: Options) -> None:
        self._index = index
        self._options = options
        self._header_score = lru_cache(maxsize=1024)(partial(header_score, options=options))
        self.attempts: list[Attempt] = []
        self.problems: list[Problem] = []
        self.notes: list[Note] = []
        self.empty_handed: dict[str, Problem] = {}  # by student id
        self.heading_keys: set[str] = set()

    def read_file(self, file: AnswerFile, turn: int) -> None:
        sender = find_sender(file.trail, self._index)
        sender_id = sender.student.student.id if sender.student else None
        if file.content is None or (sender.upload and sender.upload.is_receipt):
            self.notes.append(Note(file.file, "Skipped: not a table."))
            if sender_id and sender_id not in self.empty_handed:
                cause = f"{sender_id} has this file, but no answers that can be read"
                self._add_empty_handed(sender_id, Origin(file.file, ""), cause, turn)
            return
        try:
            for table in self._tables(file.file, file.content):
                self._read_table(mend_header(table), sender, turn)
        except KinexamError as error:
            problem = Problem(
                kind="unreadable_file",
                file=file.file,
                place=error.place,
                cause=error.cause,
                remedy=error.remedy,
                student_id=sender_id,
                turn=turn,
            )
            self.problems.append(problem)

    def _tables(self, file: str, content: bytes | KinexamError) -> Iterator[Table]:
        if isinstance(content, KinexamError):
            raise content
        sheet, encoding = self._options.sheet, self._options.encoding
        tables = parse_tables(content, file, self._header_score, sheet=sheet, encoding=encoding)
        headed = [under_header(table, self._header_score) for table in tables]
        if not any(headed):
            raise no_answer_columns(file)
        for table, headed_table in zip(tables, headed, strict=True):
            if headed_table:
                yield headed_table
            else:
                self.notes.append(Note(file, f'Skipped sheet "{table.sheet}": it names no parts.'))

    def _read_table(self, table: Table, sender: Sender, turn: int) -> None:
        layout = layout_of(table.header)
        columns = find_columns(table, layout.plain_header(table.header), self._options, self._index)
        if not columns.student_columns and not sender.student:
            remedy = 'Head that column "student_id", or name the id column to use.'
            raise KinexamError("has no column that says whose the answers are", remedy)
        self.heading_keys.update(map(heading_key, table.header))

        sheet = f'sheet "{table.sheet}", ' if table.sheet else ""
        notes = [*table.notes, f"Read {sheet}{columns.describe(table.header)}."]
        if not table.rows:
            notes.append("Nothing stands under the header.")
        self.notes += (Note(table.file, text) for text in notes)

        answer_table = AnswerTable(
            table=table,
            columns=columns,
            raw_attempts=layout.read_rows(table, columns),
            sender=sender,
            turn=turn,
            day_first=self._options.day_first,
            index=self._index,
        )
        for found in answer_table.read():
            match found:
                case Attempt():
                    self.attempts.append(found)
                case Problem():
                    self.problems.append(found)
                case Note():
                    self.notes.append(found)
                case Untouched(student_id, origin):
                    self.notes.append(Note(str(origin), "Passed over: no answer is filled in."))
                    if student_id:
                        cause = f"no answer is filled in for {student_id}"
                        self._add_empty_handed(student_id, origin, cause, turn)

    def _add_empty_handed(self, student_id: str, origin: Origin, cause: str, turn: int) -> None:
        remedy = "If the student meant to hand in answers, ask for the filled sheet."
        problem = Problem("nothing_handed_in", *origin, cause, remedy, student_id, turn)
        self.empty_handed[student_id] = problem


def _check_chosen_labels(options: Options, index: ClassIndex) -> None:
    for heading, label in options.columns.items():
        is_question = any(key in index.questions for key, _ in readings(label))
        if not is_question and not any(find_label(label, labels) for labels in index.label_sets):
            cause = f'column "{heading}" is given to "{label}", which is on no paper'
            raise KinexamError(cause, "Use a label as printed, such as Q1a.")


def _nothing_read(problems: list[Problem], given: list[Path]) -> KinexamError:
    if not problems:
        remedy = "Give a .csv or .xlsx file of answers, or a folder or ZIP file of them."
        return KinexamError("holds no answer files", remedy, file=", ".join(map(str, given)))
    first, *others = problems
    remedy = first.remedy
    if others:
        remedy += f" None of the other {len(others)} can be read either."
    return KinexamError(first.cause, remedy, file=first.file, place=first.place)
