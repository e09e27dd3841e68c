"""Files of a released format open in every later release. The stay gives 20 × 5/3 × 5/EA."""

import shlex

import virtualwork as vw
from tests.tools.sheets import ROOT

SAVED = ROOT / "tests/format_1"


def test_problem_and_working():
    problem = vw.load(SAVED / "problem.yaml")
    assert vw.solve(problem)["deflection B"].exact * 600 == 1
    report = vw.check(problem, SAVED / "working.yaml")
    assert [line.verdict for line in report.lines] == ["correct"] * 10


def test_tutorial(run, tmp_path):
    run(f"tutorial {shlex.quote(str(SAVED / 'tutorial.yaml'))} -o out")
    assert ",m,1/600,12" in (tmp_path / "out/answers.csv").read_text()
