"""Copy a template into a bank of your own, to change it.

kinexam copy belts.power my-bank --as belts.my-drive
"""

from __future__ import annotations

import argparse

import kinexam


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments to its parser."""
    parser.add_argument("template", metavar="TEMPLATE", help="an id from `kinexam list`")
    parser.add_argument("bank", metavar="BANK", help="your bank's folder; it is made if need be")
    as_help = "the copy's id; without it the copy replaces the built-in question"
    parser.add_argument("--as", dest="new_id", metavar="TOPIC.NAME", help=as_help)


def run(options: argparse.Namespace) -> None:
    """Make the copy, and say what to do with it."""
    print(f"Edit {kinexam.copy_template(options.template, options.bank, new_id=options.new_id)}")
    print(
        "Fill in the [[example]] at its end with a problem whose answers you know. "
        "`kinexam check` then tests your key against it."
    )
