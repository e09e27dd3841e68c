"""Timers that every benchmark shares."""

import gc
import subprocess
import sys
import time
from contextlib import suppress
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


def warm(job, runs):
    """The median seconds, after one run to load what it needs."""
    job()
    gc.collect()
    times = []
    for _ in range(runs):
        forget()
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return median(times)


def cold(*words, runs=7):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run(list(map(str, words)), check=True, capture_output=True)
        times.append(time.perf_counter() - start)
    return median(times)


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
