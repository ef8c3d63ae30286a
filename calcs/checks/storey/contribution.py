"""The share of its strength that a member gives when the storey stands at the drift of a lower F."""

from typing import NamedTuple

from calcs.checks.common import R150, R250
from calcs.checks.references import ASSUMED, STANDARD
from calcs.checks.storey.inputs import Resistance
from calcs.sheet import Constant, Expr, Quantity, Reference, at_most
from calcs.sheet.units import drift

BRITTLE_F, YIELD_F = 0.8, 1.27
R500 = Constant(1 / 500, "1/500")
WALL_SHARE_AT_R500 = 0.65


class Behaviour(NamedTuple):
    """All that a contribution factor depends on."""

    kind: str
    F: float
    Rmy: float | None
    flexural_margin: float | None  # Qmu/Qsu

    @classmethod
    def of(cls, member: Resistance) -> "Behaviour":
        margin = member.Qmu.value / member.Qu.value if member.Qmu and member.Qu.value else None
        return cls(member.kind, member.F.value, member.Rmy.value if member.Rmy else None, margin)


def drift_at(F: Quantity) -> Expr:
    if F.value < 1:
        return R500
    return R250 + (R150 - R250) * (F - 1) / 0.27 if F.value > 1 else R250


def contribution(member: Behaviour, F1: float, R1: Quantity, tag: str = "") -> tuple[Expr, Reference] | None:
    """None where the member counts in full."""
    if member.F <= F1 or F1 >= YIELD_F:
        return None
    if member.kind.endswith("_wall"):
        ref = ASSUMED if member.kind == "rotation_wall" else STANDARD
        return (Constant(WALL_SHARE_AT_R500), ref) if F1 < 1 else None
    flexural = 0.3 + 0.7 * R1 / Quantity("R_my", 1 / (member.Rmy or 150), drift).tagged(tag)
    if member.kind != "shear_column":
        return at_most(flexural, 1), ASSUMED if member.kind == "brace" else STANDARD
    if member.Rmy and member.flexural_margin:
        return at_most(flexural * Quantity("Q_mu/Q_su", member.flexural_margin), 1), STANDARD
    # The least that the standard's formula can give for a shear column of this F.
    return 0.3 + 0.7 * R1 / Quantity("R_su", drift_at(Quantity("F", member.F)).value, drift), ASSUMED


class Ramp(NamedTuple):
    """A contribution factor `start + slope·R1`, which stays at 1 once it gets there."""

    start: float
    slope: float

    @property
    def full_at(self) -> float:
        return min((1 - self.start) / self.slope, R150.value)


def drift_value(F: float) -> float:
    """`drift_at` as a plain number, no larger than the drift at which every member gives its full strength."""
    if F >= YIELD_F:
        return R150.value
    return R500.value if F < 1 else R250.value + (R150.value - R250.value) * (F - 1) / 0.27


def ramp_of(member: Behaviour) -> Ramp | None:
    """`contribution` in the form that the search can sum. A wall has none. A test holds the two equal."""
    if member.kind.endswith("_wall"):
        return None
    if member.kind != "shear_column":
        return Ramp(0.3, 0.7 * (member.Rmy or 150))
    if member.Rmy and member.flexural_margin:
        return Ramp(0.3 * member.flexural_margin, 0.7 * member.Rmy * member.flexural_margin)
    return Ramp(0.3, 0.7 / drift_value(member.F))


def share(member: Behaviour, F1: float) -> float:
    if member.F <= F1 or F1 >= YIELD_F:
        return 1
    if ramp := ramp_of(member):
        return min(ramp.start + ramp.slope * drift_value(F1), 1)
    return WALL_SHARE_AT_R500 if F1 < 1 else 1
