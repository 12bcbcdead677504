"""What all pages share: the served folder, the jobs, and the thing that an address names."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from threading import RLock
from typing import Any

from flask import abort, current_app, redirect, request, url_for
from flask.typing import ResponseReturnValue

from generator.exam.record import RECORD
from grader.state.adjustments import CORRECTED, read_adjustments
from kinexam.web.forms import as_typed
from kinexam.web.jobs import Job, Jobs, Work
from kinexam.web.workspace import Workspace
from qbank.errors import KinexamError


@dataclass(frozen=True)
class Site:
    workspace: Workspace
    jobs: Jobs = field(default_factory=Jobs)
    fresh: dict[Path, int] = field(default_factory=dict)  # each exam's files, as last marked
    _turns: dict[Path, RLock] = field(default_factory=dict)

    def turn(self, path: Path) -> RLock:
        """Two tabs wait for each other here, where the exam's own lock would refuse one."""
        return self._turns.setdefault(path.resolve(), RLock())


def site() -> Site:
    found: Site = current_app.extensions["kinexam"]
    return found


def workspace() -> Workspace:
    return site().workspace


def named(name: str) -> Path:
    return workspace().find(name) or abort(404)


def link(page: str, path: Path, **more: Any) -> str:
    return url_for(page, at=workspace().name(path), **more)


def this_blueprint() -> Path:
    path = named(request.args.get("at", ""))
    return path if path.suffix.lower() == ".toml" and path.is_file() else abort(404)


def exam_named(name: str) -> Path:
    """An exam folder in which nothing leads outside."""
    folder = named(name)
    if not (folder / RECORD).is_file():
        abort(404)
    workspace().files_under(folder)
    for one in read_adjustments(folder):
        if one.action == "rekey" and not workspace().holds(folder / CORRECTED / one.value):
            cause = "a corrected question lies outside the served folder"
            raise KinexamError(cause, "Mark this exam with `kinexam grade`.", file=folder)
    return folder


def this_exam() -> Path:
    return exam_named(request.args.get("at", ""))


def start_job(title: str, work: Work, onward: str) -> ResponseReturnValue:
    back = url_for(str(request.endpoint), at=request.args.get("at"))
    job = Job(title, as_typed(), back, onward)
    return redirect(url_for("home.job", job=site().jobs.start(job, work)), 303)
