"""A class of 300 with three problems each, against one bare solve by symbeam."""

import tempfile
from pathlib import Path

import peers
from measure import COMMAND, EXAMPLES, warm, watched

(peer,) = warm(peers.symbeam_partial_udl, runs=9)
print(f"symbeam: {peer * 1e3:.0f} ms")
for size in (30, 100, 300):
    with tempfile.TemporaryDirectory() as folder:
        students = Path(folder, "class.csv")
        students.write_text("ID,Name\n" + "".join(f"{i:05},Student {i}\n" for i in range(size)))
        tutorial = EXAMPLES / "tutorials/own-numbers.yaml"
        seconds, memory = watched(
            COMMAND, "tutorial", tutorial, "--students", students, "-o", folder
        )
    each = seconds / size / 3
    print(
        f"{size} students: {seconds:.1f} s, {memory:.0f} MB, {each / peer:.2f} of symbeam a problem"
    )
