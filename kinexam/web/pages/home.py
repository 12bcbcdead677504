"""The first page, a new paper, and the progress of a job."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit

from flask import Blueprint, abort, redirect, render_template, request
from flask.typing import ResponseReturnValue

import kinexam
from generator.exam.record import RECORD, read_exam
from generator.support.files import write_file
from grader.state.answers import ANSWERS
from kinexam._api.init import example_names
from kinexam.web import forms
from kinexam.web.composing.editing import with_values
from kinexam.web.composing.fields import as_options
from kinexam.web.jobs import Job
from kinexam.web.site import link, site, workspace
from kinexam.web.transfers import new_folder_named
from qbank.errors import KinexamError
from qbank.tomlfile import parse_toml, read_source

pages = Blueprint("home", __name__)


@pages.route("/", methods=["GET", "POST"])
def home() -> ResponseReturnValue:
    """Show what the served folder holds, or start the new paper that the form asks for."""
    return forms.form_page(_home, _new_paper)


def _home() -> str:
    found = workspace().contents()
    return render_template(
        "home.html",
        root=workspace().root,
        papers=[(path, _paper_title(path)) for path in found.blueprints],
        exams=[(path, *_exam_facts(path)) for path in found.exams],
        examples={**as_options(example_names()), "": "Nothing: an empty paper"},
        running=site().jobs.running(),
    )


def _paper_title(path: Path) -> str:
    with suppress(KinexamError):
        return parse_toml(read_source(path), str(path)).text("title") or "Untitled"
    return "A paper that needs mending"


def _exam_facts(folder: Path) -> tuple[str, str]:
    with suppress(KinexamError):
        workspace().files_under(folder / RECORD)
        exam = read_exam(folder)
        size = f"sets: {len(exam.copies)}"
        if exam.sitting:
            size = f"students: {len(exam.sitting)}"
        state = "answers are in" if (folder / ANSWERS).exists() else "not marked yet"
        return exam.plan.heading.title, f"{size} · {state}"
    return "An exam that cannot be read", "open it to see why"


def _new_paper() -> ResponseReturnValue:
    folder = new_folder_named("name", workspace().root)
    with forms.blamed_on("name"):
        if forms.text("example"):
            path = kinexam.init(folder, example=forms.text("example"))
        else:
            path = folder / "blueprint.toml"
            write_file(path, with_values("", {"title": folder.name}).lstrip().encode())
    return redirect(link("papers.compose", path), 303)


@pages.get("/job")
def job() -> ResponseReturnValue:
    """Show a job's progress or, once it has ended, redirect to the page that follows it."""
    job_id = request.args.get("job", "")
    found = _job_with_id(job_id)
    if not found.outcome.done():
        return render_template("job.html", job=found)
    address = found.back if found.outcome.exception() else found.onward
    separator = "&" if urlsplit(address).query else "?"
    return redirect(f"{address}{separator}job={job_id}", 303)


@pages.get("/progress")
def progress() -> ResponseReturnValue:
    """Return a job's progress as JSON, for the progress page to poll."""
    found = _job_with_id(request.args.get("job", ""))
    stage, done, total = found.stage
    return {"stage": stage, "done": done, "total": total, "finished": found.outcome.done()}


def _job_with_id(job_id: str) -> Job:
    found = site().jobs.by_id.get(job_id)
    if found is None:
        abort(404)
    return found
