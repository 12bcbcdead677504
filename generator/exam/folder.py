"""Make an exam's folder, and add late students to it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from pathlib import Path

from generator.documents.coverage import coverage_document
from generator.documents.key import key_document
from generator.documents.sheets import key_csv
from generator.exam.dealing import PaperDealer, id_order
from generator.exam.latecomers import latecomers
from generator.exam.lock import exam_lock
from generator.exam.papers import Copy, Exam, PackedCopy
from generator.exam.paths import STUDENTS, TEACHER
from generator.exam.plan import Plan
from generator.exam.printing import Printer, paper_path
from generator.exam.record import RECORD, SPARE_RECORD, read_exam, record_bytes
from generator.render.typeset import lay_out, write_pdf
from generator.roster import Student
from generator.support.files import clear_drafts, disk_errors, new_folder, write_draft, write_file
from generator.support.progress import Progress, counted
from generator.support.workers import in_batches, spread, worker_count
from qbank.phrases import list_some

# As many papers as a printer takes in one go, and as many keys as are handy in one file.
PRINT_BATCH = 200
_KEY_BATCH = 1000
_KEY_TABLE = TEACHER / "key.csv"
_KEY_FILE = re.compile(r"answer-key(-[0-9]+)?\.pdf")
# The copies that `add_students` has begun and not finished, a file stem on each line.
_OWED = TEACHER / ".owed"


def create_exam(
    plan: Plan,
    students: Sequence[Student],
    seed: str,
    folder: Path,
    *,
    only_papers: bool = False,
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> tuple[Exam, list[str]]:
    """Deal and print an exam into the new `folder`, and return it with any warnings.

    With no students, the plan's sets are printed without names. `only_papers` writes just the
    papers, key.csv and the record. `jobs` is the number of cores to use, or None to suit the size
    of the class.
    """
    dealer = PaperDealer(plan, seed)
    count = len(students) or plan.sets
    copies: list[Copy] = []

    def dealt(printer: Printer) -> Iterator[Copy]:
        # All this is done while the workers print the earlier papers, so that no core stands idle.
        to_deal = dealer.copies_for(students) if students else dealer.unnamed_sets()
        for copy in to_deal:
            copies.append(copy)
            yield copy
            if not only_papers and (len(copies) % _KEY_BATCH == 0 or len(copies) == count):
                _write_key_file(printer, copies, math.ceil(len(copies) / _KEY_BATCH), count)
        _write_record(Exam(plan, seed, tuple(copies)), printer.folder)
        printer.write(printer.folder / _KEY_TABLE, key_csv(copies))

    with new_folder(folder) as draft:
        printer = Printer(plan, draft, only_papers=only_papers, write=write_draft)
        warnings = _print(
            printer, dealt(printer), count=count, name="papers", jobs=jobs, progress=progress
        )
        if not only_papers:
            coverage = write_pdf([lay_out(coverage_document(plan))])
            write_draft(draft / TEACHER / "coverage.pdf", coverage)
    return Exam(plan, seed, tuple(copies)), [*dealer.warnings(), *warnings]


def add_students(
    folder: Path, students: Sequence[Student], *, progress: Progress | None = None
) -> tuple[Exam, list[Copy], list[str]]:
    """Give papers to those `students` who have none in the exam at `folder`.

    Returns the exam, the copies written now, and warnings. Nobody else's paper changes.
    The record is written first and missing files after it, so a run that was cut short is
    finished by running it again.
    """
    with exam_lock(folder):
        exam = read_exam(folder)
        teacher_folders = (folder / TEACHER / name for name in ("", "spare", "solutions", "print"))
        clear_drafts(folder / STUDENTS, *teacher_folders)
        new, roster_warnings = latecomers(students, [student for student, _ in exam.sitting])
        dealer = PaperDealer(exam.plan, exam.seed, exam.copies)
        late = list(dealer.copies_for(new))
        everyone = sorted((*exam.copies, *late), key=_copy_order)
        exam = Exam(exam.plan, exam.seed, tuple(everyone))
        unprinted = _owed(folder, everyone)
        write_file(folder / _OWED, "\n".join(copy.stem for copy in unprinted).encode("utf-8"))
        _write_record(exam, folder)
        printer = Printer(exam.plan, folder, only_papers=False, write=write_file)
        name = f"late-{unprinted[0].stem}" if unprinted else ""
        warnings = _print(
            printer, unprinted, count=len(unprinted), name=name, jobs=1, progress=progress
        )
        _rewrite_keys(exam, printer)
        with disk_errors(folder / _OWED):
            (folder / _OWED).unlink()
    return exam, unprinted, [*roster_warnings, *dealer.warnings(), *warnings]


def _copy_order(copy: Copy) -> tuple[object, ...]:
    """Sets without a name come first, and then the students by id."""
    return copy.student is not None, id_order(copy.holder)


def _owed(folder: Path, copies: Sequence[Copy]) -> list[Copy]:
    """Return the copies that have no paper on disk, or that an earlier run left unfinished."""
    with disk_errors(folder):
        unfinished = set()
        if (folder / _OWED).exists():
            stems = (folder / _OWED).read_bytes().split()
            unfinished = {stem.decode("utf-8", "replace") for stem in stems}
        return [
            copy
            for copy in copies
            if copy.stem in unfinished or not (folder / paper_path(copy)).exists()
        ]


def _write_record(exam: Exam, folder: Path) -> None:
    record = record_bytes(exam)
    write_file(folder / RECORD, record)
    write_file(folder / SPARE_RECORD, record)


def _numbered(name: str, number: int, count: int, batch_size: int) -> str:
    """Return the name of one PDF of a series, such as "papers-02.pdf". A lone one has no number."""
    file_count = math.ceil(count / batch_size)
    if file_count <= 1:
        return f"{name}.pdf"
    width = len(str(file_count))
    return f"{name}-{number:0{width}}.pdf"


def _print(
    printer: Printer,
    copies: Iterable[Copy],
    count: int,
    name: str,
    jobs: int | None,
    progress: Progress | None,
) -> list[str]:
    """Write each copy and the print files, and warn of characters that could not be printed."""
    holders: list[str] = []

    def packed() -> Iterator[PackedCopy]:
        for copy in copies:
            holders.append(copy.title)
            yield PackedCopy.of(copy, printer.plan)

    lacking: dict[str, list[str]] = {}
    # Closed here, so that no worker still writes while a failed run's draft is removed.
    with closing(spread(printer, packed(), worker_count(jobs, count))) as results:
        printed = counted(results, count, "Papers", progress)
        for number, batch in enumerate(in_batches(printed, PRINT_BATCH), 1):
            start = (number - 1) * PRINT_BATCH
            titles = holders[start : start + len(batch)]
            for title, result in zip(titles, batch, strict=True):
                if result.missing:
                    characters = "".join(sorted(set(result.missing)))
                    lacking.setdefault(characters, []).append(title)
            if layouts := [result.layout for result in batch if result.layout]:
                whole = write_pdf(
                    layouts, title=printer.plan.heading.title, double_sided=True, bookmarks=titles
                )
                file = _numbered(name, number, count, PRINT_BATCH)
                printer.write(printer.folder / TEACHER / "print" / file, whole)
    return [_lacking_warning(characters, titles) for characters, titles in lacking.items()]


def _lacking_warning(characters: str, titles: list[str]) -> str:
    codes = ", ".join(f"{character} (U+{ord(character):04X})" for character in characters[:8])
    return (
        f"No font has the glyph {codes}, so a stand-in is printed on the paper of "
        f"{list_some(titles, at_most=1)}. Spell it in Latin letters or an Indian script."
    )


def _write_key_file(printer: Printer, copies: Sequence[Copy], number: int, count: int) -> None:
    batch = copies[(number - 1) * _KEY_BATCH : number * _KEY_BATCH]
    path = printer.folder / TEACHER / _numbered("answer-key", number, count, _KEY_BATCH)
    printer.write(path, write_pdf([lay_out(key_document(printer.plan, batch))]))


def _rewrite_keys(exam: Exam, printer: Printer) -> None:
    count = len(exam.copies)
    numbers = range(1, math.ceil(count / _KEY_BATCH) + 1)
    names = {_numbered("answer-key", number, count, _KEY_BATCH) for number in numbers}
    # A class that outgrows one file has its keys under new names.
    for old in (printer.folder / TEACHER).glob("answer-key*"):
        if _KEY_FILE.fullmatch(old.name) and old.name not in names:
            with disk_errors(old):
                old.unlink()
    printer.write(printer.folder / _KEY_TABLE, key_csv(exam.copies))
    for number in numbers:
        _write_key_file(printer, exam.copies, number, count)
