"""What each column of an answer table is for."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from generator.roster import SET_HEADINGS
from generator.tables import Row, Table, cell, heading_key
from generator.tables.identity import Role, columns_of, role_of
from grader.intake.labels import readings
from grader.intake.model import Options
from grader.intake.people import People
from qbank.errors import KinexamError

_PART = ("part", "parts", "part label", "part no", "part id", "label", "question part", "item")
_QUESTION = ("question", "question no", "question number", "question id", "q", "q no", "qn")
_ANSWER = (
    *("answer", "answers", "your answer", "your answers", "my answer", "my answers"),
    *("student answer", "final answer", "ans", "response"),
)
_CODE = re.compile(r"(?:enter)?(?:your)?(?:(?:question)?papercode|code$)")
_TIMES = (
    *("timestamp", "completion time", "completed", "submitted at", "submitted", "submitted on"),
    *("submission time", "submission date", "date submitted", "date time", "date", "time"),
)
_RESPONSE = re.compile(r"response(\d{1,3})")
_REMARK = re.compile(
    r"\[(?:score|feedback)]$|^\W*(?:score|marks?|points|feedback|comments?|working|remarks?)\W*$",
    re.IGNORECASE,
)
_MOODLE_GRADE = re.compile(r"Q\. ?\d+ ?/[\d.,]+")
_OUR_RESULTS = {
    "an answer key": {"template", "low", "high"},
    "a marksheet": {"total", "max", "percent"},
    "a list of marks": {"typed", "outcome"},
}


@dataclass(frozen=True)
class AnswerColumn:
    """In a wide table."""

    at: int
    part: str  # the heading, or the label that the user gave it
    unit_at: int | None = None


@dataclass(frozen=True)
class Columns:
    id: int | None
    email: int | None
    names: tuple[int, ...]
    code: int | None
    set_name: int | None
    time: int | None
    state: int | None
    late: int | None
    # A long table has these four; a wide one has `wide`.
    question: int | None = None
    part: int | None = None
    answer: int | None = None
    unit: int | None = None
    wide: tuple[AnswerColumn, ...] = ()
    by_position: bool = False  # Moodle's "Response N"

    def describe(self, header: Row) -> str:
        roles = {
            "students": [self.id, self.email]
            if (self.id, self.email) != (None, None)
            else self.names,
            "paper codes": [self.code],
            "sets": [self.set_name],
            "times": [self.time],
            "parts": [self.question, self.part],
            "answers": [self.answer, *(one.at for one in self.wide)],
            "units": [self.unit, *(one.unit_at for one in self.wide)],
        }
        used = {at for columns in roles.values() for at in columns}
        used |= {*self.names, self.state, self.late}
        roles["nothing"] = [at for at, text in enumerate(header) if text and at not in used]
        listed = {
            role: ", ".join(
                f'"{" ".join(header[at].split())[:30]}"' for at in at_all if at is not None
            )
            for role, at_all in roles.items()
        }
        return "; ".join(f"{role} from {names}" for role, names in listed.items() if names)


def header_score(row: Row, options: Options) -> int:
    """Parts must be named, by a pair of long columns or by labels; a student column adds weight."""
    if sum(map(bool, row)) < 2 and not (row and row[0][:1] in "Qq" and readings(row[0])):
        return 0
    keys = set(map(heading_key, row))
    parts = _keys(options.part_column, _PART + _QUESTION)
    answers = _keys(options.answer_column, _ANSWER)
    has_student = any(map(_role, row)) or heading_key(options.id_column or "?") in keys
    if keys & parts and keys & answers:
        return 5 + has_student
    if keys & set(map(heading_key, options.columns)) or any(map(_RESPONSE.fullmatch, keys)):
        return 1 + 3 * has_student
    labels = [text for text in row if readings(text) and not _role(text)]
    return 2 * (has_student and bool(labels)) + any(text[0] in "Qq" for text in labels)


def with_lost_header(table: Table) -> Table:
    """Labels that run down a column show that the row taken as a header is the first answer."""

    def is_label(text: str) -> bool:
        return text[:1] in "Qq" and any(not one.words.strip(" .):") for one in readings(text))

    labelled = [at for at, text in enumerate(table.header) if is_label(text)]
    if len(labelled) != 1 or not table.rows:
        return table
    if sum(is_label(cell(row, labelled[0])) for row in table.rows[:50]) * 2 <= len(table.rows[:50]):
        return table
    if labelled != [0] or any(table.header[2:]):
        raise no_answer_columns(table.file)
    return replace(
        table,
        header=("part", "answer"),
        rows=[table.header, *table.rows],
        numbers=[table.numbers[0] - 1, *table.numbers],
        notes=(*table.notes, "There is no header row, so the columns were taken as part, answer."),
    )


def find_columns(table: Table, options: Options, people: People) -> Columns:
    _refuse_results(table)
    table = replace(table, header=tuple(_unnumbered(text) for text in table.header))
    keys = [heading_key(text) for text in table.header]

    def first(*names: str) -> int | None:
        return next((keys.index(key) for key in map(heading_key, names) if key in keys), None)

    def named(role: Role) -> list[int]:
        return [at for at in columns_of(table.header, role) if table.is_filled(at)][-1:]

    parts_of_name = named("first_name") + named("last_name")
    common = Columns(
        id=table.chosen_column(_unnumbered(options.id_column))
        if options.id_column
        else _best(table, people, "student_id", "number", "id"),
        email=_best(table, people, "email", "login"),
        names=tuple(parts_of_name if len(parts_of_name) == 2 else named("name") + parts_of_name),
        code=next((at for at, key in enumerate(keys) if _CODE.match(key)), None),
        set_name=first(*SET_HEADINGS),
        time=first(*_TIMES),
        state=first("state", "status"),
        late=first("late"),
    )
    part, question = table.column(*_PART), first(*_QUESTION)
    if options.part_column:
        part, question = table.chosen_column(options.part_column), None
    if part is None:
        part, question = question, None
    if part is not None:
        chosen = options.answer_column
        answer = table.chosen_column(chosen) if chosen else table.column(*_ANSWER)
        if answer is not None:
            unit = table.column("unit", "units")
            return replace(common, question=question, part=part, answer=answer, unit=unit)
    return _wide(table, options, common)


def _wide(table: Table, options: Options, common: Columns) -> Columns:
    given = {heading_key(heading): label for heading, label in options.columns.items()}
    keys = [heading_key(text) for text in table.header]
    mapped = [AnswerColumn(at, given[key]) for at, key in enumerate(keys) if key in given]
    responses = [
        AnswerColumn(at, given.get(key, f"Q{found[1]}"))
        for at, key in enumerate(keys)
        if (found := _RESPONSE.fullmatch(key))
    ]
    if responses and mapped:
        return replace(common, wide=tuple(mapped))
    if responses:
        return replace(common, wide=tuple(responses), by_position=True)
    taken = {common.id, *(one.at for one in mapped)}
    answers, units = mapped, {}
    for at, heading in enumerate(table.header):
        found_labels = readings(heading)
        if at in taken or not found_labels or _REMARK.search(found_labels[0].words):
            continue
        if heading_key(found_labels[0].words) in ("unit", "units"):
            units[found_labels[0].key] = at
        else:
            answers.append(AnswerColumn(at, heading))
    if not answers:
        raise no_answer_columns(table.file)
    wide = (
        replace(one, unit_at=next((units.get(key) for key, _ in readings(one.part)), None))
        for one in answers
    )
    return replace(common, wide=tuple(wide))


def no_answer_columns(file: str) -> KinexamError:
    return KinexamError(
        "has no header row that names the student and the parts",
        "Head the columns student_id, part, answer; or student_id, Q1a, Q1b and so on;"
        " or name the columns to use.",
        file=file,
    )


def _refuse_results(table: Table) -> None:
    keys = set(map(heading_key, table.header))
    for kind, marks in _OUR_RESULTS.items():
        if marks <= keys:
            remedy = "Give the file of students' answers."
            raise KinexamError(f"is {kind}, not answers", remedy, file=table.file)
    if any(map(_MOODLE_GRADE.fullmatch, table.header)):
        cause = "is Moodle's Grades report, which holds marks, not answers"
        raise KinexamError(cause, "Download the quiz's Responses report.", file=table.file)


def _best(table: Table, people: People, *roles: Role) -> int | None:
    """Of several columns that may name the student, the one that the roster bears out."""
    found = [at for role in roles for at in columns_of(table.header, role)]
    if len(found) < 2:
        return found[0] if found else None

    def students(at: int) -> dict[int, str]:
        named = ((n, people.named_by(cell(row, at))) for n, row in enumerate(table.rows[:2000]))
        return {n: whom[0].student.id for n, whom in named if whom}

    hits = {at: students(at) for at in found}
    best = max(found, key=lambda at: len(hits[at]))
    rivals = [at for at in found if len(hits[at]) == len(hits[best]) and hits[at] != hits[best]]
    if rivals and role_of(table.header[rivals[0]]) == role_of(table.header[best]) == "number":
        raise table.ambiguous([best, *rivals], "the student's id", "Name the id column to use.")
    return best


@lru_cache(maxsize=4096)
def _unnumbered(heading: str) -> str:
    """Forms number every question, even "1. Roll No"."""
    rest = re.sub(r"^Q?\d+[.):]?\s+", "", heading)
    return rest if role_of(rest) or _CODE.match(heading_key(rest)) else heading


def _role(heading: str) -> Role | None:
    return role_of(_unnumbered(heading))


@lru_cache(maxsize=16)
def _keys(chosen: str | None, usual: tuple[str, ...]) -> frozenset[str]:
    return frozenset(map(heading_key, [chosen] if chosen else usual))
