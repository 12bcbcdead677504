"""Measure kinexam's speed and its copy flags. Figures are medians, with the range in brackets."""

from __future__ import annotations

import argparse
import os
import platform
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from benchmarks import copy_flags
from benchmarks.classes import against_pandas, on_two_cores, tenfold
from benchmarks.papers import against_typst
from benchmarks.start_up import light_commands


class _Size(NamedTuple):
    rounds: int
    papers: int  # students, where only the papers are made
    whole: int  # students, where every file is made on one core and on two
    largest: int
    copying: tuple[str, ...]  # options of `copy_flags`


_FULL = _Size(rounds=3, papers=1000, whole=1000, largest=10_000, copying=())
_QUICK = _Size(
    rounds=1, papers=100, whole=50, largest=300, copying=("--classes", "1", "--sizes", "60")
)


def _report(title: str, *groups: Iterable[str]) -> None:
    print(f"\n{title}\n{'-' * len(title)}", flush=True)
    for group in groups:
        for line in group:
            print(line, flush=True)


def main() -> None:
    """Run each benchmark in turn, and print its figures."""
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--quick", action="store_true", help="small classes, to see that all runs")
    size = _QUICK if parser.parse_args().quick else _FULL
    print(f"Python {platform.python_version()}, {platform.platform()}, {os.cpu_count()} cores")
    _report("Start-up", light_commands(3 * size.rounds))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _report("Papers against Typst", against_typst(folder, size.papers, size.rounds))
        _report(
            "Two cores against one",
            on_two_cores(folder, size.papers, size.rounds, whole=False),
            on_two_cores(folder, size.whole, 1, whole=True),
        )
        _report(
            "Ten times the students",
            tenfold(folder, size.largest, whole=True),
            tenfold(folder, size.largest, whole=False),
        )
        largest = folder / f"class-{size.largest}"
        _report("Marking against pandas", against_pandas(largest, size.rounds))
    _report("Copy flags")
    copy_flags.main(size.copying)


if __name__ == "__main__":
    main()
