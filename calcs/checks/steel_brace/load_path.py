"""How the storey shear passes through the braced bay, in each mechanism."""

from dataclasses import dataclass

from calcs.checks.common import Mechanism
from calcs.checks.infill_wall.frame import Direction
from calcs.checks.steel_brace.steel import Diagonals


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
    joint: float  # at the beam that is shown: the lower in base_slip, or else the upper
    punched: float  # at the end of the column beside that joint. With `joint` and the other column it makes the sum
    reached: bool  # or else the brace yields or the joint slips before it


def path_of(
    kind: str,
    mechanism: Mechanism,
    way: Direction,
    shares: tuple[float, float],
    steel: Diagonals,
    Qj: float,
    most: float,
) -> BracePath:
    """`shares` are the most that the windward and leeward columns take, and `most` the bay's strength in shear."""
    Q, (windward, leeward) = mechanism.strength.value, shares
    if kind == "top_slip":
        windward = min(windward, way.windward.assessed.pQc.value)
    elif kind == "base_slip":
        leeward = min(leeward, way.leeward.assessed.pQc.value)
    elif kind != "brace":  # all are still short of their strengths, in like measure
        scale = min(Q / (windward + leeward + steel.counted.value), 1)
        windward, leeward = windward * scale, leeward * scale
    shear = Q - windward - leeward
    both = shear / steel.cos.value
    compression = min(both / 2, steel.compression.value) if shear <= steel.strength.value * (1 + 1e-9) else both / 2
    joint = min(shear, Qj)
    punched = (leeward if kind == "base_slip" else windward) + shear - joint
    return BracePath(
        kind, mechanism, way.rightwards, windward, shear, leeward, both - compression, compression, joint, punched,
        Q <= most,
    )  # fmt: skip
