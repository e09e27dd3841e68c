"""Warm processes for jobs, so that a slow one can be stopped and holds up no other."""

from __future__ import annotations

import asyncio
import gc
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Awaitable, Callable
from typing import Any

from virtualwork.editor.messages import Job, Outcome, Remark
from virtualwork.model import limits
from virtualwork.options import Options

_WORKERS = 2  # so that one is free and warm while a slow job is stopped
_WORTH_STOPPING = 1.0  # seconds; a shorter job is cheaper to finish than a process is to start
_FIRST_JOB = "nodes: {A: 0, B: 4}\nsupports: {A: fixed}\nloads: [{at: B, down: 1}]"


def _work(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the server decides what an interruption means
    threading.Thread(target=_leave_with_parent, daemon=True).start()
    from virtualwork.editor.jobs import do

    do(Job("", _FIRST_JOB, None, "html", Options(fragment=True)))
    gc.freeze()
    gc.set_threshold(50_000)
    try:
        pipe.send("warm")
        while True:
            pipe.send(do(pipe.recv()))
    except (EOFError, OSError):
        return


def _leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_work, args=(theirs,), daemon=True)
        self.process.start()
        theirs.close()
        self.is_warm = False

    def do(self, job: Job) -> Outcome:
        try:
            self.is_warm = self.is_warm or self.pipe.recv() == "warm"
            self.pipe.send(job)
            outcome: Outcome = self.pipe.recv()
        except (EOFError, OSError):
            self.stop()
            return _failure("the engine stopped before it had finished. Try a smaller problem.")
        return outcome

    def stop(self) -> None:
        self.process.kill()
        self.process.join()


class Pool:
    def __init__(self) -> None:
        self.seconds = limits.EDITOR_SECONDS
        self.idle = [_Worker() for _ in range(_WORKERS)]
        self.busy: set[_Worker] = set()
        self.is_stopped = False
        self.turns = asyncio.Semaphore(_WORKERS)

    async def do(self, job: Job, is_unwanted: Callable[[], Awaitable[bool]]) -> Outcome:
        async with self.turns:
            if self.is_stopped or await is_unwanted():
                return Outcome(None, [])
            worker = self.idle.pop()
            self.busy.add(worker)
            try:
                return await self._watched(worker, job, is_unwanted)
            finally:
                self.busy.remove(worker)
                if worker.process.is_alive():
                    self.idle.append(worker)
                elif not self.is_stopped:
                    self.idle.insert(0, _Worker())

    async def _watched(
        self, worker: _Worker, job: Job, is_unwanted: Callable[[], Awaitable[bool]]
    ) -> Outcome:
        start = time.monotonic()
        task = asyncio.ensure_future(asyncio.to_thread(worker.do, job))
        while not (await asyncio.wait([task], timeout=0.1))[0]:
            if not worker.is_warm:  # starting is no fault of the job's
                start = time.monotonic()
            spent = time.monotonic() - start
            if spent > self.seconds or (spent > _WORTH_STOPPING and await is_unwanted()):
                worker.process.kill()
                await task
                worker.stop()
                return _failure(
                    f"this takes longer than the editor's limit of {self.seconds:g} s. "
                    "Save it, and run 'virtualwork solve' on it."
                )
        return task.result()

    def stop(self) -> None:
        self.is_stopped = True
        for worker in (*self.idle, *self.busy):
            worker.process.kill()


def _failure(cause: str) -> Outcome:
    return Outcome(None, [Remark("error", cause)])
