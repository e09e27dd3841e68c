"""Timers that every benchmark shares."""

import gc
import subprocess
import sys
import time
from contextlib import suppress
from functools import partial
from pathlib import Path
from statistics import median

import psutil
from sympy.core.cache import clear_cache

EXAMPLES = Path(__file__).parents[1] / "worked_examples"
PARTIAL_UDL = EXAMPLES / "span-with-a-partial-udl.yaml"
COMMAND = Path(sys.executable).with_name("virtualwork")


def forget():
    """Empty SymPy's cache and every one of ours, so that no result is reused."""
    clear_cache()
    for name, module in list(sys.modules.items()):
        if name.startswith("virtualwork."):
            for value in vars(module).values():
                if hasattr(value, "cache_clear"):
                    value.cache_clear()


def _seconds(job):
    forget()
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def warm(*jobs, runs):
    """The median seconds of each. They take turns, so that a busy spell slows all alike."""
    for job in jobs:
        job()
    gc.collect()
    gc.freeze()  # or one job would pay for sweeping the others' modules
    times = [[min(_seconds(job) for _ in range(2)) for job in jobs] for _ in range(runs)]
    return [median(each) for each in zip(*times, strict=True)]


def command(*words):
    return partial(subprocess.run, list(map(str, words)), check=True, capture_output=True)


def watched(*words):
    """Seconds, and the most megabytes that any one of its processes held."""
    start, most = time.perf_counter(), 0
    process = psutil.Popen(list(map(str, words)), stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            most = max(most, *(p.memory_info().rss for p in (process, *process.children())))
        time.sleep(0.02)
    if process.returncode:
        raise SystemExit(f"{words} failed")
    return time.perf_counter() - start, most / 1e6
