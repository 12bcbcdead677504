"""Right answers as evidence of whose a row is. No mark is given here."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cached_property

from generator.exam.papers import Key, Paper
from grader.parsing import read_number

# A right answer that is also right on more than this share of the other papers tells nothing.
_COMMON = 0.1
_TELLING_ANSWERS_AMONG_MANY = 3
_TELLING_ANSWERS_AMONG_FEW = 2


def right_answers(
    paper: Paper, texts: Mapping[str, str], units: Mapping[str, str]
) -> dict[str, Key]:
    """Return, by label, the key of each numerical part whose typed answer lies in its band."""
    right = {}
    for variant, part in paper.parts():
        key, text = variant.keys.get(part.label), texts.get(part.label)
        if not text or key is None or key.low is None or key.high is None:
            continue
        reading = read_number(text, part.unit)
        if reading.unit is None and part.label in units:
            reading = read_number(f"{text} {units[part.label]}", part.unit)
        if reading.value is not None and key.low <= reading.value <= key.high:
            right[part.label] = key
    return right


class ClassKeys:
    """The keys of every student's paper, which show how rare a right answer is."""

    def __init__(self, papers: Iterable[Paper]) -> None:
        self._papers = list(papers)

    def single_out(self, paper: Paper, texts: Mapping[str, str], units: Mapping[str, str]) -> bool:
        """Return whether these answers were plainly worked from this one student's paper."""
        if self._holders[paper.code] > 1:
            return False
        right = right_answers(paper, texts, units)
        telling = [label for label, key in right.items() if self._is_rare(label, key)]
        if len(telling) >= _TELLING_ANSWERS_AMONG_MANY:
            return True
        answered = [text for text in texts.values() if text]
        return len(telling) >= max(_TELLING_ANSWERS_AMONG_FEW, len(answered) / 2)

    def _is_rare(self, label: str, key: Key) -> bool:
        assert key.low is not None and key.high is not None
        values = self._sorted_keys[label]
        others = bisect_right(values, key.high) - bisect_left(values, key.low) - 1
        return others <= _COMMON * (len(self._papers) - 1)

    @cached_property
    def _holders(self) -> Counter[str]:
        return Counter(paper.code for paper in self._papers)

    @cached_property
    def _sorted_keys(self) -> dict[str, list[float]]:
        values: dict[str, list[float]] = {}
        for paper in self._papers:
            for variant in paper.variants:
                for label, key in variant.keys.items():
                    if not isinstance(key.value, str):
                        values.setdefault(label, []).append(key.value)
        return {label: sorted(unsorted) for label, unsorted in values.items()}
