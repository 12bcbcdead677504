"""What was promised may grow, and may not change."""

import pytest

from tests.support.surface import RECORDED, call_facts, surface


def test_nothing_that_was_promised_has_gone():
    promised = RECORDED.read_text(encoding="utf-8").splitlines()
    assert "$ kinexam generate BLUEPRINT --out" in promised
    assert sorted(set(promised) - surface()) == []


@pytest.mark.parametrize(
    ("later", "keeps_the_promise"),
    [
        (lambda a, b=1, d=2, *, c=0, e=3: None, True),
        (lambda a, b=1, *, c=0, e: None, False),
        (lambda a, d=2, b=1, *, c=0: None, False),
        (lambda a, b=2, *, c=0: None, False),
        (lambda z, b=1, *, c=0: None, False),
        (lambda a, b=1: None, False),
    ],
)
def test_only_growth_keeps_the_facts_of_a_call(later, keeps_the_promise):
    promised = set(call_facts("f", lambda a, b=1, *, c=0: None))
    assert (promised <= set(call_facts("f", later))) == keeps_the_promise
