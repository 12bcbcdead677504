"""The folder that is served: what it holds, and that nothing outside it is reached."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from generator.blueprint.heading import beside
from generator.blueprint.sheets import is_sheet
from generator.exam.paths import TEACHER
from generator.exam.record import RECORD
from generator.tables import TABLE_SUFFIXES
from qbank.errors import KinexamError
from qbank.tomlfile import Section, parse_toml, read_source

VIVA_SETS = TEACHER / "sets.csv"
BANK_FOLDERS = ("questions", "concepts")
SHEETS = "question-sheets"  # the folder that keeps uploaded sheets of questions

_DEEPEST = 3
_BLUEPRINT_LINE = re.compile(
    r"""
    ^ \s* (\[\[ \s*)? (questions|sections) \s* [\]=]   # [[questions]], or questions = ...
    """,
    re.MULTILINE | re.VERBOSE,
)
_MOVE_IT = "Copy what it names into the folder, or serve a folder that holds both."


@dataclass(frozen=True)
class Contents:
    """What the served folder holds, by kind."""

    blueprints: list[Path] = field(default_factory=list)
    exams: list[Path] = field(default_factory=list)
    vivas: list[Path] = field(default_factory=list)
    banks: list[Path] = field(default_factory=list)


@dataclass(frozen=True)
class Workspace:
    """The served folder. Every path that comes from a browser is checked against it."""

    root: Path  # resolved

    def holds(self, path: Path) -> bool:
        """Return whether a path is inside the served folder, even after links are followed."""
        # By its spelling first: on Windows, merely resolving a network path would visit it.
        if not Path(os.path.normpath(path)).is_relative_to(self.root):
            return False
        try:
            return path.resolve().is_relative_to(self.root)
        except (OSError, RuntimeError, ValueError):
            return False

    def find(self, name: str) -> Path | None:
        """Return the path that a page's address names, or None if it is missing or outside."""
        path = Path(os.path.normpath(self.root / name))
        with suppress(OSError):
            if name and self.holds(path) and path.exists():
                return path
        return None

    def name(self, path: Path) -> str:
        """Return a path as addresses give it: from the served folder, with forward slashes."""
        return path.relative_to(self.root).as_posix()

    def shortened(self, message: object) -> str:
        """Return a message with its paths seen from the served folder."""
        return str(message).replace(f"{self.root}{os.sep}", "")

    def files_under(self, folder: Path) -> list[Path]:
        """Return every file under `folder`, or raise if a link among them leads outside."""
        files: list[Path] = []
        seen: set[Path] = set()
        waiting = [folder]
        while waiting:
            path = waiting.pop()
            if not self.holds(path):
                raise KinexamError("is a link that leads out of the folder", _MOVE_IT, file=path)
            if path.is_file():
                files.append(path)
            elif path.resolve() not in seen:
                seen.add(path.resolve())
                for entry in _entries(path):
                    if entry.is_file(follow_symlinks=False):
                        files.append(Path(entry.path))
                    else:
                        waiting.append(Path(entry.path))
        return sorted(files, key=str)

    def banks_of(self, top: Section, folder: Path) -> list[Path]:
        """Return the bank folders of a parsed blueprint that lies in `folder`.

        Raises if its logo or any of its banks leads outside the served folder.
        """
        for key in ("logo", "banks"):
            for typed in top.texts(key):
                if not self.holds(beside(folder, typed)):
                    raise top.error(key, f'"{typed}" lies outside the served folder', _MOVE_IT)
        banks = [beside(folder, typed) for typed in top.texts("banks")]
        for bank in banks:
            self.files_under(bank)
        return banks

    def files_in(self, folder: Path, *suffixes: str) -> list[Path]:
        """Return the visible files directly in `folder` that end in one of these suffixes."""
        inside = self._children(folder)
        return [path for path in inside if path.suffix.lower() in suffixes and path.is_file()]

    def contents(self) -> Contents:
        """Return the blueprints, exams, vivas and banks in the top few levels of the folder."""
        found = Contents()
        self._look(self.root, 0, found)
        return found

    def question_sheets(self, found: Contents) -> list[Path]:
        """Return the uploaded sheets of questions, and those that a blueprint in `found` uses."""
        sheets = self.files_in(self.root / SHEETS, *TABLE_SUFFIXES)
        for blueprint in found.blueprints:
            with suppress(KinexamError):  # the paper's own page tells it
                top = parse_toml(read_source(blueprint), str(blueprint))
                for bank in self.banks_of(top, blueprint.parent):
                    if is_sheet(bank) and bank.is_file():
                        sheets.append(Path(os.path.normpath(bank)))
        return list(dict.fromkeys(sheets))

    def _look(self, folder: Path, depth: int, found: Contents) -> None:
        # os.path, unlike pathlib, takes a folder that may not be entered as empty.
        if os.path.isfile(folder / RECORD):  # noqa: PTH113
            found.exams.append(folder)
        elif os.path.isfile(folder / VIVA_SETS):  # noqa: PTH113
            found.vivas.append(folder)
        else:
            subfolders = [child for child in self._children(folder) if child.is_dir()]
            if any(child.name in BANK_FOLDERS for child in subfolders):
                found.banks.append(folder)
            found.blueprints.extend(filter(_is_blueprint, self.files_in(folder, ".toml")))
            if depth < _DEEPEST:
                for child in subfolders:
                    self._look(child, depth + 1, found)

    def _children(self, folder: Path) -> Iterator[Path]:
        for entry in sorted(_entries(folder), key=lambda entry: entry.name.casefold()):
            is_shown = entry.name.isprintable() and not entry.name.startswith((".", "~$"))
            if is_shown and self.holds(Path(entry.path)):
                yield Path(entry.path)


def _entries(folder: Path) -> list[os.DirEntry[str]]:
    with suppress(OSError):
        return list(os.scandir(folder))
    return []


def _is_blueprint(path: Path) -> bool:
    with suppress(KinexamError):
        return path.name == "blueprint.toml" or bool(_BLUEPRINT_LINE.search(read_source(path)))
    return False
