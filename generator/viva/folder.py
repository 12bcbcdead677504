"""Write a viva's folder."""

from __future__ import annotations

from pathlib import Path

from generator.exam.paths import STUDENTS, TEACHER
from generator.render.typeset import lay_out, write_pdf
from generator.support.files import new_folder, write_draft
from generator.support.progress import Progress, counted
from generator.viva.documents import card, examiner_sheet
from generator.viva.model import Viva
from generator.viva.tables import score_sheet, sets_csv, sets_markdown

SCORE_SHEET = TEACHER / "scores.xlsx"


def write_viva(viva: Viva, folder: Path, progress: Progress | None = None) -> list[str]:
    """Write a viva's cards, examiner's sheets and tables to a new folder, and return warnings."""
    cards, sheets, warnings = [], [], []
    titles = [viva_set.title for viva_set in viva.sets]
    with new_folder(folder) as draft:
        for viva_set in counted(viva.sets, len(viva.sets), "Viva sets", progress):
            cards.append(lay_out(card(viva, viva_set)))
            sheets.append(lay_out(examiner_sheet(viva, viva_set)))
            write_draft(draft / STUDENTS / f"{viva_set.stem}.pdf", write_pdf(cards[-1:]))
            if missing := sheets[-1].missing:
                warnings.append(
                    f"No font has the glyphs {missing}, in the set of {viva_set.title}."
                )
        title = viva.heading.title
        files = {
            "examiner.pdf": write_pdf(sheets, title=title, double_sided=True, bookmarks=titles),
            "cards.pdf": write_pdf(cards, title=title, double_sided=True, bookmarks=titles),
            "sets.csv": sets_csv(viva),
            "sets.md": sets_markdown(viva),
            SCORE_SHEET.name: score_sheet(viva),
        }
        for name, content in files.items():
            write_draft(draft / TEACHER / name, content)
    return warnings
