"""Times of submission. 3/9/2026 has two readings until the file or an option settles it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import NamedTuple

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_CLOCK = re.compile(
    r"(?:^|[\s,t]+)(?:at )?(\d\d?)[:.](\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)?\s*(?:([ap])\.?m\.?)?"
    r"\s*(z|[a-z]{3,4})?\s*(?:([+-])(\d\d?):?(\d\d)?)?$"
)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*")
_EXCEL_DAY_ZERO = datetime(1899, 12, 30)


class Stamp(NamedTuple):
    """A clock time, read with the day first and with the month first. Mostly these agree."""

    day_first: datetime
    month_first: datetime
    offset: timedelta | None = None  # from UTC

    @property
    def certain(self) -> datetime | None:
        return self.day_first if self.day_first == self.month_first else None


def read_times(texts: Iterable[str], day_first: bool | None) -> dict[str, Stamp]:
    """The times of one column, by their text. Those that cannot be read are left out."""
    parsed = {text: _parse(text) for text in set(texts) if text}
    if day_first is None:
        shown = {bool(day) for day, month, _ in parsed.values() if bool(day) != bool(month)}
        # Both orders in one column settle nothing.
        day_first = shown.pop() if len(shown) == 1 else None
    stamps = {}
    for text, (day, month, offset) in parsed.items():
        first = (month if day_first is False else day) or day or month
        second = (day if day_first else month) or first
        if first and second:
            stamps[text] = Stamp(first, second, offset)
    return stamps


def _parse(text: str) -> tuple[datetime | None, datetime | None, timedelta | None]:
    text = " ".join(text[:100].lower().split())
    if re.fullmatch(r"[3-6]\d{4}(?:[.,]\d+)?", text):  # an Excel date that lost its format
        seconds = round(float(text.replace(",", ".")) * 86400)
        moment = _EXCEL_DAY_ZERO + timedelta(seconds=seconds)
        return moment, moment, None
    clock = _CLOCK.search(text)
    date = text[: clock.start()] if clock else text
    hour, minute, second, offset = _clock(clock) if clock else (0, 0, 0, None)

    def moment_of(year: int, month: int, day: int) -> datetime | None:
        try:
            full_year = year + 2000 if year < 100 else year
            return (
                datetime(full_year, month, day, hour, minute, second) if full_year > 1970 else None
            )
        except (ValueError, OverflowError):
            return None

    numbers = [int(digits) for digits in re.findall(r"\d+", date)]
    words = re.findall(r"[^\W\d]{3,}", _WEEKDAY.sub("", date))
    if len(words) == 1 and words[0][:3] in _MONTHS and len(numbers) == 2:
        day, year = reversed(numbers) if numbers[0] > 31 else numbers
        named = moment_of(year, _MONTHS.index(words[0][:3]) + 1, day)
        return named, named, offset
    if words or len(numbers) != 3:
        return None, None, None
    first, middle, last = numbers
    if first > 31:
        return moment_of(first, middle, last), moment_of(first, middle, last), offset
    return moment_of(last, middle, first), moment_of(last, first, middle), offset


def _clock(found: re.Match[str]) -> tuple[int, int, int, timedelta | None]:
    hours, minutes, seconds, half, zone, sign, zone_hours, zone_minutes = found.groups()
    hour = int(hours) % 12 + 12 * (half == "p") if half and int(hours) <= 12 else int(hours)
    offset = timedelta() if zone in ("z", "utc", "gmt") else None
    if sign:
        offset = int(f"{sign}1") * timedelta(hours=int(zone_hours), minutes=int(zone_minutes or 0))
    return hour, int(minutes), int(seconds or 0), offset
