"""The columns that say who a row is about, and what spreadsheets do to ids."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import Literal

from generator.tables.model import Row, heading_key
from generator.tables.write_csv import unguard_cell

Role = Literal["student_id", "number", "id", "email", "login", "name", "first_name", "last_name"]

# These patterns match a heading that has lost its case, accents, spaces and punctuation.
_NUMBER = "(?:no|nos|num|nr|number|id|code)"
_WHOSE = "(?:students?|candidates?|university|univ|college|class|exam|institute|official|sis)?"
_ASKING = re.compile(r"^(?:please)?(?:enter|type|write|whatis)?(?:your)?")
_USUAL_NUMBER = f"""
    {_WHOSE} (?:roll|enroll?ment|hallticket|usn|prn|matric(?:ulation)?) {_NUMBER}?
    | {_WHOSE} (?:regd?|regn|register|registration|admission|admn?|ht|seat|scholar|entry) {_NUMBER}
    | (?:student|candidate) {_NUMBER}
    | (?:student)? id (?:no|number)
    | sisuserid | sid | uid
"""
_OTHER_NUMBER = f"""
    {_WHOSE} (?:sap|erp|ktu|mis|gr|enroll?|enrl|enr|examination|index) {_NUMBER}
    | (?:urn|crn|srn) {_NUMBER}?
    | pin (?:no|number)?                    # a polytechnic's; "PIN code" is postal
    | (?:uni|board|examination) (?:roll|regd?|registration|seat) {_NUMBER}
    | (?:university|college|institute|campus) id
    | r (?:no|number)
    | (?:{_USUAL_NUMBER}) (?:or)? (?:{_USUAL_NUMBER})   # "Roll No./Reg No."
    | orgdefinedid | sisid                  # Brightspace, Canvas
    | idnummer | matrikelnummer | numerodidentification | numerodeid | numerodeidentificacao
"""
_ROLE_PATTERNS: dict[Role, str] = {
    "student_id": "studentid",
    "number": f"{_USUAL_NUMBER} | {_OTHER_NUMBER}",
    "id": "id | userid",
    "email": f"""
        {_WHOSE} e?mail (?:address|id)?
        | emailadresse
        | (?:adresse(?:de)?)? courriel | adressee?mail
        | (?:direccion(?:de)?)? correo (?:electronico)? | direccion(?:de)?email
        | enderecodeemail
    """,
    "login": "(?:sis)? login (?:id)? | username",
    "name": f"""
        {_WHOSE} (?:full)? names? (?: of (?:the)? (?:student|candidate) s? )?
        | students? | candidate
    """,
    "first_name": "(?:first|given|fore) names? | vorname | prenom | nombre | nome (?:proprio)?",
    "last_name": """
        (?:last|family|sur) name | nachname | nom (?:defamille)? | apellidos? | sobrenome | apelido
    """,
}
# Hindi and Marathi, as `heading_key` gives them.
_DEVANAGARI_ROLES: dict[str, Role] = {
    "अनुक्रमांक": "number",
    "रोलनंबर": "number",
    "हजेरीक्रमांक": "number",
    "नाम": "name",
    "छात्रकानाम": "name",
    "विद्यार्थीकानाम": "name",
    "नाव": "name",
    "विद्यार्थ्याचेनाव": "name",
}
_EXPONENT = re.compile(r"\d(?:[.,]\d+E\+?|E\+)\d+", re.IGNORECASE)
_CELL_ERROR = re.compile(r"#+|#N/A|#[A-Z/0]+[!?]")
_DATE = re.compile(
    r"""
    (?:19|20)\d\d-[01]\d-[0-3]\d (?:[ ][\d:]+)?                             # 2026-02-01 00:00
    | \d\d?-(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec) (?:-\d+)?   # 01-Feb-26
    """,
    re.VERBOSE,
)
_FORMATTED_NUMBER = re.compile(
    r"""
    \d+[.,]00?                          # 7.0
    | \d{1,3} (?:,\d\d\d?)* ,\d{3}      # 1,25,000
    """,
    re.VERBOSE,
)


@lru_cache(maxsize=4096)
def role_of(heading: str) -> Role | None:
    """Return what a heading such as "Roll No (as on your card)" stands for, or None."""
    if role := _DEVANAGARI_ROLES.get(heading_key(heading)):
        return role
    key = _bare_heading(heading)
    for role, pattern in _ROLE_PATTERNS.items():
        if re.fullmatch(pattern, key, re.VERBOSE):
            return role
    return None


def is_usual_number(heading: str) -> bool:
    """Tell a heading such as "Roll No" or "PRN" from a rarer one, such as "SAP ID" or "GR No"."""
    return re.fullmatch(_USUAL_NUMBER, _bare_heading(heading), re.VERBOSE) is not None


def _bare_heading(heading: str) -> str:
    before_bracket = heading.partition("(")[0]
    letters = unicodedata.normalize("NFD", heading_key(before_bracket))
    unaccented = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return _ASKING.sub("", unaccented)


def columns_of(header: Row, role: Role) -> list[int]:
    """Return the indexes of the columns whose headings have this role."""
    if role == "id" and _is_microsoft_form(header):
        return []  # there "ID" counts the responses
    return [column for column, heading in enumerate(header) if role_of(heading) == role]


def _is_microsoft_form(header: Row) -> bool:
    return {"starttime", "completiontime"} <= set(map(heading_key, header))


def plain_id(text: str) -> str:
    """Return an id without the wrapping that keeps its zeros: '007, ="007", Brightspace's #007."""
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1].strip()
    if text.startswith("#") and text[1:2].isalnum() and not _CELL_ERROR.fullmatch(text):
        return text[1:]
    return unguard_cell(text).removeprefix("'")


def is_spreadsheet_date(text: str) -> bool:
    """Tell whether the text is a date as a spreadsheet writes one."""
    return _DATE.fullmatch(text) is not None


def is_destroyed(student_id: str) -> bool:
    """Tell whether a spreadsheet spoilt an id: 9.1E+11, a date, #REF!. "1E23" may be genuine."""
    return bool(
        _EXPONENT.fullmatch(student_id)
        or is_spreadsheet_date(student_id)
        or _CELL_ERROR.fullmatch(student_id)
    )


def loose_id(student_id: str) -> str:
    """Return an id without what typing and spreadsheets change: case, spaces, first zeros, ".0"."""
    text = "".join(student_id.split()).casefold()
    if text[1:2].isalnum():
        text = text.removeprefix("#")  # a stored exam may hold Brightspace's ids as they came
    if _FORMATTED_NUMBER.fullmatch(text):
        text = re.sub(r"[.,]00?$|,", "", text)
    return text.lstrip("0") or text[:1]
