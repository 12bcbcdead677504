"""List and search the questions of the bank.

kinexam list --kind numeric --topic belts
kinexam list coriolis
"""

from __future__ import annotations

import argparse
import dataclasses
import json

import kinexam
from kinexam.cli._shared import add_bank, add_filters


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("words", nargs="*", metavar="WORD", help="words that a question must hold")
    add_filters(parser, "kind", "topic", "unit", "bloom")
    parser.add_argument("--json", action="store_true", help="print JSON, for a program to read")
    add_bank(parser)


def run(options: argparse.Namespace) -> None:
    filters = {name: getattr(options, name) for name in ("kind", "topic", "unit", "bloom", "bank")}
    questions = kinexam.list_questions(options.words, **filters)
    if options.json:
        print(json.dumps([dataclasses.asdict(question) for question in questions], indent=1))
        return
    width = max((len(question.id) for question in questions), default=0)
    for one in questions:
        marks = f"{one.marks:g} marks" if one.marks > 1 else "1 mark" * bool(one.marks)
        print(f"{one.id:<{width}}  {'+'.join(one.kinds):<12}  {marks:>8}  {one.title}")
    print(f"{len(questions)} found. `kinexam show ID` prints one with its solution.")
