"""Large classes: more cores, more students, and marking against bare pandas."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from pathlib import Path

from benchmarks import bare_pandas
from benchmarks.exams import EIGHT_FIGURES, generate, grade, simulated_answers
from benchmarks.measuring import Cost, median_and_range, python
from generator.exam.record import read_exam

_ONLY_PAPERS = ("--only", "papers")
_ONLY_MARKS = ("--only", "marks")


def on_two_cores(folder: Path, students: int, rounds: int, *, whole: bool) -> Iterator[str]:
    """Yield lines on how much faster two jobs generate than one: every file if `whole`."""
    exam = folder / "cores"
    options = () if whole else _ONLY_PAPERS
    gains, contents = [], set()
    for _ in range(rounds):
        seconds = []
        for jobs in (1, 2):
            cost = generate(exam, EIGHT_FIGURES, students, *options, "--seed", 1, "--jobs", jobs)
            seconds.append(cost.wall)
            contents.add(_digest(exam))
        gains.append(seconds[0] / seconds[1])
    same = "the same bytes" if len(contents) == 1 else "DIFFERENT BYTES"
    yield f"{' '.join(('generate', *options))}, {students} students, {same}"
    yield f"  times as fast by the clock  {median_and_range(gains)}"


def _digest(folder: Path) -> str:
    digest = hashlib.sha256()
    for path in sorted(filter(Path.is_file, folder.rglob("*"))):
        digest.update(path.relative_to(folder).as_posix().encode() + path.read_bytes())
    return digest.hexdigest()


def tenfold(folder: Path, students: int, *, whole: bool) -> Iterator[str]:
    """Yield lines on the cost of this many students, and of a tenth of them.

    The larger exam is left in the folder, as `class-N`.
    """
    papers = () if whole else _ONLY_PAPERS
    marks = () if whole else _ONLY_MARKS
    generating, grading = {}, {}
    for size in (students // 10, students):
        exam = folder / f"class-{size}"
        generating[size] = generate(
            exam, EIGHT_FIGURES, size, *papers, "--seed", 1, watch_memory=True
        )
        grading[size] = grade(exam, simulated_answers(exam), *marks, watch_memory=True)
    yield from _growth(" ".join(("generate", *papers)), generating)
    yield from _growth(" ".join(("grade", *marks)), grading)


def _growth(command: str, costs: dict[int, Cost]) -> Iterator[str]:
    small, large = costs.values()
    yield f"{command}: {large.cpu / small.cpu:.1f} times the CPU time"
    for size, (cpu, wall, megabytes) in costs.items():
        yield f"  {size:>6} students {cpu:7.1f} s of CPU {wall:7.1f} s elapsed {megabytes:6.0f} MB"


def against_pandas(exam: Path, rounds: int) -> Iterator[str]:
    """Yield lines on the cost of marking an exam, beside that of `bare_pandas`."""
    answers = simulated_answers(exam)
    files = (exam / "teacher" / "key.csv", answers, exam.with_suffix(".csv"), exam.parent)
    ours, theirs = [], []
    for _ in range(rounds):
        ours.append(grade(exam, answers, *_ONLY_MARKS).cpu)
        theirs.append(python(bare_pandas.__file__, *files).cpu)
    copies = read_exam(exam).copies
    yield f"{len(copies)} students, {len(list(copies[0].paper.parts()))} parts"
    yield f"  grade --only marks, s of CPU  {median_and_range(ours)}"
    yield f"  bare pandas, s of CPU         {median_and_range(theirs)}"
    ratios = (own / other for own, other in zip(ours, theirs, strict=True))
    yield f"  ratio                         {median_and_range(ratios)}"
