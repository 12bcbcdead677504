"""`kinexam.catalogue`: a PDF with a sample of each question, or of each built-in figure."""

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
    figures: bool = False,
) -> int:
    """Write a PDF with one sample of each question, and return how many it holds.

    With `figures`, the PDF holds the built-in figures instead, of which only `topic` chooses.
    """
    from generator.documents.catalogue import catalogue_pdf

    if figures:
        if as_words(unit) or as_words(kind) != ("numeric",) or solutions:
            remedy = "Choose among them with --topic alone."
            raise KinexamError("figures have no kind, unit or solution", remedy)
        pdf, count = figure_list(topic, seed)
        write_file(Path(out), pdf)
        return count
    source = open_bank(bank)
    entries = find(source, Filter(*map(as_words, (kind, topic, unit))))
    if not entries:
        raise KinexamError("no question matches", "Drop one of the filters.")
    samples = [sample_of(source.entry(entry.id), seed) for entry in entries]
    write_file(Path(out), catalogue_pdf(samples, solutions=solutions))
    return len(samples)


def figure_list(topic: Words = (), seed: str = "catalogue") -> tuple[bytes, int]:
    """Return the PDF of the built-in figures of these topics, or of all, and their number."""
    from generator.documents.figure_list import figure_list_pdf
    from qbank.pictures.built_in import figure_examples

    examples = figure_examples(open_bank(()), as_words(topic), seed)
    return figure_list_pdf(examples), len(examples)
