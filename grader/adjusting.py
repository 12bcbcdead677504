"""The exam as it stands after the lecturer's adjustments. The record itself never changes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from generator.exam.papers import (
    Exam,
    Paper,
    Variant,
    keys_of,
    option_keys,
    with_bands_of,
    with_tiny_keys_settled,
)
from generator.exam.plan import Part, Plan, Task
from generator.exam.rules import read_rules
from grader.intake.labels import readings
from grader.state.adjustments import Adjustment
from qbank.checks.formulas import check_formulas
from qbank.concepts import Concept, check_markup, read_concept
from qbank.errors import KinexamError, did_you_mean, located
from qbank.questions.bands import Band, parse_band
from qbank.questions.choosing import choose_question
from qbank.questions.model import METHODS, Question, Template
from qbank.questions.read import read_template
from qbank.questions.solving import Values
from qbank.text.linear import spans_text
from qbank.text.markup import parse_spans
from qbank.tomlfile import Section, parse_toml


@dataclass(frozen=True, eq=False)
class Adjusted:
    exam: Exam
    dropped: frozenset[Part] = frozenset()
    credited: frozenset[Part] = frozenset()
    excused: frozenset[str] = frozenset()
    # For a task with a widened band: the task as it stood before each widening, oldest first.
    before_widening: Mapping[Task, tuple[Task, ...]] = field(default_factory=dict)


def apply_adjustments(
    exam: Exam, adjustments: Sequence[Adjustment], sources: Mapping[str, str]
) -> Adjusted:
    """`sources` has the text of each corrected template, by the name of its copy."""

    def done(action: str) -> list[Adjustment]:
        return [one for one in adjustments if one.action == action and not one.undone]

    rules = exam.plan.rules
    for one in done("rules"):
        rules = read_rules(Section(one.rules, ""), rules)
    exam = replace(exam, plan=replace(exam.plan, rules=rules))
    rekeyed: dict[Task, Task] = {}
    for one in done("rekey"):
        for task in _rekeyed_tasks(exam.plan, one):
            rekeyed[task] = _rekeyed(task, sources[one.value], one.value)
    exam = _with_variants(_with_tasks(exam, rekeyed, _rekeyed_variant), with_tiny_keys_settled)
    stages: dict[Task, list[Task]] = {}
    for one in done("band"):
        widened: dict[Task, Task] = {}
        for task, part in _banded_parts(exam.plan, one):
            latest = widened.get(task, stages.setdefault(task, [task])[-1])
            widened[task] = _widened(latest, part.name, one.value)
        for task, wider in widened.items():
            stages[task].append(wider)
    exam = _with_tasks(exam, {task: forms[-1] for task, forms in stages.items()}, with_bands_of)
    before_widening = {forms[-1]: tuple(forms[:-1]) for forms in stages.values()}
    dropped = frozenset(part for one in done("drop") for part in _droppable(exam.plan, one))
    credited = frozenset(part for one in done("give-all") for _, part in _named(exam.plan, one))
    excused = frozenset(_known_student(exam, one.target) for one in done("excuse"))
    return Adjusted(exam, dropped, credited - dropped, excused, before_widening)


def label_key(label: str) -> str:
    """The same for Q2a-i, 2(a)(i) and q2ai."""
    found = readings(label)
    return found[0].key if found and not found[0].words.strip(" .)]") else label


def _named(plan: Plan, adjustment: Adjustment) -> list[tuple[Task, Part]]:
    """A label may name a part, a sub-question or a whole question."""
    wanted = label_key(adjustment.target)
    found = [
        (task, part)
        for question in plan.questions
        for slot in question.slots
        for task in slot.tasks
        for part in task.parts
        if wanted in map(label_key, (question.label, slot.label, part.label))
    ]
    if not found:
        labels = dict.fromkeys(part.label for task in plan.tasks() for part in task.parts)
        remedy = f"Its parts are {', '.join(labels)}."
        raise KinexamError(f'the exam has no part "{adjustment.target}"', remedy)
    ids = list(dict.fromkeys(task.entry.id for task, _ in found))
    if adjustment.template and adjustment.template not in ids:
        cause = f'{adjustment.target} is never "{adjustment.template}"'
        raise KinexamError(cause, did_you_mean(adjustment.template, ids))
    found = [one for one in found if adjustment.template in ("", one[0].entry.id)]
    tasks = {task for task, _ in found}
    is_mixed = any(len(tasks.intersection(slot.tasks)) > 1 for slot in plan.slots)
    if is_mixed or (adjustment.action == "rekey" and len(ids) > 1 and not adjustment.template):
        cause = f"{adjustment.target} stands for several questions: {', '.join(ids)}"
        raise KinexamError(cause, "Say which with --template.")
    return found


def _droppable(plan: Plan, adjustment: Adjustment) -> Iterator[Part]:
    optional = {
        task
        for section in plan.sections
        for question in section.questions
        if section.answer_any or question.answer_any
        for slot in question.slots
        for task in slot.tasks
    }
    for task, part in _named(plan, adjustment):
        if task in optional:
            raise KinexamError(
                f"{part.label} is in a choice, whose alternatives must keep equal marks",
                "Give everyone its marks instead, with --give-all.",
            )
        yield part


def _known_student(exam: Exam, student_id: str) -> str:
    ids = [student.id for student, _ in exam.sitting]
    if student_id not in ids:
        raise KinexamError(f'no student has the id "{student_id}"', did_you_mean(student_id, ids))
    return student_id


def _banded_parts(plan: Plan, adjustment: Adjustment) -> list[tuple[Task, Part]]:
    found = [one for one in _named(plan, adjustment) if one[1].kind in ("number", "position")]
    if not found:
        cause = f"{adjustment.target} has no band"
        raise KinexamError(cause, "Use --give-all, or give marks in the review sheet.")
    return found


def _widened(task: Task, name: str, typed: str) -> Task:
    """The old band still holds wherever it is the wider."""
    assert isinstance(task.asked, Question)
    template = task.asked.template
    step = template.steps[name]
    old, new = step.bands[task.asked.method], parse_band([typed], step.unit)
    if step.kind == "position" and new.percent:
        raise KinexamError("a position has no band in per cent", 'Write it like "2 deg".')
    band = Band(max(old.percent, new.percent), max(old.absolute, new.absolute))
    steps = {**template.steps, name: replace(step, bands=dict.fromkeys(METHODS, band))}
    return _with_question(task, replace(task.asked, template=replace(template, steps=steps)))


def _with_question(task: Task, question: Question) -> Task:
    parts = tuple(replace(part, step=question.template.steps[part.name]) for part in task.parts)
    return replace(task, asked=question, parts=parts)


def _rekeyed_tasks(plan: Plan, adjustment: Adjustment) -> list[Task]:
    tasks = list(dict.fromkeys(task for task, _ in _named(plan, adjustment)))
    if isinstance(tasks[0].asked, Concept) and not tasks[0].asked.right:
        cause = f"{adjustment.target} is a written question, so it has no key"
        raise KinexamError(cause, "Use --give-all or --drop, or give marks in the review sheet.")
    return tasks


def _rekeyed(task: Task, source: str, file: str) -> Task:
    if isinstance(task.asked, Concept):
        return replace(task, asked=_corrected_options(task.asked, source, file))
    old, new = task.asked.template, read_template(task.entry.id, source, file)
    with located(file):
        check_formulas(new)
        _check_same_question(task, old, new)
    chosen = {"parts": list(task.asked.parts), "method": task.asked.method, **task.changes}
    printed = replace(new, text=old.text)
    return _with_question(task, choose_question(printed, Section(chosen, file)))


def _corrected_options(old: Concept, source: str, file: str) -> Concept:
    """The printed question, with the right option and the explanation of the corrected one."""
    printed = {_as_printed(option): option for option in _options(old)}
    matches = {
        name: section
        for name, section in parse_toml(source, file).named_sections("question")
        if "right" in section
        and {*map(_as_printed, (section.text("right"), *section.texts("wrong")))} == set(printed)
    }
    name = old.id.rpartition(".")[2]
    if name not in matches and len(matches) != 1:
        options = ", ".join(f'"{option}"' for option in printed.values())
        remedy = f'Under [question.{name}], share these between "right" and "wrong": {options}.'
        raise KinexamError("no one question has the options that were printed", remedy, file=file)
    section = matches.get(name, next(iter(matches.values())))
    section.need("answer")
    right = printed.pop(_as_printed(section.text("right")))
    corrected = {"right": right, "wrong": [*printed.values()], "answer": section.text("answer")}
    new = read_concept(old.id, Section({**old.entries, **corrected}, file, f"question.{name}"))
    check_markup(new, file)
    return new


def _options(concept: Concept) -> tuple[str, ...]:
    return (concept.right, *concept.wrong)


def _as_printed(option: str) -> str:
    return " ".join(spans_text(parse_spans(option)).split())


def _check_same_question(task: Task, old: Template, new: Template) -> None:
    remedy = "Correct the steps only: what was printed on the papers must stay."
    for name, given in old.givens.items():
        same = new.givens.get(name)
        if not same or (same.unit, set(same.choices)) != (given.unit, set(given.choices)):
            raise KinexamError(f'the given "{name}" is missing or has changed', remedy)
    for name, given in new.givens.items():
        if name not in old.givens and not given.is_constant:
            raise KinexamError(f'the given "{name}" was on no paper', remedy)
    for part in task.parts:
        step = new.steps.get(part.name)
        was = (part.kind, part.unit, set(part.choices))
        if not step or (step.kind, step.unit, set(step.choices)) != was:
            cause = f'the step "{part.name}" ({part.label}) is missing, or asks for something else'
            raise KinexamError(cause, remedy)


def _rekeyed_variant(task: Task, old: Variant) -> Variant:
    if isinstance(task.asked, Concept):
        assert isinstance(old.task.asked, Concept)
        was, now = _options(old.task.asked), _options(task.asked)
        order = tuple(now.index(was[at]) for at in old.order)
        return Variant(task, old.givens, order, option_keys(task, order))
    template = task.asked.template
    constants = {name: one.values[0] for name, one in template.givens.items() if one.is_constant}
    givens = {**constants, **old.givens}
    with located(template.file):
        return Variant(task, givens, (), keys_of(task, Values.of(task.asked, givens)))


def _with_tasks(
    exam: Exam, changed: Mapping[Task, Task], remake: Callable[[Task, Variant], Variant]
) -> Exam:
    if not changed:
        return exam

    def variant(old: Variant) -> Variant:
        return remake(changed[old.task], old) if old.task in changed else old

    plan = _plan_with(exam.plan, lambda task: changed.get(task, task))
    return replace(_with_variants(exam, variant), plan=plan)


def _with_variants(exam: Exam, change: Callable[[Variant], Variant]) -> Exam:
    papers: dict[str, Paper] = {copy.paper.code: copy.paper for copy in exam.copies}
    for code, paper in papers.items():
        papers[code] = paper._replace(variants=tuple(map(change, paper.variants)))
    copies = tuple(copy._replace(paper=papers[copy.paper.code]) for copy in exam.copies)
    return replace(exam, copies=copies)


def _plan_with(plan: Plan, swap: Callable[[Task], Task]) -> Plan:
    slots = {slot: replace(slot, tasks=tuple(map(swap, slot.tasks))) for slot in plan.slots}
    questions = {
        one: replace(one, slots=tuple(slots[slot] for slot in one.slots)) for one in plan.questions
    }
    sections = (
        replace(one, questions=tuple(questions[question] for question in one.questions))
        for one in plan.sections
    )
    return replace(plan, sections=tuple(sections))
