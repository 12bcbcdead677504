"""The Jinja2 layouts of the text, HTML and XML files that kinexam writes."""

from __future__ import annotations

from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined, select_autoescape

from qbank.resources import LAYOUTS


@cache
def _environment() -> Environment:
    return Environment(
        loader=FileSystemLoader(LAYOUTS),
        autoescape=select_autoescape(("html", "xml")),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )


def render(layout: str, **values: object) -> str:
    """Return the named layout filled with the values, which `.html` and `.xml` layouts escape."""
    return _environment().get_template(layout).render(values)
