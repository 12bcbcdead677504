"""Add an adjustment to an exam folder, undo one, or list them."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from generator.blueprint.sheets import is_sheet, sheet_as_toml
from generator.exam.lock import exam_lock
from generator.support.files import write_file
from grader.adjustments.stored import (
    CORRECTED,
    Adjustment,
    corrected_name,
    read_adjustments,
    write_adjustments,
)
from grader.run.current import adjusted_exam, changing, follow_change
from grader.state.stored import now
from qbank.errors import KinexamError
from qbank.tomlfile import read_source


def add_adjustment(folder: Path, adjustment: Adjustment) -> tuple[Adjustment, ...]:
    """Keep an adjustment, having tried it on every paper, and return all the exam's adjustments.

    The value of a rekey is the path of the corrected template, concept file, blueprint or sheet.
    """
    with changing(folder):
        fresh = {}
        if adjustment.action == "rekey":
            source = _corrected_source(Path(adjustment.value))
            name = corrected_name(Path(adjustment.value), source)
            fresh, adjustment = {name: source}, replace(adjustment, value=name)
        adjustments = read_adjustments(folder)
        # The same command again, after a run that was cut short, adds no twin.
        if not adjustments or replace(adjustments[-1], time=adjustment.time) != adjustment:
            adjustments = (*adjustments, replace(adjustment, time=now()))
        adjusted_exam(folder, adjustments, **fresh)
        for name, source in fresh.items():
            write_file(folder / CORRECTED / name, source.encode("utf-8"))
        write_adjustments(folder, adjustments)
        follow_change(folder, "The adjustment is saved all the same.")
    return adjustments


def _corrected_source(path: Path) -> str:
    if is_sheet(path):
        return sheet_as_toml(path)
    return read_source(path)


def undo_adjustment(folder: Path, number: int) -> tuple[Adjustment, ...]:
    """Undo the adjustment with this number, counted from 1, and return all, undone ones too."""
    with changing(folder):
        adjustments = list(read_adjustments(folder))
        if not 1 <= number <= len(adjustments) or adjustments[number - 1].undone:
            remedy = "`kinexam adjust EXAM` lists them."
            raise KinexamError(f"there is no adjustment {number} to undo", remedy, file=folder)
        adjustments[number - 1] = replace(adjustments[number - 1], undone=True)
        write_adjustments(folder, adjustments)
        follow_change(folder, "The adjustment is undone, so `kinexam grade` is all that is left.")
    return tuple(adjustments)


def list_adjustments(folder: Path) -> tuple[Adjustment, ...]:
    """Return an exam's adjustments in the order in which they were made."""
    with exam_lock(folder):
        return read_adjustments(folder)
