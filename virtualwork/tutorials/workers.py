"""Jobs spread over every core, with their results in order."""

from __future__ import annotations

import gc
import multiprocessing
import os
import signal
import threading
import warnings
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from virtualwork.options import Options
from virtualwork.reading.tutorial_file import Tutorial
from virtualwork.tutorials.jobs import Jobs

Task = tuple[str, tuple[Any, ...]]  # a method of Jobs, and its arguments
_Outcome = tuple[Any, list[str]]

_jobs: list[Jobs] = []
_BETWEEN_SWEEPS = 100_000  # objects


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _start(tutorial: Tutorial, options: Options, scratch: Path) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what an interruption means
    os.environ.setdefault("RAYON_NUM_THREADS", "1")  # each core already has a process
    threading.Thread(target=_leave_with_parent, daemon=True).start()
    _jobs.append(Jobs(tutorial, options, scratch))
    # A sheet is a great many small objects with few cycles, so sweeping often only costs time.
    gc.freeze()
    gc.set_threshold(_BETWEEN_SWEEPS)


def _leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _do(task: Task) -> _Outcome:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        return getattr(_jobs[0], task[0])(*task[1]), [str(warning.message) for warning in caught]


class Workers:
    def __init__(self, jobs: Jobs, pool: ProcessPoolExecutor | None) -> None:
        self.jobs, self.pool = jobs, pool

    def do(self, tasks: Iterable[Task]) -> Iterator[Any]:
        """Only a few are in hand at once, so that memory does not grow with the class."""
        waiting: deque[Future[_Outcome]] = deque()
        for name, arguments in tasks:
            if self.pool is None:
                yield getattr(self.jobs, name)(*arguments)
                continue
            waiting.append(self.pool.submit(_do, (name, arguments)))
            if len(waiting) > 3 * cores():
                yield _result(waiting.popleft())
        yield from map(_result, waiting)


def _result(future: Future[_Outcome]) -> Any:
    result, messages = future.result()
    for message in messages:
        warnings.warn(message, stacklevel=1)
    return result


@contextmanager
def workers(jobs: Jobs, copies: int) -> Iterator[Workers]:
    if min(cores(), copies) < 2:
        yield Workers(jobs, None)
        return
    # Typst has threads of its own, which a forked process would lack.
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(
        min(cores(), copies, 60), context, _start, (jobs.tutorial, jobs.options, jobs.shelf.folder)
    )
    try:
        yield Workers(jobs, pool)
    finally:
        pool.shutdown(cancel_futures=True)
