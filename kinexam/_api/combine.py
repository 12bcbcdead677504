"""The API for term work."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path

from grader.termwork.sheet import write_term_work
from kinexam._api._arguments import PathName


def combine(
    sources: Mapping[str, float | None] | Iterable[tuple[PathName, float | None]], *, out: PathName
) -> int:
    """Write one marksheet, as CSV or XLSX, and return how many students it has.

    Each source is an exam's folder, a viva's folder or a file of marks. Its weight is the marks
    that it is worth in the total; `None` keeps its own maximum. An exam gives its current
    marks. A marksheet of its own that differs from them is reported with `warnings.warn`.
    """
    pairs = sources.items() if isinstance(sources, Mapping) else sources
    weighted = [(Path(source), weight) for source, weight in pairs]
    student_count, messages = write_term_work(weighted, Path(out))
    for message in messages:
        warnings.warn(message, UserWarning, stacklevel=2)
    return student_count
