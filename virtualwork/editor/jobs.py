"""What the page asks of the engine. Each job is done in a process that can be stopped."""

from __future__ import annotations

import re
import warnings

from virtualwork import api
from virtualwork.checking import documents
from virtualwork.checking.numbers import SetProblem
from virtualwork.checking.register import Register
from virtualwork.checking.report import Examiner, per_cent
from virtualwork.editor.messages import WORKING, Job, Outcome, Remark
from virtualwork.errors import InputError, OurFault, Place
from virtualwork.output.documents import document
from virtualwork.reading import yaml_file
from virtualwork.reading.problem_file import problem_keys
from virtualwork.reading.text import as_a_file
from virtualwork.reading.working.script import parse_script
from virtualwork.sheet.methods import refuse_unfit
from virtualwork.variants import Family, first_variant


def do(job: Job) -> Outcome:
    data, remarks = None, []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            data = _made(job)
        except InputError as error:
            remarks.append(_remark("error", str(error), job))
        except Exception as error:
            return Outcome(None, [], str(OurFault(error)))
    said_once = dict.fromkeys(str(warning.message) for warning in caught)
    return Outcome(data, [*remarks, *(_remark("warning", each, job) for each in said_once)])


def _made(job: Job) -> bytes:
    keys = problem_keys(yaml_file.parse(as_a_file(job.problem, job.name), job.name))
    family = Family(keys, Place(job.name))
    problem = api.Problem(family, first_variant(family))
    if job.working is not None:
        examiner = Examiner(Register([SetProblem.alone(problem)]), per_cent(1), False)
        marked = examiner.mark(parse_script(as_a_file(job.working, WORKING), WORKING))
        return document(documents.sheet([marked]), job.form, job.options)
    solution = api.solve(problem)
    refuse_unfit(job.options, solution._analysis)
    return solution._document(job.form, job.options)


def _remark(severity: str, message: str, job: Job) -> Remark:
    """A message in the problem or the working has its place taken off."""
    for part, name in (("problem", job.name), ("working", WORKING)):
        if found := re.match(rf"{re.escape(name)}(?::(\d+))?: (.*)", message):
            return Remark(severity, found[2], part, int(found[1] or 0))
    return Remark(severity, message)
