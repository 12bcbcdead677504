"""Export an exam, or its marks, for Moodle or Canvas."""

from __future__ import annotations

from pathlib import Path

from flask import Blueprint, render_template
from flask.typing import ResponseReturnValue

import kinexam
from generator.exam.record import read_exam
from generator.support.progress import Progress
from grader.run.current import has_been_marked
from kinexam._api._export_formats import EXPORT_FORMATS
from kinexam.web import forms, transfers
from kinexam.web.forms import FormError
from kinexam.web.jobs import Done
from kinexam.web.pages.exams import EXPORTS
from kinexam.web.pages.marks import results_folder
from kinexam.web.site import link, site, start_job, this_exam, workspace

pages = Blueprint("exports", __name__)

_USUAL_FORMAT = next(iter(EXPORT_FORMATS))


@pages.route("/export", methods=["GET", "POST"])
def export() -> ResponseReturnValue:
    """Show an exam's exports and the form for another, or start making the one asked for."""
    folder = this_exam()

    def show() -> str:
        suffixes = [known.quiz_suffix for known in EXPORT_FORMATS.values()]
        made = workspace().files_in(folder / EXPORTS, ".csv", *suffixes)
        made.sort(key=lambda path: -path.stat().st_mtime)
        return render_template(
            "export.html",
            folder=folder,
            exam=read_exam(folder),
            made=made,
            formats={word: known.title for word, known in EXPORT_FORMATS.items()},
            usual_format=_USUAL_FORMAT,
        )

    return forms.form_page(show, lambda: _export(folder))


def _export(folder: Path) -> ResponseReturnValue:
    to = forms.text("to") if forms.text("to") in EXPORT_FORMATS else _USUAL_FORMAT
    is_gradebook = forms.text("what") == "gradebook"
    turn = site().turn(folder)
    variants = None
    if is_gradebook:
        if not has_been_marked(folder):
            raise FormError("what", "There are no marks yet. Upload the answers first.")
        with forms.blamed_on("what"):
            results_folder(folder)  # refuses a review sheet outside the served folder
        ending = "marks.csv"
    else:
        if forms.text("variants"):
            variants = forms.whole("variants")
        ending = f"quiz{EXPORT_FORMATS[to].quiz_suffix}"
    wanted = folder / EXPORTS / f"{to}-{ending}"

    def work(progress: Progress) -> Done:
        with turn, forms.blamed_on("what" if is_gradebook else "variants"):
            made = kinexam.export(
                folder,
                to=to,
                out=transfers.unused(wanted),
                variants=variants,
                gradebook=is_gradebook,
                progress=progress,
            )
        losses = [f"Not carried over: {loss}" for loss in made.losses]
        return Done(f"{made.file.name} is ready to download, below.", made.notes, losses)

    return start_job("Exporting", work, link("exports.export", folder))
