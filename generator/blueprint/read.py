"""Read a blueprint into the plan of an exam."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from generator.blueprint.filling import fill
from generator.blueprint.heading import HEADING_KEYS, beside, read_heading
from generator.blueprint.requests import REQUEST_KEYS, Request, read_request
from generator.exam.dealing import SET_NAMES
from generator.exam.plan import NumberedQuestion, PaperSection, Plan, Slot, Task
from generator.exam.rules import read_rules
from generator.exam.tasks import part_letter
from qbank.bank import Bank
from qbank.errors import located
from qbank.numerals import marks_text
from qbank.tomlfile import Section, parse_toml, read_source

FORMAT = 1
_MOST_SLOTS = 200
_GROUP_KEYS = ("text", "marks", "answer_any", "subquestions")


@dataclass(frozen=True)
class _Outline:
    """A numbered question before its slots are filled."""

    number: int
    group: Section | None  # its own table, if it has sub-questions
    requests: Mapping[str, Request]  # by the label of the slot


def read_blueprint(path: Path, seed: str) -> Plan:
    """The seed settles which questions are picked."""
    return plan_from(parse_toml(read_source(path), str(path)), path.parent, seed)


def plan_from(top: Section, folder: Path, seed: str) -> Plan:
    top.expect_format(FORMAT)
    top.allow(
        *("format", *HEADING_KEYS, "max_marks", "banks", "sets", "picks"),
        *("marking", "answer_any", "questions", "sections"),
    )
    heading, rules = read_heading(top, folder), read_rules(top.section("marking"))
    with located(top.file, "banks"):
        bank = Bank(beside(folder, typed) for typed in top.texts("banks"))
    outlines: list[tuple[Section, list[_Outline]]] = []
    for table in _section_tables(top):
        before = sum(len(questions) for _, questions in outlines)
        outlines.append((table, _read_outlines(table, bank, before)))
    requests = {k: v for _, ones in outlines for one in ones for k, v in one.requests.items()}
    if len(requests) > _MOST_SLOTS:
        raise top.error("", f"asks for more than {_MOST_SLOTS} questions", "Split the paper.")
    differ = top.word("picks", ("same", "different"), "same") == "different"
    tasks = fill(requests, seed, differ)
    sections = tuple(_section(table, ones, tasks, table is top) for table, ones in outlines)
    sets = top.whole("sets", least=1)
    if sets > len(SET_NAMES):
        raise top.error("sets", f"{sets} is too many", f"Ask for at most {len(SET_NAMES)}.")
    plan = Plan(heading, sections, rules, sets)
    shares = sections if len(sections) > 1 else plan.questions
    _check_total(top, "max_marks", plan.marks, [one.marks for one in shares])
    return plan


def _section_tables(top: Section) -> list[Section]:
    if "sections" not in top:
        return [top]
    for key in ("questions", "answer_any"):
        if key in top:
            remedy = "With [[sections]], write each question as [[sections.questions]]."
            raise top.error(key, "stands outside every section", remedy)
    tables = top.sections("sections")
    for table in tables:
        table.allow("title", "text", "marks", "answer_any", "questions")
    return tables or [top]


def _repeated(table: Section, bank: Bank) -> list[Request]:
    request, count = read_request(table, bank), table.whole("count", 1)
    return [request] * min(count, _MOST_SLOTS + 1)


def _read_outlines(section: Section, bank: Bank, before: int) -> list[_Outline]:
    outlines: list[_Outline] = []
    for table in section.sections("questions"):
        number = before + len(outlines) + 1
        if "subquestions" not in table:
            table.allow(*REQUEST_KEYS, "subquestions")
            for offset, request in enumerate(_repeated(table, bank)):
                outlines.append(_Outline(number + offset, None, {f"Q{number + offset}": request}))
            continue
        table.allow(*_GROUP_KEYS)
        requests = [one for sub in table.sections("subquestions") for one in _repeated(sub, bank)]
        if not 0 < len(requests) <= 26:
            raise table.error("subquestions", f"has {len(requests)}", "Give it from 1 to 26.")
        labelled = {f"Q{number}{part_letter(at)}": one for at, one in enumerate(requests)}
        outlines.append(_Outline(number, table, labelled))
    if not outlines:
        header = "sections.questions" if section.place else "questions"
        raise section.error("", "has no questions", f'Add [[{header}]] and template = "...".')
    return outlines


def _question(outline: _Outline, tasks: Mapping[str, tuple[Task, ...]]) -> NumberedQuestion:
    group = outline.group
    slots = tuple(
        Slot(label, f"({part_letter(at)})" if group else "", tasks[label])
        for at, label in enumerate(outline.requests)
    )
    if group is None:
        return NumberedQuestion(outline.number, "", slots)
    question = NumberedQuestion(
        outline.number, group.text("text"), slots, _answer_any(group, slots)
    )
    _check_total(
        group, "marks", question.marks, [slot.marks for slot in slots], question.answer_any
    )
    return question


def _section(
    table: Section, outlines: list[_Outline], tasks: Mapping[str, tuple[Task, ...]], is_top: bool
) -> PaperSection:
    questions = tuple(_question(outline, tasks) for outline in outlines)
    title = "" if is_top else table.text("title")
    section = PaperSection(title, table.text("text"), questions, _answer_any(table, questions))
    _check_total(
        table, "marks", section.marks, [one.marks for one in questions], section.answer_any
    )
    return section


def _answer_any(table: Section, offered: Sequence[Slot | NumberedQuestion]) -> int:
    wanted = table.whole("answer_any")
    if wanted > len(offered):
        cause = f"asks for {wanted} answers, but only {len(offered)} questions are offered"
        raise table.error("answer_any", cause, "Add questions, or ask for fewer.")
    if 0 < wanted < len(offered) and len({one.marks for one in offered}) > 1:
        marks = ", ".join(f"{one.label} has {marks_text(one.marks)}" for one in offered)
        cause = f"the alternatives carry different marks ({marks})"
        raise table.error("answer_any", cause, 'Give each the same "marks".')
    return wanted % len(offered)


def _check_total(
    table: Section, key: str, total: Fraction, shares: list[Fraction], answer_any: int = 0
) -> None:
    if key in table and table.marks(key) != total:
        terms = " + ".join(map(marks_text, shares[: answer_any or None]))
        raise table.error(
            key,
            f"says {marks_text(table.marks(key))}, but the marks come to {marks_text(total)} "
            f"({terms})",
            "Change the marks of a question, or this total.",
        )
