"""A lecturer's own questions: copy one, edit it, upload a sheet of them, and check them."""

from __future__ import annotations

import tempfile
from pathlib import Path

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

import kinexam
from generator.blueprint.sheets import is_sheet, read_sheet
from generator.support.files import write_file
from generator.support.progress import Progress
from kinexam._api._banks import open_bank
from kinexam.web import forms, transfers
from kinexam.web.forms import FormError
from kinexam.web.jobs import Done
from kinexam.web.pages.bank import chosen_bank
from kinexam.web.site import link, named, start_job, workspace
from kinexam.web.sources import save_source, sent_source, stamp_of
from kinexam.web.workspace import BANK_FOLDERS, SHEETS
from qbank.errors import KinexamError
from qbank.phrases import counted_noun
from qbank.tomlfile import read_source

pages = Blueprint("own", __name__)

_FIRST_BANK = "my-bank"


@pages.route("/own", methods=["GET", "POST"])
def own() -> ResponseReturnValue:
    """Show the lecturer's banks and sheets, or check one of them, or keep an uploaded sheet."""

    def show() -> str:
        found = workspace().contents()
        banks = {bank: _question_files(bank) for bank in found.banks}
        return render_template("own.html", banks=banks, sheets=workspace().question_sheets(found))

    def act() -> ResponseReturnValue:
        if forms.text("check"):
            [bank] = chosen_bank(forms.text("check"))
        else:
            bank = _keep_sheet()
        return _start_check(bank, onward=url_for("own.own"))

    return forms.form_page(show, act)


def _question_files(bank: Path) -> list[Path]:
    files = [path for name in BANK_FOLDERS for path in workspace().files_under(bank / name)]
    return [path for path in files if path.suffix == ".toml"]


def _keep_sheet() -> Path:
    """A sheet is read before it is kept, so that a faulty one never replaces a sound one."""
    uploads = transfers.uploads("sheet")
    path = workspace().root / SHEETS / transfers.plain_name(uploads[0].filename if uploads else "")
    if not is_sheet(path):
        raise FormError("sheet", "Choose an Excel or CSV file with a question in each row.")
    content = uploads[0].read()
    with tempfile.TemporaryDirectory() as folder:
        trial = Path(folder, path.name)
        trial.write_bytes(content)
        try:
            read_sheet(trial)
        except KinexamError as error:
            raise FormError("sheet", str(error).replace(str(trial), path.name)) from None
    with forms.blamed_on("sheet"):
        workspace().files_under(path.parent)  # raises if a link leads outside
        write_file(path, content)
    return path


def _start_check(path: Path, onward: str) -> ResponseReturnValue:
    name = workspace().name(path)

    def work(progress: Progress) -> Done:
        with forms.blamed_on("check"):
            reports = kinexam.check(path, progress=progress)
        failed = [report for report in reports if report.faults]
        return Done(
            f"Checked {counted_noun(len(reports), 'question')} in {name}: "
            f"{len(reports) - len(failed)} passed, {len(failed)} failed.",
            notes=[f"{report.id}: {advice}" for report in reports for advice in report.advice],
            warnings=[f"{report.id}: {fault}" for report in failed for fault in report.faults],
            has_failed=bool(failed),
        )

    return start_job("Checking the questions", work, onward)


@pages.route("/own/copy", methods=["GET", "POST"])
def copy() -> ResponseReturnValue:
    """Show the form that copies a built-in question into an own bank, or make the copy."""
    template = open_bank(()).template(request.args.get("id", ""))
    banks = [workspace().name(bank) for bank in workspace().contents().banks]

    def show() -> str:
        return render_template(
            "copy.html",
            entry=template,
            bank=banks[0] if banks else _FIRST_BANK,
            new_id=template.id.replace(".", ".my-"),
        )

    def act() -> ResponseReturnValue:
        if forms.text("bank") in banks:
            [bank] = chosen_bank(forms.text("bank"))
        else:
            bank = transfers.new_folder_named("bank", workspace().root)
        with forms.blamed_on("new_id"):
            path = kinexam.copy_template(template.id, bank, new_id=forms.text("new_id"))
        flash("Copied. Change it, and fill in the [[example]] at its end with answers you know.")
        return redirect(link("own.as_text", path), 303)

    return forms.form_page(show, act)


@pages.route("/own/text", methods=["GET", "POST"])
def as_text() -> ResponseReturnValue:
    """Show a file of an own bank as text, or save the text that was sent and check it."""
    path = named(request.args.get("at", ""))
    holders = [bank for bank in workspace().contents().banks if path in _question_files(bank)]
    if not holders:
        abort(404)

    def show() -> str:
        source = read_source(path)
        return render_template(
            "own_text.html",
            path=path,
            bank=holders[0],
            template_id="" if path.parent.name == "concepts" else f"{path.parent.name}.{path.stem}",
            source=source,
            saved=stamp_of(source),
        )

    def save() -> ResponseReturnValue:
        with forms.blamed_on("source"):
            save_source(path, sent_source())
        return _start_check(path, onward=link("own.as_text", path))

    return forms.form_page(show, save)
