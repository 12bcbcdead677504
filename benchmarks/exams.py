"""The exams that are measured."""

from __future__ import annotations

import shutil
from collections.abc import Sequence
from pathlib import Path

from benchmarks.measuring import Cost, kinexam
from generator.exam.record import read_exam
from generator.tables import csv_bytes
from grader.simulate import simulate_class

FOUR_FIGURES = (
    "linkages.slider-crank",
    "mechanisms.mobility",
    "gears.limiting-addenda",
    "gears.minimum-teeth",
    "trains.epicyclic-pair",
    "belts.power",
    "flywheels.punching-press",
    "vibration.damped-free",
)
EIGHT_FIGURES = (
    "linkages.slider-crank",
    "cams.follower-motion",
    "gears.contact",
    "trains.epicyclic-pair",
    "belts.length",
    "belts.power",
    "balancing.two-planes",
    "vibration.damped-free",
)

_FIRST_NAMES = ("Asha", "Ben", "Chen", "Divya", "Emeka", "Farah", "Gita", "Hugo", "Irene", "José")
_LAST_NAMES = ("Rao", "Okafor", "Müller", "Khan", "Wright", "Nair", "Zhang", "Patel", "Silva")


def generate(
    exam: Path,
    templates: Sequence[str],
    students: int,
    *options: object,
    watch_memory: bool = False,
) -> Cost:
    """Return the cost of making the exam afresh, from a blueprint and roster written beside it."""
    blueprint, roster = exam.with_suffix(".toml"), exam.with_suffix(".csv")
    questions = "".join(f'[[questions]]\ntemplate = "{template}"\n' for template in templates)
    blueprint.write_text(f'title = "Assignment 1"\n{questions}', encoding="utf-8")
    roster.write_bytes(csv_bytes([("student_id", "name"), *map(_student, range(students))]))
    shutil.rmtree(exam, ignore_errors=True)
    files = (blueprint, "--roster", roster, "--out", exam)
    return kinexam("generate", *files, *options, watch_memory=watch_memory)


def _student(number: int) -> tuple[str, str]:
    first, last = (names[number % len(names)] for names in (_FIRST_NAMES, _LAST_NAMES))
    return f"S{number:05}", f"{first} {last}"


def simulated_answers(exam: Path) -> Path:
    """Write an exam's long answer file, in which 1 % have copied, and return its path."""
    dealt = read_exam(exam)
    simulated = simulate_class(dealt, "benchmark", copiers=len(dealt.copies) // 100)
    path = exam.with_name(f"{exam.name}-answers.csv")
    path.write_bytes(simulated.long_csv())
    return path


def grade(exam: Path, answers: Path, *options: object, watch_memory: bool = False) -> Cost:
    """Return the cost of marking a fresh copy of the exam, which holds no earlier run's work."""
    fresh = exam.with_name("marked")
    shutil.rmtree(fresh, ignore_errors=True)
    shutil.copytree(exam / "teacher", fresh / "teacher", ignore=shutil.ignore_patterns("*.pdf"))
    return kinexam("grade", fresh, answers, *options, watch_memory=watch_memory)
