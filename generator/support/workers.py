"""Spread a job over the cores, with results in order and memory bounded."""

from __future__ import annotations

import itertools
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from typing import TypeVar

from generator.support.memory import collect_seldom
from qbank.errors import KinexamError

# Below this many items a worker's start-up costs more than it saves.
_LEAST_FOR_A_WORKER = 40
_MOST_WORKERS = 60  # Windows cannot wait on more than 61 processes
_BATCH = 10
_BATCHES_AHEAD = 8  # for each worker: enough to last while the parent writes a long file

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

# In a worker process, this holds the one function that it runs.
_work: list[Callable[..., object]] = []


def worker_count(jobs: int | None, items: int) -> int:
    """Return how many processes to use for this many items.

    That is `jobs` if it is given, and else every core that the items can keep busy.
    """
    if jobs is not None and jobs < 1:
        raise KinexamError(f"{jobs} jobs would do nothing", "Ask for at least 1.")
    wanted = jobs or min(_usable_cores(), items // _LEAST_FOR_A_WORKER)
    return max(1, min(wanted, items, _MOST_WORKERS))


def _usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def in_batches(items: Iterable[_Item], size: int) -> Iterator[list[_Item]]:
    """Yield the items in order, in lists of `size`. The last list may be shorter."""
    remaining = iter(items)
    while batch := list(itertools.islice(remaining, size)):
        yield batch


def spread(
    work: Callable[[_Item], _Result], items: Iterable[_Item], workers: int
) -> Generator[_Result, None, None]:
    """Yield `work(item)` for each item, in order, computed by this many processes.

    `work` is sent to each worker once, and the items in small batches. Closing the generator waits
    until the workers have stopped.
    """
    if workers == 1:
        yield from map(work, items)
        return
    # Spawned everywhere, as on Windows and macOS, so that every system runs the same code.
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(
        max_workers=workers, mp_context=context, initializer=_start_worker, initargs=(work,)
    )
    waiting: deque[Future[list[_Result]]] = deque()
    try:
        for batch in in_batches(items, _BATCH):
            with _interrupt_deferred():
                waiting.append(pool.submit(_run_batch, batch))
            if len(waiting) > _BATCHES_AHEAD * workers:
                yield from waiting.popleft().result()
        while waiting:
            yield from waiting.popleft().result()
    except BrokenProcessPool:
        raise KinexamError("a worker process stopped", "Run it again with --jobs 1.") from None
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _interrupt_deferred() -> Iterator[None]:
    """A worker that is started inside never hears Ctrl-C, and its start is not cut short."""
    if sys.platform == "win32" or threading.current_thread() is not threading.main_thread():
        yield
        return
    interrupts: list[int] = []
    handler = signal.signal(signal.SIGINT, lambda number, _: interrupts.append(number))
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        signal.signal(signal.SIGINT, handler)
    if interrupts:
        signal.raise_signal(signal.SIGINT)


def _start_worker(work: Callable[..., object]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent hears Ctrl-C too, and stops us
    collect_seldom()
    _work.append(work)
    threading.Thread(target=_leave_with_parent, daemon=True).start()


def _leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _run_batch(batch: list[_Item]) -> list[_Result]:
    return [_work[0](item) for item in batch]  # type: ignore[misc]
