"""Test questions over many draws, before anything is printed.

kinexam check my-bank
kinexam check --only belts,gears.contact

"One guess passes" is how often the best single fixed answer would earn a part's marks.
"""

from __future__ import annotations

import argparse

import kinexam
from kinexam.cli._shared import ProgressBars


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments to its parser."""
    bank_help = "a folder or one file; the built-in bank if left out"
    parser.add_argument("bank", nargs="?", metavar="BANK", help=bank_help)
    parser.add_argument("--only", default="", metavar="IDS", help="ids or topics, parted by commas")
    parser.add_argument("--draws", type=int, default=500, metavar="N", help="draws of each (500)")


def run(options: argparse.Namespace) -> int:
    """Print a report on each question, and return 1 if any has failed."""
    reports = kinexam.check(
        options.bank, only=options.only, draws=options.draws, progress=ProgressBars()
    )
    for report in reports:
        if report.faults:
            print(f"FAIL  {report.id}", *(f"      {fault}" for fault in report.faults), sep="\n")
        elif report.variants:
            count = str(report.variants)
            if report.variants >= 500:
                count += "+"
            print(f"ok    {report.id}: {count} variants, {report.accepted:.0%} of tries accepted")
        if report.guesses:
            shares = (f"{part} {share:.0%}" for part, share in report.guesses.items())
            print(f"      one guess passes: {', '.join(shares)}")
        for advice in report.advice:
            print(f"      advice: {advice}")
    failed = len([report for report in reports if report.faults])
    print(f"Checked {len(reports)}: {len(reports) - failed} passed, {failed} failed.")
    return 1 if failed else 0
