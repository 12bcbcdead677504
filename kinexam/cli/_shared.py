"""Options and output that several commands have."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any


def add_bank(parser: argparse.ArgumentParser) -> None:
    """Give a command the --bank option."""
    help_text = "a folder of your own questions, used beside the built-in ones"
    parser.add_argument("--bank", action="append", default=[], metavar="DIR", help=help_text)


def add_filters(parser: argparse.ArgumentParser, *names: str) -> None:
    """Give a command the named options that narrow the bank, such as --topic."""
    examples = {
        "kind": "numeric, choice, written or viva",
        "topic": "such as belts",
        "unit": "I to V",
        "bloom": "such as apply",
        "exercise": "a laboratory exercise, such as cams",
    }
    for name in names:
        help_text = f"{examples[name]}; several may be parted by commas"
        parser.add_argument(f"--{name}", action="append", default=[], help=help_text)


def add_roster(parser: argparse.ArgumentParser, *, required: bool = False) -> None:
    """Give a command --roster, and the options that say how to read it."""
    group = parser.add_argument_group("the class list")
    group.add_argument(
        "--roster", required=required, metavar="FILE", help="a CSV, Excel or ODS file"
    )
    group.add_argument("--id-column", metavar="HEADING", help="the column of roll numbers")
    group.add_argument("--name-column", metavar="HEADING", help="the column of names")
    group.add_argument(
        "--sheet", action="append", metavar="NAME", help="a sheet to read; repeat it for several"
    )
    group.add_argument("--encoding", metavar="NAME", help="of an old CSV file, such as cp1252")


def roster_options(options: argparse.Namespace) -> dict[str, Any]:
    """Return the options of `add_roster` as keyword arguments for the API."""
    names = ("roster", "id_column", "name_column", "sheet", "encoding")
    return {name: getattr(options, name) for name in names}


def quoted(path: Path) -> str:
    """Return a path as every shell takes it."""
    return f'"{path}"' if " " in str(path) else str(path)


def setting(text: str) -> tuple[str, str]:
    """Return the two halves of an option's NAME=VALUE."""
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f'"{text}" has no = between its two halves')
    return name.strip(), value.strip()


def warn(warnings: Iterable[str]) -> None:
    """Print each warning on the error stream."""
    for warning in warnings:
        print(f"warning: {warning}", file=sys.stderr)


class ProgressBars:
    """A bar for each stage, shown only on a terminal."""

    def __init__(self) -> None:
        self._bar: Any = None

    def __call__(self, stage: str, done: int, total: int) -> None:
        if not sys.stderr.isatty():
            return
        if self._bar is None or self._bar.desc != stage:
            from tqdm import tqdm

            shape = "{desc:<18} {bar} {n_fmt}/{total_fmt}  {remaining} left"
            self._bar = tqdm(desc=stage, total=total, leave=False, bar_format=shape)
        self._bar.update(done - self._bar.n)
        if done >= total:
            self._bar.close()
            self._bar = None
