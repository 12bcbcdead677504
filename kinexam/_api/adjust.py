"""`kinexam.adjust`: change a band, a key or a rule after the exam."""

from __future__ import annotations

import json
from collections.abc import Mapping
from pathlib import Path

from grader.adjustments import editing
from grader.adjustments.stored import Action, Adjustment
from kinexam._api._arguments import PathName
from qbank.errors import KinexamError


def adjust(
    exam: PathName,
    part: str | None = None,
    *,
    band: str | None = None,
    drop: bool = False,
    give_all: bool = False,
    rekey: PathName | None = None,
    rules: Mapping[str, object] | None = None,
    excuse: str | None = None,
    undo: int | None = None,
    template: str | None = None,
    why: str = "",
) -> tuple[str, ...]:
    """Make one adjustment, and return the list of all.

    The marksheet follows at once. The next `grade` tells the changes and writes the reports.

    `band`, `drop`, `give_all` and `rekey` need a `part`, which may be a whole question. `rules`
    has keys of a blueprint's `[marking]`, `excuse` is a late student's id, and `undo` is a
    place in the list, counted from 1.
    """
    folder = Path(exam)
    asked: dict[Action, object] = {
        "band": band,
        "drop": drop,
        "give-all": give_all,
        "rekey": rekey,
        "rules": rules,
        "excuse": excuse,
    }
    actions = [action for action, value in asked.items() if value]
    if len(actions) > 1 or (actions and undo is not None):
        raise KinexamError("several adjustments were asked for", "Make one at a time.")
    needs_part = bool(band or drop or give_all or rekey)
    if needs_part and not part:
        raise KinexamError("no part is named", "Name a part or a question, such as Q1b.")
    if part and not needs_part:
        remedy = "A part takes one of --band, --drop, --give-all and --rekey."
        raise KinexamError(f"nothing is asked for {part}", remedy)
    if undo is not None:
        return tuple(map(str, editing.undo_adjustment(folder, undo)))
    if not actions:
        return tuple(map(str, editing.list_adjustments(folder)))
    adjustment = Adjustment(
        actions[0],
        target=part or excuse or "",
        template=template or "",
        value=str(band or rekey or "").strip(),
        rules=json.loads(json.dumps(dict(rules or {}), default=str)),  # a date becomes text
        why=why,
    )
    return tuple(map(str, editing.add_adjustment(folder, adjustment)))
