"""Deal and mark an exam in memory, with no answer files, exam folder or PDFs."""

import tempfile
from functools import cache
from pathlib import Path

from generator.blueprint.read import plan_from
from generator.exam.dealing import PaperDealer
from generator.exam.papers import Exam
from generator.roster import Student
from grader.adjustments.applying import apply_adjustments
from grader.adjustments.stored import Adjustment
from grader.intake import Origin, Submission
from grader.marking.exam import mark_exam
from grader.state.answers import Answers
from grader.state.decisions import Decision, Decisions
from qbank.tomlfile import parse_toml
from tests.support.marking import FORKED, GEAR, LEVER, WORDS

_SMALL_BANK = {"lever": LEVER, "twin": LEVER, "gear": GEAR, "forked": FORKED, "concepts": WORDS}


@cache
def dealt(blueprint, students=1, **templates):
    """Return an exam for s1, s2, ... Each keyword is the source of a template `own.KEYWORD`."""
    with tempfile.TemporaryDirectory() as folder:
        for name, source in {**_SMALL_BANK, **templates}.items():
            file = Path(folder, "own", f"{name}.toml")
            if name == "concepts":
                file = Path(folder, "concepts", "own.toml")
            file.parent.mkdir(exist_ok=True)
            file.write_text(source, "utf-8")
        table = parse_toml(f'title = "Test"\nbanks = ["."]\n{blueprint}', "test.toml")
        plan = plan_from(table, Path(folder), "seed")
    roster = [Student(f"s{number}", f"Student {number}") for number in range(1, students + 1)]
    return Exam(plan, "seed", tuple(PaperDealer(plan, "seed").copies_for(roster)))


def mark(exam, typed, *adjustments, rules=None, decided=(), sources=None, **submitted):
    """Return the results when each student of `typed` hands in those answers, by part label.

    `typed` is None for an exam with no answer files. `decided` has the lecturer's marks as
    (student, part, marks), with the answer that was seen as a fourth item if it was another.
    The other keywords are fields of every `Submission`.
    """
    fields = {
        "units": {},
        "doubts": {},
        "origin": Origin("answers.csv", ""),
        "other_origins": {},
        "submitted_at": None,
        "late": False,
        "decimal_mark": None,
        **submitted,
    }
    submissions = {
        student_id: Submission(student_id=student_id, answers=own, **fields)
        for student_id, own in (typed or {}).items()
    }
    files = () if typed is None else ("answers.csv",)
    answers = Answers.from_submissions(files, submissions.values())
    if rules:
        adjustments = (Adjustment("rules", rules=rules), *adjustments)
    decisions = Decisions(tuple(_decision(answers, *entry) for entry in decided))
    return mark_exam(apply_adjustments(exam, adjustments, sources or {}), answers, decisions)


def parts(exam, typed, *adjustments, **options):
    """Return the result of each part, by label, when s1 alone hands in these answers."""
    return mark(exam, {"s1": typed}, *adjustments, **options).parts_of("s1")


def standing(exam, typed, *adjustments, **options):
    """Return the total, grade and status when s1 alone hands in these answers."""
    return mark(exam, {"s1": typed}, *adjustments, **options).student("s1")


def _decision(answers, student_id, part, marks, seen=None):
    if seen is None:
        seen = answers.text(student_id, part)
    return Decision(student_id, part, marks, f"On {part}.", seen, "2026-03-10T09:00:00")
