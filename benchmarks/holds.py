"""How many simulated students have their marks held: in honest classes, and after a mix-up.

python -m benchmarks.holds [--classes N] [--sizes 3 60 600] [--seed TEXT] [--timing]
"""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Iterator, Sequence

from benchmarks.copy_flags import (
    BLUEPRINTS,
    Typed,
    as_answers,
    deal,
    read_options,
    with_copying,
    with_misreading,
)
from generator.exam.dealing import chance_for
from generator.exam.papers import Exam
from grader.adjustments.applying import Adjusted
from grader.marking.exam import mark_exam
from grader.marking.holds import hold_marks
from grader.results import Results
from grader.simulate import simulate_class
from grader.state.answers import Answers
from grader.state.decisions import Decisions


def _marked(exam: Exam, typed: Typed) -> tuple[Results, Answers]:
    answers = as_answers(typed)
    return mark_exam(Adjusted(exam), answers, Decisions()), answers


def held_students(exam: Exam, typed: Typed) -> set[str]:
    """Return the ids of those whose marks are held when the class hands in these answers."""
    return set(hold_marks(*_marked(exam, typed), Decisions()).holds)


def _ids_shifted(typed: Typed) -> Typed:
    ids = list(typed)
    return dict(zip([*ids[1:], ids[0]], typed.values(), strict=True))


def _columns_shifted(typed: Typed) -> Typed:
    return {
        student_id: dict(zip(answers, ["", *answers.values()], strict=False))
        for student_id, answers in typed.items()
    }


def sittings(name: str, size: int, seed: str) -> Iterator[tuple[str, Exam, Typed, Sequence[str]]]:
    """Yield each case of one class: its name, the exam, the answers and the students to watch."""
    exam = deal(name, size, seed)
    ids = [student.id for student, _ in exam.sitting]
    for case, ability in (("honest", 0), ("honest and weak", -1.5), ("honest and very weak", -2.5)):
        simulated = simulate_class(exam, seed, absent=0, ability=ability)
        yield case, exam, with_misreading(exam, simulated, chance_for(seed)), ids
    simulated = simulate_class(exam, seed, absent=0, copiers=max(1, size // 10))
    copied = with_copying(exam, simulated, chance_for(seed))
    yield "copied two questions", exam, copied, list(simulated.copiers)
    typed = simulate_class(exam, seed, absent=0).answers
    swapped = {**typed, ids[0]: typed[ids[1]], ids[1]: typed[ids[0]]}
    yield "two ids swapped", exam, swapped, ids[:2]
    yield "ids shifted by a row", exam, _ids_shifted(typed), ids
    yield "columns shifted by one", exam, _columns_shifted(typed), ids
    one_shifted = {**typed, **_columns_shifted({ids[0]: typed[ids[0]]})}
    yield "one row a box out", exam, one_shifted, ids[:1]
    last_year = simulate_class(deal(name, size, f"{seed} last year"), seed, absent=0)
    yield "last year's answers", exam, last_year.answers, ids
    in_sets = deal(name, size, seed, sets=3)
    typed = simulate_class(in_sets, seed, absent=0).answers
    yield "honest, in sets", in_sets, typed, ids
    yield "answered another set", in_sets, {**typed, ids[0]: typed[ids[1]]}, ids[:1]


def _time_large_class(seed: str) -> Iterator[str]:
    exam = deal("dynamics", 10_000, seed)
    typed = simulate_class(exam, seed).answers
    for case, answers_typed in (("honest", typed), ("ids shifted", _ids_shifted(typed))):
        results, answers = _marked(exam, answers_typed)
        start = time.process_time()
        held = len(hold_marks(results, answers, Decisions()).holds)
        yield f"10,000 students, {case}: {held} held in {time.process_time() - start:.2f} s of CPU"


def main(arguments: Sequence[str] | None = None) -> None:
    """Print the share of students held in each case, for each size of class."""
    options = read_options(arguments, __doc__, classes=10, sizes=[3, 60])
    for size in options.sizes:
        held: Counter[str] = Counter()
        watched: Counter[str] = Counter()
        for name in BLUEPRINTS:
            for number in range(options.classes):
                seed = f"{options.seed} {name} {size} {number}"
                for case, exam, typed, ids in sittings(name, size, seed):
                    held[case] += len(held_students(exam, typed) & set(ids))
                    watched[case] += len(ids)
        print(f"Classes of {size}")
        for case, count in watched.items():
            print(
                f"  {case:<24}{held[case]:>6} of {count:<6}{held[case] / count:>8.1%}", flush=True
            )
    if options.timing:
        print(*_time_large_class(options.seed), sep="\n")


if __name__ == "__main__":
    main()
