"""A class of 300 with three problems each, against a bare solve by symbeam; then its marking."""

import csv
import tempfile
from pathlib import Path

import peers
from measure import COMMAND, EXAMPLES, warm, watched

TUTORIAL = EXAMPLES / "tutorials/own-numbers.yaml"


def overhang_script(row):
    """A right script for the first problem, in this student's numbers."""
    span, a, w, load = (float(row[name]) for name in ("L", "a", "w", "P"))
    reaction = w * span / 2 - load * a / span
    in_span = -a / span * (reaction * span**3 / 3 - w * span**4 / 8)
    in_overhang = load * a**3 / 3
    whole = in_span + in_overhang
    return f"""student: '{row["student"]}'
problem: 1
reaction A up: {reaction:.5g}
deflection C:
  A to B:
    M: {reaction:.5g}x - {w / 2:g}x^2
    m: {-a / span:.5g}x
    integral: {in_span:.5g}/EI
  C to B:
    M: -{load:g}x
    m: -x
    integral: {in_overhang:.5g}/EI
  total: {whole:.5g}/EI
  answer: {whole / 30:.4g} mm
"""


def marking_time(folder):
    scripts = []
    with open(folder / "answers.csv", encoding="utf-8-sig") as answers:
        for row in csv.DictReader(answers):
            if row["problem"] == "1":
                scripts.append(folder / f"{row['student']}.yaml")
                scripts[-1].write_text(overhang_script(row))
    return watched(COMMAND, "check", TUTORIAL, *scripts, "--seed", 0, "-o", folder / "marks.csv")[0]


def peer_seconds():
    return warm(peers.symbeam_partial_udl, runs=9)[0]


for size in (30, 100, 300):
    with tempfile.TemporaryDirectory() as folder:
        students = Path(folder, "class.csv")
        students.write_text("ID,Name\n" + "".join(f"{i:05},Student {i}\n" for i in range(size)))
        before = peer_seconds()
        seconds, memory = watched(
            COMMAND, "tutorial", TUTORIAL, "--students", students, "-o", folder
        )
        peer = (before + peer_seconds()) / 2  # a shared machine's speed drifts
        marking = marking_time(Path(folder))
    each = seconds / size / 3
    print(f"{size} students: {seconds:.1f} s, {memory:.0f} MB, {each / peer:.2f} of symbeam each")
    print(f"  symbeam takes {peer * 1e3:.0f} ms")
    print(f"  marking a script from each takes {marking / seconds:.2f} of that time")
