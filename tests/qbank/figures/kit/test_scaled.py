import random
import re

import pytest

from qbank.figures.faults import layout_faults
from qbank.figures.kit import head_to_tail, vector_polygon
from qbank.figures.shapes import Circle, Label, Polyline
from qbank.text.linear import spans_text


@pytest.mark.parametrize("seed", range(40))
def test_a_length_read_against_the_scale_bar_is_the_true_one(seed):
    chance = random.Random(seed)
    size = 10 ** chance.uniform(0, 5)
    steps = [size * complex(chance.uniform(-1, 1), chance.uniform(-1, 1)) for _ in range(4)]
    sides = head_to_tail((step, "$m_1 r_1$") for step in steps)
    figure = vector_polygon(sides, "kN", "", points={"o": 0, "d": sides[-1].tip})
    texts = " ".join(spans_text(s.spans) for s in figure.shapes if isinstance(s, Label))
    stated = re.search(r"= ([\d.]+) kN", texts)[1]
    o, d = (complex(*s.centre) for s in figure.shapes if isinstance(s, Circle))
    left, right = [s for s in figure.shapes if isinstance(s, Polyline)][-3].points
    bar = right[0] - left[0]
    assert bar == pytest.approx(28.3465, rel=1e-4)
    assert (d - o) / bar * float(stated) * 1000 == pytest.approx(sum(steps))
    assert stated.strip("0.").replace(".", "") in {"1", "2", "25", "4", "5"}
    assert layout_faults(figure) == []
    assert figure.width <= 260 and figure.height <= 220
