"""Tries a range of seeds on every core, and prints each fault with its problem file."""

import sys
import tempfile
import traceback
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from tests.tools.mixed.trial import Outcome, attempt

_MOST_SECONDS = 20  # here only, since the tests are not timed


def _attempt(seed):
    with tempfile.TemporaryDirectory() as folder:
        try:
            outcome = attempt(seed, Path(folder))
        except Exception:
            text = Path(folder, "problem.yaml").read_text(encoding="utf-8")
            return Outcome(text, faults=[f"crash: {traceback.format_exc()}"])
    if outcome.seconds > _MOST_SECONDS:
        outcome.faults.append(f"stall: {outcome.seconds:.0f} s")
    return outcome


def main(first, last):
    with ProcessPoolExecutor() as pool:
        seeds = range(first, last)
        outcomes = dict(zip(seeds, pool.map(_attempt, seeds), strict=True))
    faulty = {seed: outcome for seed, outcome in outcomes.items() if outcome.faults}
    for seed, outcome in faulty.items():
        print(f"# seed {seed}", *outcome.faults, outcome.text, sep="\n")
    slowest = max(outcomes, key=lambda seed: outcomes[seed].seconds)
    every = outcomes.values()
    print(
        f"{len(outcomes)} problems: {len(faulty)} with a fault, "
        f"{sum(bool(each.refusal) for each in every)} refused. "
        f"{sum(each.compared for each in every)} values compared, "
        f"{sum(each.equalities for each in every)} equalities audited, "
        f"{sum(each.marked for each in every)} answers marked. "
        f"The slowest, seed {slowest}, took {outcomes[slowest].seconds:.1f} s."
    )
    return bool(faulty)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
