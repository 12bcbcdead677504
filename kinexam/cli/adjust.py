"""Change how an exam is marked, after it was sat.

kinexam adjust week3 Q1b --band 2%
kinexam adjust week3 Q2c --drop --why "The figure was misprinted"
kinexam adjust week3 Q3 --rekey power.toml
kinexam adjust week3 --rule near_percent=75
kinexam adjust week3                           list the adjustments
kinexam adjust week3 --undo 2

Then run `kinexam grade week3`, which tells whose marks changed.
"""

from __future__ import annotations

import argparse
import tomllib
from pathlib import Path

import kinexam
from kinexam.cli._shared import quoted, setting

_ACTIONS = ("band", "drop", "give_all", "rekey", "excuse", "undo")


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments to its parser."""
    parser.add_argument("exam", metavar="EXAM", help="the folder that `generate` made")
    parser.add_argument("part", nargs="?", metavar="PART", help="a part or a question: Q1b, Q2")
    action = parser.add_mutually_exclusive_group()
    action.add_argument("--band", metavar="WIDTH", help='widen its band: "2%%" or "0.5 mm"')
    action.add_argument(
        "--drop", action="store_true", help="take it out of the marks and the maximum"
    )
    action.add_argument("--give-all", action="store_true", help="give its marks to all who sat")
    action.add_argument("--rekey", metavar="FILE", help="key its question from a corrected file")
    action.add_argument(
        "--rule",
        action="append",
        default=[],
        type=setting,
        metavar="NAME=VALUE",
        help="change a rule of [marking]",
    )
    action.add_argument("--excuse", metavar="STUDENT", help="lift a student's late penalty")
    action.add_argument(
        "--undo", type=int, metavar="N", help="undo the adjustment with this number"
    )
    parser.add_argument("--template", metavar="ID", help="where students have different questions")
    parser.add_argument("--why", default="", metavar="TEXT", help="your reason, which is kept")


def _value(typed: str) -> object:
    """Return a rule's value as a blueprint would read it, or else as text."""
    try:
        return tomllib.loads(f"value = {typed}")["value"]
    except tomllib.TOMLDecodeError:
        return typed


def run(options: argparse.Namespace) -> None:
    """Make the adjustment that the options ask for, and print the list of all."""
    actions = {name: getattr(options, name) for name in _ACTIONS}
    rules = {name: _value(value) for name, value in options.rule}
    adjustments = kinexam.adjust(
        options.exam,
        options.part,
        rules=rules,
        template=options.template,
        why=options.why,
        **actions,
    )
    for number, adjustment in enumerate(adjustments, 1):
        print(f"{number}. {adjustment[:1].upper()}{adjustment[1:]}")
    if rules or any(actions.values()):
        print(f"For the changes and the reports, run: kinexam grade {quoted(Path(options.exam))}")
    elif not adjustments:
        print("There are no adjustments.")
