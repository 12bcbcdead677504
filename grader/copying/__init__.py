"""Find wrong answers that fit one classmate's paper too well for luck. No mark depends on it."""

from grader.copying.flags import Flag, Match, copy_flags

__all__ = ["Flag", "Match", "copy_flags"]
