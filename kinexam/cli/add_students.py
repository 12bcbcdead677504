"""Give papers to late students, without changing anyone else's.

kinexam add-students week3 --roster class.xlsx

The roster may be the whole class or only the newcomers. For an exam printed in sets without
names, it needs a column headed "set" that says which set each student was handed.
"""

from __future__ import annotations

import argparse

import kinexam
from kinexam.cli._shared import ProgressBars, add_roster, roster_options, warn


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments to its parser."""
    parser.add_argument("exam", metavar="EXAM", help="the exam's folder")
    add_roster(parser, required=True)


def run(options: argparse.Namespace) -> None:
    """Carry out the command, and print what was written."""
    made = kinexam.add_students(options.exam, **roster_options(options), progress=ProgressBars())
    for note in made.notes:
        print(note)
    warn(made.warnings)
    print(f"New papers: {made.papers}, in {made.folder / 'students'}")
