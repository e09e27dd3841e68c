"""Seeded structures and loads, of every kind."""

from fractions import Fraction as F

from tests.tools.mixed import loads
from tests.tools.mixed.solver import Solved, Unstable
from tests.tools.mixed.structure import (
    MODULUS,
    SHAPES,
    Joint,
    Member,
    Size,
    Structure,
    Support,
    arc,
    parabola,
)

_WAYS = ["down", "down", "down", "up", "left", "right"]


def chance(rng, share):
    return rng.random() < share


def halves(rng, low, high):
    return F(rng.randint(2 * low, 2 * high), 2)


def either_way(rng, run):
    return run.reversed() if chance(rng, 0.35) else run


def _varying(rng, first, run, share):
    if run.turns_back or not chance(rng, share):
        return Size(first)
    if run.is_curved or chance(rng, 0.35):
        return Size(first, shape=rng.choice(list(SHAPES)[: 1 if run.is_curved else None]))
    return Size(first, first * rng.choice([F(1, 2), 2, 3]))


def _add_beam(rng, structure, run, curve=None):
    beam = Member(either_way(rng, run), curve=curve)
    beam.bending = _varying(rng, F(rng.choice([4000, 6000, 8000, 12000])), run, 0.17)
    if beam.bending.last and chance(rng, 0.3):
        beam.bending = Size(beam.bending.first, beam.bending.first * 8, power=3)
    elif curve == "parabola" and chance(rng, 0.6):
        beam.bending, beam.is_secant = Size(beam.bending.first), True
    elif not curve and chance(rng, 0.1):
        beam.section = width, depth = F(3, 50), F(rng.choice([2, 3]), 10)
        beam.bending = Size(MODULUS * width * depth**3 / 12)
    elif not curve and chance(rng, 0.04):
        beam.bending = None
    if beam.bending:
        beam.axial = Size(F(200_000)) if chance(rng, 0.2) and not beam.section else None
        beam.shear = F(90_000) if chance(rng, 0.06) else None
    structure.members.append(beam)


def _add_bar(rng, structure, nodes):
    run = either_way(rng, structure.run(nodes))
    axial = _varying(rng, F(rng.choice([50_000, 100_000, 150_000])), run, 0.03)
    has_area = axial == Size(axial.first) and chance(rng, 0.3)
    structure.members.append(Member(run, is_bar=True, axial=axial, has_area=has_area))


def _level_beam(rng, structure):
    nodes, x = "ABCDF"[: rng.randint(2, 5)], rng.choice([0, 0, 0, 1, -2])
    for node in nodes:
        structure.place(node, x, 0)
        x += halves(rng, 2, 6)
    first = 0
    for last in range(1, len(nodes)):
        if last == len(nodes) - 1 or chance(rng, 0.45):
            _add_beam(rng, structure, structure.run(nodes[first : last + 1]))
            first = last
    node = rng.choice(nodes)
    x = F(structure.points[node].real) * structure.hand
    if chance(rng, 0.2):
        across, up = rng.choice([(0, 3), (4, 3), (-3, 4), (3, -4), (2, 2)])
        structure.place("T", x + across, up)
        _add_bar(rng, structure, node + "T")
        structure.supports["T"] = Support("pin")
    elif chance(rng, 0.1) and node in (nodes[0], nodes[-1]):
        structure.place("Q", x, 0)
        structure.place("R", x + 3, -4)
        _add_beam(rng, structure, structure.run("QR"))
        structure.supports |= {node: Support("roller", on="Q"), "R": Support("fixed")}


def _frame(rng, structure):
    structure.place("A", 0, 0)
    x = y = 0
    steps = [[(0, 3), (0, 4), (3, 4)], [(4, 0), (5, 0), (4, 3), (3, 1)], [(0, -3), (3, 0), (4, -3)]]
    nodes = "ABCD"[: rng.randint(3, 4)]
    is_odd = chance(rng, 0.15)
    for before, node, options in zip(nodes, nodes[1:], steps, strict=False):
        across, up = rng.choice(options)
        x, y = x + across, y + up
        if is_odd:
            angle = {"B": [35, 70, 90], "C": [0, 20], "D": [-90, -60]}[node]
            structure.place_from(node, before, rng.randint(3, 5), rng.choice(angle))
        else:
            structure.place(node, x, y)
        _add_beam(rng, structure, structure.run(before + node))
    if chance(rng, 0.2):
        _add_bar(rng, structure, "AC")
    elif chance(rng, 0.12):
        _add_beam(rng, structure, structure.run("A" + nodes[-1]))
    if chance(rng, 0.15):
        structure.place_from("F", "B", 2, 180)
        _add_beam(rng, structure, structure.run("BF"))


def _truss(rng, structure):
    bays, height, lean = rng.randint(1, 3), rng.choice([3, 3, 4, 2]), rng.choice([0, 2, 4])
    bottom, top = "ABCD"[: bays + 1], "FGH"[:bays]
    for i, node in enumerate(bottom):
        structure.place(node, 4 * i, 0)
    for i, node in enumerate(top):
        structure.place(node, 4 * i + lean, height)
        bars = [bottom[i : i + 2], bottom[i] + node, node + bottom[i + 1]]
        for nodes in bars + ([top[i - 1] + node] if i else []):
            _add_bar(rng, structure, nodes)
    if bays > 1 and chance(rng, 0.3):
        _add_bar(rng, structure, "AG")


def _curve(rng, structure):
    up = rng.choice([1, 1, -1])
    if chance(rng, 0.5):
        places = [
            (0, 0),
            (rng.choice([3, 4, 4]), up * rng.choice([2, 3])),
            (8, rng.choice([0, 0, 1])),
        ]
        for node, place in zip("ABC", places, strict=True):
            structure.place(node, *place)
        _add_beam(rng, structure, structure.run("ABC", parabola, "ABC"), "parabola")
    else:
        angles = rng.choice(
            [(180, 90, 0), (180, 90, 0), (150, 90, 30), (180, 120, 90), (140, 75, 0)]
        )
        for node, angle in zip("ABC", angles, strict=True):
            structure.place_from(node, None, 4, up * angle)
        _add_beam(rng, structure, structure.run("ABC", arc, 0j), "circle")
    if chance(rng, 0.25):
        structure.place_from("D", "C", 3, rng.choice([0, -90 * up]))
        _add_beam(rng, structure, structure.run("CD"))
    elif chance(rng, 0.15):
        _add_bar(rng, structure, "AC")


def _ring(rng, structure):
    for node, place in zip("ABCD", [(0, 2), (2, 0), (0, -2), (-2, 0)], strict=True):
        structure.place(node, *place)
    _add_beam(rng, structure, structure.run("ABCDA", arc, 0j), "circle")
    if chance(rng, 0.15):
        _add_bar(rng, structure, "BD")


def _support(rng, can_turn):
    kinds = ["pin"] * 3 + ["roller"] * 4 + (["fixed"] * 3 if can_turn else [])
    if chance(rng, 0.8):
        return Support(rng.choice(kinds))
    unusual = [
        Support("wall roller"),
        Support("roller", normal=(rng.choice([-3, 3]), 4)),
        Support("roller", slope=rng.choice([30, -20])),
        Support("spring", {"y": F(rng.choice([400, 2000]))}),
        Support("roller", {"x": F(1500)}),
    ]
    if can_turn:
        unusual += [Support("slider"), Support("pin", {"r": F(4000)})]
    return rng.choice(unusual)


def _joint(rng, structure, node):
    edges = structure.beams_at(node)
    is_free = node not in structure.supports and len(edges) == 2
    has_bar = any(node in bar.run.nodes for bar in structure.bars)
    if is_free and structure.is_level and not has_bar and chance(rng, 0.1):
        return Joint(node, rng.choice(edges), slides=True)
    if chance(rng, 0.15):
        return Joint(node, rng.choice(edges), spring=F(3000))
    return Joint(node, rng.choice(edges) if len(edges) > 2 else None)


def _held(rng, structure):
    """With supports and joints. The ends are the likeliest to be held."""
    for node in structure.points:
        edges = structure.beams_at(node)
        if node not in (*structure.supports, "Q") and chance(rng, 0.7 if len(edges) == 1 else 0.3):
            structure.supports[node] = _support(rng, bool(edges))
        holds_turning = node in structure.supports and "r" in structure.supports[node].axes
        if len(edges) > 1 and not holds_turning and chance(rng, 0.25):
            structure.joints.append(_joint(rng, structure, node))
    return structure


FAMILIES = [_level_beam] * 9 + [_frame] * 4 + [_truss] * 2 + [_curve] * 4 + [_ring]


def random_structure(rng):
    """One that is stable."""
    family, most = rng.choice(FAMILIES), rng.choice([0, 0, 1, 1, 2, 3])
    while True:
        structure = Structure(hand=rng.choice([1, 1, -1]))
        family(rng, structure)
        try:
            degree = Solved(_held(rng, structure), []).degree
        except Unstable:
            continue
        if degree <= most + (family is _ring):
            return structure


def part_of(rng, run):
    """One that does not turn back, named from either end."""
    first = rng.randrange(len(run.edges))
    part = run.part(first, rng.randint(first + 1, len(run.edges)))
    if part.turns_back:
        part = run.part(first, first + 1)
    return either_way(rng, part)


def inside(rng, run):
    """A distance along it that is no node's, or None."""
    options = [F(n, 2) for n in range(1, int(2 * run.length - 0.01) + 1)]
    options = [x for x in options if 0.02 < run.place(float(x))[1] < 0.98]
    return rng.choice(options) if options else None


def plain_node(rng, structure):
    """One that has a single position, and is seldom a support."""
    nodes = [node for node in structure.points if not structure.slides_at(node)]
    return rng.choice(nodes + [node for node in nodes if node not in structure.supports] * 3)


def _at_a_node(rng, structure):
    node = plain_node(rng, structure)
    edges, size = structure.beams_at(node), halves(rng, 2, 30)
    if edges and chance(rng, 0.2):
        edge = rng.choice(edges) if structure.joint_at(node) else None
        return loads.AtNode(node, rng.choice(list(loads.TURNS)), size, edge)
    if chance(rng, 0.1):
        return loads.AtAnAngle(node, size, rng.choice([-45, -60, 200]))
    return loads.AtNode(node, rng.choice(_WAYS), size)


def _at_several_places(rng, structure):
    places = {node: node for node in (plain_node(rng, structure), plain_node(rng, structure))}
    if straight := [beam.run for beam in structure.beams if not beam.curve]:
        run = rng.choice(straight).part(0, 1)
        places[f"midspan of {run.name}"] = run.edges[0], 0.5
    return loads.AtEach(places, halves(rng, 2, 20))


def _inside_a_beam(rng, structure):
    run = part_of(rng, rng.choice(structure.beams).run)
    x = inside(rng, run)
    return x and loads.Inside(run, x, rng.choice([*_WAYS, "clockwise"]), halves(rng, 2, 30))


def _spread(rng, structure):
    run = part_of(rng, rng.choice(structure.beams).run)
    word = rng.choice(["down"] * 6 + [*_WAYS, "clockwise"] + ["inwards"] * 3 * run.is_curved)
    load = loads.Spread(run, word, _varying(rng, halves(rng, 1, 12), run, 0.3))
    rate = run.edges[0].rate(0.5)
    if word in loads.WAYS and run.is_curved:
        load.basis = rng.choice(["length"] + ["projected"] * 2 * (word in ("up", "down")))
    elif word in loads.WAYS and min(abs(rate.real), abs(rate.imag)) > 1e-9:
        load.basis = rng.choice(["length", "projected", "normal"])
    ends = {inside(rng, run), inside(rng, run)}
    if len(ends) == 2 and chance(rng, 0.25):
        load.extent = tuple(sorted(ends))
    return load


def _imposed(rng, structure):
    member = rng.choice(structure.members)
    run = part_of(rng, member.run)
    node = rng.choice([node for node, held in structure.supports.items() if not held.on] or [None])
    if node and chance(rng, 0.35):
        axis = rng.choice(structure.supports[node].axes)
        word = {"x": "left", "y": "down", "r": "clockwise"}[axis]
        return loads.Settlement(node, word, F(rng.randint(1, 9), 1000))
    if not member.curve and chance(rng, 0.3):
        return loads.Misfit(run, F(rng.choice([-4, -2, 3]), 1000))
    top, bottom = (_varying(rng, F(rng.choice([-10, 15, 40])), run, 0.35) for _ in range(2))
    return loads.Heat(run, top, None if member.is_bar or chance(rng, 0.4) else bottom)


def random_loads(rng, structure):
    kinds = [*[_at_a_node] * 3, _at_several_places, _imposed, _imposed]
    if structure.beams:
        kinds += [_inside_a_beam, *[_spread] * 4]
    while True:
        found = [rng.choice(kinds)(rng, structure) for _ in range(rng.randint(1, 3))]
        found = list(filter(None, found))
        # What cannot stretch cannot be heated between supports.
        if found and Solved(structure, found).largest("axial", "moment") < 1e4:
            return found
