"""The forces on the wall in each mechanism, complete enough to check its equilibrium."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean

from calcs.checks.common import Mechanism
from calcs.checks.infill_wall.inputs import Beams, InfillWall
from calcs.checks.infill_wall.joints import Face
from calcs.checks.infill_wall.outcome import Strengths
from calcs.checks.infill_wall.overturning import axial_force
from calcs.checks.wall.one_piece import WallSection
from calcs.sheet import Quantity


@dataclass(frozen=True, slots=True)
class Force:
    """In N and mm. Its arm is taken about the foot of the leeward column, or of its footing in rotation."""

    value: float
    arm: float = 0


@dataclass(frozen=True, slots=True)
class FreeBody:
    """The part of the wall above a cut. Forces are by name, and each group has its own positive sense."""

    kind: str  # one_piece, panel, top_slip, base_slip, flexure or rotation
    label: str
    rightwards: bool
    governs: bool
    beyond_joint: bool  # a joint slips before this mechanism is reached
    load: Force  # the resultant of the storey forces
    floors: int
    shears: Mapping[str, float]  # at the cut, against the load
    downward: Mapping[str, Force]  # empty for slip, which is a balance of shears alone
    moments: Mapping[str, float]  # against overturning

    @property
    def floor_force(self) -> float:
        return self.load.value / self.floors

    @property
    def compression(self) -> float:
        """The upward reaction under the leeward column."""
        return sum(force.value for force in self.downward.values())

    @property
    def overturning(self) -> float:
        return self.load.value * self.load.arm

    @property
    def resisting(self) -> float:
        return sum(self.moments.values()) + sum(force.value * force.arm for force in self.downward.values())


def free_bodies(
    wall: InfillWall,
    section: WallSection,
    strengths: Strengths,
    faces: tuple[Face, Face],
    direction_index: int,
    bar_force: Quantity,
    mechanisms: Sequence[Mechanism],
) -> Iterator[FreeBody]:
    """`mechanisms` are those of this direction."""
    way, L = strengths.direction, wall.span.value
    height = fmean(each.value for each in wall.load_heights)

    def body(
        kind: str,
        label: str,
        Q: Quantity,
        shears: Mapping[str, float] | None = None,
        downward: Mapping[str, Force] | None = None,
        moments: Mapping[str, float] | None = None,
        depth: float = 0,
    ) -> FreeBody:
        return FreeBody(
            kind,
            way.label(label),
            way.rightwards,
            any(each.governs and each.strength is Q for each in mechanisms),
            bool(Q > strengths.joint.strength),
            Force(Q.value, height + depth),
            len(wall.load_heights),
            shears or {"whole": Q.value},
            downward or {},
            moments or {},
        )

    def couple(Q: Quantity) -> dict[str, Force]:
        """The shear formulas take M/Q with no help from the beams, so the columns hold the whole moment."""
        return {"couple": Force(Q.value * height / L, L)}

    windward, leeward = way.windward.share.value, way.leeward.share.value
    yield body("one_piece", "一体せん断", strengths.monolithic, downward=couple(strengths.monolithic))
    shears = {"windward": windward, "panel": strengths.panel.value - windward - leeward, "leeward": leeward}
    yield body("panel", "壁板＋柱", strengths.panel, shears, couple(strengths.panel))

    top, base = faces
    old = {"old_panel": wall.existing_sliding.value} if wall.existing_sliding else {}
    shears = {"windward": way.windward.assessed.pQc.value, "anchors": top.Qja.value, **old, "leeward": leeward}
    yield body("top_slip", "梁下のすべり", top.joints[direction_index].strength, shears)
    shears = {"windward": windward, "anchors": base.Qja.value, **old, "leeward": way.leeward.assessed.pQc.value}
    yield body("base_slip", "壁脚のすべり", base.joints[direction_index].strength, shears)

    main_bars = way.windward.assessed.section.ag.value * way.windward.inputs.main_fy.value
    # A tension that would make Mu negative is cut to what the bars can hold, as Mu is cut to zero.
    axial = max(axial_force(section, way).value, -main_bars - bar_force.value / 2)
    held, moments = _restraint(way.beams, L)
    downward = {
        "main_bars": Force(main_bars, L),
        "axial": Force(axial, L),
        **held,
        "wall_bars": Force(bar_force.value, L / 2),
        "leeward_axial": Force(section.total_N.value - axial),
    }
    yield body("flexure", "全体曲げ", strengths.flexure, None, downward, moments)

    if strengths.rotation and (foundation := way.foundation):
        held, moments = _restraint([*way.beams, *([foundation.beam] if foundation.beam else [])], L)
        held |= {"weight": Force(foundation.weight.value, L), "piles": Force(foundation.pile_pullout.value, L)}
        most_tension = sum(force.value for force in held.values()) + sum(moments.values()) / L
        downward = {
            "axial": Force(max(way.windward.inputs.N.value, -most_tension), L),
            **held,
            "leeward_axial": Force(way.leeward.inputs.N.value),
        }
        yield body("rotation", "基礎回転", strengths.rotation, None, downward, moments, foundation.depth.value)


def _restraint(beams: Sequence[Beams], L: float) -> tuple[dict[str, Force], dict[str, float]]:
    def summed(name: str) -> float:
        return float(sum(getattr(floor, name).value for floor in beams))

    if not beams:
        return {}, {}
    forces = {"boundary": Force(summed("Q_boundary"), L), "transverse": Force(summed("Q_transverse"), L)}
    return forces, {"windward": summed("M_tension"), "leeward": summed("M_compression")}
