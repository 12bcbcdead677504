"""The questions on offer: the built-in bank, overlaid by a lecturer's own folders."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple, TypeAlias

from qbank.checks.drafts import read_sound_template, try_out
from qbank.concepts.entries import Concept, read_concepts
from qbank.errors import KinexamError, did_you_mean, each_error
from qbank.pictures.inline import with_pictures_inlined
from qbank.questions.model import Template
from qbank.questions.read import read_template
from qbank.resources import TEMPLATES
from qbank.syllabus import TOPICS
from qbank.tomlfile import LARGEST_FILE, read_source

Entry: TypeAlias = Template | Concept

# The web app opens a bank for every page. An edited file has another source, and is read afresh.
_read = lru_cache(maxsize=512)(read_template)
_read_sound = lru_cache(maxsize=512)(read_sound_template)
_try_out = lru_cache(maxsize=512)(try_out)
_CONCEPT_HEADING = re.compile(r"question\W+([\w-]+)", re.IGNORECASE)


class Bank:
    """The questions in the built-in bank and in `folders`, looked up by id.

    Each file is read when first wanted. A later folder's question replaces one of the same id,
    even if it is broken. A broken question is an error only to those who name it.
    """

    def __init__(self, folders: Iterable[str | Path] = (), *, built_in: bool = True) -> None:
        self.template_files: dict[str, Path] = {}
        self.concept_files: list[Path] = []
        self.misnamed_files: list[KinexamError] = []
        self._twins: dict[str, Path] = {}  # by id: another file of the same folder that has it
        self._built_in: set[Path] = set()
        self._templates: dict[str, Template] = {}
        if built_in:
            self._add(TEMPLATES)
            self._built_in.update(self.template_files.values())
        for folder in folders:
            self._add(Path(folder))
            self.misnamed_files += _misnamed_files(Path(folder))

    def _add(self, folder: Path) -> None:
        found: dict[str, Path] = {}
        for path in _question_files(folder):
            topic = path.absolute().parent.name
            if topic == "concepts":
                self.concept_files.append(path)
                continue
            template_id = f"{topic}.{path.stem}"
            self._twins.pop(template_id, None)
            if template_id in found:
                self._twins[template_id] = found[template_id]
            found[template_id] = path
        self.template_files |= found

    def is_own(self, entry_id: str) -> bool:
        """Tell whether an id is that of a template from one of the lecturer's folders."""
        path = self.template_files.get(entry_id)
        return path is not None and path not in self._built_in

    @cached_property
    def _concept_shelf(self) -> _ConceptShelf:
        shelf = _ConceptShelf({}, {}, {})
        for path in self.concept_files:
            try:
                shelf.concepts.update((concept.id, concept) for concept in read_concepts(path))
            except KinexamError as error:
                shelf.broken_files[path] = error
                for concept_id in _concept_ids_in(path):
                    shelf.concepts.pop(concept_id, None)
                    shelf.broken_ids[concept_id] = error
        return shelf

    @property
    def concepts(self) -> Mapping[str, Concept]:
        """The concept questions by id, without those that a broken file defines or replaces."""
        return self._concept_shelf.concepts

    def source_of(self, template_id: str) -> tuple[str, str]:
        """Return the text of a template's file, and the name of the file."""
        path = self.template_files[template_id]
        if template_id in self._twins:
            cause = f"has the same id as {self._twins[template_id]}"
            raise KinexamError(cause, "Rename one.", file=path)
        return with_pictures_inlined(read_source(path), path), str(path)

    def unchecked_template(self, template_id: str) -> Template:
        """Return the template of this id as it was read, without checking its formulas."""
        return _read(template_id, *self.source_of(template_id))

    def entry(self, entry_id: str) -> Entry:
        """Return the question of this id, fit to draw, or raise all the errors of its file."""
        if entry_id in self.template_files:
            if entry_id not in self._templates:
                self._templates[entry_id] = _read_sound(entry_id, *self.source_of(entry_id))
            return self._templates[entry_id]
        shelf = self._concept_shelf
        if entry_id in shelf.concepts:
            return shelf.concepts[entry_id]
        if entry_id in shelf.broken_ids:
            raise shelf.broken_ids[entry_id]
        remedy = did_you_mean(entry_id, [*self.template_files, *shelf.concepts, *shelf.broken_ids])
        if not remedy.startswith("Did"):  # nothing is near, and the ids are too many to list
            remedy = "`kinexam list` shows them all."
        remedy = " ".join((remedy, *map(str, self.misnamed_files)))
        raise KinexamError(f'there is no question "{entry_id}"', remedy)

    def template(self, template_id: str) -> Template:
        """Return the checked template of this id. A concept question is an error."""
        entry = self.entry(template_id)
        if not isinstance(entry, Template):
            raise KinexamError(f'"{template_id}" has no numbers', "Name a numerical question.")
        return entry

    @cached_property
    def _broken_templates(self) -> dict[str, KinexamError]:
        broken = {}
        for template_id in filter(self.is_own, self.template_files):
            try:
                _try_out(self.template(template_id))
            except KinexamError as error:
                broken[template_id] = error
        return broken

    @cached_property
    def _usable_templates(self) -> list[Template]:
        templates = []
        for template_id in self.template_files:
            if not self.is_own(template_id):  # the tests check these, so listing them is quick
                templates.append(self.unchecked_template(template_id))
            elif template_id not in self._broken_templates:
                templates.append(self.template(template_id))
        return templates

    def entries(self) -> list[Entry]:
        """Return every question that is not broken, in the order of the syllabus."""
        found: list[Entry] = [*self._usable_templates, *self.concepts.values()]
        return sorted(found, key=lambda entry: (_topic_order(entry.topic), entry.topic))

    def warnings(self) -> list[str]:
        """Return a warning for each file whose questions are left out of `entries`."""
        left_out = {f"The question {name}": error for name, error in self._broken_templates.items()}
        for path, error in self._concept_shelf.broken_files.items():
            left_out[f"The file of concept questions {path.name}"] = error
        warnings = [
            f"{what} is left out of lists and picks until it is mended. {each_error(error)[0]} "
            "`kinexam check` on the bank says all that is wrong."
            for what, error in left_out.items()
        ]
        return warnings + [str(error) for error in self.misnamed_files]


class _ConceptShelf(NamedTuple):
    concepts: dict[str, Concept]
    broken_ids: dict[str, KinexamError]
    broken_files: dict[Path, KinexamError]


def _concept_ids_in(broken_file: Path) -> list[str]:
    """Return the ids that a file which cannot be read seems to define."""
    try:
        with broken_file.open("rb") as file:
            raw = file.read(LARGEST_FILE)
    except OSError:
        return []
    text = raw.replace(b"\0", b"").decode("utf-8", errors="replace")  # UTF-16 has zero bytes
    headings = [line for line in text.splitlines() if "[" in line]
    names = _CONCEPT_HEADING.findall("\n".join(headings))
    return [f"{broken_file.stem}.{name}" for name in names]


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
        for error in _misnamed_files(folder):
            raise error
        cause = "holds no questions" if folder.is_dir() else "there is no such folder"
        remedy = "A bank is a folder of files such as questions/belts/my-drive.toml."
        raise KinexamError(cause, remedy, file=folder)
    yield from visible


def _misnamed_files(folder: Path) -> list[KinexamError]:
    """Return an error for each question that Notepad saved with .txt after its name."""
    return [
        KinexamError(
            "is not read, because its name ends in .txt",
            f'Rename it {path.stem}. In Notepad, save it with the type "All files".',
            file=path,
        )
        for path in sorted(folder.rglob("*.toml.txt"))
        if not _is_hidden(path.relative_to(folder))
    ]


def _is_hidden(path: Path) -> bool:
    return any(part.startswith((".", "~", "__")) for part in path.parts)
