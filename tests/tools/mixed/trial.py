"""A seeded problem is solved, compared, set, audited and marked."""

import re
import time
import warnings
from dataclasses import dataclass, field

import sympy
import yaml

import virtualwork as vw
from tests.tools.mixed import questions
from tests.tools.mixed.cases import random_case
from tests.tools.mixed.refusals import is_documented
from tests.tools.mixed.units import LENGTH, NUMBER, STRESS, SYMBOLS
from tests.tools.sheets import audited, blocks
from virtualwork.notation.plain import plain

_AGREEMENT = 2e-4  # of the largest value of its kind; the solver samples its peaks
_NOISE = re.compile(r"\d{17}|10⁻?[²³⁴⁵⁶⁷⁸⁹¹][⁰¹²³⁴⁵⁶⁷⁸⁹]{2}|10⁻[³⁴⁵⁶⁷⁸⁹][⁰¹²³⁴⁵⁶⁷⁸⁹]")


@dataclass
class Outcome:
    text: str  # of the problem file
    refusal: str = ""
    faults: list = field(default_factory=list)
    compared: int = 0  # values
    equalities: int = 0
    marked: int = 0  # lines
    seconds: float = 0  # of processor time, from the file to its PDF


class Answers:
    """Ours, as numbers in kN and m."""

    def __init__(self, solution, units):
        self.solution, self.units = solution, units

    def _number(self, expression, dimension, x=0):
        values = SYMBOLS | {"x": x * float(self.units.factor(LENGTH))}
        values = {sympy.Symbol(name): sympy.Float(value, 60) for name, value in values.items()}
        return float(expression.subs(values).evalf(30) / self.units.factor(dimension))

    def value(self, words, dimension, x=0):
        return self._number(self.solution[words].approximate, dimension, x)

    def place(self, words):
        return complex(*(self._number(self.solution[words].at[axis], LENGTH) for axis in "xy"))

    def rows(self, words, dimension):
        return [
            (self._number(x, LENGTH), self._number(least, dimension), self._number(most, dimension))
            for x, _, least, most in self.solution[words].approximate.tolist()
        ]


def _allowed(question, solved, value):
    """What the solver's own error may be. What is rigid there gives a little."""
    if question.dimension in (LENGTH, NUMBER):
        return _AGREEMENT * abs(value) + 1e-5 * solved.largest("deflection", "sway") + 1e-8
    size = 1e-5 * solved.largest("moment", "axial") + 1e-5
    return _AGREEMENT * abs(value) + size * (1e4 if question.dimension == STRESS else 1)


def _compare(case, solution, outcome):
    structure, answers = case.structure, Answers(solution, case.units)
    solved = case.solved(answers)
    supports = structure.supports.items()
    always = [questions.reaction(node, axis) for node, held in supports for axis in held.axes]
    for question in (*case.questions, *always, *map(questions.bar_force, structure.bars)):
        for ours, theirs in question.pairs(answers, solved):
            outcome.compared += 1
            if not abs(ours - theirs) <= _allowed(question, solved, theirs):
                outcome.faults.append(f"wrong answer: {question.words} is {theirs}, not {ours}")
    if solution.degree != solved.degree:
        outcome.faults.append(f"wrong answer: the degree is {solved.degree}")


def _audit(case, solution, outcome):
    report = audited(solution, **case.options)
    outcome.equalities = report.equalities
    outcome.faults += [f"false line: {fault}" for fault in report.faults]
    for form in ("latex", "html"):
        solution.render(form, **case.options)
    figures = [block.scene for block in blocks(solution, **case.options) if block.kind == "figure"]
    labels = [plain(label.node) for scene in figures for label in scene.labels]
    lines = [*solution.render("text", **case.options).split("\n"), *labels, str(solution)]
    outcome.faults += [f"noise: {line.strip()}" for line in lines if _NOISE.search(line)]


def _own_answer(answer):
    """To six figures, as a student would type it. None unless it is one value."""
    expression = answer.approximate
    if isinstance(expression, sympy.MatrixBase) or expression.has(
        sympy.Piecewise, sympy.Symbol("x")
    ):
        return None
    typed = str(expression.evalf(6)).replace("**", "^")
    return typed if len(typed) < 200 else None


def _mark(problem, solution, folder, outcome):
    lines = {name: _own_answer(answer) for name, answer in solution.items()}
    lines = {
        name: value for name, value in lines.items() if value and not name.startswith(("eq", "inf"))
    }
    (folder / "working.yaml").write_text(yaml.safe_dump(lines, width=999), encoding="utf-8")
    report = vw.check(problem, folder / "working.yaml", partial=True)
    outcome.marked = len(report.lines)
    for line in report.lines:
        if line.verdict not in ("correct", "rounding"):
            outcome.faults.append(f"faulted answer: {line.key}: {lines.get(line.key)}: {line}")


def attempt(seed, folder):
    case = random_case(seed)
    keys = case.typed()
    outcome = Outcome(
        yaml.safe_dump(keys, sort_keys=False, allow_unicode=True, default_flow_style=None)
    )
    (folder / "problem.yaml").write_text(outcome.text, encoding="utf-8")
    start = time.process_time()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            problem = vw.load(folder / "problem.yaml")
            solution = vw.solve(problem)
            solution.to_dict()
            solution.save(folder / "sheet.pdf", **case.options)
        except vw.InputError as error:
            outcome.refusal = error.cause
            if not is_documented(error.cause, outcome.text):
                outcome.faults.append(f"refused: {error.cause}")
            return outcome
        finally:
            outcome.seconds = time.process_time() - start
        _compare(case, solution, outcome)
        _audit(case, solution, outcome)
        _mark(problem, solution, folder, outcome)
    return outcome
