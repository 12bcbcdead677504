"""Read a form, and tie each error to the field that caused it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from flask import g, request
from flask.typing import ResponseReturnValue
from werkzeug.datastructures import MultiDict

from qbank.errors import KinexamError


class FormError(Exception):
    def __init__(self, field: str, told: object) -> None:
        super().__init__(str(told))
        self.field = field


@contextmanager
def blamed_on(field: str, **files: Path | None) -> Iterator[None]:
    """An error belongs to `field`, unless it names the file that another field gave."""
    try:
        yield
    except KinexamError as error:
        culprits = (name for name, path in files.items() if path and str(path) == error.file)
        raise FormError(next(culprits, field), error) from None


def form_page(
    show: Callable[[], str], act: Callable[[], ResponseReturnValue]
) -> ResponseReturnValue:
    """Act on a form that was sent. If that fails, show it again as it was typed."""
    if request.method != "POST":
        return show()
    try:
        return act()
    except FormError as error:
        g.fault, g.typed = error, as_typed()
        return show(), 422


def as_typed() -> MultiDict[str, str]:
    """A file box cannot be filled again, so an uploaded class list is shown as picked."""
    typed = MultiDict(request.form)
    if "kept_roster" in g:
        typed["kept_roster"] = g.kept_roster
    return typed


def text(field: str) -> str:
    return request.form.get(field, "").strip()


def whole(field: str) -> int:
    try:
        return int(text(field))
    except ValueError:
        raise FormError(field, "Type a whole number, such as 4.") from None


def number(field: str) -> float:
    try:
        return float(text(field).replace(",", "."))
    except ValueError:
        raise FormError(field, "Type a number, such as 2.5.") from None


def optional(*fields: str) -> dict[str, Any]:
    """Keyword arguments for the API, from the fields that were filled in."""
    return {field: text(field) for field in fields if text(field)}
