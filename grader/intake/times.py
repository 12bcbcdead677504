"""Times of submission. 3/9/2026 has two readings until the file or an option settles it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from typing import NamedTuple

from dateutil import parser

_EXCEL_SERIAL = re.compile(r"[3-6]\d{4}(?:[.,]\d+)?")  # a date that lost its format
_EXCEL_DAY_ZERO = datetime(1899, 12, 30)
_YEAR_LAST = re.compile(r"\D*(\d\d?)[/.-](\d\d?)[/.-]\d\d")
_DOTTED_CLOCK = re.compile(r"(?<=\s)(\d\d?)\.(\d\d)(?:\.(\d\d))?(?![.\d])")
# dateutil reads "GMT+5:30" as POSIX does, west of Greenwich. Google Forms means east.
_BEFORE_OFFSET = re.compile(r"(?:GMT|UTC)\s*(?=[+-])", re.IGNORECASE)
_ZONE_NAME = re.compile(r"(?<=[\dMm] )[a-z]{3,4}$")
# dateutil fills what a text lacks from a default. Two defaults show whether it did.
_DEFAULT, _OTHER_DEFAULT = datetime(1904, 1, 1), datetime(1904, 3, 2)
_FIRST_YEAR = 1971
_WIDEST_ZONE = timedelta(hours=14)


class Stamp(NamedTuple):
    """A time, read with the day first and with the month first. Mostly these agree."""

    day_first: datetime
    month_first: datetime

    @property
    def certain(self) -> datetime | None:
        """The time, if both readings agree."""
        return self.day_first if self.day_first == self.month_first else None

    def settled(self, *, day_first: bool) -> Stamp:
        """Return the time with only the reading that the lecturer has chosen."""
        if day_first:
            return Stamp(self.day_first, self.day_first)
        return Stamp(self.month_first, self.month_first)


class _Readings(NamedTuple):
    """Either is None where there is no such date."""

    day_first: datetime | None
    month_first: datetime | None


def read_times(texts: Iterable[str], day_first: bool | None) -> dict[str, Stamp]:
    """Return the times of one column by their text, leaving out those that cannot be read.

    Unless `day_first` says, a date such as 3/19/2026 settles the order for the whole column.
    """
    readings_by_text = {text: _readings(text) for text in set(texts) if text}
    if day_first is None:
        day_first = _order_shown(readings_by_text.values())
    stamps = {}
    for text, (by_day, by_month) in readings_by_text.items():
        if by_day and by_month and day_first is None:
            stamps[text] = Stamp(by_day, by_month)
            continue
        # A date that has only the other reading, as 3/19/2026 has, is taken by that.
        moment = by_month or by_day
        if day_first:
            moment = by_day or by_month
        if moment:
            stamps[text] = Stamp(moment, moment)
    return stamps


def compare_times(first: Stamp, second: Stamp) -> int | None:
    """Return 1 if the first is the later, -1 if the second is, and 0 if they are the same.

    Return None if that depends on the order of day and month, or on a zone that one lacks.
    """
    by_day = _compare_moments(first.day_first, second.day_first)
    by_month = _compare_moments(first.month_first, second.month_first)
    return by_day if by_day == by_month else None


def _compare_moments(first: datetime, second: datetime) -> int | None:
    if (first.tzinfo is None) != (second.tzinfo is None):
        first, second = _clock_at_greenwich(first), _clock_at_greenwich(second)
        if abs(first - second) <= _WIDEST_ZONE:
            return None
    if first == second:
        return 0
    return 1 if first > second else -1


def _clock_at_greenwich(moment: datetime) -> datetime:
    return moment.replace(tzinfo=None) - (moment.utcoffset() or timedelta())


def _order_shown(column: Iterable[_Readings]) -> bool | None:
    """Return whether the day comes first. Both orders in one column settle nothing."""
    shown = set()
    for by_day, by_month in column:
        if by_day and not by_month:
            shown.add(True)
        elif by_month and not by_day:
            shown.add(False)
    return shown.pop() if len(shown) == 1 else None


def _readings(text: str) -> _Readings:
    text = " ".join(text[:100].split())
    moment = _parse(text)
    numbers = _YEAR_LAST.match(text)
    if moment is None or numbers is None or int(numbers[1]) > 31:
        return _Readings(moment, moment)
    first, second = int(numbers[1]), int(numbers[2])
    return _Readings(
        day_first=_on_date(moment, day=first, month=second),
        month_first=_on_date(moment, day=second, month=first),
    )


def _on_date(moment: datetime, *, day: int, month: int) -> datetime | None:
    try:
        return moment.replace(day=day, month=month)
    except ValueError:
        return None


def _parse(text: str) -> datetime | None:
    if _EXCEL_SERIAL.fullmatch(text):
        seconds = round(float(text.replace(",", ".")) * 86400)
        return _EXCEL_DAY_ZERO + timedelta(seconds=seconds)
    text = _BEFORE_OFFSET.sub("", text)
    text = _DOTTED_CLOCK.sub(lambda clock: ":".join(filter(None, clock.groups())), text)
    text = _ZONE_NAME.sub(lambda zone: zone[0].upper(), text)
    try:
        moment = parser.parse(text, default=_DEFAULT, tzinfos=_zone)
        may_be_filled_in = moment.day == _DEFAULT.day or moment.month == _DEFAULT.month
        if may_be_filled_in and moment != parser.parse(text, default=_OTHER_DEFAULT, tzinfos=_zone):
            return None
    except (ValueError, ArithmeticError):
        return None
    if moment.year < _FIRST_YEAR:
        return None
    return moment.replace(microsecond=0)


def _zone(name: str | None, offset_seconds: int | None) -> tzinfo | None:
    """A name such as IST means different zones in different countries, so it gives none."""
    if offset_seconds is None:
        return None
    return timezone(timedelta(seconds=offset_seconds)) if offset_seconds else UTC
