"""Read every source, and settle each student's submission."""

from __future__ import annotations

import gc
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache, partial
from os import PathLike
from pathlib import Path

from generator.tables import HeaderTest, Table, heading_key, parse_tables, under_header
from grader.intake.attempts import Attempt
from grader.intake.columns import find_columns, header_score, no_answer_columns, with_lost_header
from grader.intake.filing import Filed, Untouched, file_table
from grader.intake.labels import find_label, readings
from grader.intake.latest import settle
from grader.intake.model import Expected, Intake, Options, Problem, Submission
from grader.intake.people import Owner, People
from grader.intake.sources import Source, sources
from qbank.errors import KinexamError

_ASK = "If the student meant to hand in answers, ask for the filled sheet."


def read_submissions(
    paths: Iterable[str | PathLike[str]],
    expected: Sequence[Expected],
    options: Options | None = None,
) -> Intake:
    """Read tables, folders and ZIP files. A bad file among good ones is only a problem."""
    given = [Path(path) for path in paths]
    for path in given:
        if not path.exists():
            raise KinexamError("does not exist", "Check the name and the folder.", file=path)
    options = options or Options()
    is_header = lru_cache(maxsize=1024)(partial(header_score, options=options))
    desk = _Desk(People(expected), options, is_header)
    _check_column_labels(options, desk.people)
    for argument, path in enumerate(given):
        for source in sources(path):
            with collector_paused():
                desk.take(source, argument)
    if not desk.headings:
        raise _nothing_read(desk.problems, given)
    with collector_paused():
        return desk.intake()


@contextmanager
def collector_paused() -> Iterator[None]:
    """Searching a large class's rows for reference cycles takes a quarter of the time."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()


@dataclass
class _Desk:
    """What has been found so far."""

    people: People
    options: Options
    is_header: HeaderTest
    attempts: dict[str, list[Attempt]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    empty_handed: dict[str, Problem] = field(default_factory=dict)
    notes: dict[str, list[str]] = field(default_factory=dict)  # each with the files it is about
    headings: set[str] = field(default_factory=set)

    def note(self, text: str, file: str) -> None:
        self.notes.setdefault(text, []).append(file)

    def take(self, source: Source, argument: int) -> None:
        owner = self.people.owner(source.trail)
        owner_id = owner.expected.student.id if owner.expected else None
        if source.content is None:
            self.note("Skipped: not a table.", source.file)
            if owner_id:
                cause = f"{owner_id} has this file, but no answers that can be read"
                problem = Problem("nothing_handed_in", source.file, "", cause, _ASK, owner_id)
                self.empty_handed.setdefault(owner_id, problem)
            return
        try:
            for table in self._tables(source.file, source.content):
                self._take_table(table, owner, argument)
        except KinexamError as error:
            told = (error.place, error.cause, error.remedy)
            self.problems.append(Problem("unreadable_file", source.file, *told, owner_id))

    def _tables(self, file: str, content: bytes | KinexamError) -> Iterator[Table]:
        if isinstance(content, KinexamError):
            raise content
        sheet, encoding = self.options.sheet, self.options.encoding
        tables = parse_tables(content, file, self.is_header, sheet=sheet, encoding=encoding)
        headed = [under_header(table, self.is_header) for table in tables]
        if not any(headed):
            raise no_answer_columns(file)
        for table, found in zip(tables, headed, strict=True):
            if found:
                yield found
            else:
                self.note(f'Skipped sheet "{table.sheet}": it names no parts.', file)

    def _take_table(self, table: Table, owner: Owner, argument: int) -> None:
        table = with_lost_header(table)
        columns = find_columns(table, self.options, self.people)
        if (columns.id, columns.email, columns.code, owner.expected) == (
            None,
        ) * 4 and not columns.names:
            cause = "has no column that says whose the answers are"
            raise KinexamError(
                cause, 'Head that column "student_id", or name the id column to use.'
            )
        self.headings.update(map(heading_key, table.header))
        sheet = f'sheet "{table.sheet}", ' if table.sheet else ""
        for text in (*table.notes, f"Read {sheet}{columns.describe(table.header)}."):
            self.note(text, table.file)
        if not table.rows:
            self.note("Nothing stands under the header.", table.file)
        for found in file_table(
            table, columns, self.people, owner, argument, self.options.day_first
        ):
            match found:
                case Filed(student_id, attempt):
                    self.attempts.setdefault(student_id, []).append(attempt)
                case Untouched(whose, origin):
                    self.note("Passed over: no answer is filled in.", ", ".join(origin))
                    if whose:
                        cause = f"no answer is filled in for {whose}"
                        self.empty_handed[whose] = Problem(
                            "nothing_handed_in", *origin, cause, _ASK, whose
                        )
                case Problem():
                    self.problems.append(found)

    def intake(self) -> Intake:
        for heading in self.options.columns:
            if heading_key(heading) not in self.headings:
                raise KinexamError(f'no file has a column "{heading}"', "Check its spelling.")
        submissions: dict[str, Submission] = {}
        problems = list(self.problems)
        for student_id, one in self.people.by_id.items():
            if attempts := self.attempts.get(student_id):
                has_lookalike = len(attempts) > 1 and self.people.has_lookalike(one)
                submissions[student_id], duplicate = settle(
                    student_id, attempts, has_lookalike=has_lookalike
                )
                problems += [duplicate] if duplicate else []
            elif student_id in self.empty_handed:
                problems.append(self.empty_handed[student_id])
        notes = tuple(
            f"{files[0]}{f' and {len(files) - 1} more' if len(files) > 1 else ''}: {text}"
            for text, files in self.notes.items()
        )
        return Intake(submissions, notes, tuple(problems))


def _check_column_labels(options: Options, people: People) -> None:
    for heading, label in options.columns.items():
        is_question = any(key in people.questions for key, _ in readings(label))
        if not is_question and not any(find_label(label, labels) for labels in people.label_sets):
            cause = f'column "{heading}" is given to "{label}", which is on no paper'
            raise KinexamError(cause, "Use a label as printed, such as Q1a.")


def _nothing_read(problems: list[Problem], given: list[Path]) -> KinexamError:
    if not problems:
        remedy = "Give a .csv or .xlsx file of answers, or a folder or ZIP file of them."
        return KinexamError("holds no answer files", remedy, file=", ".join(map(str, given)))
    first = problems[0]
    more = (
        f" None of the other {len(problems) - 1} can be read either." if len(problems) > 1 else ""
    )
    return KinexamError(first.cause, first.remedy + more, file=first.file, place=first.place)
