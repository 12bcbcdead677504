"""The class report as a document."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from generator.documents.heading import title_block
from generator.render.typeset import (
    HEADING,
    SMALL,
    Align,
    Document,
    Drawing,
    Flowable,
    Grid,
    Keep,
    PageBreak,
    Panel,
    Space,
    Text,
    Wording,
)
from grader.copying import Flag
from grader.copying.wording import CAUTION, chance_text
from grader.reports import charts
from grader.reports.agreement import Agreement, agreements
from grader.reports.statistics import (
    LEAST_CLASS,
    ClassStatistics,
    PartStatistics,
    Reliability,
    class_statistics,
)
from grader.results import Results
from qbank.numerals import printed_number, with_unit
from qbank.text.model import Span, plain

_TYPE = SMALL._replace(size=9, leading=11.5)
_LEAD_IN = SMALL._replace(keep_with_next=True)
_HARD, _EASY = 30, 90
_WEAK = 0.2
_MOST_FLAGS_SHOWN = 100


def report_document(results: Results, flags: Sequence[Flag]) -> Document:
    """Return the class report on these results, with the copy flags at its end."""
    heading, statistics = results.exam.plan.heading, class_statistics(results)
    body = (
        *title_block(heading, "class report"),
        *_warnings(agreements(results)),
        *_totals(statistics),
        *_reliability(statistics.reliability),
        *_attainment(statistics),
        *_mistakes(statistics),
        *_parts(statistics.parts),
        *_flags(results, flags),
    )
    title = f"{heading.title}: class report"
    return Document(
        title=title,
        body=body,
        head=title,
        head_right=heading.course_code,
        footer="For the examiner only",
        paper=heading.page,
    )


def _table(
    titles: Sequence[str],
    rows: Sequence[tuple[Wording, ...]],
    *,
    weights: Sequence[float],
    word_columns: int,
) -> Grid:
    """The first `word_columns` hold words, and the others numbers."""
    align: list[Align] = ["left" if at < word_columns else "centre" for at in range(len(titles))]
    return Grid(
        tuple(rows),
        heading=tuple(titles),
        weights=tuple(weights),
        align=tuple(align),
        style=_TYPE,
        rules="rows",
    )


def _fixed(value: float | None, places: int, unit: str = "") -> str:
    if value is None:
        return "–"
    rounded = round(value, places) + 0.0  # adding zero turns −0.0 into 0.0
    return f"{rounded:.{places}f}{unit}".replace("-", "−")


def _per_cent(value: float | None, places: int = 0) -> str:
    return _fixed(value, places, "\u00a0%")


def _warnings(found: Sequence[Agreement]) -> Iterator[Flowable]:
    if found:
        title = Text(plain("Most of the class agrees on something that is not the key", bold=True))
        warnings = (Text(str(agreement).replace("`", ""), SMALL) for agreement in found)
        yield from (Space(10), Panel((title, *warnings), shaded=True))


def _totals(statistics: ClassStatistics) -> Iterator[Flowable]:
    yield Text("Totals", HEADING)
    counts = (
        f"Marked: {statistics.marked}. Pending: {statistics.pending}. Absent: {statistics.absent}."
    )
    if (totals := statistics.totals) is None:
        yield Text(f"{counts} No total is final yet.", SMALL)
        return
    if statistics.pending:
        counts += " Only final totals are shown."
    yield Text(counts, _LEAD_IN)
    titles = ("Mean", "Median", "Standard deviation", "Lowest", "Highest")
    figures = (totals.mean, totals.median, totals.deviation, totals.lowest, totals.highest)
    row = tuple(_per_cent(figure, 1) for figure in figures)
    yield _table(titles, [row], weights=(1, 1, 1.5, 1, 1), word_columns=0)
    yield Drawing(charts.totals_chart(totals))
    grades = {f"Grade {name}": count for name, count in totals.grades.items()}
    if totals.passed is not None:
        grades["Passed"] = totals.passed
    row = tuple(map(str, grades.values()))
    yield _table(tuple(grades), [row], weights=[1] * len(grades), word_columns=0)


def _reliability(reliability: Reliability) -> Iterator[Flowable]:
    yield Text("Reliability", HEADING)
    if reliability.alpha is None:
        yield Text(f"It cannot be computed: {reliability.why_not}.", SMALL)
        return
    yield Text(
        f"Cronbach's alpha is {_fixed(reliability.alpha, 2)}, with each question as one item. "
        "From about 0.7 upwards, the questions rank the students consistently; a paper of few "
        "questions seldom reaches that. The standard error of one student's total is "
        f"{_fixed(reliability.standard_error, 1)} marks.",
        SMALL,
    )


def _attainment(statistics: ClassStatistics) -> Iterator[Flowable]:
    if not statistics.attainment:
        return
    target = f"{printed_number(statistics.target, 4)}\u00a0%"
    rows = [
        (
            attained.outcome,
            str(attained.students),
            _per_cent(attained.mean, 1),
            f"{attained.reaching} ({_per_cent(100 * attained.reaching / attained.students)})",
        )
        for attained in statistics.attainment
    ]
    titles = ("Outcome", "Students", "Mean mark", f"Students at {target} or more")
    caption = f"The dashed line is the target of {target}."
    if statistics.pending:
        caption += " Parts still to be marked are left out."
    yield Text("Attainment of course outcomes", HEADING)
    chart = charts.attainment_chart(statistics.attainment, statistics.target)
    yield Keep((Text(caption, SMALL), Drawing(chart)))
    yield _table(titles, rows, weights=(1, 1, 1, 2), word_columns=1)


def _mistakes(statistics: ClassStatistics) -> Iterator[Flowable]:
    yield Text("Commonest mistakes", HEADING)
    rows = [
        (mistake.label, mistake.words, f"{mistake.students} of {mistake.sat}")
        for mistake in statistics.mistakes
    ]
    if rows:
        titles = ("Part", "What the students were told", "Students")
        yield _table(titles, rows, weights=(1, 9, 1.5), word_columns=2)
    else:
        yield Text("No answer fits a known mistake or slip.", SMALL)


def _parts(parts: Sequence[PartStatistics]) -> Iterator[Flowable]:
    yield Text("Difficulty and discrimination", HEADING)
    yield Text(
        "Facility is the mean mark: the lower it is, the harder the part. Discrimination is the "
        f"correlation with the rest of the paper: under {_WEAK}, the part does little to tell "
        f"stronger students from weaker. It needs {LEAST_CLASS} final totals, and marks that "
        "differ.",
        _LEAD_IN,
    )
    yield from map(Drawing, charts.part_charts(parts))
    rows = [
        (
            part.label,
            _question(part),
            str(part.students),
            _per_cent(part.facility),
            _fixed(part.discrimination, 2),
            ", ".join(_remarks(part)),
        )
        for part in parts
    ]
    titles = ("Part", "Question", "Marked", "Facility", "Discrimination", "Note")
    yield _table(titles, rows, weights=(1, 8, 1.3, 1.3, 2, 1.8), word_columns=2)


def _question(part: PartStatistics) -> str:
    if part.asks in ("option", "written"):
        return part.title
    return f"{part.title}: {part.asks}"


def _remarks(part: PartStatistics) -> Iterator[str]:
    if part.facility is not None and not _HARD <= part.facility <= _EASY:
        yield "hard" if part.facility < _HARD else "easy"
    if part.discrimination is not None and part.discrimination < _WEAK:
        yield "weak"


def _flags(results: Results, flags: Sequence[Flag]) -> Iterator[Flowable]:
    """On pages of their own, so that the rest can be filed without them."""
    if not flags:
        yield Text("Copy flags", HEADING)
        yield Text("No student's wrong answers fit a classmate's beyond what luck allows.", SMALL)
        return
    yield from (PageBreak(), Text("Copy flags", HEADING), Text(CAUTION, SMALL))
    yield Text(
        "The chance is that of so good a fit turning up anywhere in an honest class of this size.",
        SMALL,
    )
    yield from (_flag(results, flag) for flag in flags[:_MOST_FLAGS_SHOWN])
    if len(flags) > _MOST_FLAGS_SHOWN:
        yield Text(f"All {len(flags)} flags are in copy-flags.csv.", SMALL)


def _flag(results: Results, flag: Flag) -> Flowable:
    title = (
        Span(_id_and_name(results, flag.student_id), bold=True),
        Span(" has wrong answers that fit the key or answers of "),
        Span(_id_and_name(results, flag.source_id), bold=True),
        Span(f". Chance by luck: {chance_text(flag)}."),
    )
    rows = [
        (
            answer.part.label,
            answer.typed,
            with_unit(printed_number(answer.own_key, 5), answer.part.unit),
            with_unit(printed_number(answer.source_key, 5), answer.part.unit),
            answer.source_typed or "–",
            answer.fits,
        )
        for answer in flag.evidence
    ]
    titles = ("Part", "Typed", "Own key", "Classmate's key", "Classmate typed", "Fits their")
    table = _table(titles, rows, weights=(1, 2, 2, 2, 2, 2), word_columns=6)
    return Keep((Text(title, SMALL._replace(before=12)), table))


def _id_and_name(results: Results, student_id: str) -> str:
    return f"{student_id} {results.student(student_id).student.name}".strip()
