"""Write a PDF with one sample of each question in the bank, or of each built-in figure.

kinexam catalogue --out bank.pdf
kinexam catalogue --topic gears,trains --kind numeric,written --solutions --out gears.pdf
kinexam catalogue --figures --out figures.pdf
"""

from __future__ import annotations

import argparse

import kinexam
from kinexam.cli._shared import add_bank, add_filters
from qbank.phrases import counted_noun


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments to its parser."""
    parser.add_argument("--out", default="catalogue.pdf", metavar="FILE", help="the PDF to write")
    add_filters(parser, "kind", "topic", "unit")
    parser.add_argument("--solutions", action="store_true", help="add the worked solutions")
    parser.add_argument(
        "--figures", action="store_true", help="list the figures that your own questions can call"
    )
    parser.add_argument("--seed", default="catalogue", metavar="TEXT", help="draws other numbers")
    add_bank(parser)


def run(options: argparse.Namespace) -> None:
    """Carry out the command, and print what was written."""
    count = kinexam.catalogue(
        options.out,
        kind=options.kind or "numeric",
        topic=options.topic,
        unit=options.unit,
        solutions=options.solutions,
        seed=options.seed,
        bank=options.bank,
        figures=options.figures,
    )
    noun = "figure" if options.figures else "question"
    print(f"Wrote {counted_noun(count, noun)} to {options.out}")
