"""The plan as the exam record stores it, with every question as it then was."""

from __future__ import annotations

import base64
import dataclasses
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from generator.exam.plan import Heading, NumberedQuestion, PaperSection, Part, Plan, Slot, Task
from generator.exam.rules import read_rules, rules_table
from generator.exam.tasks import concept_part
from qbank.bank import Entry
from qbank.concepts.entries import Concept, read_brief_concept, reworded
from qbank.questions.choosing import choose_question
from qbank.questions.model import Question
from qbank.questions.read import read_template
from qbank.tomlfile import Section

Json = dict[str, Any]


def plan_to_json(plan: Plan) -> Json:
    """Return a plan as JSON values, with the source of every question that it sets."""
    heading = dataclasses.asdict(plan.heading)
    heading["logo"] = base64.b64encode(plan.heading.logo).decode("ascii")
    entries = {task.entry.id: task.entry for task in plan.tasks()}
    return {
        "heading": heading,
        "marking": rules_table(plan.rules),
        "sets": plan.sets,
        "sections": [_section_to_json(section) for section in plan.sections],
        "templates": {
            name: entry.source.split("\n")
            for name, entry in entries.items()
            if not isinstance(entry, Concept)
        },
        "concepts": {
            name: entry.entries for name, entry in entries.items() if isinstance(entry, Concept)
        },
    }


def _section_to_json(section: PaperSection) -> Json:
    questions = [_question_to_json(question) for question in section.questions]
    return {
        "title": section.title,
        "text": section.text,
        "answer_any": section.answer_any,
        "questions": questions,
    }


def _question_to_json(question: NumberedQuestion) -> Json:
    stored: Json = {
        "number": question.number,
        "text": question.text,
        "answer_any": question.answer_any,
        "slots": [_slot_to_json(slot) for slot in question.slots],
    }
    if question.share:
        stored["share"] = question.share
    return stored


def _slot_to_json(slot: Slot) -> Json:
    tasks = [_task_to_json(task) for task in slot.tasks]
    return {"label": slot.label, "printed": slot.printed, "tasks": tasks}


def _task_to_json(task: Task) -> Json:
    parts = [
        {"label": part.label, "printed": part.printed, "name": part.name, "marks": str(part.marks)}
        for part in task.parts
    ]
    stored: Json = {"id": task.entry.id}
    if isinstance(task.asked, Question):
        stored["method"] = task.asked.method
    stored["changes"] = task.changes
    stored["parts"] = parts
    return stored


def plan_from_json(stored: Mapping[str, Any], file: str) -> Plan:
    """Return the plan that `plan_to_json` stored. `file` is the name to give in errors."""
    entries: dict[str, Entry] = {}
    for name, lines in stored["templates"].items():
        entries[name] = read_template(name, "\n".join(lines), f"{file} ({name})")
    for name, table in stored["concepts"].items():
        entries[name] = read_brief_concept(name, Section(table, file, name))
    heading = _heading(stored["heading"])
    sections = tuple(_section(section, entries, file) for section in stored["sections"])
    rules = read_rules(Section(stored["marking"], file, "marking"))
    return Plan(heading=heading, sections=sections, rules=rules, sets=stored["sets"])


def _heading(stored: Json) -> Heading:
    fields: Json = {}
    for name, value in stored.items():
        fields[name] = tuple(value) if isinstance(value, list) else value
    fields["logo"] = base64.b64decode(stored["logo"])
    return Heading(**fields)


def _section(stored: Json, entries: Mapping[str, Entry], file: str) -> PaperSection:
    questions = tuple(_question(question, entries, file) for question in stored["questions"])
    return PaperSection(
        title=stored["title"],
        text=stored["text"],
        questions=questions,
        answer_any=stored["answer_any"],
    )


def _question(stored: Json, entries: Mapping[str, Entry], file: str) -> NumberedQuestion:
    slots = tuple(_slot(slot, entries, file) for slot in stored["slots"])
    share = stored.get("share", False)
    return NumberedQuestion(
        number=stored["number"],
        text=stored["text"],
        slots=slots,
        answer_any=stored["answer_any"],
        share=tuple(share) if isinstance(share, list) else share,
    )


def _slot(stored: Json, entries: Mapping[str, Entry], file: str) -> Slot:
    tasks = tuple(_task(task, entries[task["id"]], file) for task in stored["tasks"])
    return Slot(label=stored["label"], printed=stored["printed"], tasks=tasks)


def _task(stored: Json, entry: Entry, file: str) -> Task:
    asked: Question | Concept
    if isinstance(entry, Concept):
        asked = reworded(entry, Section(stored["changes"], file, entry.id))
    else:
        chosen = {"parts": [part["name"] for part in stored["parts"]], "method": stored["method"]}
        asked = choose_question(entry, Section(chosen | stored["changes"], file, entry.id))
    parts = tuple(_part(part, asked) for part in stored["parts"])
    return Task(asked=asked, parts=parts, changes=stored["changes"])


def _part(stored: Json, asked: Question | Concept) -> Part:
    if isinstance(asked, Concept):
        return concept_part(asked, stored["label"], Fraction(stored["marks"]))
    step = asked.template.steps[stored["name"]]
    return Part(
        label=stored["label"],
        printed=stored["printed"],
        marks=Fraction(stored["marks"]),
        kind=step.kind,
        step=step,
    )
