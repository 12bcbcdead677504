"""Tell what a cell holds by its words: an id, a person's name, or a label such as "Batch A1"."""

from __future__ import annotations

import re

# Each of these words makes a label. None may be a usual name, as Max, Dean, Date and Page are.
_LABEL_WORDS = re.compile(
    r"""
    totals? | strength | boys? | girls? | males? | females? | count | present | absent | summary
    | average | avg | marks | maximum | minimum | points | posting | percentage | passed | failed
    | highest | lowest | pass | fail | appeared | scoring | attainment | category | entries
    | batch(?:es)? | div | division | section | group | class | semester | sem | year | shift
    | lateral | dse | dsy | diploma | regulars? | repeaters? | re-?admitted | re-?admissions?
    | provisional(?:ly)? | backlogs? | detained | transfer(?:red)? | supernumerary | elective
    | hod | teachers? | faculty | principal | director | co-?ordinator | advis[eo]r | mentor
    | tutor | in-?charge | examiners? | invigilators? | registrar | clerk | lecturer
    | academics? | staff
    | signatures? | signatory | sign | prepared | checked | verified | approved
    | contd | continued | notes? | remarks? | list | generated | printed | report
    | department | dept | engineering | engg | college | institute | university | subject | course
    """,
    re.VERBOSE,
)
# These may stand beside them, as may any word of one or two letters.
_OTHER_WORDS = re.compile(
    r"""
    the | and | for | with | out | end | students? | candidates? | number | nos | name | grand
    | overall | max | min | possible | manual | automatic | entry | direct | admissions? | admitted
    | first | second | third | final | iii | vii | viii | head | dean | vice | lab | practical
    | internal | external | exam | authori[sz]ed | mechanical | mech | tech | roll | wise | from
    | date | page | seal | above | below | level | showing | copy
    """,
    re.VERBOSE,
)
_WHOLE_LABEL = re.compile(
    r"""
    h\W*o\W*d\W*                                    # H.O.D.
    | (?:no|number) \W+ of \W+ students .*
    | page \W* (?:no\W*)? \d+ (?: \W* (?:of)? \W* \d+ )?
    | date [\W\d]*
    | \S*\d \s+ to \s+ \S*\d                        # a batch's roll numbers
    | copy \s+ to \W*
    | totalstudents\d*
    | (?:prepared|checked|verified|approved) \s+ by \b .*
    | (?:signature|head) \s+ of \b .*
    | (?:class \s+ teacher|mentor|date|place|note|total) \s* : .*
    """,
    re.VERBOSE | re.DOTALL,
)
_WORD = re.compile(r"(?:\b(?:co|in|re)-)?[^\W\d_]+")
_STAFF_TITLE = re.compile(r"\W*(?:prof|dr|professor)(?:\.|\s)", re.IGNORECASE)
_DIGIT = re.compile(r"\d")
_LETTER = re.compile(r"[^\W\d_]")
_SERIES_COUNTER = re.compile(r"\d+|\b[a-z](?![a-z])")
_PROSE = re.compile(
    r"""
    [^\W\d]{2} [ ] [^\W\d]{2}   # two words
    | :[ ]
    | ^[\W_]+$                  # a rule of dashes or stars
    | ^`
    """,
    re.VERBOSE,
)


def is_label(text: str) -> bool:
    """Tell whether the text is a list's own wording, such as "Boys 40 Girls 20" or "HOD"."""
    folded = text.casefold()
    if _WHOLE_LABEL.fullmatch(folded):
        return True
    has_label_word = False
    for word in _WORD.findall(folded):
        if _LABEL_WORDS.fullmatch(word):
            has_label_word = True
        elif len(word) > 2 and not _OTHER_WORDS.fullmatch(word):
            return False
    return has_label_word


def has_staff_title(text: str) -> bool:
    """Tell whether the text begins as "Prof. Iyer" or "(Dr Rao)" does."""
    return _STAFF_TITLE.match(text) is not None


def could_be_name(text: str) -> bool:
    """Tell whether the text could be a student's name."""
    if not has_letters(text) or ":" in text or "@" in text:
        return False
    return not is_label(text) and not has_staff_title(text)


def could_be_id(text: str) -> bool:
    """Tell whether the text could be a roll number or an email, as words cannot."""
    return ("@" in text or has_digits(text)) and not is_prose(text)


def is_prose(text: str) -> bool:
    """Tell whether the text is words or ornament, as no id is."""
    return _PROSE.search(text) is not None


def has_digits(text: str) -> bool:
    """Tell whether the text has a digit, in any script."""
    return _DIGIT.search(text) is not None


def has_letters(text: str) -> bool:
    """Tell whether the text has a letter, in any script."""
    return _LETTER.search(text) is not None


def series_of(student_id: str) -> str:
    """Return the words that a series of ids shares: "div * *" for "Div A 12" and "Div B 3"."""
    return _SERIES_COUNTER.sub("*", student_id.casefold())


def shape_of(student_id: str) -> str:
    """Return the pattern that classmates' ids share: "99AA999" for 23ME001.

    Short numbers all have one shape, since a class runs from 1 to 120. So do emails.
    """
    if student_id.isdigit() and len(student_id) <= 3:
        return "9"
    if "@" in student_id:
        return "@"
    return _DIGIT.sub("9", _LETTER.sub("A", student_id))
