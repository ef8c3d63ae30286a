"""The axial force that walls which stop add to the columns under them (下階壁抜け), down to the ground."""

import math
from collections import defaultdict
from collections.abc import Sequence

from calcs.frame.line import Line, Stack, Thrust
from calcs.frame.model import Node, Place
from calcs.frame.site import number_in
from calcs.materials.bars import parse_bars

Forces = dict[Thrust, float]  # kN


def overturning(
    line: Line, here: Sequence[Stack], held: frozenset[Node], propped: frozenset[Node]
) -> tuple[dict[Node, float], Forces]:
    """On each column that no wall props, and what goes on down. `here` are the walls of this storey.

    One of those takes over the force of a wall that stands wholly on it. Any other force passes through its columns.
    """
    upper = [*line.above.stacks, *(each for each in line.above.leaning if not _continues(line, each))]
    stopping = [each for each in upper if not any(line.covers(own, each) for own in here)]
    by_sense = defaultdict[tuple[Node, bool], float](float)
    for thrust, force in _forces(line, upper, held).items():
        by_sense[thrust.node, thrust.positive] += force
    bare = {node: round(max(by_sense[node, True], by_sense[node, False]), 3) for node in line.columns}
    return {node: force for node, force in bare.items() if force and node not in propped}, _forces(line, stopping, held)


def _forces(line: Line, stacks: Sequence[Stack], held: frozenset[Node]) -> Forces:
    """Those that come down from higher storeys, with those of these walls added."""
    forces = dict(line.above.extras)
    pulls = {Thrust(each.start, each.end, False): each.pull for each in stacks}
    pulls |= {Thrust(each.end, each.start, True): each.pull for each in stacks}
    lifts = {(thrust.opposite, thrust.positive): pull for thrust, pull in pulls.items()}
    for thrust, pull in pulls.items():
        # A wall at the opposite column adds its own bars and weight, so that column's yield is no limit.
        yields = thrust.opposite in line.columns and thrust.opposite not in held
        most, higher = _tension_capacity(line, thrust.opposite) if yields else math.inf, forces.get(thrust, 0)
        # In a row of walls the next one lifts this column, which limits the sum but never a single force.
        added = pull - lifts.get((thrust.node, thrust.positive), 0)
        forces[thrust] = max(higher, min(max(pull, higher + added), most))
    return _on_columns(line, forces)


def _on_columns(line: Line, forces: Forces) -> Forces:
    """One with no column under it goes to the nearest of its plane frame, as its weight does."""
    found = defaultdict[Thrust, float](float)
    for thrust, force in forces.items():
        nearest = [thrust.node]
        if line.columns and thrust.node not in line.columns:
            distances = {each: abs(line.station(each) - line.station(thrust.node)) for each in line.columns}
            nearest = [each for each, distance in distances.items() if distance < min(distances.values()) + 1]
        for node in nearest:
            found[thrust._replace(node=node)] += force / len(nearest)
    return {thrust: round(force, 3) for thrust, force in found.items() if force > 0}


def _continues(line: Line, leaning: Stack) -> bool:
    panel = line.panels.get(Place(line.storey, leaning.start, leaning.end))
    return bool(panel and panel.overturns and any(piece.joined for piece in panel.pieces))


def _tension_capacity(line: Line, node: Node) -> float:
    inputs = line.part(node).inputs
    try:
        steel = parse_bars(str(inputs["main_bars"])).area.value * number_in(inputs["main_fy"], "N/mm²") / 1000
    except ValueError:  # a faulty override, which the column's own check refuses
        return math.inf
    return steel + number_in(inputs["N"], "kN") if steel else math.inf
