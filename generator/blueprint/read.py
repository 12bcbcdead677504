"""Read a blueprint into the plan of an exam."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from generator.blueprint.banks import SheetBank
from generator.blueprint.filling import fill
from generator.blueprint.heading import HEADING_KEYS, beside, read_heading
from generator.blueprint.one_offs import is_one_off
from generator.blueprint.requests import REQUEST_KEYS, SlotRequest, read_request
from generator.exam.dealing import SET_NAMES
from generator.exam.plan import NumberedQuestion, PaperSection, Plan, Slot, Task
from generator.exam.rules import read_rules
from generator.exam.tasks import part_letter
from qbank.errors import did_you_mean, located
from qbank.numerals import marks_text
from qbank.pictures.inline import table_with_pictures
from qbank.questions.model import Question
from qbank.tomlfile import Section, parse_toml, read_source

FORMAT = 1
_MOST_SLOTS = 200
_MOST_SUBQUESTIONS = 26  # a to z
_TOP_KEYS = (
    "format",
    *HEADING_KEYS,
    "max_marks",
    "banks",
    "sets",
    "picks",
    "marking",
    "answer_any",
    "questions",
    "sections",
)
_GROUP_KEYS = ("text", "marks", "answer_any", "share", "subquestions")


@dataclass(frozen=True)
class _Outline:
    """A numbered question before its slots are filled."""

    number: int
    group: Section | None  # its own table, if it has sub-questions
    requests: Mapping[str, SlotRequest]  # by the label of the slot


def read_blueprint(path: Path, seed: str) -> Plan:
    """Return the plan of the blueprint at `path`. `seed` settles which questions are picked."""
    return plan_from(parse_toml(read_source(path), str(path)), path.parent, seed)


def plan_from(top: Section, folder: Path, seed: str) -> Plan:
    """Return the plan of a parsed blueprint, with every slot filled from the bank.

    Paths in the blueprint start from `folder`, and `seed` settles which questions are picked.
    """
    top.expect_format(FORMAT)
    top.allow(*_TOP_KEYS)
    top = table_with_pictures(top, folder)  # so the exam keeps a one-off's picture with its text
    heading = read_heading(top, folder)
    rules = read_rules(top.section("marking"))
    with located(top.file, "banks"):
        bank = SheetBank(beside(folder, typed) for typed in top.texts("banks"))

    outlined_sections: list[tuple[Section, list[_Outline]]] = []
    requests: dict[str, SlotRequest] = {}
    questions_before = 0
    for table in _section_tables(top):
        outlines = _read_outlines(table, bank, questions_before)
        outlined_sections.append((table, outlines))
        questions_before += len(outlines)
        for outline in outlines:
            requests.update(outline.requests)
    if len(requests) > _MOST_SLOTS:
        raise top.error("", f"asks for more than {_MOST_SLOTS} questions", "Split the paper.")

    differ = top.word("picks", ("same", "different"), "same") == "different"
    tasks = fill(requests, seed, differ=differ)
    sections = tuple(
        _section(table, outlines, tasks, is_top=table is top)
        for table, outlines in outlined_sections
    )
    sets = top.whole("sets", least=1)
    if sets > len(SET_NAMES):
        raise top.error("sets", f"{sets} is too many", f"Ask for at most {len(SET_NAMES)}.")
    plan = Plan(heading=heading, sections=sections, rules=rules, sets=sets)
    if len(sections) > 1:
        shares = [section.marks for section in sections]
    else:
        shares = [question.marks for question in plan.questions]
    _check_total(top, "max_marks", plan.marks, shares)
    return plan


def _section_tables(top: Section) -> list[Section]:
    """Return each section's table. A blueprint without sections is its own one section."""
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


def _repeated(table: Section, bank: SheetBank) -> list[SlotRequest]:
    """Return the table's request, as many times as its `count` says."""
    request = read_request(table, bank)
    count = table.whole("count", 1)
    # One too many is enough to have the blueprint refused, however huge the count.
    return [request] * min(count, _MOST_SLOTS + 1)


def _read_outlines(section: Section, bank: SheetBank, questions_before: int) -> list[_Outline]:
    outlines: list[_Outline] = []
    for table in section.sections("questions"):
        number = questions_before + len(outlines) + 1
        if "subquestions" not in table:
            if not is_one_off(table):
                table.allow(*REQUEST_KEYS, "subquestions")
            for offset, request in enumerate(_repeated(table, bank)):
                outlines.append(_Outline(number + offset, None, {f"Q{number + offset}": request}))
            continue
        table.allow(*_GROUP_KEYS)
        requests = []
        for subquestion in table.sections("subquestions"):
            requests += _repeated(subquestion, bank)
        if not 0 < len(requests) <= _MOST_SUBQUESTIONS:
            remedy = f"Give it from 1 to {_MOST_SUBQUESTIONS}."
            raise table.error("subquestions", f"has {len(requests)}", remedy)
        labelled = {
            f"Q{number}{part_letter(index)}": request for index, request in enumerate(requests)
        }
        outlines.append(_Outline(number, table, labelled))
    if not outlines:
        header = "sections.questions" if section.place else "questions"
        raise section.error("", "has no questions", f'Add [[{header}]] and template = "...".')
    return outlines


def _question(outline: _Outline, tasks: Mapping[str, tuple[Task, ...]]) -> NumberedQuestion:
    group = outline.group
    if group is None:
        (label,) = outline.requests
        slot = Slot(label=label, printed="", tasks=tasks[label])
        return NumberedQuestion(number=outline.number, text="", slots=(slot,))
    slots = tuple(
        Slot(label=label, printed=f"({part_letter(index)})", tasks=tasks[label])
        for index, label in enumerate(outline.requests)
    )
    question = NumberedQuestion(
        number=outline.number,
        text=group.text("text"),
        slots=slots,
        answer_any=_answer_any(group, slots),
        share=_share(group, slots),
    )
    _check_total(
        group, "marks", question.marks, [slot.marks for slot in slots], question.answer_any
    )
    return question


def _share(group: Section, slots: Sequence[Slot]) -> bool | tuple[str, ...]:
    if isinstance(group.entries.get("share", False), bool):
        return group.flag("share")
    known = [
        name
        for slot in slots
        for task in slot.tasks
        if isinstance(task.asked, Question)
        for name in task.asked.template.givens
    ]
    names = group.texts("share")
    for name in names:
        if name not in known:
            cause = f'no sub-question has a given "{name}"'
            raise group.error("share", cause, did_you_mean(name, known))
    return names


def _section(
    table: Section, outlines: list[_Outline], tasks: Mapping[str, tuple[Task, ...]], is_top: bool
) -> PaperSection:
    questions = tuple(_question(outline, tasks) for outline in outlines)
    title = "" if is_top else table.text("title")
    section = PaperSection(
        title=title,
        text=table.text("text"),
        questions=questions,
        answer_any=_answer_any(table, questions),
    )
    _check_total(
        table,
        "marks",
        section.marks,
        [question.marks for question in questions],
        section.answer_any,
    )
    return section


def _answer_any(table: Section, offered: Sequence[Slot | NumberedQuestion]) -> int:
    """Return how many of the offered questions count, or 0 if they all do."""
    wanted = table.whole("answer_any")
    if wanted > len(offered):
        cause = f"asks for {wanted} answers, but only {len(offered)} questions are offered"
        raise table.error("answer_any", cause, "Add questions, or ask for fewer.")
    if 0 < wanted < len(offered) and len({alternative.marks for alternative in offered}) > 1:
        marks = ", ".join(
            f"{alternative.label} has {marks_text(alternative.marks)}" for alternative in offered
        )
        cause = f"the alternatives carry different marks ({marks})"
        raise table.error("answer_any", cause, 'Give each the same "marks".')
    if wanted == len(offered):
        return 0
    return wanted


def _check_total(
    table: Section, key: str, total: Fraction, shares: list[Fraction], answer_any: int = 0
) -> None:
    """Refuse a total, typed under `key`, that differs from what the marks come to."""
    if key in table and table.marks(key) != total:
        if answer_any:
            shares = shares[:answer_any]
        terms = " + ".join(map(marks_text, shares))
        raise table.error(
            key,
            f"says {marks_text(table.marks(key))}, but the marks come to {marks_text(total)} "
            f"({terms})",
            "Change the marks of a question, or this total.",
        )
