"""What the lecturer changed after the exam, in the order in which it was done."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, get_args

from generator.exam.paths import TEACHER
from grader.state.stored import Json, fingerprint, read_spared, stored_bytes, write_spared
from qbank.errors import KinexamError
from qbank.tomlfile import read_source

ADJUSTMENTS = TEACHER / "adjustments.json"
CORRECTED = TEACHER / "corrected"  # the copies of templates

Action = Literal["band", "drop", "give-all", "rekey", "rules", "excuse"]


@dataclass(frozen=True)
class Adjustment:
    """One change to how an exam is marked."""

    action: Action
    target: str = ""  # the label of a part or question, or a student's id
    template: str = ""  # where students have different questions under one label
    value: str = ""  # the band, or the name of the template's copy
    rules: Mapping[str, Any] = field(default_factory=dict)
    why: str = ""
    time: str = ""
    undone: bool = False

    def __str__(self) -> str:
        target = f"{self.target} ({self.template})" if self.template else self.target
        settings = ", ".join(f"{name} = {value}" for name, value in self.rules.items())
        description = {
            "band": f"the band of {target} is widened to {self.value}",
            "drop": f"{target} is dropped",
            "give-all": f"everyone is given the marks for {target}",
            "rekey": f"{target} is rekeyed from {self.value}",
            "rules": f"the rules are changed: {settings}",
            "excuse": f"the lateness of {target} is excused",
        }[self.action]
        if self.why:
            description += f" ({self.why})"
        if self.undone:
            description += " [undone]"
        return description


def read_adjustments(folder: Path) -> tuple[Adjustment, ...]:
    """Return the adjustments stored in an exam's folder, oldest first."""
    otherwise = "then make the adjustments again."
    return read_spared(folder / ADJUSTMENTS, _from_json, otherwise) or ()


def _from_json(stored: Json) -> tuple[Adjustment, ...]:
    adjustments = tuple(Adjustment(**entry) for entry in stored["adjustments"])
    if any(adjustment.action not in get_args(Action) for adjustment in adjustments):
        raise ValueError("unknown action")
    return adjustments


def write_adjustments(folder: Path, adjustments: Sequence[Adjustment]) -> None:
    """Store these adjustments in an exam's folder, with a spare copy."""
    entries = (
        {name: value for name, value in vars(adjustment).items() if value}
        for adjustment in adjustments
    )
    write_spared(folder / ADJUSTMENTS, stored_bytes({}, adjustments=entries))


def corrected_name(template: Path, source: str) -> str:
    """Return a name for a template's copy that is valid on every system and checks its content."""
    stem = re.sub(r"[^A-Za-z0-9_]+", "-", template.stem).strip("-")[:60] or "template"
    return f"{stem}-{fingerprint(source)}.toml"


def corrected_sources(
    folder: Path, adjustments: Iterable[Adjustment], **fresh: str
) -> dict[str, str]:
    """Return the text of each corrected template in force, by name. `fresh` are not yet saved."""
    copies = {
        adjustment.value
        for adjustment in adjustments
        if adjustment.action == "rekey" and not adjustment.undone
    }
    return {name: fresh.get(name) or _corrected(folder / CORRECTED / name) for name in copies}


def _corrected(path: Path) -> str:
    with suppress(KinexamError):
        if path.stem.endswith(fingerprint(source := read_source(path))):
            return source
    remedy = "Undo its rekey with `kinexam adjust EXAM --undo N`, and rekey again."
    raise KinexamError("is missing, damaged or was edited", remedy, file=path)
