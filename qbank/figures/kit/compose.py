"""Several finished views as one figure. Nothing is rescaled, so give each view its own size."""

from __future__ import annotations

from collections.abc import Iterator

from qbank.figures.kit.sketch import Sketch
from qbank.figures.shapes import Figure, Label, Polyline, Shape


def beside(*figures: Figure, gap: float = 18, align: float = 0.5) -> Figure:
    """Return one figure that holds these from left to right, `gap` points apart.

    `align` is 0 for level feet, 0.5 for level middles and 1 for level tops.
    """
    height = max(figure.height for figure in figures)
    shapes: list[Shape] = []
    x = 0.0
    for figure in figures:
        shapes += _moved(figure, x, (height - figure.height) * align)
        x += figure.width + gap
    return Figure(x - gap, height, tuple(shapes), _described(figures))


def stacked(*figures: Figure, gap: float = 8, align: float = 0.5) -> Figure:
    """Return one figure that holds these from top to bottom, `gap` points apart.

    `align` is 0 for flush left, 0.5 for centred and 1 for flush right.
    """
    width = max(figure.width for figure in figures)
    y = height = sum(figure.height + gap for figure in figures) - gap
    shapes: list[Shape] = []
    for figure in figures:
        shapes += _moved(figure, (width - figure.width) * align, y - figure.height)
        y -= figure.height + gap
    return Figure(width, height, tuple(shapes), _described(figures))


def titled(figure: Figure, title: str) -> Figure:
    """Return the view with a title centred under it."""
    caption = Sketch()
    caption.text(0, title)
    return stacked(figure, caption.finish(""), gap=1)


def _described(figures: tuple[Figure, ...]) -> str:
    return " ".join(figure.description for figure in figures if figure.description)


def _moved(figure: Figure, right: float, up: float) -> Iterator[Shape]:
    for shape in figure.shapes:
        if isinstance(shape, Polyline):
            yield shape._replace(points=tuple((x + right, y + up) for x, y in shape.points))
        elif isinstance(shape, Label):
            yield shape._replace(at=(shape.at[0] + right, shape.at[1] + up))
        else:
            yield shape._replace(centre=(shape.centre[0] + right, shape.centre[1] + up))
