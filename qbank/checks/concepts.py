"""Check a concept question: its texts can be set and its sketch drawn."""

from __future__ import annotations

from qbank.checks.sweep import CheckReport
from qbank.concepts.entries import Concept, check_markup
from qbank.concepts.printed import sketch_of
from qbank.errors import KinexamError
from qbank.figures.faults import layout_faults


def check_concept(concept: Concept) -> CheckReport:
    """Return the report on a concept question's markup and sketch."""
    try:
        check_markup(concept)
        sketch = sketch_of(concept)
    except KinexamError as error:
        return CheckReport(concept.id, (str(error),))
    if not sketch:
        return CheckReport(concept.id, ())
    return CheckReport(concept.id, tuple(f"sketch: {fault}" for fault in layout_faults(sketch)))
