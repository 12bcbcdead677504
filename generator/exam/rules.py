"""The rules of marking: the `[marking]` table of a blueprint."""

from __future__ import annotations

import datetime
from dataclasses import dataclass
from fractions import Fraction

from qbank.tomlfile import Section

_PERCENTAGES = (
    "near_percent",
    "slip_percent",
    "follow_through_percent",
    "wrong_choice_percent",
    "late_percent_per_day",
    "pass_percent",
)
_USUAL_GRADES = (
    ("A", Fraction(80)),
    ("B", Fraction(65)),
    ("C", Fraction(50)),
    ("D", Fraction(40)),
    ("F", Fraction(0)),
)


@dataclass(frozen=True)
class Rules:
    """How an exam is marked. The defaults hold where the blueprint is silent."""

    near_band: Fraction = Fraction(2)  # "nearly right" reaches this many times the band
    # Each of these is a percentage of the part's marks.
    near_percent: Fraction = Fraction(50)
    slip_percent: Fraction = Fraction(50)
    follow_through_percent: Fraction = Fraction(100)
    wrong_choice_percent: Fraction = Fraction(0)  # taken off
    due: datetime.datetime | None = None
    late_percent_per_day: Fraction = Fraction(0)  # of the maximum, for each day begun
    pass_percent: Fraction = Fraction(0)  # 0 for no pass mark
    # Each grade with its least percentage, highest first.
    grades: tuple[tuple[str, Fraction], ...] = _USUAL_GRADES
    round_to: Fraction = Fraction(0)  # of the total; 0 leaves it exact
    rounding: str = "nearest"
    attempts: str = "best"  # which count where there is a choice


def read_rules(section: Section, base: Rules | None = None) -> Rules:
    """Return the rules in a `[marking]` table, with those of `base` where it is silent."""
    section.allow("near_band", *_PERCENTAGES, "due", "grades", "round_to", "rounding", "attempts")
    base = base or Rules()
    percents = {key: _within(section, key, getattr(base, key), 0, 100) for key in _PERCENTAGES}
    return Rules(
        near_band=_within(section, "near_band", base.near_band, 1, 20),
        due=_read_due(section) if "due" in section else base.due,
        grades=_read_grades(section.section("grades")) if "grades" in section else base.grades,
        round_to=_within(section, "round_to", base.round_to, 0, 10),
        rounding=section.word("rounding", ("nearest", "up", "down"), base.rounding),
        attempts=section.word("attempts", ("best", "first"), base.attempts),
        **percents,
    )


def rules_table(rules: Rules) -> dict[str, object]:
    """Return the rules as a table that `read_rules` reads back, with every default spelled out."""
    table: dict[str, object] = {}
    for key in ("near_band", *_PERCENTAGES, "round_to"):
        table[key] = float(getattr(rules, key))
    if rules.due:
        table["due"] = rules.due.isoformat()
    table["grades"] = {name: float(least) for name, least in rules.grades}
    table["rounding"] = rules.rounding
    table["attempts"] = rules.attempts
    return table


def _within(section: Section, key: str, default: Fraction, least: int, most: int) -> Fraction:
    if key not in section:
        return default
    value = Fraction(str(section.number(key)))
    if not least <= value <= most:
        raise section.error(key, "is out of range", f"Write a number from {least} to {most}.")
    return value


def _read_due(section: Section) -> datetime.datetime:
    typed = str(section.entries["due"])
    try:
        due = datetime.datetime.fromisoformat(typed)
    except ValueError:
        raise section.error("due", "is not a date", "Write it like 2026-03-09 17:00:00.") from None
    if ":" not in typed:  # a day without a time lasts to its end
        return due.replace(hour=23, minute=59, second=59)
    return due


def _read_grades(grades: Section) -> tuple[tuple[str, Fraction], ...]:
    bounds = [(name, _within(grades, name, Fraction(), 0, 100)) for name in grades.entries]
    if len({least for _, least in bounds}) < len(bounds):
        raise grades.error("", "two grades start at the same percentage", "Make them differ.")
    return tuple(sorted(bounds, key=lambda bound: -bound[1]))
