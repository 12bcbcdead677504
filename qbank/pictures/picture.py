"""A lecturer's own picture, drawn with one student's values in its labels."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from qbank.figures.metrics import measure
from qbank.figures.shapes import XY, Bitmap, Figure, Label, Pen, Polyline, Shape
from qbank.formulas.evaluate import Formula
from qbank.formulas.library import FIGURES
from qbank.formulas.tree import Call, Name
from qbank.questions.sentences import Sentences
from qbank.questions.solving import Values
from qbank.questions.wording import Wording
from qbank.text.markup import parse_spans
from qbank.text.model import Spans, plain

# For each `align`, the share of a label's width that lies to the left of its point.
SHARE_BEFORE_POINT = {"left": 0.0, "centre": 0.5, "center": 0.5, "right": 1.0}

_LABEL_SIZE = 10.0
_HALF_HEIGHT = 0.33  # of a digit, as a share of the size
_PADDING = 1.0  # of the white ground around a label
_GRID_STEP = 10  # per cent
_GRID_PEN = Pen(width=0.4, colour="#0070c0", dash=(1.5, 1.5))
_GRID_NUMBER_SIZE = 6.0
_GRID_NUMBER_GAP = 7.0


class PictureLabel(NamedTuple):
    """Words at a point of a picture, which is given in per cent from its left and its top."""

    text: Sentences
    across: float
    down: float
    align: str


class _Placed(NamedTuple):
    """Words with their point in points, from the picture's lower left corner."""

    spans: Spans
    point: XY
    align: str
    size: float

    def label(self, origin: XY) -> Label:
        before = SHARE_BEFORE_POINT[self.align] * measure(self.spans, self.size).width
        x = origin[0] + self.point[0] - before
        y = origin[1] + self.point[1] - _HALF_HEIGHT * self.size
        return Label((x, y), self.spans, self.size)


class Picture(Formula):
    """Stands where the formula of a built-in figure does: call it with values for a `Figure`.

    Its tree is just the list of the names that its labels use. `size` is in points.
    """

    def __init__(
        self,
        name: str,
        data: bytes,
        size: XY,
        labels: tuple[PictureLabel, ...],
        description: str,
        has_grid: bool,
    ) -> None:
        used = tuple(Name(value_name) for label in labels for value_name in label.text.names)
        super().__init__(name, Call("list", used), FIGURES)
        self.data = data
        self.size = size
        self.labels = labels
        self.description = description
        self.has_grid = has_grid

    def __reduce__(self) -> tuple[Any, ...]:
        fields = (self.source, self.data, self.size, self.labels, self.description, self.has_grid)
        return Picture, fields

    def __call__(self, values: Mapping[str, Any]) -> Figure:
        if isinstance(values, Values):
            return self._figure(self.label_texts(Wording(values)))
        return self._figure([label.text.fill(values.__getitem__) for label in self.labels])

    def label_texts(self, wording: Wording) -> list[str]:
        """Return each label's markup with its values, which `wording` then counts as stated."""
        return [wording.line(label.text, "figure.labels") for label in self.labels]

    def _figure(self, texts: Sequence[str]) -> Figure:
        width, height = self.size
        placed = []
        for label, text in zip(self.labels, texts, strict=True):
            if text:  # an `if` may leave a label empty for some students
                point = self._point(label.across, label.down)
                placed.append(_Placed(parse_spans(text), point, label.align, _LABEL_SIZE))
        if self.has_grid:
            placed += self._grid_numbers()

        # The frame grows to hold a label that hangs over the picture's edge.
        corners = [(0.0, 0.0), (width, height)]
        for words in placed:
            corners += _ground(words.label((0, 0))).points
        xs, ys = zip(*corners, strict=True)
        origin = (-min(xs), -min(ys))

        centre = (origin[0] + width / 2, origin[1] + height / 2)
        shapes: list[Shape] = [Bitmap(centre, width, height, self.data, self.has_grid)]
        if self.has_grid:
            shapes += self._grid_lines(origin)
        labels = [words.label(origin) for words in placed]
        shapes += map(_ground, labels)
        shapes += labels
        return Figure(max(xs) - min(xs), max(ys) - min(ys), tuple(shapes), self.description)

    def _point(self, across: float, down: float) -> XY:
        return self.size[0] * across / 100, self.size[1] * (1 - down / 100)

    def _grid_numbers(self) -> Iterator[_Placed]:
        for share in range(0, 101, _GRID_STEP):
            x, y = self._point(share, share)
            number = plain(str(share))
            yield _Placed(number, (x, self.size[1] + _GRID_NUMBER_GAP), "centre", _GRID_NUMBER_SIZE)
            yield _Placed(number, (-_GRID_NUMBER_GAP / 2, y), "right", _GRID_NUMBER_SIZE)

    def _grid_lines(self, origin: XY) -> Iterator[Polyline]:
        left, bottom = origin
        right, top = left + self.size[0], bottom + self.size[1]
        for share in range(0, 101, _GRID_STEP):
            x, y = self._point(share, share)
            yield Polyline(((left + x, bottom), (left + x, top)), _GRID_PEN)
            yield Polyline(((left, bottom + y), (right, bottom + y)), _GRID_PEN)


def _ground(label: Label) -> Polyline:
    """The white patch that keeps a label legible on a photograph or across a line."""
    width, ascent, descent = measure(label.spans, label.size)
    x, y = label.at
    left, right = x - _PADDING, x + width + _PADDING
    bottom, top = y - descent - _PADDING, y + ascent + _PADDING
    corners = ((left, bottom), (right, bottom), (right, top), (left, top))
    return Polyline(corners, pen=None, fill="#ffffff", closed=True)
