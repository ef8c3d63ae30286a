"""How the storey shear passes through the braced bay, in each mechanism."""

from dataclasses import dataclass
from statistics import fmean

from calcs.checks.common import Mechanism
from calcs.checks.infill_wall.frame import Direction
from calcs.checks.steel_brace.inputs import SteelBrace
from calcs.checks.steel_brace.steel import Diagonals


@dataclass(frozen=True, slots=True)
class Resisting:
    """The load times `arm` equals `couple` times the span, plus the moment that the beams hold."""

    arm: float
    couple: float
    beams: float


@dataclass(frozen=True, slots=True)
class BracePath:
    """In N. `windward`, `steel` and `leeward` are shears at mid-height, and add up to the mechanism's strength."""

    kind: str  # brace, top_slip, base_slip, flexure or rotation
    mechanism: Mechanism
    rightwards: bool
    windward: float
    steel: float
    leeward: float
    tension: float  # along the diagonals
    compression: float
    cos: float
    joint: float  # at the beam that is shown: the lower in base_slip, or else the upper
    punched: float  # at the end of the column beside that joint. With `joint` and the other column it makes the sum
    reached: bool  # or else the brace yields or the joint slips before it
    overturning: Resisting | None


@dataclass(frozen=True, slots=True)
class Bay:
    """In one sense of loading."""

    brace: SteelBrace
    way: Direction
    steel: Diagonals
    Qj: float
    Mu: float
    most: float  # its strength in shear, with both columns

    def path(self, kind: str, mechanism: Mechanism, windward: float, leeward: float) -> BracePath:
        """`windward` and `leeward` are the most that the columns take."""
        Q, way, steel = mechanism.strength.value, self.way, self.steel
        if kind == "top_slip":
            windward = min(windward, way.windward.assessed.pQc.value)
        elif kind == "base_slip":
            leeward = min(leeward, way.leeward.assessed.pQc.value)
        elif kind != "brace":  # all are still short of their strengths, in like measure
            scale = min(Q / (windward + leeward + steel.counted.value), 1)
            windward, leeward = windward * scale, leeward * scale
        shear = max(Q - windward - leeward, 0)
        both = shear / steel.cos.value
        compression = min(both / 2, steel.compression.value) if steel.strength >= shear else both / 2
        joint = min(shear, self.Qj)
        punched = (leeward if kind == "base_slip" else windward) + shear - joint
        forces = (windward, shear, leeward, both - compression, compression, steel.cos.value, joint, punched)
        reached = bool(mechanism.strength <= self.most)
        return BracePath(kind, mechanism, way.rightwards, *forces, reached, self._resisting(kind))

    def _resisting(self, kind: str) -> Resisting | None:
        way, L = self.way, self.brace.span.value
        arm, beams, couple = fmean(each.value for each in self.brace.load_heights), list(way.beams), self.Mu / L
        if kind == "rotation" and (foundation := way.foundation):
            arm += foundation.depth.value
            beams += [foundation.beam] if foundation.beam else []
            couple = way.windward.inputs.N.value + foundation.weight.value + foundation.pile_pullout.value
        elif kind != "flexure":
            return None
        held = sum((b.M_tension + b.M_compression + (b.Q_boundary + b.Q_transverse) * L).value for b in beams)
        return Resisting(arm, max(couple, -held / L), held)  # a net tension leaves no strength, not a negative one
