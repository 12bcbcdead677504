"""`kinexam.copy_template`: start your own question from a built-in one."""

from __future__ import annotations

import re
from pathlib import Path

from generator.support.files import write_file
from kinexam._api._arguments import PathName
from kinexam._api._banks import open_bank
from qbank.checks.examples import example_to_fill_in
from qbank.errors import KinexamError


def copy_template(template: str, bank: PathName, *, new_id: str | None = None) -> Path:
    """Copy a built-in template into a bank folder, and return the new file.

    The copy ends with a worked example to fill in, as comment lines.
    """
    original = open_bank(()).template(template)
    source = f"{original.source}\n{example_to_fill_in(original)}"
    named = re.fullmatch(r"([\w-]+)\.([\w-]+)", new_id or template)
    if not named:
        raise KinexamError(f'"{new_id}" is not an id', "Write it like belts.my-drive.")
    path = Path(bank, "questions", named[1], f"{named[2]}.toml")
    if path.exists():
        raise KinexamError("already exists", "Give the copy another id.", file=path)
    write_file(path, source.encode("utf-8"))
    return path
