"""Set tables."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, zip_longest

from generator.render.typeset.flowables import Align, Grid, Style, Wording
from generator.render.typeset.lines import Line, baseline_of, break_lines, extent, set_line
from generator.render.typeset.page_items import (
    FAINT,
    MUTED,
    SHADE,
    Frame,
    PageItem,
    PlacedPath,
    Slice,
    kept_together,
    with_spacing,
)

_SIDE_PADDING = 0.45  # as a share of the type size
_ROW_PADDING = 2.5
_LONGEST_WHOLE_WORD = 9  # in type sizes
_SMALLEST_TYPE = 4
_SPACE_AROUND = 7
_SHORT_TABLE = 0.25  # of a page; such a table is never split


def grid_slices(grid: Grid, frame: Frame) -> list[Slice]:
    """Return a slice for each row of a table, or for each line of a very tall row."""
    if not any((grid.heading, *grid.rows)):
        return []
    table = _Table(grid, frame)
    heading = []
    if grid.heading:
        heading = table.row(grid.heading, heading=None, is_heading=True)
    repeated_heading = None
    if len(heading) == 1 and heading[0].height < frame.page_height / 3:
        repeated_heading = heading[0]
    slices = [piece._replace(keep_with_next=bool(grid.rows)) for piece in heading]
    for cells in grid.rows:
        slices += table.row(cells, heading=repeated_heading, is_heading=False)
    return kept_together(
        with_spacing(slices, _SPACE_AROUND, _SPACE_AROUND), frame.page_height * _SHORT_TABLE
    )


def _column_needs(grid: Grid) -> tuple[list[float], list[float]]:
    """The least and the natural width of each column, in type sizes."""
    least, natural = [], []
    italic, bold = grid.style.italic, grid.style.bold
    for heading, *cells in zip_longest(grid.heading, *grid.rows, fillvalue=""):
        extents = [extent(heading, italic, bold=True)]
        extents += [extent(cell, italic, bold) for cell in set(cells)]
        word_widths, cell_widths = zip(*extents, strict=True)
        least.append(min(max(1.0, *word_widths), _LONGEST_WHOLE_WORD) + 2 * _SIDE_PADDING)
        natural.append(max(1.0, *cell_widths) + 4 * _SIDE_PADDING)
    return least, natural


def _column_widths(width: float, weights: Sequence[float], least: Sequence[float]) -> list[float]:
    """Widths by weight; columns that need more take it from those with some to spare."""
    if sum(least) >= width:
        return [need * width / sum(least) for need in least]
    total = sum(weights)
    spare = [
        max(0, width * weight / total - need) for weight, need in zip(weights, least, strict=True)
    ]
    share = (width - sum(least)) / (sum(spare) or 1)
    return [need + extra * share for need, extra in zip(least, spare, strict=True)]


class _Table:
    """The columns of one grid, measured once for all its rows."""

    def __init__(self, grid: Grid, frame: Frame) -> None:
        least, natural = _column_needs(grid)
        count, style = len(least), grid.style
        size = min(style.size, max(_SMALLEST_TYPE, frame.width / sum(least)))
        if grid.weights:
            weights = list(grid.weights[:count])
            weights += [1.0] * (count - len(weights))
            width = frame.width
        else:
            weights = natural
            width = min(frame.width, sum(natural) * size)
        lefts: list[Align] = ["left"] * count
        self._grid = grid
        self._style: Style = style._replace(size=size, leading=style.leading * size / style.size)
        self._aligns = (*grid.align, *lefts)
        self._left = frame.start_of(width, "centre")
        self._widths = _column_widths(width, weights, [need * size for need in least])
        self._edges = list(accumulate(self._widths, initial=0.0))
        self._side = min(_SIDE_PADDING * size, min(self._widths) / 4)
        self._tallest = frame.page_height / 2
        self._borders: dict[tuple[float, bool, bool, bool], PlacedPath] = {}

    def row(self, cells: Sequence[Wording], heading: Slice | None, is_heading: bool) -> list[Slice]:
        """One slice, or one for each line if the row is too tall to keep whole."""
        style = self._style
        bold = style.bold or is_heading
        columns = [
            break_lines(cell, style.italic, bold, (width - 2 * self._side) / style.size)
            for cell, width in zip(cells, self._widths, strict=False)
        ]
        line_count = max((1, *map(len, columns)))
        lines_per_slice = line_count
        if line_count * style.leading > self._tallest:
            lines_per_slice = 1
        least_height = 0.0
        if lines_per_slice == line_count and not is_heading:
            least_height = min(self._grid.least_height, self._tallest)
        slices = []
        for start in range(0, line_count, lines_per_slice):
            opens, closes = start == 0, start + lines_per_slice == line_count
            above = _ROW_PADDING if opens else 0
            below = _ROW_PADDING if closes else 0
            height = lines_per_slice * style.leading + (above + below)
            baseline = above + max(0, least_height - height) / 2 + baseline_of(style)
            height = max(height, least_height)
            page_items = self._cell_texts(
                [lines[start : start + lines_per_slice] for lines in columns], baseline
            )
            page_items.append(self._border(height, opens, closes, is_heading))
            slices.append(Slice(height, tuple(page_items), baseline=baseline, heading=heading))
        return slices

    def _cell_texts(self, columns: Sequence[Sequence[Line]], baseline: float) -> list[PageItem]:
        left, size, leading = self._left + self._side, self._style.size, self._style.leading
        return [
            set_line(
                line,
                left=left + edge,
                width=width - 2 * self._side,
                y=baseline + index * leading,
                size=size,
                align=align,
            )
            for lines, edge, width, align in zip(
                columns, self._edges, self._widths, self._aligns, strict=False
            )
            for index, line in enumerate(lines)
        ]

    def _border(self, height: float, opens: bool, closes: bool, shaded: bool) -> PlacedPath:
        key = (height, opens, closes, shaded)
        if key not in self._borders:
            rules, width = self._grid.rules, self._edges[-1]
            code = []
            if shaded:
                code.append(f"{SHADE} g 0 0 {width:.2f} {-height:.2f} re f")
            if rules != "none":
                levels = [y for y, drawn in ((0, opens), (-height, closes)) if drawn]
                code.append(f"0.4 w {MUTED if rules == 'all' else FAINT} G")
                code += (f"0 {y:.2f} m {width:.2f} {y:.2f} l S" for y in levels)
            if rules == "all":
                code += (f"{x:.2f} 0 m {x:.2f} {-height:.2f} l S" for x in self._edges)
            self._borders[key] = PlacedPath(self._left, 0, " ".join(code))
        return self._borders[key]
