"""The API for single questions and the bank: solve, list, show, check, catalogue."""

from __future__ import annotations

import re
import secrets
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from generator.samples import Sample, draw_sample, sample_text
from generator.support.files import write_file
from generator.support.progress import Progress, counted
from kinexam._common import PathName, Paths, Words, as_paths, as_words
from qbank.bank import Bank, Entry
from qbank.checks.bank import check_bank
from qbank.checks.sweep import USUAL_DRAWS, CheckReport
from qbank.concepts.entries import Concept
from qbank.errors import KinexamError, located
from qbank.questions import solving
from qbank.questions.choosing import choose_question
from qbank.search import Filter, find
from qbank.tomlfile import Section


@dataclass(frozen=True)
class QuestionInfo:
    """One question of a bank. `kind` is the first of its `kinds`."""

    id: str
    kind: str
    kinds: tuple[str, ...]
    title: str
    topic: str
    unit: str
    outcome: str
    bloom: str
    marks: float
    minutes: float
    parts: tuple[str, ...]
    methods: tuple[str, ...]


@cache
def _built_in() -> Bank:
    return Bank()


def open_bank(folders: Paths) -> Bank:
    paths = as_paths(folders)
    return Bank(paths) if paths else _built_in()


def solve(template: str, /, *, bank: Paths = (), **inputs: float | str) -> dict[str, float | str]:
    """Every answer of a template, by name. Numbers are in the units that it declares."""
    found = open_bank(bank).template(template)
    with located(template):
        return solving.solve(found, inputs)


def list_questions(
    words: Words = (),
    *,
    kind: Words = (),
    topic: Words = (),
    unit: Words = (),
    bloom: Words = (),
    bank: Paths = (),
) -> list[QuestionInfo]:
    """The questions that hold all the `words` and match each filter that is given."""
    wanted = Filter(*map(as_words, (kind, topic, unit, bloom, (), words)))
    return [_info(entry) for entry in find(open_bank(bank), wanted)]


def _info(entry: Entry) -> QuestionInfo:
    parts, methods = ((), ()) if isinstance(entry, Concept) else (entry.parts, entry.methods)
    about = (entry.title, entry.topic, entry.unit, entry.outcome, entry.bloom)
    sizes = (float(entry.marks), entry.minutes)
    kinds = tuple(kind.word for kind in entry.kinds)
    return QuestionInfo(entry.id, kinds[0], kinds, *about, *sizes, parts, methods)


def sample_of(entry: Entry, seed: str, parts: Words = (), method: str = "") -> Sample:
    if isinstance(entry, Concept):
        return draw_sample(entry, seed)
    listed = list(entry.parts if as_words(parts) == ("all",) else as_words(parts))
    chosen = {key: value for key, value in (("parts", listed), ("method", method)) if value}
    return draw_sample(choose_question(entry, Section(chosen, entry.id)), seed)


def show(
    template: str,
    *,
    seed: str | None = None,
    parts: Words = (),
    method: str = "",
    pdf: PathName | None = None,
    bank: Paths = (),
) -> str:
    """One drawn variant with its working, as text; also as a PDF with figures if `pdf` is given."""
    seed = secrets.token_hex(4) if seed is None else seed
    sample = sample_of(open_bank(bank).entry(template), seed, parts, method)
    if pdf is not None:
        from generator.documents.catalogue import catalogue_pdf

        write_file(Path(pdf), catalogue_pdf([sample], solutions=True))
    return sample_text(sample)


def catalogue(
    out: PathName,
    *,
    kind: Words = "numeric",
    topic: Words = (),
    unit: Words = (),
    solutions: bool = False,
    seed: str = "catalogue",
    bank: Paths = (),
) -> int:
    """Write a PDF with one sample of each question, and return how many it holds."""
    from generator.documents.catalogue import catalogue_pdf

    source = open_bank(bank)
    entries = find(source, Filter(*map(as_words, (kind, topic, unit))))
    if not entries:
        raise KinexamError("no question matches", "Drop one of the filters.")
    samples = [sample_of(source.entry(entry.id), seed) for entry in entries]
    write_file(Path(out), catalogue_pdf(samples, solutions=solutions))
    return len(samples)


def copy_template(template: str, bank: PathName, *, new_id: str | None = None) -> Path:
    """Copy a built-in template into a bank folder, and return the new file."""
    source = _built_in().template(template).source
    named = re.fullmatch(r"([\w-]+)\.([\w-]+)", new_id or template)
    if not named:
        raise KinexamError(f'"{new_id}" is not an id', "Write it like belts.my-drive.")
    path = Path(bank, "questions", named[1], f"{named[2]}.toml")
    if path.exists():
        raise KinexamError("already exists", "Give the copy another id.", file=path)
    write_file(path, source.encode("utf-8"))
    return path


def check(
    bank: PathName | None = None,
    *,
    only: Words = (),
    draws: int = USUAL_DRAWS,
    progress: Progress | None = None,
) -> list[CheckReport]:
    """Check a bank folder or one file, or else the built-in bank. `only` holds ids or topics."""
    if draws < 1:
        raise KinexamError(f"{draws} draws would check nothing", "Ask for at least 1.")
    source = _built_in() if bank is None else Bank([Path(bank)], built_in=False)
    jobs = check_bank(source, as_words(only), draws)
    return [job() for job in counted(jobs, len(jobs), "Checking", progress)]
