"""How often `check` faults correct working, and how often it finds a planted slip alone."""

import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from tests.tools.students import trial

if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 1000
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor() as pool:
        found = dict(enumerate(pool.map(partial(trial, folder=Path(folder)), range(count))))
    faulted = {seed: lines for seed, (lines, _, _) in found.items() if lines}
    planted = {seed: (line, lines) for seed, (_, line, lines) in found.items() if line}
    missed = {seed: pair for seed, pair in planted.items() if pair[1] != [pair[0]]}
    print(f"correct working marked wrong: {len(faulted)} of {count}", faulted or "")
    print(f"slip alone marked wrong: {len(planted) - len(missed)} of {len(planted)}", missed or "")
