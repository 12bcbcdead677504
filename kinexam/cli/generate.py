"""Make an exam: a paper for each student, and the keys.

kinexam generate assignment.toml --roster class.xlsx --out week3
kinexam generate final.toml --sets 4 --out final

Hand out what is in EXAM/students. Keep EXAM/teacher to yourself, and keep it safe:
the exam is marked from it.
"""

from __future__ import annotations

import argparse

import kinexam
from kinexam.cli._shared import ProgressBars, add_roster, roster_options, warn


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments to its parser."""
    parser.add_argument("blueprint", metavar="BLUEPRINT", help="the TOML file of questions")
    parser.add_argument("--out", required=True, metavar="EXAM", help="a new folder for the exam")
    parser.add_argument(
        "--sets", type=int, metavar="N", help="sets A, B, ...; 1 for a common paper"
    )
    parser.add_argument(
        "--seed", metavar="TEXT", help="repeats a draw; secret and random if left out"
    )
    parser.add_argument("--jobs", type=int, metavar="N", help="cores to use; all for a large class")
    parser.add_argument(
        "--only", choices=["papers"], help="just the papers, key.csv and the record"
    )
    add_roster(parser)


def run(options: argparse.Namespace) -> None:
    """Carry out the command, and print what was written."""
    made = kinexam.generate(
        options.blueprint,
        out=options.out,
        sets=options.sets,
        seed=options.seed,
        jobs=options.jobs,
        only=options.only,
        progress=ProgressBars(),
        **roster_options(options),
    )
    for note in made.notes:
        print(note)
    warn(made.warnings)
    print(
        f"Papers written: {made.papers}, each of {made.max_marks:g} marks and about "
        f"{made.minutes:.0f} minutes.\n"
        f"  To hand out:  {made.folder / 'students'}\n"
        f"  For you only: {made.folder / 'teacher'}"
    )
