"""Check a concept question: its texts can be set and its figures drawn."""

from __future__ import annotations

from qbank.checks.sweep import CheckReport
from qbank.concepts.entries import Concept, check_markup
from qbank.concepts.printed import figure_of, sketch_of
from qbank.errors import KinexamError
from qbank.figures.faults import layout_faults
from qbank.text.latex import command_faults


def check_concept(concept: Concept) -> CheckReport:
    """Return the report on a concept question's markup, figure and sketch."""
    try:
        check_markup(concept)
        figures = {"figure": figure_of(concept), "sketch": sketch_of(concept)}
    except KinexamError as error:
        return CheckReport(concept.id, (str(error),))
    faults = command_faults(f"{concept.text} {concept.answer}")
    for key, figure in figures.items():
        if figure:
            faults += [f"{key}: {fault}" for fault in layout_faults(figure)]
    return CheckReport(concept.id, tuple(faults))
