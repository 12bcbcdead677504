"""Go through the answers that wait for the lecturer."""

from __future__ import annotations

import json
from collections.abc import Sequence
from pathlib import Path

from flask import Blueprint, abort, flash, g, redirect, render_template, request
from flask.typing import ResponseReturnValue

from grader.marking.holds import hold_messages
from grader.review.deciding import save_decision
from grader.review.queue import PaperReview, ReviewItem, review_items
from grader.run.current import Marking, current_marking, has_been_marked
from grader.run.out_of_date import OutOfDateError
from grader.state.decisions import CONFIRMED, plain_marks
from kinexam.web import forms
from kinexam.web.forms import FormError
from kinexam.web.showing import shown_part
from kinexam.web.site import link, site, this_exam, workspace

pages = Blueprint("review", __name__)


def marking_of(folder: Path) -> Marking:
    """Return an exam's current marks, and have the page warn of anything that they leave out."""
    with site().turn(folder):
        marking = current_marking(folder, within=workspace().root)
    g.holds = hold_messages(marking.results.holds)
    g.exam_warnings = list(marking.warnings)
    if marking.sheet_error:
        message = f"What is typed in the review sheet is not in these marks. {marking.sheet_error}"
        g.exam_warnings.insert(0, message)
    return marking


def paper_review(marking: Marking, student_id: str) -> PaperReview:
    """Return the review of one student's paper, or answer that there is no such page."""
    results = marking.results
    if all(result.student.id != student_id for result in results.students):
        abort(404)
    return PaperReview(results.student(student_id), results, marking.answers, marking.decisions)


def _key(item: ReviewItem) -> tuple[str, str]:
    return item.student.id, item.label


def _queue(marking: Marking) -> list[ReviewItem]:
    """The queue is in the order of the class and the paper, which no decision changes."""
    results = marking.results
    student_places = {result.student.id: place for place, result in enumerate(results.students)}
    part_places = {column.part: place for place, column in enumerate(results.columns)}

    def place_of(item: ReviewItem) -> tuple[int, int]:
        part_place = part_places[item.result.part] if item.result else -1
        return student_places[item.student.id], part_place

    return sorted(review_items(results, marking.answers, marking.decisions), key=place_of)


def _link(folder: Path, item: ReviewItem) -> str:
    return link("review.answer", folder, student=item.student.id, part=item.label)


@pages.get("/queue")
def queue() -> ResponseReturnValue:
    """Show the list of an exam's answers that wait for the lecturer, or were decided."""
    folder = this_exam()
    if not has_been_marked(folder):
        return redirect(link("marks.marks", folder), 303)
    marking = marking_of(folder)
    items = _queue(marking)
    return render_template(
        "queue.html",
        folder=folder,
        exam=marking.results.exam,
        items=items,
        waiting=[item for item in items if item.is_waiting],
    )


@pages.route("/review", methods=["GET", "POST"])
def answer() -> ResponseReturnValue:
    """Show the answer that the address names, or save the lecturer's decision on it."""
    folder = this_exam()
    wanted = request.args.get("student", ""), request.args.get("part", "")
    return forms.form_page(lambda: _show(folder, wanted), lambda: _decide(folder, wanted))


def _show(folder: Path, wanted: tuple[str, str]) -> str:
    marking = marking_of(folder)
    items = _queue(marking)
    waiting = sum(item.is_waiting for item in items)
    if wanted not in map(_key, items):
        paper = paper_review(marking, wanted[0])
        items = [paper.whole_paper_item(), *paper.part_items()]
    at = next((at for at, item in enumerate(items) if _key(item) == wanted), None)
    if at is None:
        abort(404)
    result = items[at].result
    return render_template(
        "review.html",
        folder=folder,
        exam=marking.results.exam,
        item=items[at],
        shown=result and shown_part(result.variant, result.part),
        # As JSON, because a browser rewrites the line ends in a field.
        seen=json.dumps(items[at].answer),
        waiting=waiting,
        held_alike=0 if result else len(_held_with_same_file(marking, wanted[0])),
        previous=at > 0 and _link(folder, items[at - 1]),
        following=at + 1 < len(items) and _link(folder, items[at + 1]),
    )


def _held_with_same_file(marking: Marking, student_id: str) -> list[str]:
    """The other students who are held for this student's file, and for nothing else."""
    holds = marking.results.holds
    if student_id not in holds or not holds[student_id].is_of_a_whole_file:
        return []
    return [
        other
        for other, hold in holds.items()
        if hold == holds[student_id]
        and other != student_id
        and not marking.answers.submissions[other].confirmable
    ]


def _decide(folder: Path, wanted: tuple[str, str]) -> ResponseReturnValue:
    marks, comment = forms.text("marks"), forms.text("comment")
    try:
        seen = str(json.loads(request.form["seen"]))
    except ValueError:
        abort(400)
    with site().turn(folder), forms.blamed_on("marks"):
        marking = marking_of(folder)
        item = next((queued for queued in _queue(marking) if _key(queued) == wanted), None)
        _refuse_if_decided_meanwhile(marking, wanted, marks, comment)
        classmates = []
        if forms.text("whole_file") and plain_marks(marks) == CONFIRMED:
            classmates = _held_with_same_file(marking, wanted[0])
        if not (marks or comment or (item and item.decision)):
            raise FormError("marks", "Type the marks, or press ↓ to leave this item for later.")
        try:
            save_decision(
                folder,
                *wanted,
                marks,
                comment,
                answer=seen,
                classmates=classmates,
                within=workspace().root,
            )
        except OutOfDateError as error:
            flash(str(error), "warning")
        after = _queue(marking_of(folder))
    flash(f"Saved. {' '.join(wanted)}: {marks[:40] or 'no mark of yours'}.")
    if item is None:
        return redirect(link("marks.student", folder, student=wanted[0]), 303)
    following = _next_waiting(after, wanted)
    return redirect(_link(folder, following) if following else link("review.queue", folder), 303)


def _refuse_if_decided_meanwhile(
    marking: Marking, wanted: tuple[str, str], marks: str, comment: str
) -> None:
    """Another tab, or the review sheet, may have decided this part since the page was shown."""
    history = marking.decisions.history(*wanted)
    revision_shown = request.form.get("revision", type=int)
    if revision_shown in (None, len(history)) or not history:
        return
    latest = history[-1]
    if (latest.shown, latest.comment) == (plain_marks(marks), comment):
        return  # the same form was sent twice
    saved = f'"{latest.shown}"' if latest.marks else "no mark"
    if latest.comment:
        saved += f', with the comment "{latest.comment}",'
    raise FormError(
        "marks",
        f"Not saved: since you opened this page, {saved} was saved for this part elsewhere. "
        "To replace that with what you have typed here, save again.",
    )


def _next_waiting(items: Sequence[ReviewItem], decided: tuple[str, str]) -> ReviewItem | None:
    """Onward from the item just decided, and then round to those that were passed over."""
    start = next((at for at, item in enumerate(items) if _key(item) == decided), 0)
    onward = (*items[start:], *items[:start])
    return next((item for item in onward if item.is_waiting and _key(item) != decided), None)
