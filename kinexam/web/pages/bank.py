"""Browse the bank, look at one question, and choose one for a paper."""

from __future__ import annotations

import secrets
from pathlib import Path

from flask import Blueprint, Response, flash, g, render_template, request

import kinexam
from generator.blueprint.banks import SheetBank
from kinexam._api._banks import open_bank, sample_of
from kinexam._api.catalogue import figure_list
from kinexam.web.cases import case_boxes, worked_case
from kinexam.web.composing.fields import as_options
from kinexam.web.forms import FormError
from kinexam.web.showing import shown_sample
from kinexam.web.site import named, this_blueprint, workspace
from kinexam.web.transfers import attachment
from qbank.bank import Entry
from qbank.concepts.entries import Concept
from qbank.errors import KinexamError
from qbank.kinds import QuestionKinds
from qbank.questions.choosing import form_title
from qbank.questions.model import Template
from qbank.syllabus import BLOOM_LEVELS, TOPICS, UNITS
from qbank.tomlfile import parse_toml, read_source

pages = Blueprint("bank", __name__)

_KINDS = {kind.word: kind.title for kind in QuestionKinds.ALL}


def own_banks() -> dict[str, str]:
    """Return the bank folders in the served folder, as the options of a list."""
    return {name: name for name in map(workspace().name, workspace().contents().banks)}


def _own_sheets() -> dict[str, str]:
    sheets = workspace().question_sheets(workspace().contents())
    return {name: name for name in map(workspace().name, sheets)}


def chosen_bank(name: str) -> list[Path]:
    """Return the bank folder of this name as a list of one, or an empty list for no name."""
    if not name:
        return []
    folder = named(name)
    workspace().files_under(folder)  # raises if a link leads outside
    return [folder]


def _banks() -> list[Path]:
    """Those of the paper that a question is wanted for, or else the one that is asked for."""
    if "at" not in request.args:
        return chosen_bank(request.args.get("bank", ""))
    path = this_blueprint()
    return workspace().banks_of(parse_toml(read_source(path), str(path)), path.parent)


def _carried() -> dict[str, str]:
    """What each link and form passes on."""
    keys = ("at", "into", "saved") if "at" in request.args else ("bank",)
    return {key: request.args[key] for key in keys if request.args.get(key)}


@pages.get("/bank")
def browse() -> str:
    """Show the questions that match the search in the address."""
    asked = request.args
    g.typed = asked
    found, topics = [], list(TOPICS)
    banks = []
    try:
        banks = _banks()
        found = kinexam.list_questions(
            asked.get("words", ""),
            **{key: asked.get(key, "") for key in ("kind", "topic", "unit", "bloom")},
            bank=banks,
        )
        topics += (entry.topic for entry in found)
        for warning in open_bank(banks).warnings():
            flash(warning, "warning")
        if banks and asked.get("only") == "own":
            own_ids = {entry.id for entry in SheetBank(banks, built_in=False).entries()}
            found = [entry for entry in found if entry.id in own_ids]
    except KinexamError as error:
        g.fault = FormError("search", error)
    if "into" in asked:  # a question is wanted for a paper
        found = [entry for entry in found if entry.kinds != (QuestionKinds.VIVA.word,)]
    return render_template(
        "bank.html",
        found=found,
        kinds=_KINDS,
        topics=as_options(topics),
        units=as_options(UNITS),
        levels=as_options(BLOOM_LEVELS),
        banks=own_banks() | _own_sheets(),
        has_own=bool(banks),
        carried=_carried(),
    )


@pages.get("/bank/figures.pdf")
def figures() -> Response:
    """Send the picture list of the built-in figures."""
    pdf, _ = figure_list()
    return attachment(pdf, "figures.pdf")


@pages.get("/question")
def question() -> str:
    """Show one draw of the question that the address names, with its solution and any case."""
    asked = request.args
    g.typed = asked
    banks = _banks()
    bank = open_bank(banks)
    entry = bank.entry(asked.get("id", ""))
    seed = asked.get("seed") or secrets.token_hex(4)
    sample = sample_of(
        entry, seed, asked.get("parts", ""), asked.get("method", ""), asked.get("form", "")
    )
    boxes, case = {}, None
    if isinstance(entry, Template):
        boxes = case_boxes(entry)
        if "solve" in asked:
            try:
                case = worked_case(entry, asked, banks)
            except FormError as error:
                g.fault = error
    return render_template(
        "question.html",
        seed=seed,
        chosen={key: asked[key] for key in ("form", "method", "parts") if asked.get(key)},
        boxes=boxes,
        case=case,
        can_be_copied=isinstance(entry, Template) and not bank.is_own(entry.id),
        entry=entry,
        shown=shown_sample(sample),
        methods=as_options(getattr(entry, "methods", ())),
        forms=_form_titles(entry),
        carried=_carried(),
    )


def _form_titles(entry: Entry) -> dict[str, str]:
    if isinstance(entry, Concept):
        return {}
    return {name: form_title(entry, name) for name in entry.forms}
