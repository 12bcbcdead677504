"""Start a folder with a blueprint and a class list to edit.

kinexam init week3
kinexam init final --example university
"""

from __future__ import annotations

import argparse

import kinexam
from kinexam._api.init import example_names
from kinexam.cli._shared import quoted


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments to its parser."""
    parser.add_argument("folder", metavar="DIR", help="the folder to put them in")
    examples = f"the blueprint to start from: {', '.join(example_names())}"
    parser.add_argument("--example", default="assignment", metavar="NAME", help=examples)


def run(options: argparse.Namespace) -> None:
    """Start the folder, and print the next steps."""
    blueprint = kinexam.init(options.folder, example=options.example)
    roster, exam = blueprint.with_name("roster.csv"), blueprint.with_name("exam")
    print(
        f"1. Put your class in {roster} (it opens in Excel).\n"
        f"2. Choose your questions in {blueprint} (it opens in Notepad).\n"
        f"3. Run: kinexam generate {quoted(blueprint)} --roster {quoted(roster)} "
        f"--out {quoted(exam)}"
    )
