"""The class list, from a college's sheet or an LMS export, and each student's file name."""

from generator.roster.file_names import file_stem, file_stems
from generator.roster.model import SET_HEADINGS, Roster, Student, set_named
from generator.roster.reading import read_roster

__all__ = [
    "SET_HEADINGS",
    "Roster",
    "Student",
    "file_stem",
    "file_stems",
    "read_roster",
    "set_named",
]
