"""`kinexam.check`: test the questions of a bank."""

from __future__ import annotations

from pathlib import Path

from generator.blueprint.banks import SheetBank
from generator.support.progress import Progress, counted
from kinexam._api._arguments import PathName, Words, as_words
from kinexam._api._banks import open_bank
from qbank.checks.bank import check_bank
from qbank.checks.sweep import USUAL_DRAWS, CheckReport
from qbank.errors import KinexamError


def check(
    bank: PathName | None = None,
    *,
    only: Words = (),
    draws: int = USUAL_DRAWS,
    progress: Progress | None = None,
) -> list[CheckReport]:
    """Check a bank folder or one file, or else the built-in bank. `only` holds ids or topics."""
    if draws < 1:
        raise KinexamError(f"{draws} draws would check nothing", "Ask for at least 1.")
    if bank is None:
        source = open_bank(())
    else:
        source = SheetBank([Path(bank)], built_in=False)
    jobs = check_bank(source, as_words(only), draws)
    return [job() for job in counted(jobs, len(jobs), "Checking", progress)]
