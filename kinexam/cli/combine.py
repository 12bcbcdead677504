"""Combine assignments, quizzes and vivas into one term-work marksheet.

kinexam combine week3=10 week7=10 quiz=15 viva=15 --out term-work.xlsx

Each source is an exam's folder, a viva's folder, or a table with the columns student_id,
total and max. The number after it is what it is worth in the total; without one it keeps
its own maximum.
"""

from __future__ import annotations

import argparse
import re
import warnings

import kinexam
from kinexam.cli._shared import warn

_WEIGHTED_SOURCE = re.compile(
    r"""
    (?P<source> .+ )
    = (?P<weight> -?\d+ (?:\.\d+)? ) %?     # a negative one is read, so that it can be refused
    """,
    re.VERBOSE,
)


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments to its parser."""
    parser.add_argument("sources", nargs="+", metavar="SOURCE=WEIGHT", help="what to combine")
    parser.add_argument("--out", required=True, metavar="FILE", help="an XLSX or CSV file to write")


def _source_and_weight(typed: str) -> tuple[str, float | None]:
    weighted = _WEIGHTED_SOURCE.fullmatch(typed)
    if weighted is None:
        return typed, None
    return weighted["source"], float(weighted["weight"])


def run(options: argparse.Namespace) -> None:
    """Carry out the command, and print what was written."""
    sources = [_source_and_weight(typed) for typed in options.sources]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        student_count = kinexam.combine(sources, out=options.out)
    warn(str(warning.message) for warning in caught)
    print(f"Wrote {student_count} students to {options.out}")
