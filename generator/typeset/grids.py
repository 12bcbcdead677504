"""Set tables."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, zip_longest

from generator.typeset.flowables import Align, Grid, Style, Wording
from generator.typeset.lines import Line, baseline_of, break_lines, extent, set_line
from generator.typeset.marks import FAINT, MUTED, SHADE, Frame, Ink, Mark, Slice, kept, spaced

_SIDE = 0.45  # padding, as a share of the type size
_ABOVE = 2.5
_LONGEST_WHOLE_WORD = 9  # in type sizes
_SMALLEST_TYPE = 4
_AROUND = 7
_SHORT_TABLE = 0.25  # of a page; such a table is never split


def grid_slices(grid: Grid, frame: Frame) -> list[Slice]:
    if not any((grid.heading, *grid.rows)):
        return []
    table = _Table(grid, frame)
    heading = table.row(grid.heading, None, is_heading=True) if grid.heading else []
    repeats = len(heading) == 1 and heading[0].height < frame.page_height / 3
    slices = [piece._replace(keep_with_next=bool(grid.rows)) for piece in heading]
    for cells in grid.rows:
        slices += table.row(cells, heading[0] if repeats else None, is_heading=False)
    return kept(spaced(slices, _AROUND, _AROUND), frame.page_height * _SHORT_TABLE)


def _column_needs(grid: Grid) -> tuple[list[float], list[float]]:
    """The least and the natural width of each column, in type sizes."""
    least, natural = [], []
    italic, bold = grid.style.italic, grid.style.bold
    for heading, *cells in zip_longest(grid.heading, *grid.rows, fillvalue=""):
        extents = [extent(heading, italic, True), *(extent(c, italic, bold) for c in set(cells))]
        words, wholes = zip(*extents, strict=True)
        least.append(min(max(1.0, *words), _LONGEST_WHOLE_WORD) + 2 * _SIDE)
        natural.append(max(1.0, *wholes) + 4 * _SIDE)
    return least, natural


def _shared(width: float, weights: Sequence[float], least: Sequence[float]) -> list[float]:
    """Widths by weight; columns that need more take it from those with some to spare."""
    if sum(least) >= width:
        return [need * width / sum(least) for need in least]
    total = sum(weights)
    spare = [max(0, width * w / total - need) for w, need in zip(weights, least, strict=True)]
    share = (width - sum(least)) / (sum(spare) or 1)
    return [need + extra * share for need, extra in zip(least, spare, strict=True)]


class _Table:
    """The columns of one grid, measured once for all its rows."""

    def __init__(self, grid: Grid, frame: Frame) -> None:
        least, natural = _column_needs(grid)
        count, style = len(least), grid.style
        size = min(style.size, max(_SMALLEST_TYPE, frame.width / sum(least)))
        weights = (*grid.weights, *[1.0] * count)[:count] if grid.weights else natural
        width = frame.width if grid.weights else min(frame.width, sum(natural) * size)
        lefts: list[Align] = ["left"] * count
        self._grid = grid
        self._style: Style = style._replace(size=size, leading=style.leading * size / style.size)
        self._aligns = (*grid.align, *lefts)
        self._left = frame.start_of(width, "centre")
        self._widths = _shared(width, weights, [need * size for need in least])
        self._edges = list(accumulate(self._widths, initial=0.0))
        self._side = min(_SIDE * size, min(self._widths) / 4)
        self._tallest = frame.page_height / 2
        self._borders: dict[tuple[float, bool, bool, bool], Ink] = {}

    def row(self, cells: Sequence[Wording], heading: Slice | None, is_heading: bool) -> list[Slice]:
        """One slice, or one for each line if the row is too tall to keep whole."""
        style = self._style
        bold = style.bold or is_heading
        columns = [
            break_lines(cell, style.italic, bold, (width - 2 * self._side) / style.size)
            for cell, width in zip(cells, self._widths, strict=False)
        ]
        count = max((1, *map(len, columns)))
        step = count if count * style.leading <= self._tallest else 1
        least = 0 if is_heading or step < count else min(self._grid.least_height, self._tallest)
        slices = []
        for start in range(0, count, step):
            opens, closes = start == 0, start + step == count
            height = step * style.leading + _ABOVE * (opens + closes)
            baseline = _ABOVE * opens + max(0, least - height) / 2 + baseline_of(style)
            height = max(height, least)
            marks = self._letters([lines[start : start + step] for lines in columns], baseline)
            marks.append(self._border(height, opens, closes, is_heading))
            slices.append(Slice(height, tuple(marks), baseline, heading=heading))
        return slices

    def _letters(self, columns: Sequence[Sequence[Line]], baseline: float) -> list[Mark]:
        left, size, leading = self._left + self._side, self._style.size, self._style.leading
        return [
            set_line(line, left + edge, width - 2 * self._side, baseline + n * leading, size, align)
            for lines, edge, width, align in zip(
                columns, self._edges, self._widths, self._aligns, strict=False
            )
            for n, line in enumerate(lines)
        ]

    def _border(self, height: float, opens: bool, closes: bool, shaded: bool) -> Ink:
        key = (height, opens, closes, shaded)
        if key not in self._borders:
            rules, width = self._grid.rules, self._edges[-1]
            code = [f"{SHADE} g 0 0 {width:.2f} {-height:.2f} re f"] if shaded else []
            if rules != "none":
                levels = [y for y, drawn in ((0, opens), (-height, closes)) if drawn]
                code.append(f"0.4 w {MUTED if rules == 'all' else FAINT} G")
                code += (f"0 {y:.2f} m {width:.2f} {y:.2f} l S" for y in levels)
            if rules == "all":
                code += (f"{x:.2f} 0 m {x:.2f} {-height:.2f} l S" for x in self._edges)
            self._borders[key] = Ink(self._left, 0, " ".join(code))
        return self._borders[key]
