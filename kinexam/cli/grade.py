"""Mark the answers, and write the marksheet.

kinexam grade week3 responses.xlsx     mark these files, and no others
kinexam grade week3 late.csv --add     add late files to those of the last run
kinexam grade week3                    mark again, after a review or an adjustment

What needs your eye goes to review.xlsx. Type marks there, save it, and grade again.
"""

from __future__ import annotations

import argparse

import kinexam
from kinexam.cli._shared import ProgressBars, setting, warn

_MOST_CHANGES_SHOWN = 40
_PASSED_ON = (
    "out",
    "only",
    "add",
    "review",
    "viva",
    "jobs",
    "decimal",
    "id_column",
    "part_column",
    "answer_column",
    "sheet",
    "encoding",
)


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments to its parser."""
    parser.add_argument("exam", metavar="EXAM", help="the folder that `generate` made")
    parser.add_argument(
        "answers", nargs="*", metavar="ANSWERS", help="CSV, XLSX or ZIP files, or folders"
    )
    parser.add_argument("--out", metavar="DIR", help="for the results; EXAM/marks if left out")
    parser.add_argument("--only", choices=["marks"], help="just marksheet.csv and details.csv")
    parser.add_argument("--add", action="store_true", help="keep the last run's answers too")
    parser.add_argument("--review", metavar="FILE", help="a review sheet saved somewhere else")
    parser.add_argument("--viva", metavar="DIR", help="adds the scores of a viva to the marksheet")
    parser.add_argument("--jobs", type=int, metavar="N", help="cores to use; all for a large class")
    group = parser.add_argument_group("reading the answer files")
    group.add_argument("--decimal", choices=["point", "comma"], help="settles answers like 1,234")
    group.add_argument("--id-column", metavar="HEADING", help="the column of roll numbers")
    group.add_argument("--part-column", metavar="HEADING", help="the column of part labels")
    group.add_argument("--answer-column", metavar="HEADING", help="the column of answers")
    group.add_argument(
        "--column",
        action="append",
        default=[],
        type=setting,
        metavar="HEADING=PART",
        help="the part that a column answers",
    )
    group.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook")
    group.add_argument("--encoding", metavar="NAME", help="of an old CSV file, such as cp1252")
    group.add_argument("--dates", choices=["day-first", "month-first"], help="settles 3/9/2026")


def run(options: argparse.Namespace) -> None:
    """Mark the exam, and print what changed, what went wrong and where the results are."""
    day_first = None
    if options.dates:
        day_first = options.dates == "day-first"
    graded = kinexam.grade(
        options.exam,
        options.answers,
        columns=dict(options.column),
        day_first=day_first,
        progress=ProgressBars(),
        **{name: getattr(options, name) for name in _PASSED_ON},
    )
    for message in graded.holds:
        print(message, flush=True)
    for note in graded.notes:
        print(note)
    if graded.changes:
        print(f"Students whose marks changed: {len(graded.changes)}")
        for change in graded.changes[:_MOST_CHANGES_SHOWN]:
            print(f"  {change}")
        if len(graded.changes) > _MOST_CHANGES_SHOWN:
            print("  The rest are in changes.txt.")
    warn(problem for problem in graded.problems if problem not in graded.holds)
    warn(graded.warnings)
    print(f"Marked: {graded.marked}. Pending: {graded.pending}. Absent: {graded.absent}.")
    print(f"  Marksheet: {graded.folder / 'marksheet.csv'}")
    if graded.flagged:
        where = "the marksheet's flag column" if options.only else "the end of report.pdf"
        print(f"  Students whose wrong answers fit a classmate's: {graded.flagged}. See {where}.")
    if graded.to_review:
        where = "grade without --only" if options.only else f"open {graded.folder / 'review.xlsx'}"
        print(f"  Answers that wait for you: {graded.to_review}. To mark them, {where}")
    if options.only:
        print("For the reports and the feedback, grade without --only.")
    else:
        print(
            f"In {graded.folder}: marksheet.xlsx to work with, marksheet.pdf to sign, "
            "report.pdf on the class, and a PDF for each student in feedback."
        )
