"""Upload answers, see the marks, and download the results."""

from __future__ import annotations

from pathlib import Path

from flask import Blueprint, abort, redirect, render_template, request
from flask.typing import ResponseReturnValue

import kinexam
from generator.documents.heading import title_block
from generator.exam.paths import MARKS
from generator.exam.record import read_exam
from generator.support.progress import Progress
from grader.copying import copy_flags
from grader.reports.agreement import agreements
from grader.reports.mark_tables import marksheet
from grader.reports.report_pages import report_document
from grader.run.current import has_been_marked
from grader.state.answers import read_answers
from grader.state.last_run import read_last_run
from kinexam.web import forms, transfers
from kinexam.web.forms import FormError
from kinexam.web.jobs import Done
from kinexam.web.pages.review import marking_of, paper_review
from kinexam.web.showing import flow_html
from kinexam.web.site import link, site, start_job, this_exam, workspace
from kinexam.web.workspace import Workspace
from qbank.errors import KinexamError

pages = Blueprint("marks", __name__)

_DOWNLOADS = {
    "marksheet.xlsx": "Marksheet for Excel",
    "marksheet.pdf": "Marksheet PDF",
    "marksheet.csv": "Marksheet CSV",
    "results.zip": "All results (ZIP)",
}
_READING = ("decimal", "id_column", "part_column", "answer_column", "sheet", "encoding")


def results_folder(exam: Path) -> Path:
    """Return where an exam's last run wrote, and refuse a place outside the served folder."""
    last = read_last_run(exam)
    folder = exam / (last.review_folder if last and last.review_folder else MARKS)
    if not workspace().holds(folder):
        cause = f"the last results were written to {folder}, outside the served folder"
        raise KinexamError(cause, "Run `kinexam grade` on this exam once, without --out.")
    workspace().files_under(folder)
    return folder


def _snapshot(served: Workspace, *folders: Path) -> int:
    """A number that changes whenever a file in these folders does."""
    states = []
    for folder in folders:
        for path in served.files_under(folder):
            if path.name != ".lock":
                state = path.stat()
                states.append((path, state.st_mtime_ns, state.st_size))
    return hash(tuple(states))


@pages.route("/answers", methods=["GET", "POST"])
def answers() -> ResponseReturnValue:
    """Show the form for an exam's answer files, or start marking those that it sent."""
    folder = this_exam()

    def show() -> str:
        kept = read_answers(folder)
        return render_template("answers.html", folder=folder, exam=read_exam(folder), kept=kept)

    return forms.form_page(show, lambda: _grade(folder))


def _grade(folder: Path) -> ResponseReturnValue:
    with forms.blamed_on("answers"):
        out, turn = results_folder(folder), site().turn(folder)
    files = []
    if not forms.text("without_files"):
        files = transfers.keep_answers("answers", folder / "answers" / "upload")
        if not files:
            raise FormError("answers", "Choose the answer files, or a ZIP file of them.")
    served = workspace()
    fresh = site().fresh
    options = forms.optional(*_READING)
    options["add"] = bool(files) and forms.text("earlier") != "replace"
    options["day_first"] = {"day": True, "month": False}.get(forms.text("dates"))

    def work(progress: Progress) -> Done:
        with turn, forms.blamed_on("answers"):
            run = kinexam.grade(folder, files, out=out, progress=progress, **options)
            fresh[folder] = _snapshot(served, folder, out)
        summary = f"Marked: {run.marked}. Pending: {run.pending}. Absent: {run.absent}."
        # The page tells of held marks itself, above all else.
        problems = [problem for problem in run.problems if problem not in run.holds]
        return Done(summary, (*run.notes, *run.changes), problems)

    return start_job("Marking", work, link("marks.marks", folder))


@pages.get("/marks")
def marks() -> ResponseReturnValue:
    """Show an exam's current marksheet, narrowed to the students that are searched for."""
    folder = this_exam()
    if not has_been_marked(folder):
        return redirect(link("marks.answers", folder), 303)
    marking = marking_of(folder)
    results = marking.results
    table = marksheet(results)
    words = request.args.get("words", "").strip().casefold()
    used = [name for name in table.columns if name != "pending" and any(table[name])]
    rows = table.to_dict("records")
    return render_template(
        "marks.html",
        folder=folder,
        exam=results.exam,
        columns=used,
        rows=[row for row in rows if words in f"{row['student_id']} {row['name']}".casefold()],
        waiting=sum(len(result.pending) for result in results.students),
        problems=[*map(str, marking.answers.problems), *results.warnings],
        doubts=[*map(str, agreements(results))],
        downloads=_DOWNLOADS,
    )


@pages.get("/student")
def student() -> str:
    """Show every answer and mark of the student whom the address names."""
    folder, student_id = this_exam(), request.args.get("student", "")
    marking = marking_of(folder)
    results = marking.results
    items = paper_review(marking, student_id).part_items()
    return render_template(
        "student.html",
        folder=folder,
        exam=results.exam,
        items=items,
        whole=results.student(student_id),
    )


@pages.get("/report")
def report() -> ResponseReturnValue:
    """Show an exam's class report."""
    folder = this_exam()
    if not has_been_marked(folder):
        return redirect(link("marks.answers", folder), 303)
    results = marking_of(folder).results
    title = title_block(results.exam.plan.heading)
    body = report_document(results, copy_flags(results)).body[len(title) :]
    return render_template("report.html", folder=folder, exam=results.exam, body=flow_html(body))


@pages.post("/results")
def results() -> ResponseReturnValue:
    """Send the file of results that the form asks for.

    The exam is marked afresh if any file has changed, so that no download lacks a decision.
    """
    folder, what = this_exam(), forms.text("what")
    if what not in (*_DOWNLOADS, "report.pdf") or not has_been_marked(folder):
        abort(404)
    out = results_folder(folder)
    turn = site().turn(folder)
    served = workspace()
    fresh = site().fresh

    def regrade() -> None:
        with turn:
            if fresh.get(folder) != _snapshot(served, folder, out):
                kinexam.grade(folder, out=out)
                fresh[folder] = _snapshot(served, folder, out)

    site().jobs.run(regrade)
    name = transfers.download_name(folder, what)
    with turn:
        if what == "results.zip":
            return transfers.zipped(out, name)
        return transfers.attachment((out / what).read_bytes(), name)
