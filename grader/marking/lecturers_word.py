"""What the lecturer puts over the automatic verdicts: gifts, decisions and dropped parts."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from grader.adjustments.applying import Adjusted
from grader.marking.candidates import Candidate
from grader.marking.responses import Responses, review, untyped
from grader.results import Outcome, Verdict
from grader.state.answers import Answers
from grader.state.decisions import NOT_ATTEMPTED, Decision

_GIVEN = "Everyone was given the marks for this part."
GIVEN_THOUGH_UNTRIED = "Not attempted, but everyone was given the marks for this part."
_DROPPED = Verdict(Outcome.DROPPED, Fraction(), "This part was dropped from the exam.")
_UNTRIED = Verdict(Outcome.BLANK, Fraction(), "Not attempted, says the lecturer.")


def apply_lecturers_word(
    responses: Responses, decided: Mapping[int, Candidate], adjusted: Adjusted, answers: Answers
) -> dict[int, str]:
    """Overrule the verdicts on a part as the lecturer has said, and return the comments by row.

    `decided` has, by row, the candidates about whom there is any decision. A mark given by hand
    wins over one given to all, and dropping the part wins over both.
    """
    part = responses.part
    is_present = ~responses.having(Outcome.ABSENT)
    if part in adjusted.credited:
        responses.overrule(is_present, Verdict(Outcome.CREDITED, part.marks, _GIVEN))
    _close_untried_scripts(responses, decided)
    untried = _UNTRIED
    if part in adjusted.credited:
        untried = Verdict(Outcome.CREDITED, part.marks, GIVEN_THOUGH_UNTRIED)
    comments = {}
    for row, candidate in decided.items():
        decision = candidate.decisions.get(part.label)
        if decision is None or candidate.is_absent:
            continue
        if decision.answer == answers.text(candidate.id, part.label):
            comments[row] = decision.comment
            _apply_decision(responses, row, decision, untried)
        elif decision.marks:
            reason = f'The answer has changed since "{decision.answer}" was given {decision.shown}.'
            responses.overrule([row], review(reason))
    if part in adjusted.dropped:
        responses.overrule(is_present, _DROPPED)
    return comments


def _apply_decision(responses: Responses, row: int, decision: Decision, untried: Verdict) -> None:
    if decision.marks == NOT_ATTEMPTED:
        responses.overrule([row], untried)
    elif decision.number is not None:
        verdict = Verdict(Outcome.DECIDED, decision.number, "Marked by the lecturer.")
        responses.overrule([row], verdict)


def _close_untried_scripts(responses: Responses, decided: Mapping[int, Candidate]) -> None:
    """A "-" for the whole paper says that whatever still waits for the script was not attempted."""
    rows = [
        row
        for row, candidate in decided.items()
        if candidate.tried_no_more
        and (responses.part.is_hand_marked or candidate.is_marked_on_paper)
    ]
    if rows:
        waits_for_script = responses.having(Outcome.REVIEW) & untyped(responses.typed)
        responses.overrule([row for row in rows if waits_for_script[row]], _UNTRIED)
