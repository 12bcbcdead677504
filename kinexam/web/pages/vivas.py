"""Make viva sets, and list those that were made."""

from __future__ import annotations

from typing import Any

from flask import Blueprint, render_template, request, url_for
from flask.typing import ResponseReturnValue

import kinexam
from generator.support.progress import Progress
from kinexam.web import forms, transfers
from kinexam.web.composing.fields import as_options
from kinexam.web.forms import FormError
from kinexam.web.jobs import Done
from kinexam.web.pages.bank import chosen_bank, own_banks
from kinexam.web.pages.exams import roster_options
from kinexam.web.pages.marks import results_folder
from kinexam.web.site import exam_named, site, start_job, workspace
from qbank.syllabus import EXERCISES, TOPICS, UNITS

pages = Blueprint("vivas", __name__)


@pages.route("/viva", methods=["GET", "POST"])
def viva() -> ResponseReturnValue:
    """Show the form for viva sets, or start making those that it asks for."""
    return forms.form_page(_show, _make)


def _show() -> str:
    served = workspace()
    found = served.contents()
    blueprint_folders = [blueprint.parent for blueprint in found.blueprints]
    return render_template(
        "viva.html",
        made=found.vivas,
        exams={name: name for name in map(served.name, found.exams)},
        rosters=transfers.roster_choices(served.root, *blueprint_folders),
        topics=as_options(TOPICS),
        units=as_options(UNITS),
        exercises=as_options(EXERCISES),
        banks=own_banks(),
        name=transfers.unused(served.root / "viva").name,
    )


def _whom() -> dict[str, Any]:
    """Return the API's arguments that say whom the viva is for, from the form that was sent."""
    if forms.text("whom") == "sets":
        return {"sets": forms.whole("sets")}
    if forms.text("whom") == "exam":
        exam = exam_named(forms.text("exam"))
        with forms.blamed_on("exam"):
            results_folder(exam)  # refuses a review sheet outside the served folder
        return {"exam": exam}
    roster = transfers.chosen_roster(workspace().root)
    if roster is None:
        raise FormError("roster", "Choose a class list.")
    return {"roster": roster, **roster_options()}


def _make() -> ResponseReturnValue:
    asked = _whom() | forms.optional("title")
    asked |= {key: request.form.getlist(key) for key in ("topic", "unit", "exercise")}
    asked |= {"questions": forms.whole("questions"), "marks": forms.number("marks")}
    out = transfers.new_folder_named("name", workspace().root)
    bank = chosen_bank(forms.text("bank"))
    turn = site().turn(asked.get("exam", out))

    def work(progress: Progress) -> Done:
        with turn, forms.blamed_on("viva", roster=asked.get("roster"), exam=asked.get("exam")):
            made = kinexam.viva(out=out, bank=bank, progress=progress, **asked)
        return Done(f"Viva sets written: {made.sets}.", made.notes, made.warnings)

    return start_job("Making the viva sets", work, url_for("vivas.viva"))
