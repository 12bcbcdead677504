from collections import Counter

import numpy as np
import pytest

import kinexam
from grader.run.current import current_results
from grader.simulate import simulate_class
from tests.support.marking import Desk

BELTS = 'questions = [{ template = "belts.power" }, { template = "belts.length" }]'


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    return Desk(tmp_path_factory.mktemp("class"), BELTS, [f"s{number}" for number in range(150)])


def test_the_seed_settles_the_class(desk):
    first, again, other = (simulate_class(desk.exam, seed).long_csv() for seed in "aab")
    assert first == again != other


@pytest.mark.parametrize("layout", ["long_csv", "wide_csv"])
def test_a_class_meets_every_outcome_and_the_able_do_better(desk, layout):
    simulated = simulate_class(desk.exam, "a", unreadable=0.02)
    (desk.home / "class.csv").write_bytes(getattr(simulated, layout)())
    graded = kinexam.grade(desk.folder, desk.home / "class.csv", only="marks")
    assert (graded.absent, graded.problems) == (6, ())
    results = current_results(desk.folder)
    seen = Counter(p.outcome for who in simulated.answers for p in results.parts_of(who).values())
    assert {"right", "follow-through", "slip", "mistake", "wrong", "blank", "review"} <= set(seen)
    totals = [float(results.student(who).total or 0) for who in simulated.abilities]
    assert np.corrcoef(list(simulated.abilities.values()), totals)[0, 1] > 0.4


def test_copiers_hand_in_their_sources_answers(desk):
    simulated = simulate_class(desk.exam, "a", copiers=3)
    assert len(simulated.copiers) == 3
    for copier, (source, questions) in simulated.copiers.items():
        labels = [label for label in simulated.answers[source] if label[:2] in questions]
        assert labels
        assert all(
            simulated.answers[copier][label] == simulated.answers[source][label] for label in labels
        )
