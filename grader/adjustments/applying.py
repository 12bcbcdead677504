"""The exam as it stands after the lecturer's adjustments. The record itself never changes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from generator.exam.papers import Exam, Variant, with_bands_of, with_tiny_keys_settled
from generator.exam.plan import Part, Plan, Task
from generator.exam.rules import read_rules
from grader.adjustments.rekeying import rekeyed_task, rekeyed_variant, task_asking
from grader.adjustments.stored import Action, Adjustment
from grader.intake.labels import readings
from qbank.concepts.entries import Concept
from qbank.errors import KinexamError, did_you_mean
from qbank.questions.bands import Band, parse_band
from qbank.questions.model import METHODS, Question
from qbank.tomlfile import Section


@dataclass(frozen=True, eq=False)
class Adjusted:
    """An exam with the rules, keys and bands in force, and the adjustments that marking applies."""

    exam: Exam
    dropped: frozenset[Part] = frozenset()
    credited: frozenset[Part] = frozenset()  # everyone is given their marks
    excused: frozenset[str] = frozenset()  # the ids of students whose lateness costs nothing
    # For a task with a widened band: the task as it stood before each widening, oldest first.
    before_widening: Mapping[Task, tuple[Task, ...]] = field(default_factory=dict)


def apply_adjustments(
    exam: Exam, adjustments: Sequence[Adjustment], sources: Mapping[str, str]
) -> Adjusted:
    """Return the exam under each of these adjustments that has not been undone.

    `sources` has the text of each corrected template, by the name of its copy. An adjustment that
    does not suit the exam raises `KinexamError`.
    """

    def in_force(action: Action) -> list[Adjustment]:
        return [made for made in adjustments if made.action == action and not made.undone]

    exam = _with_rules(exam, in_force("rules"))
    exam = _with_corrected_keys(exam, in_force("rekey"), sources)
    exam = _with_variants(exam, with_tiny_keys_settled)
    exam, before_widening = _with_wider_bands(exam, in_force("band"))
    plan = exam.plan
    dropped = frozenset(part for made in in_force("drop") for part in _parts_to_drop(plan, made))
    credited = frozenset(
        part for made in in_force("give-all") for _, part in _parts_named(plan, made)
    )
    return Adjusted(
        exam=exam,
        dropped=dropped,
        credited=credited - dropped,
        excused=frozenset(_known_student(exam, made.target) for made in in_force("excuse")),
        before_widening=before_widening,
    )


def label_key(label: str) -> str:
    """Return a form of a typed label that is the same for Q2a-i, 2(a)(i) and q2ai."""
    found = readings(label)
    if found and not found[0].words.strip(" .)]"):
        return found[0].key
    return label


def _with_rules(exam: Exam, changes: Sequence[Adjustment]) -> Exam:
    rules = exam.plan.rules
    for change in changes:
        rules = read_rules(Section(change.rules, ""), rules)
    return replace(exam, plan=replace(exam.plan, rules=rules))


def _with_corrected_keys(
    exam: Exam, rekeys: Sequence[Adjustment], sources: Mapping[str, str]
) -> Exam:
    corrected: dict[Task, Task] = {}
    for rekey in rekeys:
        for task in _tasks_to_rekey(exam.plan, rekey):
            corrected[task] = rekeyed_task(task, sources[rekey.value], file=rekey.value)
    return _with_tasks(exam, corrected, rekeyed_variant)


def _with_wider_bands(
    exam: Exam, widenings: Sequence[Adjustment]
) -> tuple[Exam, dict[Task, tuple[Task, ...]]]:
    """Return the exam with its widest bands, and the earlier forms of each task that changed."""
    history: dict[Task, list[Task]] = {}
    for widening in widenings:
        for task, parts in _parts_to_widen(exam.plan, widening).items():
            forms = history.setdefault(task, [task])
            forms.append(_widened(forms[-1], parts, widening.value))
    widest = {task: forms[-1] for task, forms in history.items()}
    before_widening = {forms[-1]: tuple(forms[:-1]) for forms in history.values()}
    return _with_tasks(exam, widest, with_bands_of), before_widening


def _widened(task: Task, parts: Sequence[Part], width: str) -> Task:
    """Return the task with a band as typed for these parts. The old holds wherever it is wider."""
    assert isinstance(task.asked, Question)
    steps = dict(task.asked.template.steps)
    for part in parts:
        step = steps[part.name]
        old, new = step.bands[task.asked.method], parse_band([width], step.unit)
        if step.kind.wraps and new.percent:
            raise KinexamError("a position has no band in per cent", 'Write it like "2 deg".')
        band = Band(percent=max(old.percent, new.percent), absolute=max(old.absolute, new.absolute))
        steps[part.name] = replace(step, bands=dict.fromkeys(METHODS, band))
    template = replace(task.asked.template, steps=steps)
    return task_asking(task, replace(task.asked, template=template))


def _parts_named(plan: Plan, adjustment: Adjustment) -> list[tuple[Task, Part]]:
    """Return the parts that an adjustment is about, by its label and its template if it has one."""
    found = _parts_labelled(plan, adjustment.target)
    ids = list(dict.fromkeys(task.entry.id for task, _ in found))
    if adjustment.template:
        if adjustment.template not in ids:
            cause = f'{adjustment.target} is never "{adjustment.template}"'
            raise KinexamError(cause, did_you_mean(adjustment.template, ids))
        found = [(task, part) for task, part in found if task.entry.id == adjustment.template]
    tasks = {task for task, _ in found}
    differs_by_student = any(len(tasks.intersection(slot.tasks)) > 1 for slot in plan.slots)
    rekeys_several = adjustment.action == "rekey" and len(ids) > 1 and not adjustment.template
    if differs_by_student or rekeys_several:
        cause = f"{adjustment.target} stands for several questions: {', '.join(ids)}"
        raise KinexamError(cause, "Say which with --template.")
    return found


def _parts_labelled(plan: Plan, label: str) -> list[tuple[Task, Part]]:
    """A label may name a part, a sub-question or a whole question."""
    wanted = label_key(label)
    found = []
    for question in plan.questions:
        for slot in question.slots:
            names_whole = wanted in (label_key(question.label), label_key(slot.label))
            found += [
                (task, part)
                for task in slot.tasks
                for part in task.parts
                if names_whole or wanted == label_key(part.label)
            ]
    if not found:
        labels = dict.fromkeys(part.label for task in plan.tasks() for part in task.parts)
        raise KinexamError(f'the exam has no part "{label}"', f"Its parts are {', '.join(labels)}.")
    return found


def _parts_to_drop(plan: Plan, adjustment: Adjustment) -> Iterator[Part]:
    optional = set(_optional_tasks(plan))
    for task, part in _parts_named(plan, adjustment):
        if task in optional:
            raise KinexamError(
                f"{part.label} is in a choice, whose alternatives must keep equal marks",
                "Give everyone its marks instead, with --give-all.",
            )
        yield part


def _optional_tasks(plan: Plan) -> Iterator[Task]:
    for section in plan.sections:
        for question in section.questions:
            if section.answer_any or question.answer_any:
                for slot in question.slots:
                    yield from slot.tasks


def _parts_to_widen(plan: Plan, adjustment: Adjustment) -> dict[Task, list[Part]]:
    found: dict[Task, list[Part]] = {}
    for task, part in _parts_named(plan, adjustment):
        if part.kind.has_band:
            found.setdefault(task, []).append(part)
    if not found:
        cause = f"{adjustment.target} has no band"
        raise KinexamError(cause, "Use --give-all, or give marks in the review sheet.")
    return found


def _tasks_to_rekey(plan: Plan, adjustment: Adjustment) -> list[Task]:
    tasks = list(dict.fromkeys(task for task, _ in _parts_named(plan, adjustment)))
    if isinstance(tasks[0].asked, Concept) and not tasks[0].asked.options:
        cause = f"{adjustment.target} is a written question, so it has no key"
        raise KinexamError(cause, "Use --give-all or --drop, or give marks in the review sheet.")
    return tasks


def _known_student(exam: Exam, student_id: str) -> str:
    ids = [student.id for student, _ in exam.sitting]
    if student_id not in ids:
        raise KinexamError(f'no student has the id "{student_id}"', did_you_mean(student_id, ids))
    return student_id


def _with_tasks(
    exam: Exam, new_tasks: Mapping[Task, Task], remake: Callable[[Task, Variant], Variant]
) -> Exam:
    """Return the exam with some tasks replaced, and their variants remade for the new ones."""
    if not new_tasks:
        return exam

    def remade(variant: Variant) -> Variant:
        if variant.task in new_tasks:
            return remake(new_tasks[variant.task], variant)
        return variant

    return replace(_with_variants(exam, remade), plan=_plan_with_tasks(exam.plan, new_tasks))


def _with_variants(exam: Exam, change: Callable[[Variant], Variant]) -> Exam:
    # The holders of a set share one paper, which is changed once.
    papers = {copy.paper.code: copy.paper for copy in exam.copies}
    for code, paper in papers.items():
        papers[code] = paper._replace(variants=tuple(map(change, paper.variants)))
    copies = tuple(copy._replace(paper=papers[copy.paper.code]) for copy in exam.copies)
    return replace(exam, copies=copies)


def _plan_with_tasks(plan: Plan, new_tasks: Mapping[Task, Task]) -> Plan:
    slots = {
        slot: replace(slot, tasks=tuple(new_tasks.get(task, task) for task in slot.tasks))
        for slot in plan.slots
    }
    questions = {
        question: replace(question, slots=tuple(slots[slot] for slot in question.slots))
        for question in plan.questions
    }
    sections = tuple(
        replace(section, questions=tuple(questions[question] for question in section.questions))
        for section in plan.sections
    )
    return replace(plan, sections=sections)
