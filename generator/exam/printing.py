"""Write the files of each copy, here or in worker processes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from generator.documents.form import answer_form
from generator.documents.paper import paper_document
from generator.documents.sheets import answer_sheet
from generator.documents.solution import solution_document
from generator.exam.papers import Copy, PackedCopy
from generator.exam.paths import STUDENTS, TEACHER
from generator.exam.plan import Plan
from generator.render.typeset import Layout, lay_out, write_pdf


class Printed(NamedTuple):
    """What comes back from printing one copy."""

    missing: str  # characters that no font has
    layout: Layout | None  # of the paper, for the print file


def paper_path(copy: Copy) -> Path:
    """Return where a copy's question paper is kept, relative to the exam's folder."""
    return STUDENTS / f"{copy.stem}.pdf"


@dataclass(frozen=True)
class Printer:
    """Called with a packed copy, writes its paper, solution, answer sheet and answer form."""

    plan: Plan
    folder: Path
    only_papers: bool
    write: Callable[[Path, bytes], None]

    def __call__(self, packed: PackedCopy) -> Printed:
        copy = packed.unpacked(self.plan)
        layout = lay_out(paper_document(self.plan, copy))
        missing = layout.missing
        if not self.only_papers:
            solution = lay_out(solution_document(self.plan, copy))
            missing += solution.missing
            self._save(TEACHER / "solutions" / f"{copy.stem}.pdf", write_pdf([solution]))
            self._save(STUDENTS / f"{copy.stem}.csv", answer_sheet(copy))
            self._save(STUDENTS / f"{copy.stem}.html", answer_form(self.plan, copy))
        # The paper comes last: a copy whose paper exists is complete.
        self._save(paper_path(copy), write_pdf([layout]))
        if self.only_papers:
            return Printed(missing, layout=None)
        return Printed(missing, layout)

    def _save(self, path: Path, content: bytes) -> None:
        self.write(self.folder / path, content)
