"""Long work runs in the background, one job at a time, so that a page can show its progress."""

from __future__ import annotations

import secrets
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import NamedTuple

from werkzeug.datastructures import MultiDict

from generator.progress import Progress


class Done(NamedTuple):
    summary: str
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()


Work = Callable[[Progress], Done]


@dataclass
class Job:
    title: str
    typed: MultiDict[str, str]  # the form, to show again if the job fails
    back: str
    onward: str
    stage: tuple[str, int, int] = ("", 0, 0)
    outcome: Future[Done] = field(init=False)

    def tell(self, stage: str, done: int, total: int) -> None:
        self.stage = (stage, done, total)


class Jobs:
    def __init__(self) -> None:
        self._worker = ThreadPoolExecutor(1)
        self.by_id: dict[str, Job] = {}

    def start(self, job: Job, work: Work) -> str:
        job_id = secrets.token_hex(8)
        job.outcome = self._worker.submit(work, job.tell)
        self.by_id[job_id] = job
        return job_id

    def run(self, work: Callable[[], object]) -> None:
        """Wait for it. It still takes its turn, because the typesetter serves one at a time."""
        self._worker.submit(work).result()

    def running(self) -> dict[str, Job]:
        return {key: job for key, job in list(self.by_id.items()) if not job.outcome.done()}
