"""Check every question of a bank, so that one broken file does not hide the next."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial
from pathlib import Path

from qbank.bank import Bank
from qbank.checks.concepts import check_concept
from qbank.checks.slips import typing_faults
from qbank.checks.sweep import CheckReport, check_template
from qbank.concepts.entries import read_concepts
from qbank.errors import ErrorList, KinexamError, did_you_mean, each_error
from qbank.questions.read import read_draft

_NO_EXAMPLE = (
    "It has no [[example]], so nothing shows that its key is right. Add a problem whose answers "
    "you know"
)


def check_bank(bank: Bank, only: Collection[str], draws: int) -> list[Callable[[], CheckReport]]:
    """Return a job that checks each question. `only`, unless empty, holds ids and topics."""
    jobs: dict[str, Callable[[], CheckReport]] = {
        template_id: partial(_check_file, bank, template_id, draws)
        for template_id in bank.template_files
    }
    for error in bank.misnamed_files:
        name = Path(error.file).name
        jobs[name] = partial(CheckReport, name, (str(error),))
    for path in bank.concept_files:
        try:
            for concept in read_concepts(path):
                if concept.id in jobs:
                    fault = "another question has this id"
                    jobs[concept.id] = partial(CheckReport, concept.id, (fault,))
                else:
                    jobs[concept.id] = partial(check_concept, concept)
        except KinexamError as error:
            jobs[path.stem] = partial(CheckReport, path.stem, tuple(map(str, each_error(error))))
    for concept in bank.concepts.values():  # those of a sheet are in no concept file
        jobs.setdefault(concept.id, partial(check_concept, concept))
    names = {name: (name, name.partition(".")[0]) for name in jobs}
    known = dict.fromkeys(name for pair in names.values() for name in pair)
    for name in only:
        if name not in known:
            raise KinexamError(f'there is no question or topic "{name}"', did_you_mean(name, known))
    return [job for name, job in jobs.items() if not only or set(names[name]) & set(only)]


def _check_file(bank: Bank, template_id: str, draws: int) -> CheckReport:
    try:
        template = bank.template(template_id)
    except KinexamError as error:
        faults = [single.without_file for single in each_error(error)]  # the id names the file
        return CheckReport(template_id, (*faults, *_slips(bank, template_id)))
    report = check_template(template, draws)
    if bank.is_own(template_id) and not template.examples:
        return replace(report, advice=(_NO_EXAMPLE,))
    return report


def _slips(bank: Bank, template_id: str) -> list[str]:
    """Return the slips of typing that a broken file has besides its errors."""
    try:
        draft = read_draft(template_id, *bank.source_of(template_id), ErrorList())
    except KinexamError:
        return []
    if draft is None:
        return []
    return list(typing_faults(draft.template))
