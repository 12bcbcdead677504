"""Where the shipped templates, fonts and examples are."""

from pathlib import Path

_PACKAGES = Path(__file__).resolve().parent.parent
# A wheel carries the two data folders inside `kinexam`; a checkout has them at the top.
_ROOT = _PACKAGES / "kinexam"
if not (_ROOT / "templates").is_dir():
    _ROOT = _PACKAGES

TEMPLATES = _ROOT / "templates"
LAYOUTS = TEMPLATES / "layouts"
FONTS = _ROOT / "data" / "fonts"
EXAMPLES = _ROOT / "data" / "examples"
