"""The walls and braces in one storey of a plane frame, old and new. They decide which columns stand alone."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from calcs.checks.judgements import RESULTS
from calcs.frame.designs import ROLES, Role, Work
from calcs.frame.existing import free_column, has_typed_strength, has_wing, piers, standing_runs, standing_wall
from calcs.frame.line import Above, Line, Stack
from calcs.frame.members import STUDY_ONLY, Member, outcome_of
from calcs.frame.model import Node, Place
from calcs.frame.overturning import overturning
from calcs.frame.panels import LEAST_WALL_TO_HEIGHT, Panel, wall_stiffness
from calcs.frame.site import number_in
from calcs.frame.slits import Cut, cut_walls
from calcs.frame.works import bay_fault, in_bay, misplaced
from calcs.sheet import Concern

FILLING = (Role.WALL, Role.BRACE, Role.PLATES)
STRESS_OF_TYPED = 1.0  # N/mm², which turns a typed strength into an area for stiffness, as it is for a column
WRITTEN_OFF = (
    f"{Concern.JUDGEMENT.tag}この壁は NG か、採用した耐力が柱だけの耐力以下のため、"
    "壁に付く柱を第2種構造要素の判定から除いていません。"
)


@dataclass(eq=False)
class Walls:
    line: Line
    standing: list[Member] = field(default_factory=list)
    new: list[Member] = field(default_factory=list)  # in bays where no wall stood
    added: dict[str, list[Member]] = field(default_factory=dict)  # what strengthens or limits a member, by its key
    idle: list[Member] = field(default_factory=list)  # works with no strength of their own, or left out
    piers: list[Member] = field(default_factory=list)
    stiffness: float = 0  # mm², without the columns
    held: frozenset[Node] = frozenset()
    propped: frozenset[Node] = frozenset()  # held by what carries their load once they fail
    touched: frozenset[Node] = frozenset()  # held, or with a wing
    extras: dict[Node, float] = field(default_factory=dict)
    handed_down: Above = field(default_factory=Above)
    cuts: list[Cut] = field(default_factory=list)
    uncut: "Walls | None" = None  # as they would be without those cuts


def walls_of(line: Line, works: Sequence[Work]) -> Walls:
    walls, by_bay = Walls(line), defaultdict[Place, list[Work]](list)
    others = [work for work in works if work.role is not Role.SLIT]
    slits = [work for work in works if work.role is Role.SLIT]
    walls.cuts, walls.idle = cut_walls(line, slits, {work.place for work in others if work.role in FILLING})
    if walls.cuts:
        walls.uncut = walls_of(Line(line.site, line.direction, line.axis, line.storey, line.above), others)
    for work in others:
        by_bay[work.place].append(work)
    placed = {place: _fitting(walls, some) for place, some in by_bay.items()}
    filled = {place: found for place, found in placed.items() if found}

    stacks: list[Stack] = []
    for run in standing_runs(line):
        wall = standing_wall(line, run)
        if _written_off(line, wall):
            wall = replace(wall, remarks=(*wall.remarks, WRITTEN_OFF))
        else:
            walls.propped |= set(wall.columns)
        walls.standing.append(wall)
        walls.added[wall.key] = [filled[each.bay.place] for each in run if each.bay.place in filled]
        Qu = _strongest(wall) + sum(map(gain_of, walls.added[wall.key]))
        stacks.append(line.stack(wall.place, Qu, min(panel.thickness for panel in run)))
    for place, panel in line.panels.items():
        work_here = filled.get(place)
        if work_here and not panel.stands:
            walls.new.append(work_here)
            stacks.append(line.stack(place, _strongest(work_here), number_in(work_here.inputs.get("thickness"))))
        else:
            walls.stiffness += panel.stiffness(line.height)
            walls.piers += piers(line, panel)
        walls.stiffness += _stiffness(line, panel, work_here) if work_here else 0

    walls.held = frozenset(node for wall in walls.standing for node in wall.columns)
    for i, member in enumerate(walls.new):
        walls.new[i] = replace(member, columns=tuple(node for node in member.place.nodes if node not in walls.held))
        walls.held |= set(member.place.nodes)
        if member.outcome.credit and member.outcome.credit.props:
            walls.propped |= set(member.place.nodes)
    walls.touched = walls.held | {node for node in line.columns if has_wing(line, node)}
    walls.extras, passing = overturning(line, stacks, walls.held, walls.propped)
    tops = dict(line.above.wings)
    wings = tuple((node, tops.get(node, line.storey)) for node in line.columns if node in walls.touched)
    walls.handed_down = Above(
        tuple(map(line.carrying, stacks)), wings, tuple(sorted(passing.items())), tuple(_leaning(walls, tops))
    )
    return walls


def _written_off(line: Line, wall: Member) -> bool:
    """A wall that the engineer has found to add nothing must not free its columns from their limit on F."""
    if not (wall.outcome.credit and wall.outcome.sound):
        return True
    return has_typed_strength(wall.overrides) and wall.outcome.credit.Qu <= _strength_alone(line, wall.columns)


def _strength_alone(line: Line, nodes: Sequence[Node]) -> float:
    columns = (outcome_of("column", line.part(node).inputs).credit for node in nodes)
    return sum(credit.Qu for credit in columns if credit)


def _leaning(walls: Walls, tops: Mapping[Node, int]) -> Iterator[Stack]:
    """What is cut from both columns still bears on them through its girders."""
    line, filled = walls.line, {member.place for member in walls.new}
    for place, panel in line.panels.items():
        if not panel.overturns or place in filled:
            continue
        nodes = [place.nodes[piece.joined == "to"] for piece in panel.pieces if piece.joined]
        if nodes and panel.bay.clear_length < LEAST_WALL_TO_HEIGHT * panel.bay.clear_height:
            continue
        winged = (free_column(line, line.columns[node], walls.extras.get(node, 0), False) for node in nodes)
        Qu = sum(map(_strongest, (*winged, *piers(line, panel))))
        yield line.stack(place, Qu, 0, max((tops.get(node, line.storey) for node in nodes), default=line.storey))


def strengthens(work: Member) -> bool:
    """It is on a standing wall, so its own strength is not what its storey gains."""
    role = ROLES.get(work.check)
    return role is Role.PLATES or (role is Role.WALL and "existing_thickness" in work.inputs)


def gain_of(work: Member) -> float:
    """What it adds to the standing wall in its bay, by its own formulas with it and without."""
    credit = work.outcome.credit
    return max(credit.Qu - credit.Qu_before, 0) if credit and credit.Qu_before is not None else 0


def _strongest(member: Member) -> float:
    """For its overturning, where an engineer's cautious figure would be the unsafe side."""
    outcomes = [member.outcome]
    if member.outcome.credit and member.outcome.credit.overruled:
        kept = [row for row in member.inputs.get("judgements", ()) if row.get("subject") not in RESULTS]
        outcomes.append(outcome_of(member.check, member.inputs | {"judgements": kept}))
    credits = (outcome.credit_in(positive) for outcome in outcomes for positive in (True, False))
    return max(credit.Qu if credit else 0 for credit in credits)


def _fitting(walls: Walls, works: Sequence[Work]) -> Member | None:
    """The one work that counts in a bay. The others go among the idle."""
    line = walls.line
    crowded = sum(work.role in FILLING for work in works) > 1
    computed: dict[Role | None, list[Member]] = defaultdict(list)
    for work in works:
        fault = "同じ位置にほかの補強がある" if crowded and work.role in FILLING else bay_fault(line, work)
        if fault:
            walls.idle.append(misplaced(work, line.direction, fault))
        else:
            computed[work.role].append(in_bay(line, work))
    walls.idle += [replace(each, left_out=STUDY_ONLY) for each in computed[Role.STUDY]]
    member = next((each for role in FILLING for each in computed[role]), None)
    bearings = computed[Role.BEARING]
    if not computed[Role.BRACE]:
        walls.idle += [replace(each, left_out="同じ位置にブレースがない") for each in bearings]
        bearings = []
    if member is None:
        return None
    if (
        reason := unsound(member)
        or _too_weak(line, member)
        or "梁の支圧の検討が成り立っていない" * any(map(unsound, bearings))
    ):
        walls.idle += [replace(member, left_out=reason), *(replace(each, left_out=reason) for each in bearings)]
        return None
    walls.added[member.key] = bearings
    return member


def _too_weak(line: Line, member: Member) -> str:
    """A typed work that adds nothing must not free its columns from their limit on F."""
    if member.check != "typed_member" or not member.outcome.credit:
        return ""
    enough = member.outcome.credit.Qu > _strength_alone(line, member.place.nodes)
    return "" if enough else "入力した耐力（両側の柱を含む）が柱 2 本の耐力以下の"


def unsound(member: Member) -> str:
    outcome = member.outcome
    return "入力に不備がある" if outcome.status == "incomplete" else "" if outcome.sound else "判定が NG の"


def _stiffness(line: Line, panel: Panel, work: Member) -> float:
    """Of the work alone."""
    results, credit = work.outcome.results, work.outcome.credit
    if "te" in results:
        return wall_stiffness(results["te"], panel.bay.span, line.height)
    if work.check == "infill_wall":
        whole = wall_stiffness(number_in(work.inputs["thickness"]), panel.bay.clear_length, line.height)
        return whole * float(results.get("gamma", 1))
    return 1000 * credit.Qu / STRESS_OF_TYPED if credit and work.check == "typed_member" else 0
