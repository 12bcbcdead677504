"""Make viva sets, with an examiner's sheet for each student.

kinexam viva --roster class.xlsx --topic cams,gears --out viva
kinexam viva --sets 10 --exercise balancing --out lab-viva
kinexam viva --exam week3 --out week3-viva

With --exam the viva is personal: it asks about each student's own paper and numbers,
and first about the parts that they got wrong or that were flagged as copied.
"""

from __future__ import annotations

import argparse

import kinexam
from generator.exam.paths import TEACHER
from kinexam.cli._shared import (
    ProgressBars,
    add_bank,
    add_filters,
    add_roster,
    roster_options,
    warn,
)


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments to its parser."""
    parser.add_argument("--out", required=True, metavar="DIR", help="a new folder for the viva")
    parser.add_argument("--sets", type=int, metavar="N", help="this many sets, without names")
    parser.add_argument("--exam", metavar="EXAM", help="a personal viva on this exam")
    parser.add_argument("--questions", type=int, default=5, metavar="N", help="in each set (5)")
    parser.add_argument("--marks", type=float, default=2, metavar="M", help="for each question (2)")
    add_filters(parser, "topic", "unit", "exercise")
    parser.add_argument("--title", metavar="TEXT", help="printed at the top of each sheet")
    parser.add_argument("--seed", metavar="TEXT", help="repeats a draw; random if left out")
    add_bank(parser)
    add_roster(parser)


def run(options: argparse.Namespace) -> None:
    """Carry out the command, and print what was written."""
    made = kinexam.viva(
        out=options.out,
        sets=options.sets,
        exam=options.exam,
        questions=options.questions,
        marks=options.marks,
        topic=options.topic,
        unit=options.unit,
        exercise=options.exercise,
        title=options.title,
        seed=options.seed,
        bank=options.bank,
        progress=ProgressBars(),
        **roster_options(options),
    )
    for note in made.notes:
        print(note)
    warn(made.warnings)
    teacher = made.folder / TEACHER
    print(
        f"Viva sets written: {made.sets}.\n"
        f"  Question cards:    {made.folder / 'students'}\n"
        f"  Examiner's sheets: {teacher / 'examiner.pdf'}\n"
        f"  Type scores into:  {teacher / 'scores.xlsx'}"
    )
