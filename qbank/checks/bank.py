"""Check every question of a bank, so that one broken file does not hide the next."""

from __future__ import annotations

from collections.abc import Callable, Collection
from functools import partial

from qbank.bank import Bank
from qbank.checks.concepts import check_concept
from qbank.checks.sweep import CheckReport, check_template
from qbank.concepts.entries import read_concepts
from qbank.errors import KinexamError, did_you_mean


def check_bank(bank: Bank, only: Collection[str], draws: int) -> list[Callable[[], CheckReport]]:
    """A job for each question. `only`, unless empty, holds the ids and topics to check."""
    jobs: dict[str, Callable[[], CheckReport]] = {
        template_id: partial(_check_file, bank, template_id, draws)
        for template_id in bank.template_files
    }
    for path in bank.concept_files:
        try:
            for concept in read_concepts(path):
                clash = partial(CheckReport, concept.id, ("another question has this id",))
                jobs[concept.id] = clash if concept.id in jobs else partial(check_concept, concept)
        except KinexamError as error:
            jobs[path.stem] = partial(CheckReport, path.stem, (str(error),))
    names = {name: (name, name.partition(".")[0]) for name in jobs}
    known = dict.fromkeys(name for pair in names.values() for name in pair)
    for name in only:
        if name not in known:
            raise KinexamError(f'there is no question or topic "{name}"', did_you_mean(name, known))
    return [job for name, job in jobs.items() if not only or set(names[name]) & set(only)]


def _check_file(bank: Bank, template_id: str, draws: int) -> CheckReport:
    try:
        return check_template(bank.unchecked_template(template_id), draws)
    except KinexamError as error:
        return CheckReport(template_id, (str(error),))
