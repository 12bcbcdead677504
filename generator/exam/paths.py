"""The places inside an exam's folder. A viva's has the first two."""

from pathlib import Path

STUDENTS = Path("students")
TEACHER = Path("teacher")
MARKS = Path("marks")
MARKSHEET = MARKS / "marksheet.csv"
