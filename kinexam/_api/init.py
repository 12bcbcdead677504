"""The API for a first folder to work in."""

from __future__ import annotations

from pathlib import Path

from generator.support.files import write_file
from kinexam._api._arguments import PathName
from qbank.errors import KinexamError, did_you_mean
from qbank.resources import EXAMPLES


def example_names() -> list[str]:
    """Return the names of the example blueprints that `init` can start from."""
    return sorted(path.stem for path in EXAMPLES.glob("*.toml"))


def init(folder: PathName, *, example: str = "assignment") -> Path:
    """Write `blueprint.toml` and a sample `roster.csv` to edit, and return the blueprint's path.

    A roster that is already there is kept.
    """
    if example not in example_names():
        raise KinexamError(
            f'there is no example "{example}"', did_you_mean(example, example_names())
        )
    blueprint, roster = Path(folder, "blueprint.toml"), Path(folder, "roster.csv")
    if blueprint.exists():
        raise KinexamError("already exists", "Choose another folder.", file=blueprint)
    if not roster.exists():
        write_file(roster, (EXAMPLES / "roster.csv").read_bytes())
    write_file(blueprint, (EXAMPLES / f"{example}.toml").read_bytes())
    return blueprint
