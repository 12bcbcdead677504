"""The folder that is served: what it holds, and that nothing outside it is reached."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from generator.blueprint.heading import beside
from generator.exam.paths import TEACHER
from generator.exam.record import RECORD
from qbank.errors import KinexamError
from qbank.tomlfile import Section, read_source

VIVA_SETS = TEACHER / "sets.csv"

_DEEPEST = 3
_BLUEPRINT_LINE = re.compile(r"^\s*(\[\[\s*)?(questions|sections)\s*[\]=]", re.MULTILINE)
_MOVE_IT = "Copy what it names into the folder, or serve a folder that holds both."


@dataclass(frozen=True)
class Contents:
    blueprints: list[Path] = field(default_factory=list)
    exams: list[Path] = field(default_factory=list)
    vivas: list[Path] = field(default_factory=list)
    banks: list[Path] = field(default_factory=list)


@dataclass(frozen=True)
class Workspace:
    root: Path  # resolved

    def holds(self, path: Path) -> bool:
        # By its spelling first: on Windows, merely resolving a network path would visit it.
        if not Path(os.path.normpath(path)).is_relative_to(self.root):
            return False
        try:
            return path.resolve().is_relative_to(self.root)
        except (OSError, RuntimeError, ValueError):
            return False

    def find(self, name: str) -> Path | None:
        """What a page's address names, if it is there."""
        path = Path(os.path.normpath(self.root / name))
        with suppress(OSError):
            return path if name and self.holds(path) and path.exists() else None
        return None

    def name(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix()

    def shortened(self, told: object) -> str:
        """A message with its paths seen from the served folder."""
        return str(told).replace(f"{self.root}{os.sep}", "")

    def files_under(self, folder: Path) -> list[Path]:
        """Every file, unless a link among them leads outside."""
        files: list[Path] = []
        seen: set[Path] = set()
        waiting = [folder]
        while waiting:
            one = waiting.pop()
            if not self.holds(one):
                raise KinexamError("is a link that leads out of the folder", _MOVE_IT, file=one)
            if one.is_file():
                files.append(one)
            elif one.resolve() not in seen:
                seen.add(one.resolve())
                for entry in _entries(one):
                    is_plain = entry.is_file(follow_symlinks=False)
                    (files if is_plain else waiting).append(Path(entry.path))
        return sorted(files, key=str)

    def banks_of(self, top: Section, folder: Path) -> list[Path]:
        """A blueprint's bank folders, once every path in it is known to stay inside."""
        for key in ("logo", "banks"):
            for typed in top.texts(key):
                if not self.holds(beside(folder, typed)):
                    raise top.error(key, f'"{typed}" lies outside the served folder', _MOVE_IT)
        banks = [beside(folder, typed) for typed in top.texts("banks")]
        for bank in banks:
            self.files_under(bank)
        return banks

    def files_in(self, folder: Path, *suffixes: str) -> list[Path]:
        inside = self._children(folder)
        return [one for one in inside if one.suffix.lower() in suffixes and one.is_file()]

    def contents(self) -> Contents:
        found = Contents()
        self._look(self.root, 0, found)
        return found

    def _look(self, folder: Path, depth: int, found: Contents) -> None:
        # os.path, unlike pathlib, takes a folder that may not be entered as empty.
        if os.path.isfile(folder / RECORD):  # noqa: PTH113
            found.exams.append(folder)
        elif os.path.isfile(folder / VIVA_SETS):  # noqa: PTH113
            found.vivas.append(folder)
        else:
            inner = [one for one in self._children(folder) if one.is_dir()]
            if any(one.name in ("questions", "concepts") for one in inner):
                found.banks.append(folder)
            found.blueprints.extend(filter(_is_blueprint, self.files_in(folder, ".toml")))
            for one in inner if depth < _DEEPEST else ():
                self._look(one, depth + 1, found)

    def _children(self, folder: Path) -> Iterator[Path]:
        for entry in sorted(_entries(folder), key=lambda one: one.name.casefold()):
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
