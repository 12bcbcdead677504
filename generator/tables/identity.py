"""The columns that say who a row is about, and what spreadsheets do to ids."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Literal

from generator.tables.model import Row, heading_key
from generator.tables.writing import unguard_cell

Role = Literal["student_id", "number", "id", "email", "login", "name", "first_name", "last_name"]

_NUMBER = "(?:no|nos|num|nr|number|id|code)"
_WHOSE = "(?:students?|candidates?|university|univ|college|class|exam|institute|official|sis)?"
_ASKING = re.compile(r"^(?:please)?(?:enter|type|write|whatis)?(?:your)?")
_ROLES: dict[Role, str] = {
    "student_id": "studentid",
    "number": (
        f"{_WHOSE}(?:(?:roll|enroll?ment|hallticket|usn|prn|matric(?:ulation)?){_NUMBER}?"
        f"|(?:regd?|regn|register|registration|admission|admn?|ht|seat|scholar|entry){_NUMBER})"
        f"|(?:student|candidate){_NUMBER}|(?:student)?id(?:no|number)|sisuserid|sid|uid"
    ),
    "id": "id|userid",
    "email": f"{_WHOSE}(?:e?mail(?:address|id)?)",
    "login": "(?:sis)?login(?:id)?|username",
    "name": f"{_WHOSE}(?:full)?names?(?:of(?:the)?(?:student|candidate)s?)?|students?|candidate",
    "first_name": "(?:first|given|fore)names?",
    "last_name": "(?:last|family|sur)name",
}
_EXPONENT = re.compile(r"\d(?:[.,]\d+E\+?|E\+)\d+", re.IGNORECASE)
_DATE = re.compile(
    r"(?:19|20)\d\d-[01]\d-[0-3]\d(?: [\d:]+)?"
    r"|\d\d?-(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)(?:-\d+)?"
)


@lru_cache(maxsize=4096)
def role_of(heading: str) -> Role | None:
    """What a heading such as "Roll No (as on your card)" stands for."""
    key = _ASKING.sub("", heading_key(re.sub(r"\(.*", "", heading, flags=re.DOTALL)))
    return next((role for role, form in _ROLES.items() if re.fullmatch(form, key)), None)


def columns_of(header: Row, role: Role) -> list[int]:
    if role == "id" and _is_microsoft_form(header):
        return []  # there "ID" counts the responses
    return [at for at, heading in enumerate(header) if role_of(heading) == role]


def _is_microsoft_form(header: Row) -> bool:
    return {"starttime", "completiontime"} <= set(map(heading_key, header))


def plain_id(text: str) -> str:
    """An id without the wrapping, '007 or ="007", that people use to keep its zeros."""
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1].strip()
    return unguard_cell(text).removeprefix("'")


def is_spreadsheet_date(text: str) -> bool:
    return _DATE.fullmatch(text) is not None


def is_destroyed(student_id: str) -> bool:
    """Whether a spreadsheet made this of an id: 9.1E+11, a date, #REF!. "1E23" may be genuine."""
    return bool(
        _EXPONENT.fullmatch(student_id)
        or is_spreadsheet_date(student_id)
        or re.fullmatch(r"#+|#N/A|#[A-Z/0]+[!?]", student_id)
    )


def loose_id(student_id: str) -> str:
    """An id without what typing and spreadsheets change: case, spaces, zeros in front, ".0"."""
    text = "".join(student_id.split()).casefold()
    if re.fullmatch(r"\d+[.,]00?|\d{1,3}(?:,\d\d\d?)*,\d{3}", text):
        text = re.sub(r"[.,]00?$|,", "", text)
    return text.lstrip("0") or text[:1]
