"""The questions on offer: the built-in bank, overlaid by a lecturer's own folders."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TypeAlias

from qbank.checks.formulas import check_formulas
from qbank.concepts import Concept, read_concepts
from qbank.errors import KinexamError, did_you_mean
from qbank.questions.model import Template
from qbank.questions.read import read_template
from qbank.resources import TEMPLATES
from qbank.syllabus import TOPICS
from qbank.tomlfile import read_source

Entry: TypeAlias = Template | Concept

KINDS = ("numeric", "choice", "written", "viva")

# The web app opens a bank for every page. An edited file has another source, and is read afresh.
_read = lru_cache(maxsize=512)(read_template)
_check = lru_cache(maxsize=512)(check_formulas)


class Bank:
    """Each file is read when first wanted. A later folder's question replaces one of its id."""

    def __init__(self, folders: Iterable[str | Path] = (), *, built_in: bool = True) -> None:
        self.template_files: dict[str, Path] = {}
        self.concept_files: list[Path] = []
        self._templates: dict[str, Template] = {}
        for folder in [TEMPLATES] * built_in + [Path(folder) for folder in folders]:
            self._add(folder)

    def _add(self, folder: Path) -> None:
        found: dict[str, Path] = {}
        for path in _question_files(folder):
            topic = path.absolute().parent.name
            if topic == "concepts":
                self.concept_files.append(path)
            elif found.setdefault(f"{topic}.{path.stem}", path) != path:
                other = found[f"{topic}.{path.stem}"]
                raise KinexamError(f"has the same id as {other}", "Rename one.", file=path)
        self.template_files |= found

    @cached_property
    def concepts(self) -> dict[str, Concept]:
        return {one.id: one for path in self.concept_files for one in read_concepts(path)}

    def unchecked_template(self, template_id: str) -> Template:
        if template_id not in self._templates:
            path = self.template_files[template_id]
            self._templates[template_id] = _read(template_id, read_source(path), str(path))
        return self._templates[template_id]

    def entry(self, entry_id: str) -> Entry:
        """A question that is fit to draw: a template's formulas have passed their checks."""
        if entry_id in self.template_files:
            template = self.unchecked_template(entry_id)
            _check(template)
            return template
        if entry_id not in self.concepts:
            near = did_you_mean(entry_id, [*self.template_files, *self.concepts])
            remedy = near if near.startswith("Did") else "`kinexam list` shows them all."
            raise KinexamError(f'there is no question "{entry_id}"', remedy)
        return self.concepts[entry_id]

    def template(self, template_id: str) -> Template:
        entry = self.entry(template_id)
        if not isinstance(entry, Template):
            raise KinexamError(f'"{template_id}" has no numbers', "Name a numerical question.")
        return entry

    def entries(self, kind: str = "") -> list[Entry]:
        """Every question of a kind, or of all kinds, in the order of the syllabus."""
        found: list[Entry] = []
        if kind in ("", "numeric"):
            found += map(self.unchecked_template, self.template_files)
        if kind != "numeric":
            found += (one for one in self.concepts.values() if not kind or kind in one.kinds)
        return sorted(found, key=lambda one: (_topic_order(one.topic), one.topic))


def _topic_order(topic: str) -> int:
    return TOPICS.index(topic) if topic in TOPICS else len(TOPICS)


def _question_files(folder: Path) -> Iterator[Path]:
    if folder.is_file():
        yield folder
        return
    paths = sorted(folder.rglob("*.toml"), key=lambda path: path.parts)
    visible = [path for path in paths if not _is_hidden(path.relative_to(folder))]
    if not visible:
        raise KinexamError(
            "holds no questions" if folder.is_dir() else "there is no such folder",
            "A bank is a folder of files such as questions/belts/my-drive.toml.",
            file=folder,
        )
    yield from visible


def _is_hidden(path: Path) -> bool:
    return any(part.startswith((".", "~", "__")) for part in path.parts)
