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
    """A message that is shown beside the field of a form that caused it."""

    def __init__(self, field: str, message: object) -> None:
        super().__init__(str(message))
        self.field = field


@contextmanager
def blamed_on(field: str, **files: Path | None) -> Iterator[None]:
    """Turn a KinexamError in a `with` block into a FormError on `field`.

    `files` holds the paths that other fields gave. An error that names one of them goes to that
    field instead.
    """
    try:
        yield
    except KinexamError as error:
        culprits = (name for name, path in files.items() if path and str(path) == error.file)
        raise FormError(next(culprits, field), error) from None


def form_page(
    show: Callable[[], str], act: Callable[[], ResponseReturnValue]
) -> ResponseReturnValue:
    """Return the page from `show`, or the response from `act` if the form was sent.

    If `act` raises a FormError, the form is shown again as it was typed.
    """
    if request.method != "POST":
        return show()
    try:
        return act()
    except FormError as error:
        g.fault, g.typed = error, as_typed()
        return show(), 422


def as_typed() -> MultiDict[str, str]:
    """Return the form that was sent, for showing it again.

    A file box cannot be filled again, so an uploaded class list is shown as picked.
    """
    typed = MultiDict(request.form)
    if "kept_roster" in g:
        typed["kept_roster"] = g.kept_roster
    return typed


def text(field: str) -> str:
    """Return what was typed in a field, without spaces round it, or "" if it was not sent."""
    return request.form.get(field, "").strip()


def whole(field: str) -> int:
    """Return the whole number in a field, or raise a FormError."""
    try:
        return int(text(field))
    except ValueError:
        raise FormError(field, "Type a whole number, such as 4.") from None


def number(field: str) -> float:
    """Return the number in a field, which may have a decimal comma, or raise a FormError."""
    try:
        return float(text(field).replace(",", "."))
    except ValueError:
        raise FormError(field, "Type a number, such as 2.5.") from None


def optional(*fields: str) -> dict[str, Any]:
    """Return those of the fields that were filled in, as keyword arguments for the API."""
    return {field: text(field) for field in fields if text(field)}
