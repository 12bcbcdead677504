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
    plan = json.dumps({"seed": exam.seed, **plan_to_json(exam.plan)}, indent=1, ensure_ascii=False)
    papers = {copy.paper.code: copy.paper for copy in exam.copies}
    lists = (
        _listed("papers", map(_paper_to_json, papers.values())),
        _listed("copies", map(_copy_to_json, exam.copies)),
    )
    return sealed(",\n".join((plan[2:-2], *lists)))


def _listed(name: str, items: Iterable[Json]) -> str:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    return f' "{name}": [\n  ' + ",\n  ".join(map(encode, items)) + "\n ]"


def _paper_to_json(paper: Paper) -> Json:
    questions = [
        {"id": one.task.entry.id, "given": one.givens, "order": one.order, "key": one.keys}
        for one in paper.variants
    ]
    return {"code": paper.code, "set": paper.set_name, "questions": questions}


def _copy_to_json(copy: Copy) -> Json:
    student = copy.student and vars(copy.student)
    return {"student": student, "paper": copy.paper.code, "file": copy.stem}


def read_exam(folder: Path) -> Exam:
    path = folder / RECORD
    try:
        raw = path.read_bytes()
    except OSError as error:
        remedy = "Name the folder that `kinexam generate` made."
        remedy = how_to_restore(path) if os.path.isdir(path.parent) else remedy  # noqa: PTH112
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
    papers = {one["code"]: _paper(one, offered) for one in stored["papers"]}
    copies = tuple(
        Copy(one["student"] and _student(one["student"]), papers[one["paper"]], _stem(one))
        for one in stored["copies"]
    )
    return Exam(plan, stored["seed"], copies)


def _paper(stored: Json, offered: list[dict[str, Task]]) -> Paper:
    variants = tuple(
        Variant(
            tasks[one["id"]],
            one["given"],
            tuple(one["order"]),
            {label: Key(*key) for label, key in one["key"].items()},
        )
        for tasks, one in zip(offered, stored["questions"], strict=True)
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
    return Student(stored["id"], stored["name"], stored["email"], other_ids)
