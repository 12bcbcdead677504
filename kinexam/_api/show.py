"""`kinexam.show`: one question with its working."""

from __future__ import annotations

import secrets
from pathlib import Path

from generator.samples import sample_text
from generator.support.files import write_file
from kinexam._api._arguments import PathName, Paths, Words
from kinexam._api._banks import open_bank, sample_of


def show(
    template: str,
    *,
    seed: str | None = None,
    parts: Words = (),
    method: str = "",
    form: str = "",
    pdf: PathName | None = None,
    bank: Paths = (),
) -> str:
    """One drawn variant with its working, as text; also as a PDF with figures if `pdf` is given."""
    if seed is None:
        seed = secrets.token_hex(4)
    sample = sample_of(open_bank(bank).entry(template), seed, parts, method, form)
    if pdf is not None:
        from generator.documents.catalogue import catalogue_pdf

        write_file(Path(pdf), catalogue_pdf([sample], solutions=True))
    return sample_text(sample)
