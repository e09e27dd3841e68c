"""Displacements, by each method; then the table of joints, and the deflected shape."""

from __future__ import annotations

from virtualwork.drawing.deflected import deflected
from virtualwork.drawing.scene import Scene
from virtualwork.effects import BENDING
from virtualwork.effects.effect import Cause, Effect
from virtualwork.mechanics.analysis import Analysis
from virtualwork.mechanics.shape import Shape, deflected_shape
from virtualwork.questions import ALL_JOINTS, DEFLECTED_SHAPE, DIAGRAMS
from virtualwork.sheet.layout import MOST_IN_FULL
from virtualwork.sheet.questions.joints import write_summary
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.writer import caption


def write(solving: Solving) -> None:
    out, wants = solving.out, solving.out.problem.wants
    for method in solving.methods:
        method.write_displacements(solving)
    if ALL_JOINTS in wants or len(solving.displacements) > MOST_IN_FULL:
        write_summary(solving)
    is_plain_beam = out.structure.is_straight_beam and ALL_JOINTS not in wants
    if DIAGRAMS in wants or (solving.displacements and not is_plain_beam):
        draw_shape(solving)


def sketch_early(solving: Solving) -> None:
    """A frame's shape goes beside its reactions, where it shows what to expect."""
    out = solving.out
    is_wanted = DIAGRAMS in out.problem.wants or solving.analysis.displacements
    if is_wanted and out.structure.beams and not out.structure.is_straight_beam:
        draw_shape(solving)


def write_shape_asked_for(solving: Solving) -> None:
    """It comes last, and nowhere else."""
    out = solving.out
    if DEFLECTED_SHAPE not in out.problem.wants:
        return
    out.heading(DEFLECTED_SHAPE.name)
    figure = _shape(solving)
    if figure is None:
        out.say(f"No part of the {out.structure.noun} moves.")
        return
    if solving.analysis.forces.effects == [BENDING]:
        out.lead_in(
            "Each beam is convex on the side that is in tension. The shape follows from that, "
            "and from what each support holds."
        )
    elif not out.structure.beams:
        out.lead_in("Each bar stays straight, and the joints move to suit their new lengths.")
    out.draw(figure)


def _effects_to_draw(analysis: Analysis) -> tuple[list[Effect], str]:
    """With words for the caption, where symbols leave their proportions open."""
    forces = analysis.forces
    stiffnesses = {effect: list(effect.stiffnesses(forces)) for effect in forces.effects}
    effects = [e for e, sizes in stiffnesses.items() if sizes or e.cause is Cause.IMPOSED]
    has_symbols = any(size.symbols for sizes in stiffnesses.values() for size in sizes)
    if not has_symbols or len({effect.cause for effect in effects}) < 2:
        return effects, ""
    if analysis.degree:  # one cause alone would leave gaps at the releases
        return effects, ", for typical rigidities"
    cause = effects[0].cause
    return [effect for effect in effects if effect.cause is cause], f", from {cause.value} alone"


def draw_shape(solving: Solving) -> None:
    """Once on a sheet."""
    if Shape in solving.written or DEFLECTED_SHAPE in solving.out.problem.wants:
        return
    solving.written.add(Shape)
    if figure := _shape(solving):
        solving.out.draw(figure)


def _shape(solving: Solving) -> Scene | None:
    """None if nothing moves."""
    out, analysis = solving.out, solving.analysis
    effects, note = _effects_to_draw(analysis)
    shape = deflected_shape(analysis.equilibrium, analysis.forces, out.notation.real, effects)
    if not any(move for curve in shape.curves.values() for move in curve):
        return None
    title = f"Deflected shape{note} (exaggerated)"
    description = f"{title}, over the outline of the {out.structure.noun}."
    return deflected(out.notation, shape).scene(caption(title), description)
