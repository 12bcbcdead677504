"""Find wrong answers that fit one classmate's paper too well for luck. No mark depends on it."""

from grader.copying.flags import FittingAnswer, Flag, copy_flags

__all__ = ["FittingAnswer", "Flag", "copy_flags"]
