"""Export an exam to Moodle or Canvas: as a quiz, or its marks for the gradebook.

kinexam export week3 --to moodle --out week3.xml
kinexam export week3 --to canvas --out week3.zip --variants 30
kinexam export week3 --to moodle --gradebook --out week3-marks.csv

A quiz file holds the answers. Keep it to yourself.
"""

from __future__ import annotations

import argparse

import kinexam
from kinexam._api._export_formats import EXPORT_FORMATS
from kinexam.cli._shared import ProgressBars


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments to its parser."""
    parser.add_argument("exam", metavar="EXAM", help="the folder that `generate` made")
    parser.add_argument("--to", required=True, choices=list(EXPORT_FORMATS), help="your LMS")
    parser.add_argument("--out", required=True, metavar="FILE", help="a new .xml, .zip or .csv")
    parser.add_argument(
        "--variants", type=int, metavar="N", help="for each question; else the exam's own, up to 20"
    )
    parser.add_argument("--gradebook", action="store_true", help="export the marks, not the quiz")
    parser.add_argument("--marks", metavar="FILE", help="your own totals, in place of the exam's")


def run(options: argparse.Namespace) -> None:
    """Carry out the command, and print what was written and what the file cannot carry."""
    made = kinexam.export(
        options.exam,
        to=options.to,
        out=options.out,
        variants=options.variants,
        gradebook=options.gradebook,
        marks=options.marks,
        progress=ProgressBars(),
    )
    counted = "Marks written" if options.gradebook else "Questions written, with their variants"
    print(f"{counted}: {made.count}, in {made.file}", *made.notes, sep="\n")
    if made.losses:
        print("\nWhat this file cannot carry:", *made.losses, sep="\n  - ")
