"""What a command costs, with every process that it starts."""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

import psutil

_SECONDS_BETWEEN_SAMPLES = 0.05


class Cost(NamedTuple):
    """The time and memory that one command took."""

    cpu: float  # seconds
    wall: float
    megabytes: float  # the peak of all its processes together; 0 unless it was watched


def python(*arguments: object, watch_memory: bool = False) -> Cost:
    """Run Python with these arguments and return the cost, or exit if it fails."""
    command = [sys.executable, *map(str, arguments)]
    cpu, wall, peak = _cpu_of_children(), time.perf_counter(), 0
    with tempfile.TemporaryFile() as output:
        with subprocess.Popen(command, stdout=output, stderr=output) as process:
            while watch_memory and process.poll() is None:
                peak = max(peak, _resident_bytes(process.pid))
                time.sleep(_SECONDS_BETWEEN_SAMPLES)
        if process.returncode:
            output.seek(0)
            sys.exit(f"{' '.join(command)} failed:\n{output.read().decode(errors='replace')}")
    return Cost(_cpu_of_children() - cpu, time.perf_counter() - wall, peak / 1e6)


def kinexam(*arguments: object, watch_memory: bool = False) -> Cost:
    """Run kinexam with these arguments and return the cost."""
    return python("-m", "kinexam", *arguments, watch_memory=watch_memory)


def _cpu_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


def _resident_bytes(pid: int) -> int:
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(pid)
        processes = [parent, *parent.children(recursive=True)]
        return int(sum(process.memory_info().rss for process in processes))
    return 0


def median_and_range(values: Iterable[float], places: int = 2) -> str:
    """Return the median of the values with their range: "1.82 (1.77 to 1.84)"."""
    ordered = sorted(values)
    low, middle, high = ordered[0], statistics.median(ordered), ordered[-1]
    return f"{middle:.{places}f} ({low:.{places}f} to {high:.{places}f})"
