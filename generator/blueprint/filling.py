"""Fill the slots of a blueprint from the bank, with no question twice in a paper."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

from generator.blueprint.requests import SlotRequest, offer
from generator.exam.dealing import chance_for
from generator.exam.matching import ShortageError, match
from generator.exam.plan import Task
from qbank.bank import Entry
from qbank.chance import shuffled


def fill(
    requests: Mapping[str, SlotRequest], seed: str, differ: bool
) -> dict[str, tuple[Task, ...]]:
    """Return the tasks of each slot, given what each asks for. Both are keyed by slot label.

    A slot gets one task. With `differ`, a slot that is picked from the bank also gets every
    other candidate of equal standing, so that students can be dealt different questions.
    """
    named = {
        label: request.candidates[0] for label, request in requests.items() if request.is_named
    }
    named_ids = {entry.id for entry in named.values()}
    offered = {
        label: [entry for entry in request.candidates if entry.id not in named_ids]
        for label, request in requests.items()
        if not request.is_named
    }
    topic_counts = Counter(entry.topic for entry in named.values())
    chosen = named | _choose(requests, offered, seed, topic_counts)
    tasks = {}
    for label, request in requests.items():
        first = chosen[label]
        task = request.task(first, label, seed)
        alternatives = []
        if differ:
            alternatives = [
                request.task(other, label, seed)
                for other in offered.get(label, ())
                if other is not first and _standing(other) == _standing(first)
            ]
        tasks[label] = (task, *(other for other in alternatives if other.marks == task.marks))
    return tasks


def _standing(entry: Entry) -> tuple[object, ...]:
    """Return what two questions must share, besides their marks, to be fair alternatives."""
    return entry.kinds[0], entry.bloom, entry.outcome


def _choose(
    requests: Mapping[str, SlotRequest],
    offered: Mapping[str, list[Entry]],
    seed: str,
    topic_counts: Counter[str],
) -> dict[str, Entry]:
    """Return a different question for each slot in `offered`, keyed by slot label."""
    labels = list(offered)
    ranked = []
    favourites: set[str] = set()
    for label in labels:
        # A topic that the paper has had less of comes first, so that picks spread over a unit.
        entries = shuffled(offered[label], chance_for(seed, label, "pick"))
        entries.sort(key=lambda entry: (entry.id in favourites, topic_counts[entry.topic]))
        if entries:
            topic_counts[entries[0].topic] += 1
            favourites.add(entries[0].id)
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
