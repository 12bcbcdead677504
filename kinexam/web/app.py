"""Put the app together."""

from __future__ import annotations

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from flask import Flask, g, render_template, request
from flask.typing import ResponseReturnValue
from jinja2 import StrictUndefined
from werkzeug.exceptions import HTTPException

from generator.tables.limits import MB
from kinexam.web.forms import FormError
from kinexam.web.guards import LARGEST_UPLOAD, MOST_FIELDS, guard
from kinexam.web.pages import bank, exams, exports, home, marks, own, papers, review, vivas
from kinexam.web.site import Site, link, site
from kinexam.web.workspace import Workspace
from qbank.errors import KinexamError
from qbank.numerals import marks_text
from qbank.resources import LAYOUTS

_ROWS_ON_A_PAGE = 100
_REFUSALS = {
    404: "There is no such page, or it names something that is not in the served folder.",
    413: (
        f"That is too much to send at once: the limits are {LARGEST_UPLOAD // MB} MB and about "
        f"{MOST_FIELDS:,} files. Go back, and send a ZIP file or a few files at a time."
    ),
    500: "kinexam has a fault. Its terminal window shows the details, to send with a report.",
}


def create_app(folder: Path, token: str, port: int) -> Flask:
    """Return the app that serves `folder` on `port`, to a browser that brings `token`."""
    layouts = LAYOUTS / "web"
    app = Flask(__name__, template_folder=layouts, static_folder=layouts / "static")
    workspace = Workspace(folder.resolve())
    app.extensions["kinexam"] = Site(workspace)
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.globals.update(link=link, paged=_paged, largest_upload=LARGEST_UPLOAD)
    app.jinja_env.filters.update(
        marks=marks_text,
        name=workspace.name,
        sentence=lambda message: _sentence(workspace.shortened(message)),
    )
    guard(app, token, port)
    app.before_request(_recall_job)
    app.register_error_handler(KinexamError, _error_page)
    app.register_error_handler(FormError, _error_page)
    app.register_error_handler(OSError, _unreadable)
    app.register_error_handler(HTTPException, _refused)
    for module in (home, bank, own, papers, exams, marks, review, exports, vivas):
        app.register_blueprint(module.pages)
    return app


def _sentence(message: str) -> str:
    """With a capital, unless it begins with a name."""
    first_word = message.partition(" ")[0]
    if not first_word.isalpha():
        return message
    return message[:1].upper() + message[1:]


def _paged(rows: Sequence[object]) -> dict[str, Any]:
    """The rows of the page that the address asks for."""
    last = max(1, math.ceil(len(rows) / _ROWS_ON_A_PAGE))
    number = min(max(1, request.args.get("page", 1, type=int)), last)
    shown = rows[(number - 1) * _ROWS_ON_A_PAGE : number * _ROWS_ON_A_PAGE]
    asked = [(key, value) for key, value in request.args.items() if key not in ("page", "job")]
    return {"rows": shown, "number": number, "last": last, "asked": asked}


def _recall_job() -> None:
    """The page that follows a job tells how it went."""
    job = site().jobs.by_id.get(request.args.get("job", ""))
    if job and job.outcome.done() and request.method == "GET" and request.endpoint != "home.job":
        try:
            g.done = job.outcome.result()
        except FormError as error:
            g.fault, g.typed = error, job.typed


def _error_page(error: Exception) -> ResponseReturnValue:
    return render_template("error.html", message=error), 422


def _unreadable(error: OSError) -> ResponseReturnValue:
    remedy = "Close it if another program has it open, and try again."
    cause = f"cannot be used ({error.strerror})"
    return _error_page(KinexamError(cause, remedy, file=error.filename or "A file"))


def _refused(error: HTTPException) -> ResponseReturnValue:
    code = error.code or 500
    return render_template("error.html", message=_REFUSALS.get(code, error.description)), code
