"""Show one drawn variant of a question, with its working.

kinexam show belts.power
kinexam show belts.power --form tensions-from-power
kinexam show linkages.slider-crank --method drawing --parts all --pdf sample.pdf
"""

from __future__ import annotations

import argparse

import kinexam
from kinexam.cli._shared import add_bank


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments to its parser."""
    parser.add_argument("template", metavar="TEMPLATE", help="an id from `kinexam list`")
    parser.add_argument("--seed", metavar="TEXT", help="the same text draws the same numbers")
    parser.add_argument("--parts", default="", help="parts to ask, parted by commas, or `all`")
    parser.add_argument("--method", default="", help="calculation or drawing")
    parser.add_argument("--form", default="", help="one of its forms, which `kinexam list` names")
    parser.add_argument("--pdf", metavar="FILE", help="also write it as a PDF, with its figures")
    add_bank(parser)


def run(options: argparse.Namespace) -> None:
    """Print the question and its working."""
    text = kinexam.show(
        options.template,
        seed=options.seed,
        parts=options.parts,
        method=options.method,
        form=options.form,
        pdf=options.pdf,
        bank=options.bank,
    )
    print(text)
