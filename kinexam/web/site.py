"""What all pages share: the served folder, the jobs, and the thing that an address names."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from threading import RLock
from typing import Any

from flask import abort, current_app, redirect, request, url_for
from flask.typing import ResponseReturnValue

from generator.exam.record import RECORD
from grader.adjustments.stored import CORRECTED, read_adjustments
from kinexam.web.forms import as_typed
from kinexam.web.jobs import Job, Jobs, Work
from kinexam.web.workspace import Workspace
from qbank.errors import KinexamError


@dataclass(frozen=True)
class Site:
    """The state of one running app, which all its requests share."""

    workspace: Workspace
    jobs: Jobs = field(default_factory=Jobs)
    fresh: dict[Path, int] = field(default_factory=dict)  # each exam's files, as last marked
    _turns: dict[Path, RLock] = field(default_factory=dict)

    def turn(self, path: Path) -> RLock:
        """Return the lock that a request holds while it changes the file or exam at `path`.

        Two tabs wait for each other here, where the exam's own lock would refuse one.
        """
        return self._turns.setdefault(path.resolve(), RLock())


def site() -> Site:
    """Return the state of the app that is serving this request."""
    found: Site = current_app.extensions["kinexam"]
    return found


def workspace() -> Workspace:
    """Return the folder that this app serves."""
    return site().workspace


def named(name: str) -> Path:
    """Return the file or folder of this name in the served folder, or answer 404."""
    path = workspace().find(name)
    if path is None:
        abort(404)
    return path


def link(page: str, path: Path, **more: Any) -> str:
    """Return the address of a page about `path`, with `more` as further arguments."""
    return url_for(page, at=workspace().name(path), **more)


def this_blueprint() -> Path:
    """Return the blueprint file that the request's address names, or answer 404."""
    path = named(request.args.get("at", ""))
    if path.suffix.lower() != ".toml" or not path.is_file():
        abort(404)
    return path


def exam_named(name: str) -> Path:
    """Return the exam folder of this name, or answer 404. Nothing in it may lead outside."""
    folder = named(name)
    if not (folder / RECORD).is_file():
        abort(404)
    workspace().files_under(folder)  # raises if a link leads outside
    for adjustment in read_adjustments(folder):
        if adjustment.action != "rekey":
            continue
        if not workspace().holds(folder / CORRECTED / adjustment.value):
            cause = "a corrected question lies outside the served folder"
            raise KinexamError(cause, "Mark this exam with `kinexam grade`.", file=folder)
    return folder


def this_exam() -> Path:
    """Return the exam folder that the request's address names, or answer 404."""
    return exam_named(request.args.get("at", ""))


def start_job(title: str, work: Work, onward: str) -> ResponseReturnValue:
    """Start `work`, and redirect to its progress page, which leads to `onward` on success."""
    back = url_for(str(request.endpoint), at=request.args.get("at"))
    job = Job(title=title, typed=as_typed(), back=back, onward=onward)
    return redirect(url_for("home.job", job=site().jobs.start(job, work)), 303)
