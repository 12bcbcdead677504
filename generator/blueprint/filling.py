"""Fill the slots of a blueprint from the bank, with no question twice in a paper."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

from generator.blueprint.requests import Request, offer
from generator.exam.dealing import chance_for
from generator.exam.matching import ShortageError, match
from generator.exam.plan import Task
from qbank.bank import Entry
from qbank.questions.drawing import shuffled


def fill(requests: Mapping[str, Request], seed: str, differ: bool) -> dict[str, tuple[Task, ...]]:
    """The tasks of each slot by label. With `differ`, a pick offers every equal question."""
    named = {label: one.candidates[0] for label, one in requests.items() if one.is_named}
    taken = {entry.id for entry in named.values()}
    offered = {
        label: [entry for entry in request.candidates if entry.id not in taken]
        for label, request in requests.items()
        if not request.is_named
    }
    chosen = named | _choose(requests, offered, seed, Counter(one.topic for one in named.values()))
    tasks = {}
    for label, request in requests.items():
        first = chosen[label]
        others = [one for one in offered.get(label, ()) if differ and one is not first]
        equals = [one for one in others if _standing(one, request) == _standing(first, request)]
        tasks[label] = tuple(request.task(entry, label) for entry in (first, *equals))
    return tasks


def _standing(entry: Entry, request: Request) -> tuple[object, ...]:
    return entry.kinds[0], entry.bloom, entry.outcome, request.marks or entry.marks


def _choose(
    requests: Mapping[str, Request],
    offered: Mapping[str, list[Entry]],
    seed: str,
    topics: Counter[str],
) -> dict[str, Entry]:
    labels, ranked = list(offered), []
    favourites: set[str] = set()
    for label in labels:
        # A topic that the paper has had less of comes first, so that picks spread over a unit.
        entries = shuffled(offered[label], chance_for(seed, label, "pick"))
        entries.sort(key=lambda entry: (entry.id in favourites, topics[entry.topic]))
        topics.update(entry.topic for entry in entries[:1])
        favourites.update(entry.id for entry in entries[:1])
        ranked.append([entry.id for entry in entries])
    try:
        ids = match(ranked)
    except ShortageError as shortage:
        competing = [labels[index] for index in shortage.competing]
        pool = {entry.id: entry for label in competing for entry in offered[label]}
        raise requests[competing[-1]].section.error(
            "",
            f"the bank cannot fill {', '.join(competing)} without a repeat: not yet on the paper "
            f"it has {offer(list(pool.values()))}",
            "Ask for fewer, or for other topics, levels or marks.",
        ) from None
    return {
        label: next(entry for entry in offered[label] if entry.id == chosen)
        for label, chosen in zip(labels, ids, strict=True)
    }
