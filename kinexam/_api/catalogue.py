"""`kinexam.catalogue`: a PDF with a sample of each question."""

from __future__ import annotations

from pathlib import Path

from generator.support.files import write_file
from kinexam._api._arguments import PathName, Paths, Words, as_words
from kinexam._api._banks import open_bank, sample_of
from qbank.errors import KinexamError
from qbank.search import Filter, find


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
