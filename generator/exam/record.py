"""The exam record: one JSON file from which alone the exam is marked.

The first line holds the format and a checksum of all that follows. The plan comes next, then each
paper on a line of its own, then each copy that was handed out.
"""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from generator.exam.papers import Copy, Exam, Key, Paper, Variant
from generator.exam.paths import TEACHER
from generator.exam.plan import Task
from generator.exam.record_plan import Json, plan_from_json, plan_to_json
from generator.exam.seal import how_to_restore, is_intact, refuse_newer, sealed, spare_of
from generator.roster import Student
from qbank.errors import KinexamError

RECORD = TEACHER / "exam.json"
SPARE_RECORD = spare_of(RECORD)


def record_bytes(exam: Exam) -> bytes:
    """Return the content of an exam's record file, sealed with its checksum."""
    plan = json.dumps({"seed": exam.seed, **plan_to_json(exam.plan)}, indent=1, ensure_ascii=False)
    papers = {copy.paper.code: copy.paper for copy in exam.copies}
    lists = (
        _listed("papers", map(_paper_to_json, papers.values())),
        _listed("copies", map(_copy_to_json, exam.copies)),
    )
    plan_members = plan.removeprefix("{\n").removesuffix("\n}")
    return sealed(",\n".join((plan_members, *lists)))


def _listed(name: str, items: Iterable[Json]) -> str:
    """Return a JSON member that is a list, with each item on a line of its own."""
    encode = json.JSONEncoder(ensure_ascii=False).encode
    return f' "{name}": [\n  ' + ",\n  ".join(map(encode, items)) + "\n ]"


def _paper_to_json(paper: Paper) -> Json:
    questions = [
        {
            "id": variant.task.entry.id,
            "given": variant.givens,
            "order": variant.order,
            "key": variant.keys,
        }
        for variant in paper.variants
    ]
    return {"code": paper.code, "set": paper.set_name, "questions": questions}


def _copy_to_json(copy: Copy) -> Json:
    student = vars(copy.student) if copy.student else None
    return {"student": student, "paper": copy.paper.code, "file": copy.stem}


def read_exam(folder: Path) -> Exam:
    """Return the exam recorded in `folder`. A missing, edited or newer record is an error."""
    path = folder / RECORD
    try:
        raw = path.read_bytes()
    except OSError as error:
        remedy = "Name the folder that `kinexam generate` made."
        # os.path, unlike pathlib, does not raise for a folder that may not be entered.
        if os.path.isdir(path.parent):  # noqa: PTH112
            remedy = how_to_restore(path)
        cause = f"the exam record cannot be read ({error.strerror})"
        raise KinexamError(cause, remedy, file=path) from None
    refuse_newer(raw, path)
    if is_intact(raw):
        with suppress(ValueError, LookupError, TypeError, AttributeError):
            return _exam_from_json(json.loads(raw), str(path))
    remedy = f"{how_to_restore(path)} To change a key or a band, use `kinexam adjust`."
    raise KinexamError("the exam record is damaged or was edited", remedy, file=path)


def _exam_from_json(stored: Mapping[str, Any], file: str) -> Exam:
    plan = plan_from_json(stored, file)
    offered = [{task.entry.id: task for task in slot.tasks} for slot in plan.slots]
    papers = {paper["code"]: _paper(paper, offered) for paper in stored["papers"]}
    copies = tuple(_copy(copy, papers) for copy in stored["copies"])
    return Exam(plan, stored["seed"], copies)


def _copy(stored: Json, papers: Mapping[str, Paper]) -> Copy:
    student = _student(stored["student"]) if stored["student"] else None
    return Copy(student=student, paper=papers[stored["paper"]], stem=_stem(stored))


def _paper(stored: Json, offered: list[dict[str, Task]]) -> Paper:
    variants = tuple(
        Variant(
            task=tasks[question["id"]],
            givens=question["given"],
            order=tuple(question["order"]),
            keys={label: Key(*key) for label, key in question["key"].items()},
        )
        for tasks, question in zip(offered, stored["questions"], strict=True)
    )
    return Paper(stored["code"], stored["set"], variants)


def _stem(stored: Json) -> str:
    # A record may come from a colleague, and must not name a file outside its folder.
    stem: str = stored["file"]
    if not re.fullmatch(r"[\w@][\w.@~-]*", stem):
        raise ValueError(stem)
    return stem


def _student(stored: Json) -> Student:
    other_ids = tuple((kind, value) for kind, value in stored["other_ids"])
    return Student(id=stored["id"], name=stored["name"], email=stored["email"], other_ids=other_ids)
