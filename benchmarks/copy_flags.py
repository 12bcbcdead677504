"""How many simulated copiers are flagged, and how many honest simulated classes have a flag.

python -m benchmarks.copy_flags [--classes N] [--sizes 60 600] [--seed TEXT] [--timing]
"""

from __future__ import annotations

import argparse
import dataclasses
import random
import re
import tempfile
import time
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from generator.blueprint.read import read_blueprint
from generator.exam.dealing import PaperDealer, chance_for
from generator.exam.papers import Exam, Key, Paper, keys_of
from generator.roster import Student
from grader.adjustments.applying import Adjusted
from grader.copying import copy_flags
from grader.intake import Origin, Submission
from grader.marking.exam import mark_exam
from grader.results import Results
from grader.simulate import SimulatedClass, simulate_class
from grader.state.answers import Answers
from grader.state.decisions import Decisions
from qbank.errors import KinexamError
from qbank.numerals import plain_number

Typed = Mapping[str, Mapping[str, str]]  # by student and label

BLUEPRINTS = {
    "assignment": "linkages.slider-crank trains.epicyclic-pair belts.power vibration.damped-free",
    "drawing": "linkages.four-bar linkages.slider-crank balancing.single-plane "
    "forces.slider-crank-static",
    "friction": "clutches.single-plate brakes.simple-band friction.screw-jack dynamometers.rope "
    "belts.length",
    "gears": "gears.contact trains.planetary trains.compound gears.limiting-addenda "
    "cams.follower-motion",
    "dynamics": "governors.porter flywheels.punching-press forces.horizontal-engine "
    "balancing.reciprocating vibration.forced gyroscope.couple vibration.isolation "
    "vibration.whirling-dunkerley",
}
_COPIERS = 0.1  # of the class
_MISREAD = 0.03  # of the questions of an honest class
_CLASSES_FOR_A_DEAL = 5
_NUMBER = re.compile(r"\d+\.?\d*")


def deal(name: str, size: int, seed: str, sets: int = 0) -> Exam:
    """Return an exam in memory, from the blueprint of this name, for a class of this size."""
    method = 'method = "drawing"\n' if name == "drawing" else ""
    questions = (
        f'[[questions]]\ntemplate = "{template}"\n{method}' for template in BLUEPRINTS[name].split()
    )
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "blueprint.toml"
        path.write_text(f'title = "{name}"\n{"".join(questions)}', encoding="utf-8")
        plan = dataclasses.replace(read_blueprint(path, seed), sets=sets)
    students = [Student(f"S{number:05}", "") for number in range(size)]
    return Exam(plan, seed, tuple(PaperDealer(plan, seed).copies_for(students)))


def as_answers(typed: Typed) -> Answers:
    """Return what a class typed as the answers of one file."""
    origin = Origin("simulated.csv", "")
    submissions = [
        Submission(
            student_id=student_id,
            answers=answers,
            units={},
            doubts={},
            origin=origin,
            other_origins={},
            submitted_at=None,
            late=False,
            decimal_mark="point",
        )
        for student_id, answers in typed.items()
    ]
    return Answers.from_submissions([origin.file], submissions)


def mark(exam: Exam, typed: Typed) -> Results:
    """Return the results of an exam for what its class typed."""
    return mark_exam(Adjusted(exam), as_answers(typed), Decisions())


def with_misreading(exam: Exam, simulated: SimulatedClass, chance: random.Random) -> Typed:
    """Return the simulated answers, with a few questions worked from one wrong given.

    This is the hardest honest case: the answers are right for another paper.
    """
    papers = {student.id: paper for student, paper in exam.sitting}
    typed = {student_id: dict(answers) for student_id, answers in simulated.answers.items()}
    for student_id, answers in typed.items():
        for at, variant in enumerate(papers[student_id].variants):
            if chance.random() < _MISREAD:
                name = chance.choice(sorted(variant.givens))
                wrong = chance.choice(exam.copies).paper.variants[at].givens[name]
                misread = variant._replace(givens={**variant.givens, name: wrong})
                with suppress(KinexamError):
                    answers |= _spelt(keys_of(variant.task, misread.values()))
    return typed


def with_copying(exam: Exam, simulated: SimulatedClass, chance: random.Random) -> Typed:
    """Return the simulated answers, with each copier's questions taken from the classmate.

    Half of the copiers take the classmate's key, and half the classmate's answers. Two in three
    round what they take to three figures.
    """
    papers = {student.id: paper for student, paper in exam.sitting}
    typed = {student_id: dict(answers) for student_id, answers in simulated.answers.items()}
    for copier, (source, questions) in simulated.copiers.items():
        taken = _keys(papers[source]) if chance.random() < 0.5 else simulated.answers[source]
        rounds = chance.random() < 2 / 3
        for slot, variant in zip(exam.plan.slots, papers[copier].variants, strict=True):
            if slot.label not in questions:
                continue
            for part in variant.task.parts:
                text = taken.get(part.label, "")
                typed[copier][part.label] = _rounded(text) if rounds else text
    return typed


def _keys(paper: Paper) -> dict[str, str]:
    return _spelt({label: key for variant in paper.variants for label, key in variant.keys.items()})


def _spelt(keys: Mapping[str, Key]) -> dict[str, str]:
    return {
        label: key.value if isinstance(key.value, str) else plain_number(key.value, 5)
        for label, key in keys.items()
    }


def _rounded(text: str) -> str:
    return _NUMBER.sub(lambda number: plain_number(float(number[0]), 3), text, count=1)


def measure(name: str, size: int, classes: int, seed: str) -> Counter[str]:
    """Return the counts of copiers, catches and false alarms over this many classes.

    Each class sits twice: honestly, and with a tenth of it copying two questions.
    """
    tally: Counter[str] = Counter()
    for number in range(classes):
        own_seed = f"{seed} {name} {size} {number}"
        if number % _CLASSES_FOR_A_DEAL == 0:
            exam = deal(name, size, own_seed)
        tally["classes"] += 1
        honest = with_misreading(exam, simulate_class(exam, own_seed), chance_for(own_seed))
        if copy_flags(mark(exam, honest)):
            tally["false alarms"] += 1
        simulated = simulate_class(exam, own_seed, copiers=round(size * _COPIERS))
        flags = copy_flags(mark(exam, with_copying(exam, simulated, chance_for(own_seed))))
        flagged = {(flag.student_id, flag.source_id) for flag in flags}
        pairs = {(student_id, copier.source) for student_id, copier in simulated.copiers.items()}
        whole = {pair for pair in pairs if len(simulated.copiers[pair[0]].questions) == 2}
        tally["copiers"] += len(whole)
        tally["caught"] += len(whole & flagged)
        tally["reversed"] += sum((source, student_id) in pairs for student_id, source in flagged)
        tally["strangers"] += sum({pair, pair[::-1]}.isdisjoint(pairs) for pair in flagged)
    return tally


def _line(name: str, size: int, tally: Counter[str]) -> str:
    caught = f"{tally['caught']}/{tally['copiers']} ({tally['caught'] / tally['copiers']:.1%})"
    alarms = f"{tally['false alarms']}/{tally['classes']}"
    wrong_pairs = f"{tally['reversed']:>10}{tally['strangers']:>12}"
    return f"{name:<12}{size:>6}{caught:>22}{wrong_pairs}{alarms:>16}"


def _time_large_class(seed: str) -> str:
    exam = deal("dynamics", 10_000, seed)
    results = mark(exam, simulate_class(exam, seed, copiers=100).answers)
    start = time.process_time()
    flags = copy_flags(results)
    spent = time.process_time() - start
    return (
        f"10,000 students, {len(results.columns)} parts, 100 copiers: "
        f"{len(flags)} flags in {spent:.2f} s of CPU time"
    )


def read_options(
    arguments: Sequence[str] | None, description: str | None, *, classes: int, sizes: list[int]
) -> argparse.Namespace:
    """Return the options of a benchmark on simulated classes, which has these defaults."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--classes", type=int, default=classes, help="for each blueprint and size")
    parser.add_argument("--sizes", type=int, nargs="*", default=sizes)
    parser.add_argument("--seed", default="benchmark")
    parser.add_argument("--timing", action="store_true", help="also time a class of 10,000")
    return parser.parse_args(arguments)


def main(arguments: Sequence[str] | None = None) -> None:
    """Print the accuracy of the copy flags for each blueprint and size of class."""
    options = read_options(arguments, __doc__, classes=20, sizes=[60, 600])
    print("blueprint     size       copiers flagged  reversed  other pair  honest flagged")
    for size in options.sizes:
        total: Counter[str] = Counter()
        for name in BLUEPRINTS:
            tally = measure(name, size, options.classes, options.seed)
            total += tally
            print(_line(name, size, tally), flush=True)
        print(_line("all", size, total))
    if options.timing:
        print(_time_large_class(options.seed))


if __name__ == "__main__":
    main()
