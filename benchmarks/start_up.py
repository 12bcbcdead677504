"""The commands that should feel instant."""

from __future__ import annotations

from collections.abc import Iterator

from benchmarks.measuring import kinexam, median_and_range

_DRIVE = ("large_diameter=700", "small_diameter=400", "centre_distance=3000", "arrangement=open")


def light_commands(rounds: int) -> Iterator[str]:
    """Yield a line on the CPU time of each light command, over this many rounds."""
    for command in (("--help",), ("list",), ("solve", "belts.length", *_DRIVE)):
        kinexam(*command)  # Python may first have to compile the modules
        seconds = (kinexam(*command).cpu for _ in range(rounds))
        yield f"{command[0]:<7} s of CPU  {median_and_range(seconds)}"
