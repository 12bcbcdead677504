"""Solve a question for values of your own.

kinexam solve belts.length large_diameter=700 small_diameter=500 centre_distance=4m arrangement=open

To find a given, leave it out and give an answer in its place.
A bare number is in the unit that the question declares. Give no values to see which are needed.
"""

from __future__ import annotations

import argparse

import kinexam
from kinexam.cli._shared import add_bank
from qbank.errors import KinexamError


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments to its parser."""
    parser.add_argument("template", metavar="TEMPLATE", help="an id from `kinexam list`")
    parser.add_argument("values", nargs="*", metavar="name=value", help="givens, and any answers")
    add_bank(parser)


def run(options: argparse.Namespace) -> None:
    """Print all that follows from the values on the command line."""
    from kinexam._api._banks import open_bank
    from qbank.numerals import plain_number

    inputs: dict[str, str] = {}
    for pair in options.values:
        name, equals, value = pair.partition("=")
        if not equals or name in inputs or name == "bank":
            remedy = "Give each value once, with no spaces, like speed=300."
            raise KinexamError(f'"{pair}" cannot be used', remedy)
        inputs[name] = value
    answers = kinexam.solve(options.template, bank=options.bank, **inputs)
    template = open_bank(options.bank).template(options.template)
    for name, answer in answers.items():
        printed = answer if isinstance(answer, str) else plain_number(answer, 6)
        print(f"{name} = {printed} {template.printable(name).unit.name}".rstrip())
    if unsolved := [name for name in template.answers if name not in answers]:
        print(f"These need more inputs: {', '.join(unsolved)}")
