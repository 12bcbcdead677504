"""Generate an exam, add late students, and hand out its files."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from flask import Blueprint, abort, render_template, request
from flask.typing import ResponseReturnValue

import kinexam
from generator.exam.paths import STUDENTS, TEACHER
from generator.exam.record import RECORD, read_exam
from generator.support.progress import Progress
from kinexam.web import forms, transfers
from kinexam.web.composing.outline import tally
from kinexam.web.forms import FormError
from kinexam.web.jobs import Done
from kinexam.web.pages.marks import results_folder
from kinexam.web.site import link, named, site, start_job, this_blueprint, this_exam, workspace
from kinexam.web.workspace import VIVA_SETS
from qbank.tomlfile import parse_toml, read_source

pages = Blueprint("exams", __name__)

EXPORTS = "exports"


def roster_options() -> dict[str, Any]:
    """Return the API's arguments on how to read the class list, from the form that was sent."""
    options = forms.optional("id_column", "name_column", "encoding")
    # No spreadsheet allows a slash in a sheet's name, so it can part several.
    sheets = [name.strip() for name in forms.text("sheet").split("/") if name.strip()]
    return options | {"sheet": sheets}


@pages.route("/generate", methods=["GET", "POST"])
def generate() -> ResponseReturnValue:
    """Show the form that makes an exam from a blueprint, or start making it."""
    path = this_blueprint()
    top = parse_toml(read_source(path), str(path))

    def show() -> str:
        return render_template(
            "generate.html",
            path=path,
            tally=tally(top, path.parent, workspace()),
            rosters=transfers.roster_choices(path.parent),
            name=transfers.unused(path.parent / "exam").name,
        )

    return forms.form_page(show, lambda: _generate(path))


def _generate(path: Path) -> ResponseReturnValue:
    served = workspace()
    roster = transfers.chosen_roster(path.parent)
    out = transfers.new_folder_named("name", path.parent)
    sets = forms.whole("sets") if forms.text("sets") else None
    if roster is None and sets is None and "sets" not in parse_toml(read_source(path), str(path)):
        raise FormError("roster", "Choose a class list, or ask for a number of sets.")
    options = forms.optional("seed") | roster_options()

    def work(progress: Progress) -> Done:
        with forms.blamed_on("sets", roster=roster, paper=path, name=out):
            with forms.blamed_on("paper"):
                served.banks_of(parse_toml(read_source(path), str(path)), path.parent)
            made = kinexam.generate(
                path, out=out, roster=roster, sets=sets, progress=progress, **options
            )
        return Done(f"Papers written: {made.papers}.", made.notes, made.warnings)

    return start_job("Generating the papers", work, link("exams.exam", out))


@pages.route("/exam", methods=["GET", "POST"])
def exam() -> ResponseReturnValue:
    """Show an exam's files, or start adding the late students of a class list."""
    folder = this_exam()

    def show() -> str:
        teacher = folder / TEACHER
        return render_template(
            "exam.html",
            folder=folder,
            exam=read_exam(folder),
            documents=[
                path
                for inner in (teacher / "print", teacher)
                for path in workspace().files_in(inner, ".pdf", ".csv")
            ],
            rosters=transfers.roster_choices(_roster_folder(folder)),
        )

    return forms.form_page(show, lambda: _add_students(folder))


def _roster_folder(exam: Path) -> Path:
    return exam if exam == workspace().root else exam.parent


def _add_students(folder: Path) -> ResponseReturnValue:
    roster = transfers.chosen_roster(_roster_folder(folder))
    if roster is None:
        raise FormError("roster", "Choose a class list.")
    with forms.blamed_on("roster"):
        results_folder(folder)  # refuses results outside the served folder, which would change too
    turn = site().turn(folder)
    options = roster_options()

    def work(progress: Progress) -> Done:
        with turn, forms.blamed_on("roster"):
            made = kinexam.add_students(folder, roster=roster, progress=progress, **options)
        return Done(f"New papers written: {made.papers}.", made.notes, made.warnings)

    return start_job("Adding students", work, link("exams.exam", folder))


@pages.get("/download")
def download() -> ResponseReturnValue:
    """Send the students' or teacher's half of an exam or a viva, a file of it, or an export."""
    folder = named(request.args.get("at", ""))
    what = request.args.get("what", "")
    if not any((folder / mark).is_file() for mark in (RECORD, VIVA_SETS)):
        abort(404)
    path = named(f"{workspace().name(folder)}/{what}")
    if path in (folder / STUDENTS, folder / TEACHER):
        return transfers.zipped(path, transfers.download_name(folder, f"{path.name}.zip"))
    offered_folders = (folder / STUDENTS, folder / TEACHER, folder / EXPORTS)
    if not path.is_file() or not any(map(path.is_relative_to, offered_folders)):
        abort(404)
    return transfers.attachment(path.read_bytes(), transfers.download_name(folder, path.name))
