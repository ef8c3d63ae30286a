"""The axial force that walls which stop add to the columns under them (下階壁抜け), down to the ground."""

from collections.abc import Iterable, Sequence

from calcs.frame.line import Line, Stack
from calcs.frame.model import Node, Place
from calcs.frame.site import number_in
from calcs.materials.bars import parse_bars

Forces = dict[Node, float]  # kN


def overturning(
    line: Line, here: Sequence[Stack], held: frozenset[Node], propped: frozenset[Node]
) -> tuple[Forces, Forces]:
    """On each column that no wall props, and what goes on down. `here` are the walls of this storey.

    One of those takes over the force of a wall that stands wholly on it. Any other force passes through its columns.
    """
    leaning = [each for each in line.above.leaning if not _continues(line, each)]
    stopping = [each for each in line.above.stacks if not any(line.covers(own, each) for own in here)]
    passing = _on_columns(line, _greatest(dict(line.above.extras), _forces(line, stopping, held)))
    uncarried = (each for each in leaning if not any(line.covers(own, each) for own in here))
    passing = _greatest(passing, {k: v for k, v in _forces(line, uncarried, held).items() if k in line.columns})
    every = _greatest(passing, _forces(line, (*line.above.stacks, *leaning), held))
    bare = {node: force for node, force in every.items() if node in line.columns and node not in propped}
    return bare, passing


def _forces(line: Line, stacks: Iterable[Stack], held: frozenset[Node]) -> Forces:
    forces: Forces = {}
    for stack in stacks:
        for node, opposite in ((stack.start, stack.end), (stack.end, stack.start)):
            # A wall at the opposite column adds its own bars and weight, so that column's yield is no limit.
            yields = opposite in line.columns and opposite not in held
            force = min(stack.pull, _tension_capacity(line, opposite)) if yields else stack.pull
            forces[node] = max(forces.get(node, 0), round(force, 3))
    return forces


def _greatest(*some: Forces) -> Forces:
    found: Forces = {}
    for node, force in (item for forces in some for item in forces.items() if item[1] > 0):
        found[node] = max(found.get(node, 0), force)
    return found


def _on_columns(line: Line, forces: Forces) -> Forces:
    """One with no column under it goes to the nearest of its plane frame, as its weight does."""
    found = []
    for node, force in forces.items():
        if node in line.columns or not line.columns:
            found.append({node: force})
            continue
        distances = {each: abs(line.station(each) - line.station(node)) for each in line.columns}
        nearest = [each for each, distance in distances.items() if distance < min(distances.values()) + 1]
        found.append(dict.fromkeys(nearest, round(force / len(nearest), 3)))
    return _greatest(*found)


def _continues(line: Line, leaning: Stack) -> bool:
    panel = line.panels.get(Place(line.storey, leaning.start, leaning.end))
    return bool(panel and panel.overturns and any(piece.joined for piece in panel.pieces))


def _tension_capacity(line: Line, node: Node) -> float:
    inputs = line.part(node).inputs
    try:
        steel = parse_bars(str(inputs["main_bars"])).area.value * number_in(inputs["main_fy"], "N/mm²") / 1000
    except ValueError:  # a faulty override, which the column's own check refuses
        return float("inf")
    return steel + number_in(inputs["N"], "kN") if steel else float("inf")
