"""See it all work: 30 invented students, from papers to marks and a viva.

kinexam demo my-demo
"""

from __future__ import annotations

import argparse

import kinexam
from kinexam.cli._shared import ProgressBars

_FILES_TO_SEE = (
    ("blueprint.toml", "all that the lecturer wrote"),
    ("exam/students/23ME001.pdf", "one student's paper"),
    ("exam/teacher/answer-key.pdf", "every answer, with its band"),
    ("exam/teacher/solutions/23ME001.pdf", "that paper, worked"),
    ("simulated-answers.csv", "what the class typed (simulated)"),
    ("exam/marks/marksheet.xlsx", "the marksheet"),
    ("exam/marks/details.csv", "a reason for every mark"),
    ("exam/marks/review.xlsx", "the answers that need your eye"),
    ("exam/marks/report.pdf", "how the class did"),
    ("viva/teacher/examiner.pdf", "a viva on each student's own paper"),
)


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments to its parser."""
    parser.add_argument("folder", metavar="DIR", help="a new folder for the demo")


def run(options: argparse.Namespace) -> None:
    """Make the demo, and print which of its files to look at."""
    folder = kinexam.demo(options.folder, progress=ProgressBars())
    paths = [str(folder / name) for name, _ in _FILES_TO_SEE]
    width = max(map(len, paths))
    print("An assignment was set for 30 invented students and marked. Look at:")
    for path, (_, what) in zip(paths, _FILES_TO_SEE, strict=True):
        print(f"  {path:<{width}}  {what}")
    print("Start your own with `kinexam init my-exam`, or in a browser with `kinexam serve`.")
