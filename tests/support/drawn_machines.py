"""Read a machine back from its finished figure, as a student with a ruler would."""

import cmath
import random

from qbank.bank import Bank
from qbank.figures.kit import LINK
from qbank.figures.shapes import Arc, Circle, Polyline
from qbank.questions.model import Question
from qbank.questions.sampling import draw
from qbank.questions.solving import Values
from qbank.questions.wording import Wording
from qbank.questions.working import work_out

_FORCE_WIDTH = 1.1
_TURN_WIDTH = 0.7


def variants(template_id, count=25):
    """The values, the paper's figure and the solution's figures of some seeded draws."""
    template, chance = Bank().template(template_id), random.Random(5)
    question = Question(template, template.parts, template.methods[0])
    for _ in range(count):
        values = Values.of(question, draw(template, chance).givens)
        solved = [step.figure for step in work_out(question, values.givens).steps if step.figure]
        yield values, Wording(values).paper_figure(), solved


def stated_sense(values):
    """1 if the text says anticlockwise, and -1 if it says clockwise."""
    text = Wording(values).line(values.template.text, "text")
    assert text.count("clockwise") == 1
    return 1 if "anticlockwise" in text else -1


def drawn_sense(figure):
    (arrow,) = (s for s in figure.shapes if isinstance(s, Arc) and s.pen.width == _TURN_WIDTH)
    return 1 if arrow.sweep > 0 else -1


def circles(figure):
    """Each centre and radius, the largest first."""
    found = [(complex(*s.centre), s.radius) for s in figure.shapes if isinstance(s, Circle)]
    return sorted(found, key=lambda circle: -circle[1])


def paths(figure, width=LINK.width):
    return [
        [complex(*point) for point in shape.points]
        for shape in figure.shapes
        if isinstance(shape, Polyline) and shape.pen and shape.pen.width == width
    ]


def heavy_arcs(figure):
    return [shape for shape in figure.shapes if isinstance(shape, Arc) and shape.pen == LINK]


def forces(figure):
    """The tail and unit direction of each force arrow, in the order drawn."""
    shafts = paths(figure, _FORCE_WIDTH)
    return [(tail, cmath.rect(1, cmath.phase(tip - tail))) for tail, tip in shafts]


def moment(about, at, force):
    """Anticlockwise is positive."""
    return ((at - about).conjugate() * force).imag
