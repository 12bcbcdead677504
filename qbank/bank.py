"""The questions on offer: the built-in bank, overlaid by a lecturer's own folders."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TypeAlias

from qbank.checks.formulas import check_formulas
from qbank.concepts.entries import Concept, read_concepts
from qbank.errors import KinexamError, did_you_mean
from qbank.questions.model import Template
from qbank.questions.read import read_template
from qbank.resources import TEMPLATES
from qbank.syllabus import TOPICS
from qbank.tomlfile import read_source

Entry: TypeAlias = Template | Concept

# The web app opens a bank for every page. An edited file has another source, and is read afresh.
_read = lru_cache(maxsize=512)(read_template)
_check = lru_cache(maxsize=512)(check_formulas)


class Bank:
    """The questions in the built-in bank and in `folders`, looked up by id.

    Each file is read when first wanted. A later folder's question replaces one of the same id.
    """

    def __init__(self, folders: Iterable[str | Path] = (), *, built_in: bool = True) -> None:
        self.template_files: dict[str, Path] = {}
        self.concept_files: list[Path] = []
        self._templates: dict[str, Template] = {}
        if built_in:
            self._add(TEMPLATES)
        for folder in folders:
            self._add(Path(folder))

    def _add(self, folder: Path) -> None:
        found: dict[str, Path] = {}
        for path in _question_files(folder):
            topic = path.absolute().parent.name
            if topic == "concepts":
                self.concept_files.append(path)
                continue
            template_id = f"{topic}.{path.stem}"
            if template_id in found:
                cause = f"has the same id as {found[template_id]}"
                raise KinexamError(cause, "Rename one.", file=path)
            found[template_id] = path
        self.template_files |= found

    @cached_property
    def concepts(self) -> dict[str, Concept]:
        return {
            concept.id: concept for path in self.concept_files for concept in read_concepts(path)
        }

    def unchecked_template(self, template_id: str) -> Template:
        """Return the template of this id as it was read, without checking its formulas."""
        if template_id not in self._templates:
            path = self.template_files[template_id]
            self._templates[template_id] = _read(template_id, read_source(path), str(path))
        return self._templates[template_id]

    def entry(self, entry_id: str) -> Entry:
        """Return the question of this id, fit to draw: a template's formulas are checked."""
        if entry_id in self.template_files:
            template = self.unchecked_template(entry_id)
            _check(template)
            return template
        if entry_id not in self.concepts:
            remedy = did_you_mean(entry_id, [*self.template_files, *self.concepts])
            if not remedy.startswith("Did"):  # nothing is near, and the ids are too many to list
                remedy = "`kinexam list` shows them all."
            raise KinexamError(f'there is no question "{entry_id}"', remedy)
        return self.concepts[entry_id]

    def template(self, template_id: str) -> Template:
        """Return the checked template of this id. A concept question is an error."""
        entry = self.entry(template_id)
        if not isinstance(entry, Template):
            raise KinexamError(f'"{template_id}" has no numbers', "Name a numerical question.")
        return entry

    def entries(self) -> list[Entry]:
        """Return every question, in the order of the syllabus."""
        found: list[Entry] = list(map(self.unchecked_template, self.template_files))
        found += self.concepts.values()
        return sorted(found, key=lambda entry: (_topic_order(entry.topic), entry.topic))


def suits_papers(entry: Entry) -> bool:
    """Tell whether a question can be set on a paper, and not only in a viva."""
    return any(kind.suits_papers for kind in entry.kinds)


def _topic_order(topic: str) -> int:
    if topic in TOPICS:
        return TOPICS.index(topic)
    return len(TOPICS)


def _question_files(folder: Path) -> Iterator[Path]:
    if folder.is_file():
        yield folder
        return
    paths = sorted(folder.rglob("*.toml"), key=lambda path: path.parts)
    visible = [path for path in paths if not _is_hidden(path.relative_to(folder))]
    if not visible:
        cause = "holds no questions" if folder.is_dir() else "there is no such folder"
        remedy = "A bank is a folder of files such as questions/belts/my-drive.toml."
        raise KinexamError(cause, remedy, file=folder)
    yield from visible


def _is_hidden(path: Path) -> bool:
    return any(part.startswith((".", "~", "__")) for part in path.parts)
