"""The plan as the exam record stores it, with every question as it then was."""

from __future__ import annotations

import base64
import dataclasses
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from generator.exam.plan import Heading, NumberedQuestion, PaperSection, Part, Plan, Slot, Task
from generator.exam.rules import read_rules, rules_table
from qbank.bank import Entry
from qbank.concepts import Concept, read_concept
from qbank.questions.choosing import choose_question
from qbank.questions.model import Question
from qbank.questions.read import read_template
from qbank.tomlfile import Section

Json = dict[str, Any]


def plan_to_json(plan: Plan) -> Json:
    heading = dataclasses.asdict(plan.heading)
    heading["logo"] = base64.b64encode(plan.heading.logo).decode("ascii")
    entries = {task.entry.id: task.entry for task in plan.tasks()}
    return {
        "heading": heading,
        "marking": rules_table(plan.rules),
        "sets": plan.sets,
        "sections": [_section_to_json(section) for section in plan.sections],
        "templates": {
            name: one.source.split("\n")
            for name, one in entries.items()
            if not isinstance(one, Concept)
        },
        "concepts": {
            name: one.entries for name, one in entries.items() if isinstance(one, Concept)
        },
    }


def _section_to_json(section: PaperSection) -> Json:
    questions = [
        {
            "number": question.number,
            "text": question.text,
            "answer_any": question.answer_any,
            "slots": [
                {"label": one.label, "printed": one.printed, "tasks": [*map(_task_json, one.tasks)]}
                for one in question.slots
            ],
        }
        for question in section.questions
    ]
    return {
        "title": section.title,
        "text": section.text,
        "answer_any": section.answer_any,
        "questions": questions,
    }


def _task_json(task: Task) -> Json:
    parts = [
        {"label": part.label, "printed": part.printed, "name": part.name, "marks": str(part.marks)}
        for part in task.parts
    ]
    method = {"method": task.asked.method} if isinstance(task.asked, Question) else {}
    return {"id": task.entry.id, **method, "changes": task.changes, "parts": parts}


def plan_from_json(stored: Mapping[str, Any], file: str) -> Plan:
    entries: dict[str, Entry] = {}
    for name, lines in stored["templates"].items():
        entries[name] = read_template(name, "\n".join(lines), f"{file} ({name})")
    for name, table in stored["concepts"].items():
        entries[name] = read_concept(name, Section(table, file, name))
    heading: Json = {
        k: tuple(v) if isinstance(v, list) else v for k, v in stored["heading"].items()
    }
    heading["logo"] = base64.b64decode(stored["heading"]["logo"])

    def question(one: Json) -> NumberedQuestion:
        slots = tuple(
            Slot(
                slot["label"],
                slot["printed"],
                tuple(_task(task, entries[task["id"]], file) for task in slot["tasks"]),
            )
            for slot in one["slots"]
        )
        return NumberedQuestion(one["number"], one["text"], slots, one["answer_any"])

    sections = tuple(
        PaperSection(
            one["title"], one["text"], tuple(map(question, one["questions"])), one["answer_any"]
        )
        for one in stored["sections"]
    )
    rules = read_rules(Section(stored["marking"], file, "marking"))
    return Plan(Heading(**heading), sections, rules, stored["sets"])


def _task(stored: Json, entry: Entry, file: str) -> Task:
    def part(one: Json, asked: Question | Concept) -> Part:
        fixed = (one["label"], one["printed"], Fraction(one["marks"]))
        if isinstance(asked, Concept):
            return Part(*fixed, "choice" if asked.right else "written")
        step = asked.template.steps[one["name"]]
        return Part(*fixed, step.kind, step)

    asked: Question | Concept
    if isinstance(entry, Concept):
        asked = entry
    else:
        chosen = {"parts": [one["name"] for one in stored["parts"]], "method": stored["method"]}
        asked = choose_question(entry, Section(chosen | stored["changes"], file, entry.id))
    return Task(asked, tuple(part(one, asked) for one in stored["parts"]), stored["changes"])
