"""Macaulay's method; or where EI changes along the beam, double integration region by region."""

from __future__ import annotations

from virtualwork.exact import Polynomial
from virtualwork.model.problem import Problem
from virtualwork.sheet.beams.brackets import InBrackets
from virtualwork.sheet.beams.method import BeamMethod
from virtualwork.sheet.beams.regions import ByRegions
from virtualwork.sheet.beams.shape import Shape
from virtualwork.sheet.solving import Method


def _shape(problem: Problem) -> type[Shape]:
    structure = problem.structure
    first = structure.beams[0].bending
    curls = [heat.curvature for heat in problem.loading.temperatures]
    if problem.loading.shaped or not all(isinstance(curl, Polynomial) for curl in curls):
        return ByRegions
    if first and not first.power and all(beam.bending == first for beam in structure.beams):
        return InBrackets
    return ByRegions


METHOD: Method = BeamMethod("Macaulay's method", _shape)
