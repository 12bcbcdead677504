"""The answer form: one offline web page that shows a paper and saves its answer sheet."""

from __future__ import annotations

import base64
import csv
import hashlib
import io
from functools import cache

from markupsafe import Markup

from generator.documents.heading import course_line
from generator.documents.instructions import choice_instruction, instructions, is_either_or
from generator.documents.screen import shown_question
from generator.documents.sheets import answer_sheet
from generator.exam.papers import Copy
from generator.exam.plan import Plan
from generator.render.html import spans_html
from generator.render.layouts import render
from qbank.figures.svg import figure_svg
from qbank.numerals import marks_text


def answer_form(plan: Plan, copy: Copy) -> bytes:
    """Return the answer form of one copy, as an HTML file that needs no other file."""
    shown = dict(zip(plan.slots, map(shown_question, copy.paper.variants), strict=True))
    # The page fills in the blank sheet itself, so the two cannot drift apart.
    rows = list(csv.reader(io.StringIO(answer_sheet(copy).decode("utf-8-sig"), newline="")))
    texts = [question.text for question in shown.values()]
    # The browser keeps typed answers under this name, so that no other paper finds them.
    draft = _digest(ascii((plan.heading.title, plan.heading.date, rows, texts)))
    page = render(
        "form.html",
        plan=plan,
        copy=copy,
        shown=shown,
        course=course_line(plan.heading),
        instructions=instructions(plan),
        sheet={"rows": rows, "stem": copy.stem, "draft": f"kinexam/{draft}/"},
        style=_inline("form.css"),
        script=_inline("form.js"),
        digest=_digest,
        choice_instruction=choice_instruction,
        is_either_or=is_either_or,
        figure_svg=figure_svg,
        marks_text=marks_text,
        spans_html=spans_html,
    )
    return page.encode("utf-8", errors="replace")


@cache
def _inline(layout: str) -> Markup:
    return Markup(render(layout))


def _digest(text: str) -> str:
    return base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()
