"""Compose a paper by forms, or as text."""

from __future__ import annotations

from pathlib import Path

from flask import Blueprint, abort, flash, g, redirect, render_template, request
from flask.typing import ResponseReturnValue

from generator.support.files import write_file
from grader.state.stored import fingerprint
from kinexam.web import forms
from kinexam.web.composing import editing
from kinexam.web.composing.outline import outline, tally
from kinexam.web.forms import FormError
from kinexam.web.site import link, site, this_blueprint, workspace
from kinexam.web.sources import save_source, sent_source, stamp_of
from qbank.errors import KinexamError
from qbank.tomlfile import parse_toml, read_source

pages = Blueprint("papers", __name__)

_NEW_ROWS: dict[str, dict[str, object]] = {
    "pick": {"kind": "numeric", "marks": 8},
    "own": {"text": "", "marks": 2},
    "group": {"subquestions": []},
    "section": {"title": "New section"},
}
_LEAVING = {"generate": "exams.generate", "text": "papers.as_text"}


@pages.route("/paper", methods=["GET", "POST"])
def compose() -> ResponseReturnValue:
    """Show a blueprint as forms, or save what they sent and do what the pressed button asks."""
    path = this_blueprint()
    if request.method == "GET":
        return _forms(path, read_source(path))
    source = sent_source()
    try:
        with forms.blamed_on("save"):
            source = _with_typed(path, source)
            changed, onward = _acted_on(path, source)
            save_source(path, changed)
    except FormError as error:
        g.fault, g.typed = error, request.form
        return _forms(path, source), 422
    return redirect(onward, 303)


@pages.post("/paper/total")
def total() -> ResponseReturnValue:
    """Return the total and any problem of the form as it now stands, as JSON. Nothing is saved."""
    path = this_blueprint()
    top = parse_toml(_with_typed(path, sent_source()), str(path))
    counted = tally(top, path.parent, workspace())
    problem = ""
    if counted.error:
        without_place = KinexamError(counted.error.cause, counted.error.remedy)
        problem = workspace().shortened(without_place)
    return {"total": str(counted), "problem": problem}


@pages.post("/paper/add")
def add() -> ResponseReturnValue:
    """Add the question that was chosen in the bank to the blueprint, and go back to its forms."""
    path = this_blueprint()
    with site().turn(path):
        source = read_source(path)
        if fingerprint(source) != request.args.get("saved"):
            cause = "the paper has changed since this list was opened"
            raise KinexamError(cause, "Open the paper, and add the question from there.")
        entries = {"template": forms.text("template")} | forms.optional("form", "method")
        source, place = editing.with_row(source, request.args.get("into", ""), entries)
        write_file(path, source.encode())
    return redirect(link("papers.compose", path, _anchor=f"card-{place}"), 303)


@pages.route("/paper/text", methods=["GET", "POST"])
def as_text() -> ResponseReturnValue:
    """Show a blueprint as text, or save the text that was sent."""
    path = this_blueprint()

    def save() -> ResponseReturnValue:
        with forms.blamed_on("source"):
            parse_toml(sent_source(), path.name)
            save_source(path, sent_source())
        flash("Saved.")
        return redirect(link("papers.as_text", path), 303)

    return forms.form_page(lambda: _text(path), save)


def _text(path: Path) -> str:
    source, counted = read_source(path), None
    try:
        with forms.blamed_on("source"):
            counted = tally(parse_toml(source, path.name), path.parent, workspace())
            if counted.error:
                raise counted.error
    except FormError as error:
        g.setdefault("fault", error)
    return render_template(
        "paper_text.html",
        path=path,
        source=source,
        saved=stamp_of(source),
        tally=counted or "No total yet",
    )


def _forms(path: Path, source: str) -> str:
    try:
        top = parse_toml(source, str(path))
        paper = outline(top, path.parent, workspace())
    except KinexamError:
        return _text(path)
    counted = tally(top, path.parent, workspace())
    if error := counted.error:
        place = ""
        if error.file == str(path):
            # The message stands beside its field, so it need not name the file and the place.
            place = paper.home_of(error.place)
            error = KinexamError(error.cause, error.remedy)
        if paper.inner or place:  # a new, empty paper is not yet at fault
            g.setdefault("fault", FormError(place, error))
    return render_template(
        "paper.html",
        path=path,
        paper=paper,
        source=source,
        saved=stamp_of(read_source(path)),
        tally=counted,
    )


def _with_typed(path: Path, source: str) -> str:
    """Return the blueprint's text with the value of each field that was changed in the form."""
    paper = outline(parse_toml(source, str(path)), path.parent, workspace())
    sent = set(request.form.getlist("field"))
    changes = {
        field.name: field.value_of(request.form.getlist(field.name))
        for field in paper.all_fields()
        if field.name in sent and field.differs_from(request.form.getlist(field.name))
    }
    if not changes:
        return source
    return editing.with_values(source, changes)


def _acted_on(path: Path, source: str) -> tuple[str, str]:
    """The text after the button that was pressed, and the page to go to."""
    action, _, place = (forms.text("do") or "save").partition(" ")
    if action in _LEAVING:
        return source, link(_LEAVING[action], path)
    if action == "bank":
        return source, link("bank.browse", path, into=place, saved=fingerprint(source))
    if action in _NEW_ROWS:
        source, place = editing.with_row(source, place, _NEW_ROWS[action])
    elif action in ("up", "down"):
        step = -1 if action == "up" else 1
        source, place = editing.with_row_moved(source, place, step)
    elif action == "remove":
        source = editing.without_row(source, place)
        place = place.rpartition(".")[0]
    elif action != "save":
        abort(400)
    if action == "save":
        return source, link("papers.compose", path)
    return source, link("papers.compose", path, _anchor=f"card-{place}")
