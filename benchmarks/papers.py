"""Making papers, against Typst typesetting the same text and figures."""

from __future__ import annotations

import statistics
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

import typst

from benchmarks.exams import EIGHT_FIGURES, FOUR_FIGURES, generate
from benchmarks.measuring import median_and_range
from benchmarks.typst_source import typst_source
from generator.documents.paper import paper_document
from generator.exam.record import read_exam
from generator.render.typeset import Document, lay_out
from qbank.questions.wording import Wording
from qbank.resources import FONTS

_WARM_UP = 3


def against_typst(folder: Path, students: int, rounds: int) -> Iterator[str]:
    """Yield lines on the CPU time for each paper of a class, by kinexam and by Typst."""
    for name, templates in (("four-figures", FOUR_FIGURES), ("eight-figures", EIGHT_FIGURES)):
        exam = folder / name
        ours, theirs = [], []
        for seed in range(rounds):
            options = ("--only", "papers", "--jobs", 1, "--seed", seed)
            ours.append(1000 * generate(exam, templates, students, *options).cpu / students)
            dealt = read_exam(exam)
            documents = [paper_document(dealt.plan, copy) for copy in dealt.copies]
            theirs.append(1000 * _typst_seconds_each(documents, folder / f"{name}-typst"))
        pages = statistics.mean(len(lay_out(document).pages) for document in documents)
        variants = dealt.copies[0].paper.variants
        figures = sum(1 for variant in variants if Wording(variant.values()).paper_figure())
        yield f"{students} papers: {len(variants)} questions, {figures} figures, {pages:.1f} pages"
        yield f"  kinexam, ms of CPU a paper  {median_and_range(ours, 1)}"
        yield f"  Typst, ms of CPU a paper    {median_and_range(theirs, 1)}"
        ratios = (own / other for own, other in zip(ours, theirs, strict=True))
        yield f"  ratio                       {median_and_range(ratios)}"


def _typst_seconds_each(documents: Sequence[Document], folder: Path) -> float:
    folder.mkdir(exist_ok=True)
    sources = [typst_source(document) for document in documents]
    compiler = typst.Compiler(font_paths=[FONTS], ignore_system_fonts=True)
    for number, source in enumerate(sources):
        if number == _WARM_UP:
            start = time.process_time()
        pdf = compiler.compile(source, pdf_tags=False)
        assert isinstance(pdf, bytes)
        (folder / f"S{number:05}.pdf").write_bytes(pdf)
    return (time.process_time() - start) / (len(sources) - _WARM_UP)
