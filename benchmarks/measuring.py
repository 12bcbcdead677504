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
    cpu: float  # seconds
    wall: float
    megabytes: float  # the peak of all its processes together; 0 unless it was watched


def python(*arguments: object, watch_memory: bool = False) -> Cost:
    command = [sys.executable, *map(str, arguments)]
    cpu, wall, peak = _cpu_of_children(), time.perf_counter(), 0
    with tempfile.TemporaryFile() as told:
        with subprocess.Popen(command, stdout=told, stderr=told) as process:
            while watch_memory and process.poll() is None:
                peak = max(peak, _resident_bytes(process.pid))
                time.sleep(_SECONDS_BETWEEN_SAMPLES)
        if process.returncode:
            told.seek(0)
            sys.exit(f"{' '.join(command)} failed:\n{told.read().decode(errors='replace')}")
    return Cost(_cpu_of_children() - cpu, time.perf_counter() - wall, peak / 1e6)


def kinexam(*arguments: object, watch_memory: bool = False) -> Cost:
    return python("-m", "kinexam", *arguments, watch_memory=watch_memory)


def _cpu_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


def _resident_bytes(pid: int) -> int:
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(pid)
        return int(sum(one.memory_info().rss for one in (parent, *parent.children(recursive=True))))
    return 0


def median_and_range(values: Iterable[float], places: int = 2) -> str:
    ordered = sorted(values)
    low, middle, high = ordered[0], statistics.median(ordered), ordered[-1]
    return f"{middle:.{places}f} ({low:.{places}f} to {high:.{places}f})"
