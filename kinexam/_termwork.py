"""The API for term work."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path

from grader.termwork.sheet import write_term_work
from kinexam._common import PathName


def combine(
    sources: Mapping[str, float | None] | Iterable[tuple[PathName, float | None]], *, out: PathName
) -> int:
    """Write one marksheet, as CSV or XLSX, and return how many students it has.

    Each source is an exam's folder, a viva's folder or a file of marks. Its weight is the marks
    that it is worth in the total; `None` keeps its own maximum.
    """
    pairs = sources.items() if isinstance(sources, Mapping) else sources
    weighted = [(Path(source), weight) for source, weight in pairs]
    return write_term_work(weighted, Path(out))
