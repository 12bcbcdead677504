"""How each form or LMS lays out its downloads. Every module here has its own as `LAYOUT`."""

from __future__ import annotations

import importlib
import pkgutil
from functools import cache

from generator.tables import Row, heading_key
from grader.intake.layouts._base import SourceLayout, Upload

__all__ = ["SourceLayout", "Upload", "layout_of", "read_upload_name"]

_PLAIN = SourceLayout()


@cache
def _layouts() -> list[SourceLayout]:
    names = sorted(module.name for module in pkgutil.iter_modules(__path__))
    modules = [importlib.import_module(f"{__name__}.{name}") for name in names if name[0] != "_"]
    return [module.LAYOUT for module in modules]


def layout_of(header: Row) -> SourceLayout:
    """Return the layout that has such a header, or else the plain one."""
    keys = set(map(heading_key, header))
    for layout in _layouts():
        if layout.knows_header(keys):
            return layout
    return _PLAIN


def read_upload_name(name: str) -> Upload | None:
    """Return what the name of a file or folder tells, if an LMS made that name."""
    for layout in _layouts():
        if upload := layout.read_upload_name(name):
            return upload
    return None
