"""Long work runs in the background, one job at a time, so that a page can show its progress."""

from __future__ import annotations

import secrets
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import NamedTuple

from werkzeug.datastructures import MultiDict

from generator.support.progress import Progress


class Done(NamedTuple):
    """What a finished job has to tell the lecturer."""

    summary: str
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()
    has_failed: bool = False  # it ran to its end, but what it found is bad news


Work = Callable[[Progress], Done]


@dataclass
class Job:
    """One piece of background work, with its progress and the pages that follow it."""

    title: str
    typed: MultiDict[str, str]  # the form, to show again if the job fails
    back: str  # the address to go to if it fails
    onward: str  # and if it succeeds
    stage: tuple[str, int, int] = ("", 0, 0)  # its name, how many are done, and of how many
    outcome: Future[Done] = field(init=False)

    def tell(self, stage: str, done: int, total: int) -> None:
        """Record that `done` of the `total` steps of a stage are finished."""
        self.stage = (stage, done, total)


class Jobs:
    """The queue of jobs, and every job that was started, by its id."""

    def __init__(self) -> None:
        self._worker = ThreadPoolExecutor(1)
        self.by_id: dict[str, Job] = {}

    def start(self, job: Job, work: Work) -> str:
        """Queue `work` as this job, and return the job's new id without waiting."""
        job_id = secrets.token_hex(8)
        job.outcome = self._worker.submit(work, job.tell)
        self.by_id[job_id] = job
        return job_id

    def run(self, work: Callable[[], object]) -> None:
        """Run `work` and wait for it. It takes its turn, as the typesetter serves one at a time."""
        self._worker.submit(work).result()

    def running(self) -> dict[str, Job]:
        """Return the jobs that are waiting or at work, keyed by id."""
        return {key: job for key, job in list(self.by_id.items()) if not job.outcome.done()}
