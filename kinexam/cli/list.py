"""List and search the questions of the bank.

kinexam list --kind numeric --topic belts
kinexam list coriolis
"""

from __future__ import annotations

import argparse
import dataclasses
import json

import kinexam
from kinexam.cli._shared import add_bank, add_filters, warn


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments to its parser."""
    parser.add_argument("words", nargs="*", metavar="WORD", help="words that a question must hold")
    add_filters(parser, "kind", "topic", "unit", "bloom")
    parser.add_argument("--json", action="store_true", help="print JSON, for a program to read")
    add_bank(parser)


def run(options: argparse.Namespace) -> None:
    """Print the questions that match."""
    from kinexam._api._banks import open_bank  # `kinexam --help` need not wait for it

    questions = kinexam.list_questions(
        options.words,
        kind=options.kind,
        topic=options.topic,
        unit=options.unit,
        bloom=options.bloom,
        bank=options.bank,
    )
    warn(open_bank(options.bank).warnings())
    if options.json:
        print(json.dumps([dataclasses.asdict(question) for question in questions], indent=1))
        return
    width = max((len(question.id) for question in questions), default=0)
    for question in questions:
        kinds, marks = "+".join(question.kinds), _marks_text(question.marks)
        line = f"{question.id:<{width}}  {kinds:<12}  {marks:>8}  {question.title}"
        if question.forms:
            line += f" (forms: {', '.join(question.forms)})"
        print(line)
    print(f"{len(questions)} found. `kinexam show ID` prints one with its solution.")


def _marks_text(marks: float) -> str:
    if not marks:
        return ""  # a viva question carries none
    if marks == 1:
        return "1 mark"
    return f"{marks:g} marks"
