"""A small invented class, and a short way to read its answers."""

from types import SimpleNamespace

from generator.roster import Student
from grader.intake import Expected, Options, read_attempts
from grader.intake.received import describe_notes

LABELS = ("Q1a", "Q1b", "Q2")
TARA = Student("007", "Tara Velankar", "tara@example.edu", (("canvas_id", "4107"),))
CLASS = (
    Expected(TARA, "K7M-4QX", LABELS),
    Expected(Student("910023114012", "José Núñez", "jose@example.edu"), "B2C-9ZD", LABELS),
    Expected(Student("1ZZ23ME003", "Ravi K"), "H5H-3TT", ("Q1", "Q2a-i", "Q2a-ii", "Q2b")),
)
JOSE = "910023114012"


def sheet(student_id="007", code="K7M-4QX", answers=("8.15", "40", "cw"), name="", unit="m/s"):
    rows = zip(LABELS, (unit, "deg", ""), answers, strict=True)
    return "student_id,name,paper_code,part,asked,unit,answer\n" + "".join(
        f'{student_id},{name},{code},{label},"this, or that",{part_unit},{answer}\n'
        for label, part_unit, answer in rows
    )


def read(folder, files, expected=CLASS, *, as_folder=False, **options):
    """`files` is one file's content, or contents by name."""
    files = files if isinstance(files, dict) else {"class.csv": files}
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    paths = [folder] if as_folder else [folder / name for name in files]
    received, notes = read_attempts(paths, expected, Options(**options))
    return SimpleNamespace(
        submissions=received.submissions,
        problems=received.problems,
        notes=describe_notes([*notes, *received.notes]),
    )


def answers(intake):
    return {who: dict(submission.answers) for who, submission in intake.submissions.items()}


def problems(intake):
    return [(problem.kind, problem.student_id) for problem in intake.problems]
