"""How many variants a problem has, and who shares one."""

from __future__ import annotations

from itertools import islice

from virtualwork.errors import listed
from virtualwork.tutorials.jobs import Copy
from virtualwork.tutorials.workers import Workers

_MOST_COUNTED = 4000  # combinations; of more, only a sample is tried
_SAMPLE = 300
_SLOW_SAMPLE = 100  # for a structure with many members
_FEW_MEMBERS = 8
_BATCH = 100
_MOST_NAMED = 4


def census(pool: Workers, problem: int, copies: list[Copy], is_class: bool) -> str:
    family = pool.jobs.families[problem]
    start = f"Problem {problem + 1}:"
    if family.size == 1:
        return f"{start} 1 variant, the same for everyone."
    count = _count(pool, problem, {copy.numbers[problem] for copy in copies})
    text = f"{start} {count} distinct variants, of {family.size} combinations."
    if len(copies) == 1:
        return text
    holders = "students" if is_class else "sheets"
    return f"{text} {_sharing(problem, copies, holders)}"


def _count(pool: Workers, problem: int, issued: set[int]) -> str:
    """Exact, or estimated to two figures. The variants `issued` are known to pass."""
    family = pool.jobs.families[problem]
    if len(family.read(min(issued)).problem.structure.members) > _FEW_MEMBERS:
        tried = min(family.size, _SLOW_SAMPLE)
    elif family.size > _MOST_COUNTED:
        tried = _SAMPLE
    else:
        tried = family.size
    sample = islice(family.shuffled("", ""), tried)
    unknown = [number for number in sample if number not in issued]
    batches = (unknown[i : i + _BATCH] for i in range(0, len(unknown), _BATCH))
    passed = tried - len(unknown)
    passed += sum(pool.do(("count", (problem, batch)) for batch in batches))
    if tried == family.size:
        return str(passed)
    estimate = max(1, passed * family.size // tried)
    return f"about {round(estimate, 2 - len(str(estimate)))}"


def _sharing(problem: int, copies: list[Copy], holders: str) -> str:
    by_variant: dict[int, list[str]] = {}
    for copy in copies:
        by_variant.setdefault(copy.numbers[problem], []).append(copy.id)
    shared = [ids for ids in by_variant.values() if len(ids) > 1]
    if not shared:
        return f"No two {holders} share one."
    groups = [listed(_first_few(ids, "others")) for ids in shared]
    examples = "; ".join(_first_few(groups, "and more"))
    return f"{sum(map(len, shared))} {holders} share theirs: {examples}."


def _first_few(names: list[str], the_rest: str) -> list[str]:
    if len(names) > _MOST_NAMED:
        return [*names[:_MOST_NAMED], the_rest]
    return names
