import math

import numpy as np
import pytest

from qbank.questions.bands import Band


@pytest.mark.parametrize(
    ("band", "answer", "key", "turn", "gap"),
    [
        (Band(percent=1), 203, 200, 0, 1.5),
        (Band(percent=1), -197, -200, 0, 1.5),
        (Band(percent=1), 0, 3.83e-10, 0, 100),
        (Band(percent=1), 2.01e-30, 2e-30, 0, 0.5),
        (Band(percent=1), 0.0005, 0, 0, 0.5),
        (Band(percent=1, absolute=4), 202, 200, 0, 0.5),
        (Band(percent=1, absolute=1), 202, 200, 0, 1),
        (Band(absolute=1), 1, 359, 360, 2),
        (Band(absolute=1), 719, 1, 360, 2),
        (Band(), 0, 0, 0, 0),
        (Band(), 1e-30, 0, 0, math.inf),
        (Band(percent=1), math.nan, 200, 0, math.inf),
        (Band(absolute=1), 200, math.nan, 0, math.inf),
        (Band(percent=1), 200, math.inf, 0, math.inf),
    ],
)
def test_one_rule_measures_a_number_and_a_column(band, answer, key, turn, gap):
    assert band.gap(float(answer), float(key), turn) == pytest.approx(gap)
    column = band.gap(np.array([answer], dtype=float), np.array([key], dtype=float), turn)
    assert column.tolist() == pytest.approx([gap])


@pytest.mark.parametrize("scale", [1e-20, 1, 1e20])
def test_the_edge_counts_at_any_scale_and_a_millionth_more_does_not(scale):
    band = Band(percent=1)
    assert band.gap(0.707 * scale, 0.7 * scale) <= 1 < band.gap(0.707001 * scale, 0.7 * scale)
