"""The demo: an invented class through setting, marking and a viva."""

from __future__ import annotations

from pathlib import Path

from generator.exam.record import read_exam
from generator.support.files import new_folder, write_draft
from generator.support.progress import Progress
from grader.simulate import simulate_class
from kinexam._api._arguments import PathName
from kinexam._api.generate import generate
from kinexam._api.grade import grade
from kinexam._api.init import init
from kinexam._api.viva import viva

_SEED = "demo"


def demo(folder: PathName, *, progress: Progress | None = None) -> Path:
    """Fill a new folder with an exam for 30 invented students, marked from simulated answers."""
    with new_folder(Path(folder)) as draft:
        exam, answers = draft / "exam", draft / "simulated-answers.csv"
        generate(init(draft), roster=draft / "roster.csv", out=exam, seed=_SEED, progress=progress)
        simulated = simulate_class(read_exam(exam), _SEED, unreadable=0.01, copiers=1)
        write_draft(answers, simulated.wide_csv())
    # Marked under its real name, since the marks say which file each answer came from.
    exam, answers = Path(folder, exam.name), Path(folder, answers.name)
    grade(exam, answers, progress=progress)
    viva(exam=exam, out=Path(folder, "viva"), seed=_SEED, progress=progress)
    return Path(folder)
